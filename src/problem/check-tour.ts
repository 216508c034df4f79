import { inChunks } from "../chunks";
import { SwarmtourError } from "../errors";
import type { Steps } from "../steps";
import { cycleOf } from "./cycle";
import { isIndex, isList, nameCity, notAnIndex, show } from "./messages";
import { costOf } from "./metrics";
import { NONE, type Task } from "./task";

/** Copies `initialTour`. Throws INVALID_OPTION unless it is a tour that keeps every constraint. */
export function* checkTour(task: Task, input: unknown): Steps<Int32Array> {
  const { size, roundTrip, start, end, costs } = task;
  const tour = yield* readPermutation(task, input);
  if (!roundTrip && start !== NONE && tour[0] !== start) {
    throw fault(`starts at ${nameCity(task, tour[0])}, but start is ${start}`);
  }
  if (end !== NONE && tour[size - 1] !== end) {
    throw fault(`ends at ${nameCity(task, tour[size - 1])}, but end is ${end}`);
  }
  if (task.fixed.pairs.length > 0 || costs.kind === "matrix") {
    const cycle = cycleOf(task, tour);
    const last = cycle.length - 1;
    yield* inChunks(cycle.length, (from, to) => {
      for (let k = from; k < to; k++) {
        checkVisit(task, cycle[k > 0 ? k - 1 : last], cycle[k], cycle[k < last ? k + 1 : 0]);
      }
    });
  }
  return tour;
}

function* readPermutation(task: Task, input: unknown): Steps<Int32Array> {
  const { size } = task;
  if (!isList(input) || input.length !== size) {
    throw fault(`must be an array of ${size} that lists each city once, but is ${show(input)}`);
  }
  const tour = new Int32Array(size);
  const seen = new Uint8Array(size);
  yield* inChunks(size, (from, to) => {
    for (let k = from; k < to; k++) {
      const city = input[k];
      if (!isIndex(city, size)) throw new SwarmtourError("INVALID_OPTION", notAnIndex(`initialTour[${k}]`, city, size));
      if (seen[city]) throw fault(`has ${nameCity(task, city)} twice, at [${tour.indexOf(city)}] and [${k}]`);
      seen[city] = 1;
      tour[k] = city;
    }
  });
  return tour;
}

function checkVisit(task: Task, before: number, city: number, after: number): void {
  const { fixed, directed, costs } = task;
  for (let side = 0; side < 2; side++) {
    const partner = fixed.partner(city, side as 0 | 1);
    const kept = directed ? side === 0 || partner === after : partner === before || partner === after;
    if (partner !== NONE && !kept) throw fault(`lacks the fixed edge ${nameEdge(task, city, partner)}`);
  }
  if (costs.kind === "matrix" && costOf(task, city, after) === Infinity) {
    throw fault(`goes ${nameEdge(task, city, after)}, where the matrix has no edge`);
  }
}

function nameEdge(task: Task, from: number, to: number): string {
  return `from ${nameCity(task, from)} to ${nameCity(task, to)}`;
}

function fault(message: string): SwarmtourError {
  return new SwarmtourError("INVALID_OPTION", `initialTour ${message}`);
}
