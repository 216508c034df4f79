// A tour by random insertion: the cities come in random order, and each goes where it adds least. The first few settle
// the tour's outline, so no two such tours take the clusters in quite the same order, as all greedy tours do.
//
//    x ----- y    ->    x - a ... b - y        a..b is a chain of fixed edges, or one city
//
// A city has two slots for edges, 2c and 2c + 1. At the end of a chain, only the first is free.

import { candidates, listStride, UNUSED } from "../instance/candidates";
import { cost, n, pointCount } from "../instance/costs";
import { alongChain, fixedDegree } from "../instance/fixed-edges";
import { ANY_QUADRANT, findNearest, found, searchAmong } from "../instance/nearest";
import { fillInts, Ints, newInts, NO_INTS } from "../platform";
import { randomBelow } from "../random";

/** What `searchAmong` passes over. */
const ABSENT: i32 = 2;
/** So many chains try every edge of the tour. With only 10, towns came out five times as far from the optimum. */
const OUTLINE_CHAINS: i32 = 30;
/** The rest try the edges at their candidates, and at the nearest cities if fewer candidates than this are in the tour. */
const FEWEST_TRIED: i32 = 3;

/** A slot of each chain, in the order of insertion as far as that has come. */
let chains: Ints = NO_INTS;
let chainCount: i32 = 0;
let inserted: i32 = 0;
/** By free slot: the one at the other end of its chain. */
let across: Ints = NO_INTS;
/** By free slot: the one that it is joined to, and at what cost. */
let mate: Ints = NO_INTS;
let mateCost: Ints = NO_INTS;
/** By city: 0 once it is in the tour with a free slot, else ABSENT. */
let absence: Ints = NO_INTS;
/** The chains that the tour had when searches last began afresh. */
let searchable: i32 = 0;

// The cheapest place so far: what it adds, the slot in the tour, and the slot of the chain that goes next to it.
let leastRise: i32 = 0;
let bestSlot: i32 = 0;
let bestEnd: i32 = 0;

export function beginInsertion(): void {
  chains = newInts(n);
  across = newInts(2 * n);
  mate = newInts(2 * n);
  mateCost = newInts(2 * n);
  absence = newInts(n);
  chainCount = 0;
  for (let city = n - 1; city >= 0; city--) {
    if (fixedDegree[city] == 2) continue;
    let end = city;
    for (let previous = -1, next = alongChain(-1, city); next >= 0; next = alongChain(previous, end)) {
      previous = end;
      end = next;
    }
    const farSlot = 2 * end + i32(end == city);
    across[2 * city] = farSlot;
    across[farSlot] = 2 * city;
    if (end <= city) chains[chainCount++] = 2 * city;
  }
}

/** The last city's chain comes first, since it may be the dummy, which makes the tour an open path. */
export function startInsertion(): void {
  fillInts(absence, ABSENT, 0, n);
  join(chains[0], across[chains[0]]);
  inserted = 1;
  searchable = 0;
}

/** Inserts up to `count` chains. True once the tour is whole. */
export function growInsertion(count: i32): bool {
  for (; count > 0 && inserted < chainCount; count--) {
    const pick = inserted + randomBelow(chainCount - inserted);
    const slot = chains[pick];
    chains[pick] = chains[inserted];
    chains[inserted] = slot;
    leastRise = UNUSED;
    if (inserted <= OUTLINE_CHAINS) {
      for (let k = 0; k < inserted; k++) {
        trySlot(chains[k], slot);
        trySlot(across[chains[k]], slot);
      }
    } else {
      tryNear(slot);
      if (across[slot] >> 1 != slot >> 1) tryNear(across[slot]);
    }
    const other = mate[bestSlot];
    join(bestSlot, bestEnd);
    join(other, across[bestEnd]);
    inserted++;
  }
  return inserted == chainCount;
}

function tryNear(end: i32): void {
  const city = end >> 1;
  let tried = 0;
  for (let at = city * listStride; candidates[at + 1] != UNUSED; at += 2) {
    if (absence[candidates[at]] == ABSENT) continue;
    tryCity(candidates[at], end);
    tried += i32(candidates[at] != pointCount || pointCount == 0);
  }
  if (tried >= FEWEST_TRIED) return;
  // A search remembers where it found no city, and is made to forget that once the tour has grown by an eighth.
  if (inserted > searchable + (searchable >> 3)) {
    searchAmong(absence);
    searchable = inserted;
  }
  const count = findNearest(city, -1, FEWEST_TRIED + 1, ANY_QUADRANT);
  for (let k = 0; k < count; k++) tryCity(found[k], end);
  if (leastRise == UNUSED) trySlot(chains[0], end);
}

// @inline
function tryCity(city: i32, end: i32): void {
  trySlot(2 * city, end);
  if (fixedDegree[city] == 0) trySlot(2 * city + 1, end);
}

function trySlot(slot: i32, end: i32): void {
  const rise = cost(slot >> 1, end >> 1) + cost(across[end] >> 1, mate[slot] >> 1) - mateCost[slot];
  if (rise >= leastRise) return;
  leastRise = rise;
  bestSlot = slot;
  bestEnd = end;
}

function join(a: i32, b: i32): void {
  mate[a] = b;
  mate[b] = a;
  mateCost[a] = mateCost[b] = cost(a >> 1, b >> 1);
  absence[a >> 1] = absence[b >> 1] = 0;
}

export function writeInsertion(tour: Ints): void {
  for (let i = 0, slot = chains[0]; i < n; slot = mate[across[slot]]) {
    for (let previous = -1, city = slot >> 1; city >= 0; previous = tour[i++]) {
      tour[i] = city;
      city = alongChain(previous, city);
    }
  }
}
