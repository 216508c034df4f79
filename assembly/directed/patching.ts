// Joins the subtours of a directed child, the smallest first, each by the cheapest exchange that its candidate lists
// offer (Karp). The smallest may be turned round first, which on roads is often the only cheap way.
//
//    a   c           a-->c
//    v   ^    ->                 a and b in the smallest subtour, d and c in another
//    b   d           b<--d

import { candidates, listStride } from "../instance/candidates";
import { NEVER, rows } from "../instance/costs";
import { fillInts, Ints, lowestBit, newInts, NO_INTS } from "../platform";
import { after, arcs, before, leaving, link, original, position, size, touched, touchedCount, turnRound } from "./arcs";

/** A bit for each position of the parent after which the child goes another way, and by position, the city there. */
let cuts: Ints = NO_INTS;
let cityCut: Ints = NO_INTS;

/** By subtour: one of its cities, and how many it has, or 0 once it has joined another. The largest is number 0, and joins none. */
export let member: Ints = NO_INTS;
let cityCount: Ints = NO_INTS;
let foundCount: i32 = 0;
export let subtourCount: i32 = 0;

/** By city: `labelBase` plus its subtour. The base rises for each child, so the largest subtour needs no labels. */
let labels: Ints = NO_INTS;
let labelBase: i32 = 0;

// The cheapest exchange so far: its price, the half-edge from a to b, and c. On side 0 the subtour is turned round.
let bestPrice: f64 = 0;
let bestHalf: i32 = 0;
let bestC: i32 = 0;

export function allocatePatching(): void {
  cuts = newInts((size >> 5) + 1);
  cityCut = newInts(size);
  member = newInts(size);
  cityCount = newInts(size);
  labels = newInts(size);
  labelBase = foundCount = 0;
}

// @inline
export function subtourOf(city: i32): i32 {
  return max(labels[city] - labelBase, 0);
}

/** For a child that has only adopted arcs since its parent was numbered. It jumps from cut to cut. */
export function findSubtours(): void {
  labelBase += foundCount;
  if (labelBase > NEVER) fillInts(labels, (labelBase = 0), 0, size);
  for (let k = 0; k < touchedCount; k++) {
    const city = touched[k];
    cuts[position[city] >> 5] |= i32(after(city) != original[4 * city + 2]) << (position[city] & 31);
    cityCut[position[city]] = city;
  }
  foundCount = 0;
  for (let k = 0; k < touchedCount; k++) {
    const first = touched[k];
    if (((cuts[position[first] >> 5] >> (position[first] & 31)) & 1) == 0) continue;
    let count = 0;
    let city = first;
    do {
      const from = position[after(city)];
      const to = takeCutFrom(from);
      count += to - from + 1 + (to < from ? size : 0);
      city = cityCut[to];
    } while (city != first);
    const slot = foundCount > 0 && count > cityCount[0] ? 0 : foundCount;
    member[foundCount] = member[slot];
    cityCount[foundCount++] = cityCount[slot];
    member[slot] = first;
    cityCount[slot] = count;
  }
  subtourCount = foundCount;
  for (let subtour = 1; subtour < foundCount; subtour++) label(subtour, subtour);
}

/** Clears the first cut at or after a position, round the end if need be, and says where it was. */
// @inline
function takeCutFrom(from: i32): i32 {
  let word = from >> 5;
  let bits = cuts[word] & (-1 << (from & 31));
  while (bits == 0) bits = cuts[(word = word + 1 < cuts.length ? word + 1 : 0)];
  cuts[word] ^= bits & -bits;
  return (word << 5) + lowestBit(bits);
}

function label(subtour: i32, number: i32): void {
  const mark = labelBase + number;
  for (let left = cityCount[subtour], city = member[subtour]; left > 0; left--, city = after(city)) labels[city] = mark;
}

export function smallestSubtour(): i32 {
  let smallest = 0;
  for (let subtour = 1; subtour < foundCount; subtour++) {
    if (cityCount[subtour] > 0 && (smallest == 0 || cityCount[subtour] < cityCount[smallest])) smallest = subtour;
  }
  return smallest;
}

/** Gives what is left of `gain` once the child is one tour. It gives up, with 0, when all is spent. */
export function patchSubtours(gain: f64): f64 {
  for (; subtourCount > 1 && gain > 0; subtourCount--) {
    const subtour = smallestSubtour();
    bestPrice = gain;
    bestHalf = -1;
    scan(subtour);
    if (bestHalf < 0) return 0;

    const a = bestHalf >> 2;
    const b = arcs[bestHalf];
    const joined = subtourOf(bestC);
    label(subtour, joined);
    cityCount[joined] += cityCount[subtour];
    cityCount[subtour] = 0;
    if ((bestHalf & 2) == 0) turnRound(a, b);
    link(before(bestC), b);
    link(a, bestC);
    gain -= bestPrice;
  }
  return subtourCount > 1 ? 0 : gain;
}

function scan(subtour: i32): void {
  const tour = arcs;
  const list = candidates;
  const mark = labelBase + subtour;
  const count = cityCount[subtour];
  let turning: f64 = 0;
  for (let left = count, a = member[subtour]; left > 0; left--, a = tour[4 * a + 2]) turning += f64(tour[4 * a + 1] - tour[4 * a + 3]);
  for (let left = count, a = member[subtour], entering = leaving(before(a)); left > 0; left--, a = tour[4 * a + 2]) {
    // An exchange whose first half alone costs too much is nearly never redeemed by its second.
    const reach = max(entering, leaving(a)) + (i32(Math.max(0, Math.min(bestPrice, f64(NEVER)))) >> 1);
    entering = leaving(a);
    const mayTurn = turning < bestPrice + f64(reach);
    for (let at = (2 * a + 1) * listStride; list[at + 1] < reach; at += 2) {
      if (labels[list[at] >> 1] == mark) continue;
      price(4 * a + 2, list[at] >> 1, 0);
      if (mayTurn) price(4 * a, list[at] >> 1, turning);
    }
    for (let at = 2 * a * listStride; list[at + 1] < reach; at += 2) {
      if (labels[list[at] >> 1] == mark) continue;
      price(4 * before(a) + 2, after(list[at] >> 1), 0);
      if (mayTurn) price(4 * after(a), after(list[at] >> 1), turning);
    }
  }
}

// @inline
function price(half: i32, c: i32, turning: f64): void {
  const d = before(c);
  const total = turning + f64(rows[half >> 2][c] + rows[d][arcs[half]] - arcs[half + 1] - leaving(d));
  if (total >= bestPrice) return;
  bestPrice = total;
  bestHalf = half;
  bestC = c;
}
