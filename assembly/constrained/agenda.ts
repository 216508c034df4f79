// The nodes that a descent has still to look at, in two stacks. The active ones get the quick moves. On a late route
// they are then deferred for the slow moves, by when the quick ones have often removed the warp. Unvisited nodes are
// deferred too, so that they are tried on a route that has settled.

import { Ints, newInts, NO_INTS } from "../platform";
import { size } from "./network";

let active: Ints = NO_INTS;
let deferred: Ints = NO_INTS;
export let activeCount: i32 = 0;
export let deferredCount: i32 = 0;

/** By node. */
let isActive: Ints = NO_INTS;
let isDeferred: Ints = NO_INTS;

export function allocateAgenda(): void {
  active = newInts(size);
  deferred = newInts(size);
  isActive = newInts(size);
  isDeferred = newInts(size);
  activeCount = deferredCount = 0;
}

export function activate(node: i32): void {
  if (isActive[node]) return;
  isActive[node] = 1;
  active[activeCount++] = node;
}

export function nextActive(): i32 {
  const node = active[--activeCount];
  isActive[node] = 0;
  return node;
}

export function defer(node: i32): void {
  if (isDeferred[node]) return;
  isDeferred[node] = 1;
  deferred[deferredCount++] = node;
}

export function nextDeferred(): i32 {
  const node = deferred[--deferredCount];
  isDeferred[node] = 0;
  return node;
}
