// Chained local search (Martin, Otto and Felten): kick the tour in one neighbourhood, search around the kick, and
// keep the outcome unless it is longer.

import { candidates, listStride, UNUSED } from "../instance/candidates";
import { cost, n, pointCount } from "../instance/costs";
import { LOCKED } from "../instance/fixed-edges";
import { Ints, newInts } from "../platform";
import { randomBelow } from "../random";
import { activeCount, clearActive, takeActive } from "./activation";
import { improveAt, resetWork, work } from "./lin-kernighan";
import { placeOf } from "./pieces";
import {
  checkpoint, edges, exchange, forwardHalf, isBackAtCheckpoint, isJournalFull, length, rollBack, settle,
} from "./working-tour";
import { K } from "../knobs";

/** The cities whose forward edges the kick removes, in tour order. */
let corners: Ints = newInts(0);
/** Kicks sweep through the cities in their order along the curve, which keeps a huge tour's work in cache. */
let sweep: i32 = 0;

export function beginKicks(): void {
  corners = newInts(4);
  sweep = 0;
}

/** Kicks for about `budget` steps of search, and says how many kicks that was. */
export function kick(budget: i32): i32 {
  let kicks = 0;
  for (resetWork(); work + kicks < budget; kicks++) {
    sweep = (sweep + 1 + randomBelow(i32(K[4]))) % n;
    const isFree = edges[(sweep << 2) + 1] != LOCKED || edges[(sweep << 2) + 3] != LOCKED;
    if (isFree && chooseCorners(sweep)) kickAndRepair();
  }
  return kicks;
}

function kickAndRepair(): void {
  const before = length;
  checkpoint();
  doubleBridge(corners[0], corners[1], corners[2], corners[3]);
  // Most kicks are simply undone by the search, and then there is nothing left to find.
  while (activeCount > 0 && !isBackAtCheckpoint() && !isJournalFull()) improveAt(takeActive());
  clearActive();
  if (length > before || isBackAtCheckpoint()) rollBack();
}

/** Picks four removable edges near `centre`. False if it finds too few. */
function chooseCorners(centre: i32): bool {
  let count = 0;
  const steps = i32(K[3]) + randomBelow(i32(K[5]));
  for (let tries = 0, city = centre; count < 4 && tries < 12; tries++, city = walk(K[6] > 0 ? city : centre, steps)) {
    const half = forwardHalf(city);
    const corner = edges[half + 1] != LOCKED ? city : edges[half ^ 2];
    if (edges[forwardHalf(corner) + 1] != LOCKED) count = addCorner(corner, count);
  }
  return count == 4;
}

function addCorner(city: i32, count: i32): i32 {
  for (let k = 0; k < count; k++) if (corners[k] == city) return count;
  let k = count;
  for (; k > 0 && placeOf(corners[k - 1]) > placeOf(city); k--) corners[k] = corners[k - 1];
  corners[k] = city;
  return count + 1;
}

/** A random walk along candidate edges and the tour's own, which never strays through the dummy. */
function walk(city: i32, steps: i32): i32 {
  for (; steps > 0; steps--) {
    const pick = randomBelow((listStride >> 1) + 1);
    const at = city * listStride + 2 * (pick - 2);
    const next = pick < 2 || candidates[at + 1] == UNUSED ? edges[(city << 2) + 2 * (pick & 1)] : candidates[at];
    if (next != pointCount || pointCount == 0) city = next;
  }
  return city;
}

/**
 * The 4-opt move that no sequence of Lin-Kernighan steps makes. It turns no segment round.
 *
 *    a A..b B..c C..d D    ->    a C..d B..c A..b D
 */
function doubleBridge(a: i32, b: i32, c: i32, d: i32): void {
  const afterA = edges[forwardHalf(a)];
  const afterB = edges[forwardHalf(b)];
  const afterC = edges[forwardHalf(c)];
  const afterD = edges[forwardHalf(d)];
  const removed = cost(a, afterA) + cost(b, afterB) + cost(c, afterC) + cost(d, afterD);
  const added = cost(a, afterC) + cost(d, afterB) + cost(c, afterA) + cost(b, afterD);
  exchange(a, afterA, d, afterD);
  exchange(a, d, afterC, c);
  exchange(d, c, afterB, b);
  exchange(c, b, afterA, afterD);
  settle(removed - added);
}
