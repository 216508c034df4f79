// Makes new combs from those of the programme. When the solution moves, a comb that it had violated is often violated
// again with a few nodes on other sides (Applegate, Bixby, Chvátal and Cook call this tightening).

import { copyInts, fillInts, Ints, newInts, NO_INTS } from "../../platform";
import { randomBelow } from "../../random";
import { hasRoom, LEAST_VIOLATION, offerCut, SMALLEST_VALUE } from "./cuts";
import { crossings, labels, labelsAt, lower, rowCount, size } from "./programme";
import { value } from "./simplex";
import { arcHead, arcValue, firstArc, nextArc, NO_ARC } from "./support-graph";

/** By node: its label in the comb being changed, whether it has had another, and whether it is in `waiting`. */
let draft: Ints = NO_INTS;
let hasMoved: Ints = NO_INTS;
let isWaiting: Ints = NO_INTS;
let waiting: Ints = NO_INTS;
let waitingCount: i32 = 0;
/** By label: the nodes that have it. */
let members: Ints = NO_INTS;

export function allocateTightening(): void {
  draft = newInts(size);
  hasMoved = newInts(size);
  isWaiting = newInts(size);
  waiting = newInts(size);
  members = newInts(2 * size + 2);
  waitingCount = 0;
}

/** Call on the support graph before any shrinking. */
export function tightenCombs(): void {
  for (let row = size, end = rowCount; row < end && hasRoom(); row++) {
    if (lower[row] === 2) continue;
    const teeth = i32(lower[row] / 3);
    copyInts(draft, 0, labels, labelsAt[row], size);
    if (value[row] - descend(teeth) < lower[row] - LEAST_VIOLATION) offerCut(draft, teeth);
  }
}

/** Moves nodes at the comb's borders while that does no harm. Gives the fall of the left-hand side. */
function descend(teeth: i32): f64 {
  fillInts(members, 0, 0, 2 * teeth + 2);
  fillInts(hasMoved, 0, 0, size);
  for (let node = 0; node < size; node++) {
    members[draft[node]]++;
    for (let arc = firstArc[node]; arc !== NO_ARC; arc = nextArc[arc]) if (draft[arcHead[arc]] !== draft[node]) wake(node);
  }
  let gain: f64 = 0;
  while (waitingCount > 0) {
    const pick = randomBelow(waitingCount);
    const node = waiting[pick];
    waiting[pick] = waiting[--waitingCount];
    isWaiting[node] = 0;
    if (draft[node] < 2 || members[draft[node]] > 1) gain += move(node);
  }
  return gain;
}

function wake(node: i32): void {
  if (isWaiting[node] !== 0) return;
  isWaiting[node] = 1;
  waiting[waitingCount++] = node;
}

/**
 * Takes a neighbour's tooth, the other side of the handle, or both. A node may move once for no gain, which slides a
 * border along a path of 1-edges.
 */
function move(node: i32): f64 {
  const own = draft[node];
  const before = crossingAt(node, own);
  let best = own;
  let least = hasMoved[node] === 0 ? before + SMALLEST_VALUE : before - LEAST_VIOLATION;
  for (let arc = firstArc[node]; arc !== NO_ARC; arc = nextArc[arc]) {
    const other = draft[arcHead[arc]];
    for (let way = 0; way < 3 && other !== own; way++) {
      const label = way === 0 ? other : way === 1 ? other ^ 1 : own ^ 1;
      if (label === own) continue;
      const after = crossingAt(node, label);
      if (after >= least) continue;
      least = after;
      best = label;
    }
  }
  if (best === own) return 0;
  members[own]--;
  members[best]++;
  draft[node] = best;
  hasMoved[node] = 1;
  for (let arc = firstArc[node]; arc !== NO_ARC; arc = nextArc[arc]) wake(arcHead[arc]);
  return before - least;
}

/** What a node's edges would add to the left-hand side under this label. */
function crossingAt(node: i32, label: i32): f64 {
  let sum: f64 = 0;
  for (let arc = firstArc[node]; arc !== NO_ARC; arc = nextArc[arc]) {
    sum += arcValue[arc] * f64(crossings(label, draft[arcHead[arc]]));
  }
  return sum;
}
