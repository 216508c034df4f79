// A Lin-Kernighan move while it is being searched for. Nearly all drafts are thrown away, so they leave the tour
// as it is: each step is only noted as a reversal, and a city's place is passed through those notes.
//
// Places here count from t2, along the path that is left when the edge (t1, t2) is removed:   t2 ... t1

import { n } from "../instance/costs";
import { Ints, newInts, NO_INTS } from "../platform";
import { placeOf } from "./pieces";
import { exchange } from "./working-tour";

/** A move removes at most this many edges, so that its gain fits in 31 bits. */
export const MOST_EDGES: i32 = 32;
const MOST_REVERSALS: i32 = 2 * MOST_EDGES;

/** By reversal: its lowest place, its highest, and the four cities of its exchange. */
let lows: Ints = NO_INTS;
let highs: Ints = NO_INTS;
let cities: Ints = NO_INTS;

/** -1 where the path runs against the tour, else 0. */
let heading: i32 = 0;
let origin: i32 = 0;

export function allocateDrafts(): void {
  lows = newInts(MOST_REVERSALS);
  highs = newInts(MOST_REVERSALS);
  cities = newInts(4 * MOST_REVERSALS);
}

// @inline
export function startDraft(t2: i32, backwards: bool): void {
  heading = -i32(backwards);
  origin = (placeOf(t2) ^ heading) & ~1;
}

/** The place of `city` after the first `count` reversals. Its low bit is the side that leads toward t2. */
// @inline
export function draftPlace(city: i32, count: i32): i32 {
  let place = (placeOf(city) ^ heading) - origin;
  place += (place >> 31) & (n << 1);
  const low = lows;
  const high = highs;
  for (let i = 0; i < count; i++) {
    const above = place - low[i];
    const below = high[i] - place;
    place += (below - above) & ~((above | below) >> 31);
  }
  return place;
}

/** Notes, as reversal `index`, the exchange a b ... c d -> a c ... b d, where b..c has the places low..high. */
// @inline
export function noteReversal(index: i32, low: i32, high: i32, a: i32, b: i32, c: i32, d: i32): void {
  lows[index] = low;
  highs[index] = high;
  const at = index << 2;
  cities[at] = a;
  cities[at + 1] = b;
  cities[at + 2] = c;
  cities[at + 3] = d;
}

/** Makes the first `count` reversals for real. */
export function applyDraft(count: i32): void {
  for (let at = 0; at < count << 2; at += 4) exchange(cities[at], cities[at + 1], cities[at + 2], cities[at + 3]);
}
