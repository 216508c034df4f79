export { readProblem } from "./read-problem";
export type { InputFormat, OutputFormat, ProblemFile, ProblemSource, ReadOptions } from "./types";
export { readTour } from "./read-tour";
export { findCity } from "./cities";
