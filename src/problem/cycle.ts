import { NONE, type Task } from "./task";

/** Closes an open path with the dummy. A round trip is its own cycle. */
export function cycleOf({ roundTrip, size }: Task, tour: Int32Array): Int32Array {
  if (roundTrip) return tour;
  const cycle = new Int32Array(size + 1);
  cycle.set(tour);
  cycle[size] = size;
  return cycle;
}

/** Cuts a cycle open at the dummy, if it has one, and turns the path to face its given ends. */
export function tourOf({ roundTrip, size, start, end }: Task, cycle: Int32Array): Int32Array {
  if (roundTrip) return cycle;
  const dummy = cycle.indexOf(size);
  const tour = new Int32Array(size);
  tour.set(cycle.subarray(dummy + 1));
  tour.set(cycle.subarray(0, dummy), size - dummy);
  const backwards = start === NONE ? end !== NONE && tour[size - 1] !== end : tour[0] !== start;
  return backwards ? tour.reverse() : tour;
}
