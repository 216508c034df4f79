// The cities and what the edges between them cost. src/core/instance.ts describes each kind.

import { angleOfChord, ATT, CEILING, CHEBYSHEV, EUCLIDEAN, MANHATTAN, SPHERE } from "../geometry/metrics";
import { Ints, keepAllocated, newInts, newReals, newRows, NO_INTS, NO_REALS, NO_ROWS, Reals, Rows } from "../platform";

/** As a bias, this rounds up the root of any whole number below the largest cost squared. It is 1 - 2^-27. */
const ROUNDING_UP: f64 = 1 - 1.0 / 134217728;

/** The cost of a missing edge. */
export const MAX_COST: i32 = 1 << 25;
/** More than any edge that a tour may hold, a missing one included. */
export const NEVER: i32 = 1 << 28;

export let n: i32 = 0;

/** Cities below this have coordinates: all of them, all but the dummy, or none. */
export let pointCount: i32 = 0;
export let norm: i32 = EUCLIDEAN;
export let dimensions: i32 = 2;
/** Axis a of city c is at [c * dimensions + a]. The dummy's are NaN, which both cores round to a cost of 0. */
export let coordinates: Reals = NO_REALS;
export let bias: f64 = 0;
let radius: f64 = 0;
/** Whether costs are rounded Euclidean distances in the plane: the common case, which has a path of its own. */
export let planar: bool = false;

/** A table as it was written, which outlives an instance, and the rows that the search goes by. */
export let table: Rows = NO_ROWS;
let tableRows: i32 = 0;
export let rows: Rows = NO_ROWS;
/** Whether rows[a][b] is the cost of the edge between a and b. */
export let tabulated: bool = false;
/** Whether each row stands for two cities, an entrance and an exit. */
export let directed: bool = false;

let penalised: bool = false;
let penalties: Ints = NO_INTS;
/** What the penalties add to every tour, and what their common rise adds to every edge. */
export let tourPenalty: f64 = 0;
export let edgeRise: i32 = 0;

function reset(size: i32): void {
  n = size;
  pointCount = 0;
  tourPenalty = edgeRise = 0;
  planar = tabulated = directed = penalised = false;
}

export function allocateCoordinates(length: i32): Reals {
  return (coordinates = newReals(length));
}

/** Makes the costs those of the coordinates. */
export function useGeometry(size: i32, points: i32, kind: i32, axes: i32, rounding: f64, scale: f64): void {
  reset(size);
  pointCount = points;
  norm = kind;
  dimensions = axes;
  bias = kind == CEILING ? ROUNDING_UP : rounding;
  radius = scale;
  planar = kind <= CEILING && axes == 2;
  for (let i = points * axes; i < size * axes; i++) coordinates[i] = NaN;
}

/** Whether the cities lie in a plane, and costs grow with the Euclidean distance. */
export function isEuclideanPlane(): bool {
  return pointCount > 0 && dimensions == 2 && norm <= ATT;
}

export function allocateTable(count: i32): void {
  table = newRows(count);
  tableRows = 0;
}

/** A row is made when it is first asked for, which must be in order. */
export function tableRow(row: i32): Ints {
  if (row == tableRows) {
    table[tableRows++] = newInts(table.length);
    keepAllocated();
  }
  return table[row];
}

/** Makes the costs those of the table. */
export function useTable(size: i32, isDirected: bool): void {
  reset(size);
  directed = isDirected;
  tabulated = !isDirected;
  rows = newRows(table.length);
  for (let row = 0; row < table.length; row++) rows[row] = table[row];
}

/** Computes the rows from..to-1 of a geometry's table. After the last one, costs are looked up. */
export function tabulate(from: i32, to: i32): void {
  if (from == 0) rows = newRows(n);
  for (let a = from; a < to; a++) writeCostsFrom(a, (rows[a] = newInts(n)));
  if (to < n) return;
  tabulated = true;
  planar = false;
}

export function writeCostsFrom(a: i32, row: Ints): void {
  for (let b = 0; b < n; b++) row[b] = cost(a, b);
}

/** Adds a penalty to every edge of each city. All rise alike until the least is 0, so that no cost is negative. */
export function setPenalties(byCity: Ints): void {
  let lowest = 0;
  for (let city = 0; city < n; city++) lowest = min(lowest, byCity[city]);
  if (pointCount > 0 && pointCount < n) byCity[pointCount] = lowest; // the dummy stays every city's nearest
  for (let city = 0; city < n; city++) {
    byCity[city] -= lowest;
    tourPenalty += 2 * f64(byCity[city]);
  }
  penalties = byCity;
  penalised = true;
  edgeRise = -2 * lowest;
}

/** The cost that the search goes by. */
// @inline
export function cost(a: i32, b: i32): i32 {
  const plain = plainCost(a, b);
  return penalised ? plain + penalties[a] + penalties[b] : plain;
}

// @inline
export function lessPenalties(apart: i32, a: i32, b: i32): i32 {
  return penalised ? apart - penalties[a] - penalties[b] : apart;
}

// @inline
export function plainCost(a: i32, b: i32): i32 {
  if (planar) {
    const dx = coordinates[a << 1] - coordinates[b << 1];
    const dy = coordinates[(a << 1) + 1] - coordinates[(b << 1) + 1];
    return i32(Math.sqrt(dx * dx + dy * dy) + bias);
  }
  return tabulated ? rows[a][b] : rarerCost(a, b);
}

// @inline
function directedCost(a: i32, b: i32): i32 {
  if (((a ^ b) & 1) == 0) return NEVER;
  return (a & 1) != 0 ? rows[a >> 1][b >> 1] : rows[b >> 1][a >> 1];
}

function rarerCost(a: i32, b: i32): i32 {
  if (directed) return directedCost(a, b);
  a *= dimensions;
  b *= dimensions;
  const dz: f64 = dimensions == 3 ? coordinates[a + 2] - coordinates[b + 2] : 0;
  const apart = separation(coordinates[a] - coordinates[b], coordinates[a + 1] - coordinates[b + 1], dz);
  if (norm == SPHERE) return i32(radius * angleOfChord(apart) + bias);
  if (norm == ATT) return i32(Math.ceil(Math.sqrt(apart / 10)));
  return i32((norm <= CEILING ? Math.sqrt(apart) : apart) + bias);
}

/** A number that grows with the cost of an edge with these sides, and is cheaper to get. */
// @inline
export function separation(dx: f64, dy: f64, dz: f64): f64 {
  if (norm == MANHATTAN) return Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
  if (norm == CHEBYSHEV) return Math.max(Math.max(Math.abs(dx), Math.abs(dy)), Math.abs(dz));
  return dx * dx + dy * dy + dz * dz;
}
