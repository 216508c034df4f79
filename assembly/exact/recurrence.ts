// Held and Karp's recurrence, for a cycle of at most 13 cities. The last city is its origin, and sets of the others are
// bit masks. Each path is extended to all cities at once, with no test, since no branch here could be predicted.

import { loadReals, storeReals } from "../lanes";
import { freeAll, Ints, lowestBit, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

/** The length of a row: the most cities beside the origin. */
const WIDTH: i32 = 12;
const NONE: i32 = -1;

let origin: i32 = 0;
/** [from * WIDTH + to], and Infinity where that edge cannot be used. One more row has the edges into the origin. */
let costs: Reals = NO_REALS;
/** By city: the set of its partners by fixed edges. */
let partners: Ints = NO_INTS;
/** [set * WIDTH + next]: the shortest path from the origin through the set, and on to a city outside it. */
let shortest: Reals = NO_REALS;

/** Replaces all that the core holds. The caller then sets every edge. */
export function beginExact(size: i32): void {
  freeAll();
  origin = size - 1;
  costs = newReals(WIDTH * (size + 1));
  partners = newInts(size);
  shortest = newReals(WIDTH << origin);
}

export function setExactEdge(from: i32, to: i32, cost: f64, isFixed: bool): void {
  costs[to == origin ? (origin + 1) * WIDTH + from : from * WIDTH + to] = cost;
  if (isFixed) partners[to] |= 1 << from;
}

/** The cities of an optimal cycle, the origin last. It starts with NONE if there is no cycle. */
export function exactCycle(): Ints {
  const everyone = (1 << origin) - 1;
  for (let next = 0; next < origin; next++) shortest[next] = costs[origin * WIDTH + next];
  for (let set = 1; set < everyone; set++) {
    extendPaths(set);
    for (let next = 0; next < origin; next++) if (partners[next] != 0) keepFixedEdges(set, next);
  }
  const cycle = newInts(origin + 1);
  cycle[origin] = origin;
  for (let k = origin - 1, set = everyone; k >= 0 && cycle[0] != NONE; k--) {
    const city = bestBefore(set, cycle[k + 1]);
    cycle[city == NONE ? 0 : k] = city;
    set ^= 1 << city;
  }
  return cycle;
}

function extendPaths(set: i32): void {
  const table = shortest;
  const edges = costs;
  const row = set * WIDTH;
  if (ASC_FEATURE_SIMD) {
    for (let half = 0; half < WIDTH; half += 6) {
      let first = f64x2.splat(Infinity);
      let second = first;
      let third = first;
      for (let lasts = set; lasts != 0; lasts &= lasts - 1) {
        const last = lowestBit(lasts);
        const length = f64x2.splat(table[(set ^ (1 << last)) * WIDTH + last]);
        const at = last * WIDTH + half;
        first = f64x2.pmin(first, f64x2.add(length, loadReals(edges, at)));
        second = f64x2.pmin(second, f64x2.add(length, loadReals(edges, at + 2)));
        third = f64x2.pmin(third, f64x2.add(length, loadReals(edges, at + 4)));
      }
      storeReals(table, row + half, first);
      storeReals(table, row + half + 2, second);
      storeReals(table, row + half + 4, third);
    }
  } else {
    for (let nexts = ~set & ((1 << origin) - 1); nexts != 0; nexts &= nexts - 1) {
      table[row + lowestBit(nexts)] = leastThrough(set, set, lowestBit(nexts));
    }
  }
}

/** The shortest path through `set` that ends at one of `lasts` and goes on to `next`. */
function leastThrough(set: i32, lasts: i32, next: i32): f64 {
  let least: f64 = Infinity;
  for (; lasts != 0; lasts &= lasts - 1) {
    const length = lengthVia(set, lowestBit(lasts), next);
    if (length < least) least = length;
  }
  return least;
}

// @inline
function lengthVia(set: i32, last: i32, next: i32): f64 {
  return shortest[(set ^ (1 << last)) * WIDTH + last] + costs[next == origin ? (origin + 1) * WIDTH + last : last * WIDTH + next];
}

function keepFixedEdges(set: i32, next: i32): void {
  if ((set >> next) & 1) return;
  // A partner of the origin can only come first or last.
  const isMisplaced = partners[next] >> origin != 0 && (set | (1 << next)) != (1 << origin) - 1;
  shortest[set * WIDTH + next] = isMisplaced ? Infinity : leastThrough(set, mayPrecede(next, set), next);
}

/** Which of the visited cities may come just before a city: a partner must, so two leave no choice at all. */
function mayPrecede(city: i32, visited: i32): i32 {
  const waiting = partners[city] & visited;
  if (waiting == 0) return visited;
  return (waiting & (waiting - 1)) != 0 ? 0 : waiting;
}

/** The last city of the shortest path through `set` that goes on to `next`, or NONE if there is no such path. */
function bestBefore(set: i32, next: i32): i32 {
  let best = NONE;
  let least: f64 = Infinity;
  for (let lasts = next == origin ? set : mayPrecede(next, set); lasts != 0; lasts &= lasts - 1) {
    const length = lengthVia(set, lowestBit(lasts), next);
    if (!(length < least)) continue;
    least = length;
    best = lowestBit(lasts);
  }
  return best;
}
