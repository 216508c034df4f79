import { cityCount } from "./cities";
import { decode } from "./decode";
import { invalid } from "./faults";
import { readTourNodes } from "./tsplib/tour";
import type { ProblemSource } from "./types";

export function readTour(input: Uint8Array | string, file: ProblemSource): number[] {
  const nodes = readTourNodes(decode(input));
  if (nodes.length !== cityCount(file.problem)) throw invalid("the tour has the wrong number of cities");
  return nodes.map((node) => node - 1);
}
