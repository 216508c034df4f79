import { decode } from "./decode";
import { readTsplib } from "./tsplib/problem";
import type { ProblemFile, ReadOptions } from "./types";

/** Reads a problem, plain or gzipped. */
export function readProblem(input: Uint8Array | string, options: ReadOptions = {}): ProblemFile {
  const warnings: string[] = [];
  const text = decode(input, options.encoding, warnings);
  return { ...readTsplib(text, warnings), format: "tsplib", warnings };
}
