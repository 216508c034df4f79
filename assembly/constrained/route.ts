// The route that the search works on. It always keeps the precedences, but may be late or too long. Each of its heads
// and tails is kept as one stretch, so the times of a route that is joined from a few pieces follow in constant time.

import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { activate } from "./agenda";
import {
  cost, countsDuration, faultCost, fixedCount, groupOf, hasGroups, hasSpans, isChoosing, isTimed, prizes, size, travel,
} from "./network";
import { BLOCK_BITS } from "./parameters";
import {
  append, blocks, copyStretch, earliestEnd, endAfter, heads, join, latestStart, needsWholeJoins, positive, prepend,
  setEnd, setStart, startBefore, tails, trial, warpAfter, warpBefore, warpOf,
} from "./stretch";

export const BLOCK_SIZE: i32 = 1 << BLOCK_BITS;

/** The node at each position up to `last`, and the position of each node, or -1 if it is not visited. */
export let route: Ints = NO_INTS;
export let position: Ints = NO_INTS;
export let last: i32 = 0;
/** By position: where a move spells out its new stretch for `commit`. */
export let draft: Ints = NO_INTS;

/** By group: the member that was last put on the route. */
let visitor: Ints = NO_INTS;
/** By position: the cost of the arc that leaves it. */
let arcs: Reals = NO_REALS;
/** By block of positions: whether its stretch is up to date. */
let isJoined: Ints = NO_INTS;

/** The sum of the arcs that are not fixed, and of the prizes. `addUp` sets both, and each change the first, if needed. */
export let routeLength: f64 = 0;
export let routePrize: f64 = 0;
let tracksLength: bool = false;

/** Moves evaluated and positions passed, since the host last asked for work. */
export let work: i32 = 0;

export function allocateRoute(): void {
  route = newInts(size);
  position = newInts(size);
  draft = newInts(size);
  visitor = newInts(size);
  arcs = newReals(size);
  isJoined = newInts(size);
}

// @inline
export function addWork(steps: i32): void {
  work += steps;
}

/** The position of the node, or of another of its group. -1 if none of them is visited. */
// @inline
export function placeOf(node: i32): i32 {
  return position[hasGroups ? visitor[groupOf[node]] : node];
}

/** Replaces the whole route. One that may start anywhere has the same node at both ends, and its position is `last`. */
export function loadRoute(source: Ints, end: i32): void {
  for (let node = 0; node < size; node++) {
    position[node] = -1;
    visitor[node] = node;
  }
  last = 1;
  route[0] = source[0];
  route[1] = visitor[groupOf[source[end]]] = source[end];
  position[route[0]] = 0;
  position[route[1]] = 1;
  copyStretch(head(0), route[0]);
  copyStretch(tail(1), route[1]);
  rewrite(source, 1, end - 1, end - 1);
  addUp();
}

/** Makes positions `from` to `to` of the draft part of the route, and activates the ends of the new arcs. */
export function commit(from: i32, to: i32, growth: i32): void {
  draft[from - 1] = route[from - 1];
  draft[to + 1] = route[to + 1 - growth];
  for (let p = from - 1; p <= to; p++) {
    const one = position[draft[p]];
    const other = position[draft[p + 1]];
    if (abs(one - other) === 1 && (one | other) >= 0) continue;
    activate(draft[p]);
    activate(draft[p + 1]);
  }
  rewrite(draft, from, to, growth);
}

/** Takes positions `from` to `to` from another route. They are `growth` more than those that they replace. */
export function rewrite(source: Ints, from: i32, to: i32, growth: i32): void {
  if (tracksLength) routeLength -= lengthOf(from - 1, to - growth);
  if (isChoosing) {
    for (let p = from; p <= to - growth; p++) position[route[p]] = -1;
    for (let p = from; p <= to; p++) visitor[groupOf[source[p]]] = source[p];
  }
  if (growth !== 0) shiftTail(to + 1 - growth, growth);
  for (let p = from; p <= to; p++) {
    route[p] = source[p];
    position[source[p]] = p;
  }
  for (let p = from - 1; p <= to; p++) arcs[p] = cost(route[p], route[p + 1]);
  if (tracksLength) routeLength += lengthOf(from - 1, to);
  work += to - from;
  if (!isTimed) return;
  for (let block = from >> BLOCK_BITS; block <= (growth === 0 ? to : last) >> BLOCK_BITS; block++) isJoined[block] = 0;
  joinHeads(from, to);
  joinTails(from, to);
}

