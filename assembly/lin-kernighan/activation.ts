// FLS's activation bits, with a queue of the cities whose bit is set, so that a local change costs no scan.

import { n } from "../instance/costs";
import { Ints, newInts, NO_INTS } from "../platform";

/** By city: its activation bit. */
let active: Ints = NO_INTS;
/** A ring, read from `head`. */
let queue: Ints = NO_INTS;
let head: i32 = 0;
export let activeCount: i32 = 0;

export function allocateActivation(): void {
  active = newInts(n);
  queue = newInts(n);
  head = activeCount = 0;
}

// @inline
export function activate(city: i32): void {
  if (active[city] != 0) return;
  active[city] = 1;
  const tail = head + activeCount++;
  queue[tail < n ? tail : tail - n] = city;
}

/** Clears the bit of the city that has waited longest. */
export function takeActive(): i32 {
  const city = queue[head];
  head = head + 1 < n ? head + 1 : 0;
  activeCount--;
  active[city] = 0;
  return city;
}

export function clearActive(): void {
  while (activeCount > 0) takeActive();
}
