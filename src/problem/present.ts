import { inChunks } from "../chunks";
import type { Steps } from "../steps";
import { NONE, type Task } from "./task";

/**
 * Lists a tour as a Result does. Where its two directions are equivalent, a round trip leaves its start
 * for the lower of the two neighbours, and an open path starts at the lower of its two ends.
 */
export function* present(task: Task, tour: Int32Array): Steps<number[]> {
  const { size, roundTrip, start, end, directed } = task;
  let place = roundTrip ? tour.indexOf(start) : 0;
  let step = 1;
  if (!directed && roundTrip) {
    if (tour[(place + 1) % size] > tour[(place + size - 1) % size]) step = size - 1;
  } else if (!directed && start === NONE && end === NONE && tour[0] > tour[size - 1]) {
    place = step = size - 1;
  }
  const listed = new Array<number>(size);
  yield* inChunks(size, (from, to) => {
    place = copy(tour, place, step, listed, from, to);
  });
  return listed;
}

/** Fills `listed[from..to]`, stepping round the tour from `place`. Returns the next place. */
function copy(tour: Int32Array, place: number, step: number, listed: number[], from: number, to: number): number {
  for (let k = from; k < to; k++) {
    listed[k] = tour[place];
    place += place + step < tour.length ? step : step - tour.length;
  }
  return place;
}
