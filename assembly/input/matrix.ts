// From the input's matrix to the search's table. The matrix may be twice the table's size, so it stays outside the
// core, and passes through one row at a time.
//
// Each cost is reduced by a potential for leaving its first city and one for entering its second. Every cycle pays each
// potential once, so the order of the cycles is unchanged, while no reduced cost is negative.

import { allocateTable, MAX_COST, n, rows, table, tableRow } from "../instance/costs";
import { fixedDegree } from "../instance/fixed-edges";
import { coarseExponent, freeAll, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

/** The cost of an edge too long for any good cycle: above the budget of src/reduce/scaling.ts, and below a missing edge. */
const CLAMPED: i32 = (MAX_COST >> 2) * 3;
const MAGNITUDES: i32 = 256;

/** The input's cities. The arrays by city have one more entry for an open path's dummy. */
let size: i32 = 0;
/** The row in hand, with Infinity for the edges that a cycle may not choose. */
let row: Reals = NO_REALS;
/** By city: its potentials, and the minima that will become them. */
let leaving: Reals = NO_REALS;
let entering: Reals = NO_REALS;
let rowMinima: Reals = NO_REALS;
let columnMinima: Reals = NO_REALS;
/** Until then the potentials are 0. */
let isSettled: bool = false;
/** The cities that only a fixed edge leads to. */
let barred: Ints = NO_INTS;
let barredCount: i32 = 0;
let visited: Ints = NO_INTS;
/** By the first eight bits of the exponent: the lowest reduced cost, then the highest. */
let magnitudes: Reals = NO_REALS;

/** Replaces all that the core holds. */
export function beginMatrix(cities: i32, cycleSize: i32): void {
  freeAll();
  size = cities;
  row = newReals(cycleSize);
  leaving = newReals(cycleSize);
  entering = newReals(cycleSize);
  rowMinima = newReals(cycleSize);
  columnMinima = newReals(size);
  barred = newInts(cycleSize);
  barredCount = 0;
  isSettled = false;
  visited = newInts(cycleSize);
  magnitudes = newReals(2 * MAGNITUDES);
  allocateTable(cycleSize);
  for (let city = 0; city < size; city++) columnMinima[city] = Infinity;
}

export function matrixReals(which: i32): Reals {
  return which == 0 ? row : which == 1 ? leaving : which == 2 ? entering : magnitudes;
}

export function barCity(city: i32): void {
  if (visited[city] == 0) barred[barredCount++] = city;
  visited[city] = 1;
}

/** Reduces the input's row, which the caller has copied in. `before` and `after` are the city's fixed partners, or -1. */
export function reduceRow(from: i32, before: i32, after: i32, canLeave: bool): void {
  const costs = row;
  const potential = canLeave ? leaving[from] : -Infinity;
  if (from == size) for (let to = 0; to < size; to++) costs[to] = 0;
  if (costs.length > size) costs[size] = from == size ? Infinity : 0;
  const potentials = entering;
  if (isSettled || !canLeave) for (let to = 0, end = costs.length; to < end; to++) costs[to] = costs[to] - potential - potentials[to];
  for (let k = 0; k < barredCount; k++) costs[barred[k]] = Infinity;
  if (before >= 0) costs[before] = Infinity;
  if (after >= 0) costs[after] = Infinity;
}

/**
 * Visits the row's city, and gives the cheapest that is neither barred nor visited, or -1. With `notesMinima` it also
 * notes the row's least cost, and lowers each column's to what is left of its cost.
 */
export function surveyRow(from: i32, notesMinima: bool): i32 {
  const costs = row;
  const minima = columnMinima;
  const end = size;
  visited[from] = 1;
  let nearest = 0;
  while (nearest < end && visited[nearest] != 0) nearest++;
  let least: f64 = Infinity;
  for (let to = 0, nearestCost = least; to < end; to++) {
    if (costs[to] >= nearestCost) continue;
    if (costs[to] < least) least = costs[to];
    if (visited[to] == 0) nearestCost = costs[(nearest = to)];
  }
  rowMinima[from] = least;
  if (notesMinima) for (let to = 0; to < end; to++) if (costs[to] - least < minima[to]) minima[to] = costs[to] - least;
  return nearest < end ? nearest : -1;
}

/** After all rows. Where edges are not directed, all potentials are alike, which keeps the symmetry. */
export function settlePotentials(directed: bool): void {
  let half: f64 = Infinity;
  for (let city = 0; city < size; city++) half = Math.min(half, rowMinima[city] / 2);
  for (let city = 0; city < size && !directed; city++) rowMinima[city] = columnMinima[city] = half;
  isSettled = true;
  settle(leaving, rowMinima, entering);
  settle(entering, columnMinima, leaving);
}

/** A city with no minimum gets the highest potential. The dummy's undoes that, so that none of its edges is negative. */
function settle(potentials: Reals, minima: Reals, opposite: Reals): void {
  let highest: f64 = -Infinity;
  for (let city = 0; city < size; city++) if (minima[city] < Infinity) highest = Math.max(highest, minima[city]);
  if (highest == -Infinity) highest = 0;
  for (let city = 0; city < size; city++) potentials[city] = Math.min(minima[city], highest);
  if (opposite.length > size) opposite[size] = -highest;
}

export function countMagnitudes(): void {
  for (let to = 0, costs = row, end = row.length; to < end; to++) {
    const value = costs[to];
    if (value == Infinity || value <= 0) continue;
    const at = 2 * coarseExponent(value);
    if (value < magnitudes[at] || magnitudes[at] == 0) magnitudes[at] = value;
    if (value > magnitudes[at + 1]) magnitudes[at + 1] = value;
  }
}

/** Scales the row into the table, as src/reduce/scaling.ts describes. The edges to `before` and `after` cost nothing. */
export function writeRow(from: i32, before: i32, after: i32, scale: f64, dearFrom: f64, dearCost: f64, dearScale: f64): void {
  const weights = tableRow(from);
  for (let to = 0, costs = row, end = row.length; to < end; to++) {
    const value = costs[to];
    const cost = value < dearFrom ? value * scale : dearCost + (value - dearFrom) * dearScale;
    weights[to] = cost < f64(CLAMPED) ? i32(cost + 0.5) : value == Infinity ? MAX_COST : CLAMPED;
  }
  weights[from] = 0;
  if (before >= 0) weights[before] = 0;
  if (after >= 0) weights[after] = 0;
}

export function tableCost(from: i32, to: i32): i32 {
  return table[from][to];
}

/** Makes rows from..to-1 of a directed table symmetric for the search: an edge costs the sum of its two directions. */
export function foldTable(from: i32, to: i32): void {
  for (let a = from; a < to; a++) {
    const sums = (rows[a] = newInts(n));
    // Working out each edge twice is quicker than writing down two columns.
    for (let b = 0, costs = table, outward = table[a], end = n; b < end; b++) {
      const there = outward[b];
      const back = costs[b][a];
      // A fixed edge closes one direction at each of its cities, so their edges cost twice the direction that is left.
      const isTied = (there == MAX_COST || back == MAX_COST) && fixedDegree[a] + fixedDegree[b] > 0;
      sums[b] = min(isTied ? 2 * min(there, back) : there + back, MAX_COST);
    }
  }
}
