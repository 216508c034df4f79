// A directed tour by its rows, and not by their entrances and exits, so that a stretch of it can be turned round.
//
// The layout is that of edges.ts, with sides in a set order: [4c] is the city before c and [4c + 2] the one after.
// Beside each stands the cost of going from c to it.

import { n, NEVER, rows } from "../instance/costs";
import { fixedDegree } from "../instance/fixed-edges";
import { copyInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { swapSides } from "../tour/edges";

export let size: i32 = 0;

/** The tour in hand. While a child is made, it may be several subtours. */
export let arcs: Ints = NO_INTS;
/** What it was loaded from, or last agreed with. */
export let original: Ints = NO_INTS;

/** The cities at which the two may differ. */
export let touched: Ints = NO_INTS;
export let touchedCount: i32 = 0;
let isTouched: Ints = NO_INTS;

/** By city, as of the last `renumber`: its steps from city 0, and how much more they cost backwards. */
export let position: Ints = NO_INTS;
let skewUpTo: Reals = NO_REALS;
let tourSkew: f64 = 0;

export function allocateArcs(): void {
  size = n >> 1;
  arcs = newInts(4 * size);
  touched = newInts(size + 1);
  isTouched = newInts(size);
  position = newInts(size);
  skewUpTo = newReals(size);
  touchedCount = 0;
}

/** From a tour of entrances and exits, listed either way round. A fixed arc costs so little that no move gains by dropping it. */
export function writeArcs(target: Ints, tour: Ints): void {
  const entrance = tour[0] & 1;
  const isForward = tour[entrance + 1] == tour[entrance] + 1;
  for (let i = 0, last = tour[n - 2] >> 1; i < n; last = tour[i] >> 1, i += 2) {
    const from = isForward ? last : tour[i] >> 1;
    writeArc(target, from, isForward ? tour[i] >> 1 : last);
    if (fixedDegree[2 * from + 1] == 2) target[4 * from + 3] = -NEVER;
  }
}

export function writeDoubled(tour: Ints, source: Ints): void {
  for (let i = 0, city = 0; i < n; i += 2, city = source[4 * city + 2]) {
    tour[i] = 2 * city;
    tour[i + 1] = 2 * city + 1;
  }
}

function writeArc(target: Ints, from: i32, to: i32): void {
  target[4 * from + 2] = to;
  target[4 * from + 3] = rows[from][to];
  target[4 * to] = from;
  target[4 * to + 1] = rows[to][from];
}

export function loadArcs(source: Ints): void {
  original = source;
  revert();
  copyInts(arcs, 0, source, 0, 4 * size);
}

// @inline
export function before(city: i32): i32 {
  return arcs[4 * city];
}

// @inline
export function after(city: i32): i32 {
  return arcs[4 * city + 2];
}

/** The cost of the arc that leaves a city. */
// @inline
export function leaving(city: i32): i32 {
  return arcs[4 * city + 3];
}

// @inline
function touch(city: i32): void {
  touched[touchedCount] = city;
  touchedCount += 1 - isTouched[city];
  isTouched[city] = 1;
}

export function link(from: i32, to: i32): void {
  touch(from);
  touch(to);
  writeArc(arcs, from, to);
}

/** Takes over another tour's arc from a city. */
// @inline
export function adoptArc(source: Ints, from: i32): void {
  const to = source[4 * from + 2];
  touch(from);
  touch(to);
  arcs[4 * from + 2] = to;
  arcs[4 * from + 3] = source[4 * from + 3];
  arcs[4 * to] = from;
  arcs[4 * to + 1] = source[4 * to + 1];
}

/** Swaps the sides of each city from `first` on to `last`. The arcs into and out of that stretch are then to be linked. */
export function turnRound(first: i32, last: i32): void {
  for (let city = -1, next = first; city != last; ) {
    city = next;
    next = after(city);
    touch(city);
    swapSides(arcs, 4 * city);
  }
}

/** Makes the tour in hand agree with the original again. */
export function revert(): void {
  const tour = arcs;
  const source = original;
  for (let k = touchedCount - 1; k >= 0; k--) {
    const at = 4 * touched[k];
    isTouched[at >> 2] = 0;
    tour[at] = source[at];
    tour[at + 1] = source[at + 1];
    tour[at + 2] = source[at + 2];
    tour[at + 3] = source[at + 3];
  }
  touchedCount = 0;
}

/** A stretch that is turned round could save more than a fixed arc's low cost holds against it, if it lacks many arcs. */
export function keepsFixedArcs(): bool {
  for (let k = 0; k < touchedCount; k++) if (original[4 * touched[k] + 3] < 0 && leaving(touched[k]) >= 0) return false;
  return true;
}

export function renumber(): void {
  const tour = arcs;
  const places = position;
  const skews = skewUpTo;
  let skew: f64 = 0;
  for (let i = 0, city = 0, end = size; i < end; i++) {
    places[city] = i;
    skews[city] = skew;
    const next = tour[4 * city + 2];
    skew += f64(tour[4 * next + 1] - tour[4 * city + 3]);
    city = next;
  }
  tourSkew = skew;
}

/** How much more the stretch from `first` on to `last` costs backwards. */
// @inline
export function turningCost(first: i32, last: i32): f64 {
  return skewUpTo[last] - skewUpTo[first] + (position[last] < position[first] ? tourSkew : 0);
}

/** The steps from one city on to another. */
// @inline
export function stepsBetween(from: i32, to: i32): i32 {
  const steps = position[to] - position[from];
  return steps + ((steps >> 31) & size);
}
