// The paper's two ways to make a tour: at random, and by order crossover (OX).

import { directed, n } from "../instance/costs";
import { alongChain, fixedDegree, hasFixedEdges } from "../instance/fixed-edges";
import { copyInts, Ints, newInts, NO_INTS } from "../platform";
import { randomOrder } from "../random";

/** By city: the last `round` in which it was placed. Counting rounds saves clearing. */
let placedIn: Ints = NO_INTS;
let round: i32 = 0;
/** A tour under construction, with one spare place. */
let draft: Ints = NO_INTS;
/** By city: the end from which its chain of fixed edges is listed. */
let chainStart: Ints = NO_INTS;

export function allocatePermutations(): void {
  placedIn = newInts(n);
  round = 0;
  draft = newInts(n + 1);
  if (!hasFixedEdges) return;
  chainStart = newInts(n);
  for (let end = 0; end < n; end++) {
    const isExit = directed && (end & 1) != 0;
    if (fixedDegree[end] == 2 || isExit) continue;
    for (let previous = -1, city = end; city >= 0; ) {
      chainStart[city] = end;
      const next = alongChain(previous, city);
      previous = city;
      city = next;
    }
  }
}

export function randomTour(tour: Ints): void {
  randomOrder(tour, n);
  if (hasFixedEdges) mendChains(tour);
}

/**
 * The child has `count` cities of the donor, in place from `cut` on, and then the rest in the parent's order.
 *
 *              cut
 *   donor    5 2|6 0 3|1 4
 *   parent   0 1 2 3 4|5 6      read from here, round the end: 5 (6) (0) 1 2 (3) 4
 *   child    2 4|6 0 3|5 1
 */
export function orderCrossover(child: Ints, parent: Ints, donor: Ints, cut: i32, count: i32): void {
  const size = n;
  const placed = placedIn;
  const cities = draft;
  const mark = ++round;
  const beforeEnd = min(count, size - cut);
  copyInts(cities, 0, donor, cut, beforeEnd);
  copyInts(cities, beforeEnd, donor, 0, count - beforeEnd);
  for (let i = 0; i < count; i++) placed[cities[i]] = mark;

  const resume = cut + count < size ? cut + count : cut + count - size;
  appendUnplaced(appendUnplaced(count, parent, resume, size), parent, 0, resume);
  copyInts(child, cut, cities, 0, size - cut);
  copyInts(child, 0, cities, size - cut, cut);
  if (hasFixedEdges) mendChains(child);
}

/** Writes every city and keeps only the unplaced ones: a branch here would be mispredicted half the time. */
function appendUnplaced(length: i32, parent: Ints, from: i32, to: i32): i32 {
  const placed = placedIn;
  const cities = draft;
  const mark = round;
  for (let i = from; i < to; i++) {
    const city = parent[i];
    cities[length] = city;
    length += i32(placed[city] != mark);
  }
  return length;
}

/** Gathers each chain of fixed edges at the place where the tour first meets it. */
function mendChains(tour: Ints): void {
  const mark = ++round;
  let length = 0;
  for (let i = 0; i < n; i++) {
    const met = tour[i];
    if (placedIn[met] == mark) continue;
    for (let previous = -1, city = fixedDegree[met] < 2 && !directed ? met : chainStart[met]; city >= 0; ) {
      draft[length++] = city;
      placedIn[city] = mark;
      const next = alongChain(previous, city);
      previous = city;
      city = next;
    }
  }
  copyInts(tour, 0, draft, 0, n);
}