function lengthOf(from: i32, to: i32): f64 {
  let length: f64 = 0;
  for (let p = from; p <= to; p++) length += positive(arcs[p]);
  return length;
}

export function trackLength(isNeeded: bool): void {
  tracksLength = isNeeded;
}

function shiftTail(from: i32, by: i32): void {
  const step = by > 0 ? -1 : 1;
  const end = by > 0 ? from - 1 : last + 1;
  for (let p = by > 0 ? last : from; p !== end; p += step) {
    const node = route[p];
    route[p + by] = node;
    arcs[p + by] = arcs[p];
    position[node] = p + by;
  }
  work += (last - from) >> 2;
  last += by;
}

/** The stretch from the start to position p. Heads and tails are kept by node, so a shift leaves them in place. */
// @inline
export function head(p: i32): i32 {
  return heads + route[p];
}

/** The stretch from position p to the end. */
// @inline
export function tail(p: i32): i32 {
  return tails + route[p];
}

/** The sums are those of src/problem/validate/schedule.ts, so that a route without warp passes that check. */
export function joinHeads(from: i32, to: i32): void {
  let time = earliestEnd(head(from - 1));
  let warp = warpOf(head(from - 1));
  let p = from;
  for (; p <= last && needsWholeJoins; p++) append(head(p), head(p - 1), travel(route[p - 1], route[p]), route[p]);
  for (; p <= last; p++) {
    const node = route[p];
    time += travel(route[p - 1], node);
    warp += warpAfter(time, node);
    time = endAfter(time, node);
    // A wait swallows the change, and the rest stands.
    if (p > to && time === earliestEnd(heads + node) && warp === warpOf(heads + node)) break;
    setEnd(heads + node, time, warp);
  }
  work += p - from;
}

function joinTails(from: i32, to: i32): void {
  let time = latestStart(tail(to + 1));
  let warp = warpOf(tail(to + 1));
  let p = to;
  for (; p > 0 && needsWholeJoins; p--) prepend(tail(p), route[p], travel(route[p], route[p + 1]), tail(p + 1));
  for (; p > 0; p--) {
    const node = route[p];
    time -= travel(node, route[p + 1]);
    warp += warpBefore(node, time);
    time = startBefore(node, time);
    if (p < from && time === latestStart(tails + node) && warp === warpOf(tails + node)) break;
    setStart(tails + node, time, warp);
  }
  work += to - p;
}

/** The positions `first` to `final`, in that order, as one stretch. It takes all spans of a node as one. */
export function joinStretch(into: i32, first: i32, final: i32): void {
  const step = first > final ? -1 : 1;
  copyStretch(into, route[first]);
  for (let p = first; p !== final; p += step) join(into, into, travel(route[p], route[p + step]), route[p + step]);
}

/** The block that starts at position p, as one stretch. A move that shifts many nodes passes them a block at a time. */
export function blockAt(p: i32): i32 {
  const block = p >> BLOCK_BITS;
  if (!isJoined[block]) joinStretch(blocks + block, p, p + BLOCK_SIZE - 1);
  isJoined[block] = 1;
  return blocks + block;
}

/** Makes `trial` a whole route: a stretch that ends at `node`, and then the tail from position p. */
export function closeTrial(stretch: i32, node: i32, p: i32): void {
  join(trial, stretch, travel(node, route[p]), tail(p));
}

/** The same, stop by stop. With several spans a tail only gives an estimate, since the spans taken depend on the time. */
export function closeExactly(stretch: i32, node: i32, p: i32): void {
  work += last - p;
  for (; p <= last; p++) {
    append(trial, stretch, travel(node, route[p]), route[p]);
    stretch = trial;
    node = route[p];
  }
}

/** Whether `trial` is right as `closeTrial` left it. */
// @inline
export function isTrialExact(): bool {
  return !hasSpans || (!countsDuration && warpOf(trial) === 0);
}

// @inline
export function routeWarp(): f64 {
  return warpOf(head(last));
}

// @inline
export function arcCost(p: i32): f64 {
  return arcs[p];
}

/** Gives the length with `faultCost` for each fixed arc that is lacking. Those are counted apart, to lose no digits. */
export function addUp(): f64 {
  let length: f64 = 0;
  let prize: f64 = 0;
  let lacking = fixedCount;
  for (let p = 0; p < last; p++) {
    const arc = arcs[p];
    if (arc < 0) lacking--;
    else length += arc;
  }
  for (let p = 0; p < last && isChoosing; p++) prize += prizes[route[p]];
  work += last >> 2;
  routeLength = length;
  routePrize = prize;
  return length + f64(max(0, lacking)) * faultCost;
}
