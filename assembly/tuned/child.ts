// A child under construction: its parent's own edges, changed in place, with a record of the changes.

import { n } from "../instance/costs";
import { Ints, newInts } from "../platform";
import { halfEdge } from "./edges";
import { entropyLoss } from "./entropy";

export let child: Ints = newInts(0);

/** Triples: a half-edge, then the two numbers that it held. */
let journal: Ints = newInts(0);
let journalSize: i32 = 0;

/** A child changes each half-edge at most once by its cycles, and four for each subtour of three cities or more. */
export function longestPatch(): i32 {
  return 10 * n;
}

export function beginChildren(): void {
  journal = newInts(longestPatch());
  journalSize = 0;
}

export function setParent(edges: Ints): void {
  child = edges;
}

// @inline
export function reconnect(city: i32, from: i32, to: i32, cost: i32): void {
  const edges = child;
  const half = halfEdge(edges, city, from);
  journal[journalSize] = half;
  journal[journalSize + 1] = from;
  journal[journalSize + 2] = edges[half + 1];
  journalSize += 3;
  edges[half] = to;
  edges[half + 1] = cost;
}

export function childEntropyLoss(): f64 {
  let loss: f64 = 0;
  for (let at = 0; at < journalSize; at += 3) loss += entropyLoss(journal[at] >> 2, journal[at + 1], child[journal[at]]);
  return loss;
}

/** Writes, from `at` on, the patch that turns the parent into the child. Gives the index past its end. */
export function writePatch(patch: Ints, at: i32): i32 {
  for (let i = 0; i < journalSize; i += 3) {
    const half = journal[i];
    patch[at + i] = half;
    patch[at + i + 1] = child[half];
    patch[at + i + 2] = child[half + 1];
  }
  return at + journalSize;
}

export function revertToParent(): void {
  for (let at = journalSize - 3; at >= 0; at -= 3) {
    child[journal[at]] = journal[at + 1];
    child[journal[at] + 1] = journal[at + 2];
  }
  journalSize = 0;
}
