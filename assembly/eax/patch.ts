// The changes of one move: those of several children of one parent, made together. Each child is a tour. So is their
// union, as long as no two interleave, since each then moves the stretch that holds the other's cuts in one piece.
//
//    ..P..P....Q..Q....P..   fine           ..P..Q..P..Q..   Q is dropped            P, Q: cuts in the parent's order

import { n } from "../instance/costs";
import { Ints, newInts, NO_INTS } from "../platform";
import { countBelow, sortInts } from "../sorted";
import { edgeAt } from "./segments";

/** Triples of a half-edge and the two numbers that it is to hold. */
export let patch: Ints = NO_INTS;
export let patchSize: i32 = 0;

/** The positions that the children cut, each child's in ascending order. */
let cuts: Ints = NO_INTS;
/** [k] and [k + 1] bound child k in `cuts`. */
let firstCut: Ints = NO_INTS;
let childCount: i32 = 0;

export function allocatePatch(): void {
  patch = newInts(3 * 4 * n);
  cuts = newInts(4 * n);
  firstCut = newInts(n);
}

export function lastPatch(): Ints {
  return patch;
}

export function clearPatch(): void {
  patchSize = childCount = 0;
}

export function addToPatch(half: i32, to: i32, cost: i32): void {
  patch[patchSize++] = half;
  patch[patchSize++] = to;
  patch[patchSize++] = cost;
}

/** Takes in the `size` numbers written just past the patch, unless that child interleaves with an earlier one. */
export function extendPatch(size: i32, parent: Ints, position: Ints): void {
  const from = firstCut[childCount];
  let to = from;
  for (let at = patchSize; at < patchSize + size; at += 3) {
    const city = patch[at] >> 2;
    const other = parent[patch[at]];
    if (city < other) cuts[to++] = edgeAt(position[city], position[other]);
  }
  sortInts(cuts, from, to);
  for (let child = 0; child < childCount; child++) if (interleaves(firstCut[child], firstCut[child + 1], from, to)) return;
  firstCut[++childCount] = to;
  patchSize += size;
}

// @inline
function interleaves(from: i32, to: i32, otherFrom: i32, otherTo: i32): bool {
  if (cuts[to - 1] < cuts[otherFrom] || cuts[otherTo - 1] < cuts[from]) return false;
  return !liesInOneGap(from, to, otherFrom, otherTo) && !liesInOneGap(otherFrom, otherTo, from, to);
}

/** Whether one run of cuts lies strictly between two neighbours of the other. */
function liesInOneGap(from: i32, to: i32, otherFrom: i32, otherTo: i32): bool {
  const next = otherFrom + countBelow(cuts, otherFrom, otherTo - otherFrom, cuts[from]);
  return next < otherTo && cuts[to - 1] < cuts[next];
}
