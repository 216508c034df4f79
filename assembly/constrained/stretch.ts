// One summary of a stretch of the route, and one way to join two (after Savelsbergh, and Vidal's concatenation). All
// arithmetic of times is here. A stretch that is reached at time t is left at
//
//   max(min(t, latestStart) + busy, earliestEnd)
//
// Lateness is measured as time warp (Nagata, Bräysy and Dullaert): a traveller who comes late is put back to the
// window's close, and pays for the difference. One late stop then does not make all later ones late.

import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { countsDuration, hasSpans, size } from "./network";

/**
 * Four numbers for each stretch, which is known by its index. The host fills the first ones: each node as a stop, from
 * its first opening to its last close, and then each single span of the nodes.
 */
export let stretches: Reals = NO_REALS;
/** By node: the index of its first span. They end where those of the next node begin. */
export let firstSpan: Ints = NO_INTS;

/** Where a move works out its own stretches. */
export let moved: i32 = 0;
export let passed: i32 = 0;
export let trial: i32 = 0;
/** Where the stretches of the route begin: `size` each of heads, tails and blocks. */
export let heads: i32 = 0;
export let tails: i32 = 0;
export let blocks: i32 = 0;

export let needsWholeJoins: bool = false;

export function allocateStretches(stops: i32): void {
  needsWholeJoins = countsDuration || hasSpans;
  moved = stops;
  passed = stops + 1;
  trial = stops + 2;
  heads = stops + 3;
  tails = heads + size;
  blocks = tails + size;
  stretches = newReals(4 * (blocks + size));
  firstSpan = newInts(size + 1);
}

// @inline
export function positive(value: f64): f64 {
  return value > 0 ? value : 0;
}

// @inline
export function latestStart(stretch: i32): f64 {
  return stretches[4 * stretch];
}

/** Travel and service, less warp. */
// @inline
export function busy(stretch: i32): f64 {
  return stretches[4 * stretch + 1];
}

// @inline
export function earliestEnd(stretch: i32): f64 {
  return stretches[4 * stretch + 2];
}

// @inline
export function warpOf(stretch: i32): f64 {
  return stretches[4 * stretch + 3];
}

/** The wait that no later start avoids. */
// @inline
export function waitOf(stretch: i32): f64 {
  return positive(earliestEnd(stretch) - latestStart(stretch) - busy(stretch));
}

export function durationOf(stretch: i32): f64 {
  return busy(stretch) + warpOf(stretch) + waitOf(stretch);
}

// A join has a half that looks ahead and one that looks back. Without a duration or several spans, a head of the route
// needs only the first and a tail only the second, so the hottest loops carry just a time and a warp through them.

/** When a stretch is left, if it is reached at `arrival`. */
// @inline
export function endAfter(arrival: f64, stretch: i32): f64 {
  const end = (arrival < latestStart(stretch) ? arrival : latestStart(stretch)) + busy(stretch);
  return end > earliestEnd(stretch) ? end : earliestEnd(stretch);
}

/** The warp that this adds to the stretch's own. */
// @inline
export function warpAfter(arrival: f64, stretch: i32): f64 {
  return positive(arrival - latestStart(stretch));
}

/** When a stretch must be reached, if it is to be left by `deadline`. */
// @inline
export function startBefore(stretch: i32, deadline: f64): f64 {
  const start = (deadline > earliestEnd(stretch) ? deadline : earliestEnd(stretch)) - busy(stretch);
  return start < latestStart(stretch) ? start : latestStart(stretch);
}

// @inline
export function warpBefore(stretch: i32, deadline: f64): f64 {
  return positive(earliestEnd(stretch) - deadline);
}

/** One stretch, the travel, and then the other. `into` may be either of them. */
export function join(into: i32, first: i32, travel: f64, second: i32): void {
  const arrival = earliestEnd(first) + travel;
  const late = warpAfter(arrival, second);
  const start = startBefore(first, latestStart(second) - travel);
  stretches[4 * into + 1] = busy(first) + travel + busy(second) - late;
  setEnd(into, endAfter(arrival, second), warpOf(first) + warpOf(second) + late);
  stretches[4 * into] = start;
}

// @inline
export function setEnd(head: i32, time: f64, warp: f64): void {
  stretches[4 * head + 2] = time;
  stretches[4 * head + 3] = warp;
}

// @inline
export function setStart(tail: i32, time: f64, warp: f64): void {
  stretches[4 * tail] = time;
  stretches[4 * tail + 3] = warp;
}

export function copyStretch(into: i32, stretch: i32): void {
  for (let k = 0; k < 4; k++) stretches[4 * into + k] = stretches[4 * stretch + k];
}

/** Joins a stretch behind a head. A node with several spans takes the first that is still open. */
export function append(into: i32, head: i32, travel: f64, stretch: i32): void {
  let stop = stretch;
  if (hasSpans && stretch < size) {
    for (stop = firstSpan[stretch]; stop < firstSpan[stretch + 1] - 1 && earliestEnd(head) + travel > latestStart(stop); ) stop++;
  }
  join(into, head, travel, stop);
}

/**
 * Joins a node before a tail, in the last of its spans that is early enough. That would overstate the waits, so where
 * the duration counts, it takes all its spans as one.
 */
export function prepend(into: i32, node: i32, travel: f64, tail: i32): void {
  let stop = node;
  if (hasSpans && !countsDuration) {
    for (stop = firstSpan[node + 1] - 1; stop > firstSpan[node] && earliestEnd(stop) + travel > latestStart(tail); ) stop--;
  }
  join(into, stop, travel, tail);
}
