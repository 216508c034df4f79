// The dual simplex method, with steepest-edge pricing and Harris's ratio test. It only steers: dual-bound.ts makes a
// true bound of whatever it finds, so no tolerance here can make a proof false.

import { loadReals } from "../../lanes";
import { newReals, NO_REALS, Reals } from "../../platform";
import { scramble } from "../../random";
import {
  addInverse, addMultiple, applyInverse, basic, byPlace, byRow, changedEntries, clearBasis, exchange, express, NONBASIC, placeOf,
  readInverse, weight,
} from "./basis";
import {
  activity, columnEnd, cost, firstColumn, head, lower, rowCount, size, subtractCuts, subtractRows, tail, upper,
} from "./programme";

const FEASIBLE_WITHIN: f64 = 1e-8;
const SMALLEST_PIVOT: f64 = 1e-7;
/** Two ways to compute a pivot that differ by this share show that the inverse has worn out. */
const WORN_OUT: f64 = 1e-6;
/** Reduced costs may have the wrong sign by this share of the perturbation. */
const DUAL_TOLERANCE: f64 = 1 / 64;

/** The rest of a pivot takes as long as changing this many entries of the inverse for each variable. */
const WORK_PER_VARIABLE: f64 = 25;

const PIVOTED: i32 = 0;
const ENDED: i32 = 1;
const UNSTABLE: i32 = 2;

/** By variable. A row's reduced cost is its dual value. */
export let value: Reals = NO_REALS;
export let reduced: Reals = NO_REALS;
/** By variable: the way that it can move from its limit, or 0 if it is basic or fixed. */
export let freedom: Reals = NO_REALS;
/** Where the last pivot found the programme infeasible: how far the duals should move along `byRow`. Otherwise 0. */
export let rayStep: f64 = 0;

/** By variable: the pivot row, negated. */
let slope: Reals = NO_REALS;
let objective: f64 = 0;
/** Each cost is raised by its own share of this, since ties would make the method stall. */
export let perturbation: f64 = 0;
/** About what an edge of a good tour costs. */
let usualCost: f64 = 0;

/** A `refresh` must follow. */
export function setPrecision(usual: f64, largestPerturbation: f64): void {
  usualCost = usual;
  perturbation = largestPerturbation;
}

export function allocateSimplex(largestPerturbation: f64): void {
  setPrecision(1, largestPerturbation);
  value = newReals(lower.length);
  reduced = newReals(lower.length);
  freedom = newReals(lower.length);
  slope = newReals(lower.length);
}

export function columnValues(): Reals {
  return value;
}

/** From 0 to 1, and as good as random. */
export function noise(column: i32): f64 {
  return f64(scramble(tail[column] * size + head[column]) >>> 2) / 1073741824.0;
}

/** Starts from no edges at all, which also clears the inverse of its rounding. */
export function restart(): void {
  clearBasis();
  for (let row = 0; row < rowCount; row++) reduced[row] = 0;
  refresh();
}

function priceColumns(): void {
  for (let column = firstColumn; column < columnEnd; column++) reduced[column] = cost[column] + perturbation * noise(column);
  subtractRows(reduced, reduced);
}

/**
 * Call after a change of columns or limits. Any basis will do: each edge has two limits, and its reduced cost has the
 * right sign at one of them. Duals and values are corrected by their residuals, which undoes the drift of the pivots.
 */
export function refresh(): void {
  priceColumns();
  for (let place = 0; place < rowCount; place++) byPlace[place] = reduced[basic[place]];
  let hasDrifted = false;
  for (let place = 0; place < rowCount; place++) {
    if (abs(byPlace[place]) <= perturbation * DUAL_TOLERANCE) continue;
    addInverse(reduced, 0, place, byPlace[place]);
    hasDrifted = true;
  }
  if (hasDrifted) priceColumns();
  for (let row = 0; row < rowCount; row++) {
    settle(row, false);
    byRow[row] = -value[row];
  }
  for (let column = firstColumn; column < columnEnd; column++) {
    const isTied = abs(reduced[column]) <= 2 * perturbation * DUAL_TOLERANCE;
    settle(column, isTied ? value[column] > 0.5 : reduced[column] < 0);
    byRow[tail[column]] += value[column];
    byRow[head[column]] += value[column];
  }
  for (let row = size; row < rowCount; row++) byRow[row] += activity(row, value);
  applyInverse();
  for (let place = 0; place < rowCount; place++) value[basic[place]] -= byPlace[place];
  objective = 0;
  for (let column = firstColumn; column < columnEnd; column++) objective += cost[column] * value[column];
}

/** Puts a variable at one of its limits, unless it is basic. */
function settle(variable: i32, atUpper: bool): void {
  freedom[variable] = 0;
  if (placeOf[variable] !== NONBASIC) return;
  value[variable] = atUpper ? upper[variable] : lower[variable];
  if (lower[variable] < upper[variable]) freedom[variable] = atUpper ? -1 : 1;
}

/**
 * Pivots for about as long as it takes to change `work` entries of the inverse, and gives the count. Gives 0 once the
 * programme is solved, is infeasible, or costs more than `cutoff`.
 */
export function optimise(work: f64, cutoff: f64): i32 {
  const end = changedEntries + work;
  let pivots = 0;
  for (; changedEntries + f64(pivots) * WORK_PER_VARIABLE * f64(columnEnd) < end; pivots++) {
    const outcome = pivot(cutoff);
    if (outcome === ENDED) return 0;
    if (outcome === UNSTABLE) restart();
  }
  return pivots;
}

