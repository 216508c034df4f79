// Fast local search (FLS; Voudouris and Tsang) with 2-opt moves. A city's moves are those that give it a shorter edge:
//
//    a   c            a---c
//    |   |     ->                  with cost(a, c) < cost(a, b)
//    b   d            b---d
//
// Every improving 2-opt move is such a move for at least one of its four cities.

import { candidates, listLength, listStride } from "../instance/candidates";
import { cost, n, rows, tabulated, writeCostsFrom } from "../instance/costs";
import { LOCKED, removalGain } from "../instance/fixed-edges";
import { loadInts } from "../lanes";
import { fillInts, Ints, newInts, NO_INTS } from "../platform";
import { indexOf, tourCost } from "../tour/tours";
import { reverse } from "./reversal";

let tour: Ints = NO_INTS;
let length: f64 = 0;
/** By city: its index in `tour`. */
let position: Ints = NO_INTS;
/** By city: its activation bit. */
let active: Ints = NO_INTS;
/** By city: the most that removing one of its two edges saves. */
let longerEdge: Ints = NO_INTS;
/** The costs from one city, where there is no table. */
let scratchRow: Ints = NO_INTS;
/** Where the scan for active cities goes on. */
let cursor: i32 = 0;
let work: i32 = 0;

// The best move of the city in hand.
let bestGain: i32 = 0;
let bestC: i32 = 0;
let bestStep: i32 = 0;

export function allocateFls(): void {
  position = newInts(n);
  active = newInts(n);
  longerEdge = newInts(n);
  scratchRow = newInts(n);
}

/** Sets every activation bit of a tour that costs `tourLength`. */
export function startFls(cities: Ints, tourLength: f64): void {
  tour = cities;
  length = tourLength;
  cursor = 0;
  fillInts(active, 1, 0, n);
  let before = removalGain(cities[n - 1], cities[0]);
  for (let i = 0, size = n; i < size; i++) {
    const city = cities[i];
    const after = removalGain(city, cities[i + 1 < size ? i + 1 : 0]);
    position[city] = i;
    longerEdge[city] = max(before, after);
    before = after;
  }
}

/** Examines active cities for about `budget` steps. True once no bit is set. */
export function runFls(budget: i32): bool {
  for (work = 0; work < budget; ) {
    cursor = indexOf(active, 1, cursor);
    if (cursor == n) cursor = indexOf(active, 1, 0);
    if (cursor == n) return true;
    examine(cursor);
    cursor++;
  }
  return false;
}

export function flsLength(): f64 {
  return length;
}

export function activationBits(): Ints {
  return active;
}

/** The city one `step` (1 or -1) along the tour. */
// @inline
function beside(city: i32, step: i32): i32 {
  const i = position[city] + step;
  return tour[u32(i) < u32(n) ? i : i - step * n];
}

function examine(a: i32): void {
  bestGain = 0;
  work += 16;
  searchMoves(a, 1);
  searchMoves(a, -1);
  if (bestGain == 0) {
    active[a] = 0;
    return;
  }
  const c = bestC;
  const b = beside(a, bestStep);
  const d = beside(c, bestStep);
  if (bestStep > 0) reverse(tour, position, position[b], position[c]);
  else reverse(tour, position, position[c], position[b]);
  work += n >> 4;
  length -= f64(bestGain);
  if (!ASC_NO_ASSERT) assert(length == tourCost(tour), "a 2-opt move missed its predicted gain");
  reactivate(a);
  reactivate(b);
  reactivate(c);
  reactivate(d);
}

function reactivate(city: i32): void {
  active[city] = 1;
  longerEdge[city] = max(removalGain(city, beside(city, 1)), removalGain(city, beside(city, -1)));
}

// @inline
function searchMoves(a: i32, step: i32): void {
  const b = beside(a, step);
  const ab = removalGain(a, b);
  const list = candidates;
  const start = a * listStride;
  const farthestListed = list[start + 2 * listLength - 1];
  if (ab > farthestListed) scanAllCities(a, b, ab, step);
  else for (let at = start; list[at + 1] < ab; at += 2) tryMove(b, list[at], ab - list[at + 1], step);
}

/** For an edge longer than the candidate list reaches. Most cities fail a bound on the gain that needs no lookup. */
function scanAllCities(a: i32, b: i32, ab: i32, step: i32): void {
  const row = tabulated ? rows[a] : scratchRow;
  if (!tabulated) writeCostsFrom(a, row);
  const longer = longerEdge;
  const size = n;
  work += tabulated ? size >> 2 : size;
  let c = 0;
  if (ASC_FEATURE_SIMD) {
    for (; c + 16 <= size; c += 16) {
      const removed = i32x4.splat(ab);
      const toBeat = i32x4.splat(bestGain);
      const low = i16x8.narrow_i32x4_s(
        mayGain(row, longer, c, removed, toBeat), mayGain(row, longer, c + 4, removed, toBeat));
      const high = i16x8.narrow_i32x4_s(
        mayGain(row, longer, c + 8, removed, toBeat), mayGain(row, longer, c + 12, removed, toBeat));
      for (let hits = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)); hits != 0; hits &= hits - 1) {
        const hit = c + ctz(hits);
        if (hit != a) tryMove(b, hit, ab - row[hit], step);
      }
    }
  }
  for (; c < size; c++) {
    const saved = ab - row[c];
    if (saved > 0 && saved + longer[c] > bestGain && c != a) tryMove(b, c, saved, step);
  }
}

// @inline
function mayGain(row: Ints, longer: Ints, c: i32, removed: v128, toBeat: v128): v128 {
  const saved = i32x4.sub(removed, loadInts(row, c));
  return v128.and(i32x4.gt_s(saved, i32x4.splat(0)), i32x4.gt_s(i32x4.add(saved, loadInts(longer, c)), toBeat));
}

/** `saved` is cost(a, b) - cost(a, c). */
// @inline
function tryMove(b: i32, c: i32, saved: i32, step: i32): void {
  const d = beside(c, step);
  const cd = removalGain(c, d);
  const gain = saved + cd - cost(b, d);
  if (gain > bestGain && cd != LOCKED) {
    bestGain = gain;
    bestC = c;
    bestStep = step;
  }
}
