// The edges that the programme's solution uses, with sets of nodes shrunk to one, and the least cuts of that graph.

import { fillInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";
import { SMALLEST_VALUE, support, supportCount } from "./cuts";
import { head, lower, size, tail } from "./programme";
import { value } from "./simplex";

export const NO_ARC: i32 = 0;

/** By node: the one that stands for its set. */
export let setOf: Ints = NO_INTS;
/** Each edge is two arcs, a and a ^ 1, numbered from 2 and chained by the set that they leave. */
export let firstArc: Ints = NO_INTS;
export let nextArc: Ints = NO_INTS;
export let arcHead: Ints = NO_INTS;
/** By arc: the sum of the values of the edges that it stands for. */
export let arcValue: Reals = NO_REALS;
export let arcEnd: i32 = 0;

/** The sets on the source's side of the last cut. */
export let side: Ints = NO_INTS;
export let sideCount: i32 = 0;
/** By set: the arc by which the last search reached it, or NO_ARC. */
export let reachedBy: Ints = NO_INTS;
/** By arc: what more can flow along it. `isDrained` says that it is ready for a new flow. */
let residual: Reals = NO_REALS;
let isDrained: bool = false;

export function allocateSupportGraph(): void {
  setOf = newInts(size);
  firstArc = newInts(size);
  nextArc = newInts(2 * lower.length);
  arcHead = newInts(nextArc.length);
  arcValue = newReals(nextArc.length);
  residual = newReals(nextArc.length);
  side = newInts(size);
  reachedBy = newInts(size);
  sideCount = 0;
}

/** Call after a change of `setOf`, and before cuts of another kind. */
export function linkSets(): void {
  fillInts(firstArc, NO_ARC, 0, size);
  arcEnd = 2;
  isDrained = false;
  for (let k = 0; k < supportCount; k++) {
    const a = setOf[tail[support[k]]];
    const b = setOf[head[support[k]]];
    if (a === b) continue;
    let arc = findArc(a, b);
    if (arc === NO_ARC) {
      arc = arcEnd;
      appendArc(a, b);
      appendArc(b, a);
    }
    arcValue[arc] += value[support[k]];
    arcValue[arc ^ 1] = arcValue[arc];
  }
}

export function findArc(from: i32, to: i32): i32 {
  let arc = firstArc[from];
  while (arc !== NO_ARC && arcHead[arc] !== to) arc = nextArc[arc];
  return arc;
}

function appendArc(from: i32, to: i32): void {
  arcHead[arcEnd] = to;
  arcValue[arcEnd] = 0;
  nextArc[arcEnd] = firstArc[from];
  firstArc[from] = arcEnd++;
}

/**
 * Whether a cut of less than `limit` parts two sets, by Edmonds and Karp's flows. `side` is then the source's.
 * Where `forTeeth`, an edge counts for its distance from the nearer of 0 and 1.
 */
export function findCut(source: i32, sink: i32, limit: f64, forTeeth: bool): bool {
  if (!isDrained) {
    for (let arc = 2; arc < arcEnd; arc++) residual[arc] = forTeeth ? min(arcValue[arc], 1 - arcValue[arc]) : arcValue[arc];
  }
  for (isDrained = true; reaches(source, sink);) {
    isDrained = false;
    let flow = limit;
    for (let at = sink; at !== source; at = arcHead[reachedBy[at] ^ 1]) flow = min(flow, residual[reachedBy[at]]);
    for (let at = sink; at !== source; at = arcHead[reachedBy[at] ^ 1]) {
      residual[reachedBy[at]] -= flow;
      residual[reachedBy[at] ^ 1] += flow;
    }
    limit -= flow;
    if (limit <= 0) return false;
  }
  return true;
}

function reaches(source: i32, sink: i32): bool {
  while (sideCount > 0) reachedBy[side[--sideCount]] = NO_ARC;
  side[sideCount++] = source;
  reachedBy[source] = 1; // no arc has this number
  for (let k = 0; k < sideCount; k++) {
    for (let arc = firstArc[side[k]]; arc !== NO_ARC; arc = nextArc[arc]) {
      const to = arcHead[arc];
      if (residual[arc] <= SMALLEST_VALUE || reachedBy[to] !== NO_ARC) continue;
      reachedBy[to] = arc;
      side[sideCount++] = to;
      if (to === sink) return true;
    }
  }
  return false;
}
