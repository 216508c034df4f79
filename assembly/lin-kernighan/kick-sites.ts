// Where a kick strikes: at four nearby edges that are long for their place, since those are the likeliest to be wrong.

import { candidates, listStride, UNUSED } from "../instance/candidates";
import { n, pointCount } from "../instance/costs";
import { LOCKED } from "../instance/fixed-edges";
import { Ints, newInts, NO_INTS } from "../platform";
import { randomBelow } from "../random";
import { placeOf } from "./pieces";
import { edges, forwardHalf } from "./working-tour";

/** The first edge is the most strained of 1, 2, 4, ... cities, up to two to this power, each count as often. */
const WIDEST_CHOICE: i32 = 13;
/** Each further edge is a random walk away. Short walks polish a tour, and long ones mend its outline. */
const SHORTEST_WALK: i32 = 10;
const LONGEST_WALK: i32 = 110;
/** It is the most strained edge met in this many last steps of the walk. */
const WALK_CHOICE: i32 = 20;
/** Walks may end on locked edges, or on one twice. */
const MOST_WALKS: i32 = 12;

/** The cities whose forward edges the kick removes, in tour order. */
export let corners: Ints = NO_INTS;
/** Kicks sweep through the cities in their order along the curve, which keeps a huge tour's work in cache. */
let sweep: i32 = 0;
let widestChoice: i32 = 0;

export function allocateKicks(): void {
  corners = newInts(4);
  sweep = 0;
  // On a small tour, a choice among most of the cities would fall on the same edge again and again.
  for (widestChoice = 0; widestChoice < WIDEST_CHOICE && 16 << widestChoice < n; ) widestChoice++;
}

/** False if it finds fewer than four removable edges. */
export function chooseCorners(): bool {
  const steps = SHORTEST_WALK + randomBelow(LONGEST_WALK - SHORTEST_WALK);
  let city = mostStrainedOfNext(1 << randomBelow(widestChoice + 1));
  if (strainAt(city) == -UNUSED) return false;
  let count = 0;
  for (let walks = 0; walks < MOST_WALKS; walks++, city = walk(city, steps)) {
    const half = forwardHalf(city);
    const corner = edges[half + 1] >= edges[(half ^ 2) + 1] ? city : edges[half ^ 2];
    if (strainAt(city) != -UNUSED) count = addCorner(corner, count);
    if (count == 4) return true;
  }
  return false;
}

/** How far a city's longer edge exceeds the shortest that it could have; -UNUSED if both are locked. */
// @inline
function strainAt(city: i32): i32 {
  const longer = max(edges[(city << 2) + 1], edges[(city << 2) + 3]);
  return longer == LOCKED ? -UNUSED : longer - candidates[city * listStride + 1];
}

function mostStrainedOfNext(count: i32): i32 {
  let chosen = sweep;
  for (let most = -UNUSED; count > 0; count--) {
    sweep = sweep + 1 < n ? sweep + 1 : 0;
    const strain = strainAt(sweep);
    if (strain <= most) continue;
    most = strain;
    chosen = sweep;
  }
  return chosen;
}

/** A random walk along candidate edges and the tour's own, which never strays through the dummy. */
function walk(start: i32, steps: i32): i32 {
  let chosen = start;
  for (let city = start, most = -UNUSED; steps > 0; steps--) {
    const pick = randomBelow((listStride >> 1) + 1);
    const at = city * listStride + 2 * (pick - 2);
    const next = pick < 2 || candidates[at + 1] == UNUSED ? edges[(city << 2) + 2 * (pick & 1)] : candidates[at];
    if (next != pointCount || pointCount == 0) city = next;
    if (steps > WALK_CHOICE || city == start || strainAt(city) <= most) continue;
    most = strainAt(city);
    chosen = city;
  }
  return chosen;
}

function addCorner(city: i32, count: i32): i32 {
  for (let k = 0; k < count; k++) if (corners[k] == city) return count;
  let k = count;
  for (; k > 0 && placeOf(corners[k - 1]) > placeOf(city); k--) corners[k] = corners[k - 1];
  corners[k] = city;
  return count + 1;
}
