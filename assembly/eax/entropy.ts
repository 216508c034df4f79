// How many particles hold each edge, and from that the swarm's edge entropy (Nagata and Kobayashi).

import { directed, n } from "../instance/costs";
import { fillInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

/**
 * An edge is counted in the row of its lower city, under the low bits of the higher. The few edges that share a place
 * look commoner than they are, which does less harm than a search of the row would cost.
 */
const ROW_BITS: i32 = 5;

/** Stands in for the entropy loss of a child that loses none, which puts it ahead of all that do. */
const NO_LOSS: f64 = 1e-9;

let counts: Ints = NO_INTS;
/** [k]: k ln k - (k - 1) ln (k - 1), the entropy lost when a k-th particle takes up an edge, up to scale. */
let crowding: Reals = NO_REALS;

export function allocateEntropy(mostParticles: i32): void {
  counts = newInts(n << ROW_BITS);
  crowding = newReals(2 * mostParticles + 2); // two edges of a particle may share a place
  let log: f64 = 0;
  for (let k = 2; k < crowding.length; k++) {
    // ln(k / (k - 1)) by the series for atanh, since Math.log differs between engines in its last bit.
    const x = 1 / f64(2 * k - 1);
    const rise = 2 * x * (1 + x * x * (1.0 / 3 + (x * x) / 5));
    log += rise;
    crowding[k] = log + f64(k - 1) * rise;
  }
}

export function clearCounts(): void {
  fillInts(counts, 0, 0, counts.length);
}

// @inline
function placeOf(row: i32, other: i32): i32 {
  return (row << ROW_BITS) + (other & ((1 << ROW_BITS) - 1));
}

/** Each edge is met from both ends, and counted from the lower. An arc is met only from the city that it leaves. */
// @inline
function isCounted(city: i32, other: i32): bool {
  return city < other || directed;
}

/** Adds `change`, 1 or -1, to the count of an edge. */
// @inline
export function recount(city: i32, other: i32, change: i32): void {
  if (isCounted(city, other)) counts[placeOf(city, other)] += change;
}

/** The entropy lost if one particle turns an edge of `city` from one city to another. */
export function entropyLoss(city: i32, from: i32, to: i32): f64 {
  const gained: f64 = isCounted(city, to) ? crowding[counts[placeOf(city, to)] + 1] : 0;
  const dropped: f64 = isCounted(city, from) ? crowding[counts[placeOf(city, from)]] : 0;
  return gained - dropped;
}

/** How children are ranked: by the length that they gain for the entropy that they lose. */
// @inline
export function meritOf(gain: f64, loss: f64): f64 {
  return gain / Math.max(loss, NO_LOSS);
}