/** For a trial, whose caller puts the rest back. */
export function tryPivots(pivots: i32, cutoff: f64): void {
  const before = objective;
  while (pivots > 0 && pivot(cutoff) === PIVOTED) pivots--;
  objective = before;
}

function pivot(cutoff: f64): i32 {
  rayStep = 0;
  const room = cutoff + 4 * perturbation * f64(size) - objective;
  const place = chooseLeaving();
  if (place < 0 || room < 0) return ENDED;
  const leaving = basic[place];
  const isOver = value[leaving] > upper[leaving];
  const excess = value[leaving] - (isOver ? upper[leaving] : lower[leaving]);
  readInverse(place);
  const entering = chooseEntering(isOver ? -1 : 1);
  if (entering < 0) {
    rayStep = (room + usualCost) / excess;
    return ENDED;
  }
  express(entering);
  const element = byPlace[place];
  if (abs(element + slope[entering]) > WORN_OUT * abs(element)) return UNSTABLE;

  const dualStep = reduced[entering] * freedom[entering] > 0 ? reduced[entering] / element : 0;
  addMultiple(reduced, 0, slope, 0, rowCount, dualStep);
  addMultiple(reduced, firstColumn, slope, firstColumn, columnEnd - firstColumn, dualStep);
  objective += dualStep * excess;
  const primalStep = excess / element;
  for (let k = 0; k < rowCount; k++) value[basic[k]] -= primalStep * byPlace[k];
  value[entering] += primalStep;
  freedom[entering] = 0;
  exchange(entering, place);
  settle(leaving, isOver);
  return PIVOTED;
}

/** The place whose variable is furthest outside its limits for its weight, or -1. */
function chooseLeaving(): i32 {
  const values = value;
  const weights = weight;
  let chosen = -1;
  let most: f64 = 0;
  for (let place = 0, end = rowCount; place < end; place++) {
    const variable = basic[place];
    const over = values[variable] - upper[variable];
    const under = lower[variable] - values[variable];
    const least = most * weights[place];
    const isOver = i32(over > FEASIBLE_WITHIN) & i32(over * over > least);
    const isUnder = i32(under > FEASIBLE_WITHIN) & i32(under * under > least);
    if (isOver + isUnder === 0) continue; // one branch, which can be predicted
    most = (over > under ? over * over : under * under) / weights[place];
    chosen = place;
  }
  return chosen;
}

/** Of the variables that can move the leaving one this way and are all but the cheapest, the steepest. Or -1. */
function chooseEntering(way: f64): i32 {
  const slopes = slope;
  const row = byRow;
  const tails = tail;
  const heads = head;
  for (let k = 0, end = rowCount; k < end; k++) slopes[k] = row[k];
  for (let column = firstColumn, end = columnEnd; column < end; column++) slopes[column] = -(row[tails[column]] + row[heads[column]]);
  subtractCuts(slopes, row);
  const longest = longestStep(firstColumn, columnEnd, way, longestStep(size, rowCount, way, Infinity));
  return steepestWithin(firstColumn, columnEnd, way, longest, steepestWithin(size, rowCount, way, longest, -1));
}

/** Harris's first pass: how far the duals can go, up to `longest`, before a reduced cost is wrong by more than the tolerance. */
function longestStep(variable: i32, end: i32, way: f64, longest: f64): f64 {
  const tolerance = perturbation * DUAL_TOLERANCE;
  const slopes = slope;
  const freedoms = freedom;
  const prices = reduced;
  if (ASC_FEATURE_SIMD) {
    let least = f64x2.splat(longest);
    for (; variable + 1 < end; variable += 2) {
      const free = loadReals(freedoms, variable);
      const rate = f64x2.mul(f64x2.mul(f64x2.splat(way), loadReals(slopes, variable)), free);
      const slack = f64x2.pmax(f64x2.splat(0), f64x2.mul(loadReals(prices, variable), free));
      const step = f64x2.div(f64x2.add(slack, f64x2.splat(tolerance)), rate);
      // A lane of ones is NaN, which pmin passes over.
      least = f64x2.pmin(least, v128.or(step, f64x2.le(rate, f64x2.splat(SMALLEST_PIVOT))));
    }
    longest = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
  }
  for (; variable < end; variable++) {
    const rate = way * slopes[variable] * freedoms[variable];
    if (rate <= SMALLEST_PIVOT) continue;
    const slack = prices[variable] * freedoms[variable];
    const step = ((slack > 0 ? slack : 0) + tolerance) / rate;
    if (step < longest) longest = step;
  }
  return longest;
}

/** His second: the steepest variable that such a step reaches, or `chosen` if none is steeper. */
function steepestWithin(variable: i32, end: i32, way: f64, longest: f64, chosen: i32): i32 {
  const slopes = slope;
  const freedoms = freedom;
  const prices = reduced;
  let steepest: f64 = chosen < 0 ? SMALLEST_PIVOT : abs(slopes[chosen]);
  for (; variable < end; variable++) {
    if (ASC_FEATURE_SIMD) {
      for (; variable + 2 < end; variable += 2) {
        const free = loadReals(freedoms, variable);
        const rates = f64x2.mul(f64x2.mul(f64x2.splat(way), loadReals(slopes, variable)), free);
        const isReached = f64x2.le(f64x2.mul(loadReals(prices, variable), free), f64x2.mul(f64x2.splat(longest), rates));
        if (v128.any_true(v128.and(isReached, f64x2.gt(rates, f64x2.splat(steepest))))) break;
      }
    }
    const rate = way * slopes[variable] * freedoms[variable];
    if (!(rate > steepest && prices[variable] * freedoms[variable] <= longest * rate)) continue;
    steepest = rate;
    chosen = variable;
  }
  return chosen;
}
