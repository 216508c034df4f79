export { readProblem } from "./read-problem";
export type { InputFormat, OutputFormat, ProblemFile, ProblemSource, ReadOptions } from "./types";
