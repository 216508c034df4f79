// The cities nearest to one city, among those with room for another edge: by the k-d tree, or by a scan of the table.

import { EUCLIDEAN, SPHERE } from "../geometry/metrics";
import { fillInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { countBelow } from "../sorted";
import {
  allocateCoordinates, coordinates, dimensions, directed, n, NEVER, norm, plainCost, pointCount,
  rows, separation, tabulated, useGeometry,
} from "./costs";
import { allocateTree, boxes, cellCount, endMember, firstChild, firstMember, growTree, members, plantTree } from "./kd-tree";

export const ANY_QUADRANT: i32 = -1;
export const MOST_FOUND: i32 = 64;
/** Makes a radius include its rim. */
const JUST_OVER: f64 = 1 + 1e-15;
/** The list of open cities is made anew this often. */
const SCANS_PER_LISTING: i32 = 64;

/** The answer to the last search, nearest first. */
export let found: Ints = NO_INTS;
let foundAt: Reals = NO_REALS;
let foundCount: i32 = 0;

/** By city: its edges so far. Cities with two are passed over. */
let degree: Ints = NO_INTS;
/** By cell: 1 once a search has seen that all of its cities have two edges. */
let exhausted: Ints = NO_INTS;
let cellsSearched: i32 = 0;
let isNarrowed: bool = false;

/** For scans: in ascending order, the cities that lately had room. The count is -1 until a scan needs them. */
let open: Ints = NO_INTS;
let openCount: i32 = -1;
/** A directed table's exits come after its entrances, since only the other kind can be near. */
let firstExit: i32 = 0;
let scansSinceListing: i32 = 0;

// The search in hand.
let centre: i32 = 0;
let excluded: i32 = 0;
let wanted: i32 = 0;
let quadrant: i32 = 0;
/** The two axes that span the quadrants. */
let uAxis: i32 = 0;
let vAxis: i32 = 0;

export function allocateNearest(): void {
  found = newInts(MOST_FOUND);
  foundAt = newReals(MOST_FOUND);
  open = newInts(n);
  exhausted = newInts(2 * pointCount);
  cellsSearched = 0;
  isNarrowed = false;
}

/**
 * Sets the degrees that searches go by. They may rise between searches, and never fall. Where few cities of many have
 * room, it pays to `narrow` the tree to those; the caller then grows it.
 */
export function searchAmong(degrees: Ints, narrow: bool = false): void {
  degree = degrees;
  openCount = -1;
  fillInts(exhausted, 0, 0, cellsSearched);
  if (pointCount > 0 && (narrow || isNarrowed)) plantTree(narrow ? degrees : null);
  if (pointCount > 0 && isNarrowed && !narrow) growTree(0x7fffffff);
  isNarrowed = narrow;
  cellsSearched = pointCount == 0 ? 0 : narrow ? 2 * endMember[0] : cellCount;
}

/** Finds up to `count` cities other than `other`, and says how many. The dummy is found only in a table. */
export function findNearest(city: i32, other: i32, count: i32, within: i32): i32 {
  centre = city;
  excluded = other;
  wanted = count;
  quadrant = within;
  foundCount = 0;
  foundAt[count - 1] = Infinity;
  if (city >= pointCount) {
    scanAll();
  } else {
    chooseAxes();
    const at = city * dimensions;
    visit(0, coordinates[at], coordinates[at + 1], dimensions == 3 ? coordinates[at + 2] : 0);
  }
  return foundCount;
}

/** The same round any spot in the plane, and no further from it than `radius`. */
export function findNearestTo(x: f64, y: f64, count: i32, radius: f64): i32 {
  centre = excluded = quadrant = ANY_QUADRANT;
  wanted = count;
  foundCount = 0;
  foundAt[count - 1] = separation(radius, 0, 0) * JUST_OVER + 5e-324;
  visit(0, x, y, 0);
  return foundCount;
}

/** Whether `city` lies in the given quadrant around the centre of the last search. */
export function liesIn(within: i32, city: i32): bool {
  const du = coordinates[city * dimensions + uAxis] - coordinates[centre * dimensions + uAxis];
  const dv = coordinates[city * dimensions + vAxis] - coordinates[centre * dimensions + vAxis];
  return meets(within, du, du, dv, dv);
}

/** Each half-axis belongs to one quadrant, so that a grid gives every quadrant a direct neighbour. */
// @inline
function meets(within: i32, lowU: f64, highU: f64, lowV: f64, highV: f64): bool {
  if (within == 0) return highU > 0 && highV >= 0;
  if (within == 1) return lowU <= 0 && highV > 0;
  if (within == 2) return lowU < 0 && lowV <= 0;
  return highU >= 0 && lowV < 0;
}

/** On a sphere, quadrants lie across the two axes that are closest to the ground. */
function chooseAxes(): void {
  uAxis = 0;
  vAxis = 1;
  if (norm != SPHERE) return;
  const x = Math.abs(coordinates[3 * centre]);
  const y = Math.abs(coordinates[3 * centre + 1]);
  const z = Math.abs(coordinates[3 * centre + 2]);
  if (x > y && x > z) uAxis = 2;
  else if (y > z) vAxis = 2;
}

/** Starts just past the centre, so that ties do not all fall to the same few cities. */
function scanAll(): void {
  if (openCount < 0) listOpen();
  const wantsExits = directed && (centre & 1) == 0;
  const from = wantsExits ? firstExit : 0;
  const to = wantsExits ? openCount : firstExit;
  const start = to > from ? from + countBelow(open, from, to - from, centre) : from;
  scanOpen(start, to);
  scanOpen(from, start);
  if (++scansSinceListing == SCANS_PER_LISTING) openCount = -1;
}

function listOpen(): void {
  openCount = scansSinceListing = 0;
  for (let city = 0; city < n; city += 1 + i32(directed)) if (degree[city] < 2) open[openCount++] = city;
  firstExit = openCount;
  for (let city = 1; directed && city < n; city += 2) if (degree[city] < 2) open[openCount++] = city;
}

/** Few cities come below the bar, so each kind of cost has a bare loop that skips to the next one. */
function scanOpen(from: i32, to: i32): void {
  for (let k = from; k < to; k++) {
    k = nextBelow(i32(Math.min(foundAt[wanted - 1], f64(NEVER))), k, to);
    if (k == to) return;
    const city = open[k];
    if (degree[city] < 2 && city != excluded && city != centre) insert(city, f64(plainCost(centre, city)));
  }
}

// @inline
function nextBelow(bar: i32, k: i32, to: i32): i32 {
  const cities = open;
  const here = centre;
  if (tabulated) for (const row = rows[here]; k < to && row[cities[k]] >= bar; ) k++;
  else if (directed && (here & 1) != 0) for (const row = rows[here >> 1]; k < to && row[cities[k] >> 1] >= bar; ) k++;
  else if (directed) for (const table = rows; k < to && table[cities[k] >> 1][here >> 1] >= bar; ) k++;
  else while (k < to && plainCost(here, cities[k]) >= bar) k++;
  return k;
}

function visit(cell: i32, x: f64, y: f64, z: f64): void {
  if (exhausted[cell] != 0 || (quadrant != ANY_QUADRANT && !boxMeetsQuadrant(cell))) return;
  const child = firstChild[cell];
  if (child == 0) {
    scanLeaf(cell, x, y, z);
    return;
  }
  const first = separationFromBox(child, x, y, z);
  const second = separationFromBox(child + 1, x, y, z);
  const secondIsNearer = second < first;
  const nearer = i32(secondIsNearer);
  if ((secondIsNearer ? second : first) < foundAt[wanted - 1]) visit(child + nearer, x, y, z);
  if ((secondIsNearer ? first : second) < foundAt[wanted - 1]) visit(child + 1 - nearer, x, y, z);
  exhausted[cell] = exhausted[child] & exhausted[child + 1];
}

// @inline
function boxMeetsQuadrant(cell: i32): bool {
  const u = coordinates[centre * dimensions + uAxis];
  const v = coordinates[centre * dimensions + vAxis];
  const atU = 6 * cell + uAxis;
  const atV = 6 * cell + vAxis;
  return meets(quadrant, boxes[atU] - u, boxes[atU + 3] - u, boxes[atV] - v, boxes[atV + 3] - v);
}

// @inline
function separationFromBox(cell: i32, x: f64, y: f64, z: f64): f64 {
  const at = 6 * cell;
  return separation(outside(at, x), outside(at + 1, y), dimensions == 3 ? outside(at + 2, z) : 0);
}

/** How far `value` lies outside a side of a box. v + |v| is twice max(v, 0), without a branch. */
// @inline
export function outside(side: i32, value: f64): f64 {
  const below = boxes[side] - value;
  const above = value - boxes[side + 3];
  return (below + Math.abs(below) + (above + Math.abs(above))) * 0.5;
}

function scanLeaf(cell: i32, x: f64, y: f64, z: f64): void {
  let allFull = 1;
  for (let i = firstMember[cell], to = endMember[cell]; i < to; i++) {
    const city = members[i];
    if (degree[city] == 2) continue;
    allFull = 0;
    const at = city * dimensions;
    const dz: f64 = dimensions == 3 ? coordinates[at + 2] - z : 0;
    const apart = separation(coordinates[at] - x, coordinates[at + 1] - y, dz);
    if (apart >= foundAt[wanted - 1] || city == centre || city == excluded) continue;
    if (quadrant == ANY_QUADRANT || liesIn(quadrant, city)) insert(city, apart);
  }
  exhausted[cell] = allFull;
}

// @inline
function insert(city: i32, apart: f64): void {
  let k = foundCount < wanted ? foundCount++ : wanted - 1;
  for (; k > 0 && foundAt[k - 1] > apart; k--) {
    found[k] = found[k - 1];
    foundAt[k] = foundAt[k - 1];
  }
  found[k] = city;
  foundAt[k] = apart;
}

/**
 * For kernels that have no Instance: points in the plane, which `findNearestTo` searches until they are removed. Gives
 * the coordinates to fill in, x then y for each point. It frees nothing, and replaces the last set.
 */
export function beginPointSet(count: i32): Reals {
  useGeometry(count, count, EUCLIDEAN, 2, 0, 0);
  allocateTree();
  allocateNearest();
  searchAmong(newInts(count));
  return allocateCoordinates(2 * count);
}

// @inline
export function removePoint(point: i32): void {
  degree[point] = 2;
}
