// A child under construction: its parent's own edges, changed in place, with a journal of the changes.

import { n } from "../instance/costs";
import { Ints, NO_INTS } from "../platform";
import { entropyLoss } from "./entropy";
import { newJournal, redirect, undoAll } from "../tour/journal";

export let child: Ints = NO_INTS;
export let journal: Ints = NO_INTS;

export function allocateChildren(): void {
  // The cycles change each of the 2n half-edges at most once, and a subtour of three cities or more takes four.
  journal = newJournal(4 * n);
}

export function setParent(edges: Ints): void {
  child = edges;
}

// @inline
export function reconnect(city: i32, from: i32, to: i32, cost: i32): void {
  redirect(child, journal, city, from, to, cost);
}

export function childEntropyLoss(): f64 {
  let loss: f64 = 0;
  for (let at = 1; at < journal[0]; at += 3) loss += entropyLoss(journal[at] >> 2, journal[at + 1], child[journal[at]]);
  return loss;
}

/** Writes at `start` the patch that turns the parent into this child. Gives its size, or 0 if there is no room. */
export function writePatch(patch: Ints, start: i32): i32 {
  if (start + journal[0] > patch.length) return 0;
  for (let at = 0; at < journal[0]; at += 3) {
    const half = journal[at + 1];
    patch[start + at] = half;
    patch[start + at + 1] = child[half];
    patch[start + at + 2] = child[half + 1];
  }
  return journal[0];
}

export function revertToParent(): void {
  undoAll(child, journal);
}
