// For each city, the few others that local search tries to join it to: the nearest, and some in other directions,
// without which a city at the edge of a cluster would see only its own cluster.

import { Ints, newInts, NO_INTS } from "../platform";
import { cost, directed, n, pointCount, rows } from "./costs";
import { alongChain, fixedDegree } from "./fixed-edges";
import { ANY_QUADRANT, allocateNearest, findNearest, found, liesIn, searchAmong } from "./nearest";

/** More than any move can have gained, so a search of a list ends without counting. */
export const UNUSED: i32 = 0x7fffffff;

/**
 * City c's list starts at [c * listStride]: pairs of a city and the cost of reaching it, cheapest first.
 * Unused pairs, of which there is always one, cost UNUSED.
 */
export let candidates: Ints = NO_INTS;
export let listStride: i32 = 0;
/** Not counting the dummy. */
export let listLength: i32 = 0;

let perQuadrant: i32 = 0;
/** Cities that may yet join the list in hand. */
let shortlist: Ints = NO_INTS;

// The list in hand.
let listStart: i32 = 0;
let listEnd: i32 = 0;

export function allocateCandidates(length: i32, eachQuadrant: i32): void {
  listLength = length;
  perQuadrant = eachQuadrant;
  const hasDummy = pointCount > 0 && pointCount < n;
  listStride = 2 * (length + 1 + i32(hasDummy));
  candidates = newInts(n * listStride);
  shortlist = newInts(pointCount > 0 ? length : n);
  allocateNearest();
  searchAmong(fixedDegree);
}

export function listCandidates(from: i32, to: i32): void {
  for (let city = from; city < to; city++) {
    keepNearest(city, 0);
    const isDummy = pointCount > 0 && city == pointCount;
    if (fixedDegree[city] < 2 && !isDummy) fillList(city);
  }
}

function fillList(city: i32): void {
  const partner = alongChain(-1, city);
  const count = findNearest(city, partner, listLength, ANY_QUADRANT);
  if (pointCount == 0 && perQuadrant > 0 && !directed && count > 0) listUnshadowed(city, partner, found[0]);
  const nearest = pointCount > 0 ? listQuadrants(city, partner, count) : found;
  for (let k = 0; k < count && hasRoom(); k++) list(city, nearest[k]);
  listDummy(city, partner);
}

/** Ends the list in hand: with the nearest cities of the quadrants whose bits are set, then of any while it has room. */
export function completeList(city: i32, quadrants: i32): void {
  const partner = alongChain(-1, city);
  for (let quadrant = 0; quadrants >> quadrant != 0; quadrant++) {
    const count = ((quadrants >> quadrant) & 1) == 0 ? 0 : findNearest(city, partner, perQuadrant, quadrant);
    for (let k = 0; k < count && hasRoom(); k++) list(city, found[k]);
  }
  const count = hasRoom() ? findNearest(city, partner, listLength, ANY_QUADRANT) : 0;
  for (let k = 0; k < count && hasRoom(); k++) list(city, found[k]);
  listDummy(city, partner);
}

// @inline
function hasRoom(): bool {
  return listEnd - listStart < 2 * listLength;
}

/** Any city may end an open path. */
export function listDummy(city: i32, partner: i32): void {
  if (pointCount > 0 && pointCount < n && fixedDegree[pointCount] < 2 && partner != pointCount) list(city, pointCount);
}

/** Lists the nearest cities of each quadrant. Gives back the last search's answer, which new searches overwrite. */
function listQuadrants(city: i32, partner: i32, count: i32): Ints {
  const nearest = shortlist;
  for (let k = 0; k < count; k++) nearest[k] = found[k];
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    let missing = perQuadrant;
    for (let k = 0; k < count && missing > 0; k++) {
      if (!liesIn(quadrant, nearest[k])) continue;
      list(city, nearest[k]);
      missing--;
    }
    if (missing == 0) continue;
    const farther = findNearest(city, partner, perQuadrant, quadrant);
    for (let k = 0; k < farther; k++) list(city, found[k]);
  }
  return nearest;
}

/**
 * A table has no quadrants. In their place, a listed city shadows all that are nearer to it than to `city`, or at no
 * cost from it, as it is itself. The nearest city in no shadow is listed next.
 */
function listUnshadowed(city: i32, partner: i32, nearest: i32): void {
  const row = rows[city];
  const cities = shortlist;
  let count = 0;
  for (let listed = 0; listed < listLength >> 1 && nearest >= 0; listed++) {
    list(city, nearest);
    const shadow = rows[nearest];
    const end = listed > 0 ? count : n;
    count = 0;
    for (let k = 0; k < end; k++) {
      const other = listed > 0 ? cities[k] : k;
      cities[count] = other;
      count += i32(shadow[other] >= row[other]) & i32(shadow[other] > 0);
    }
    nearest = nearestOfShortlist(city, partner, count);
  }
}

/** -1 if there is none. Of equals, the next after `city` is taken, so that ties do not all fall to the same few. */
function nearestOfShortlist(city: i32, partner: i32, count: i32): i32 {
  const row = rows[city];
  let nearest = -1;
  let least = UNUSED;
  for (let k = 0; k < count; k++) {
    const other = shortlist[k];
    if (row[other] > least || other == city || other == partner || fixedDegree[other] == 2) continue;
    if (row[other] == least && (nearest > city || other < city)) continue;
    nearest = other;
    least = row[other];
  }
  return nearest;
}

/** Takes a city's list in hand, and drops all but its first `count` entries. */
export function keepNearest(city: i32, count: i32): void {
  listStart = listEnd = city * listStride;
  while (listEnd < listStart + 2 * count && candidates[listEnd + 1] != UNUSED) listEnd += 2;
  for (let at = listEnd; at < listStart + listStride; at += 2) candidates[at + 1] = UNUSED;
}

/** Adds to the list in hand. */
export function list(city: i32, candidate: i32): void {
  for (let at = listStart; at < listEnd; at += 2) if (candidates[at] == candidate) return;
  append(city, candidate);
}

/** The same, for a city that is known not to be in it. */
// @inline
export function append(city: i32, candidate: i32): void {
  insert(candidate, cost(city, candidate));
}

/** Adds penalties to the costs in a list, and puts it in order again. */
export function resortList(city: i32, penalties: Ints): void {
  listStart = listEnd = city * listStride;
  while (candidates[listEnd + 1] != UNUSED) {
    const other = candidates[listEnd];
    insert(other, candidates[listEnd + 1] + penalties[city] + penalties[other]);
  }
}

// @inline
function insert(candidate: i32, apart: i32): void {
  let at = listEnd;
  for (; at > listStart && candidates[at - 1] > apart; at -= 2) {
    candidates[at] = candidates[at - 2];
    candidates[at + 1] = candidates[at - 1];
  }
  candidates[at] = candidate;
  candidates[at + 1] = apart;
  listEnd += 2;
}
