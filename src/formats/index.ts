export { findCity } from "./cities";
export { readProblem } from "./read-problem";
export { readTour } from "./read-tour";
export type { InputFormat, OutputFormat, ProblemFile, ProblemSource, ReadOptions } from "./types";
export { writeResult } from "./write-result";
