// The simplex basis and its inverse. The inverse is a full table, of which a pivot touches only the few rows and
// columns that are not zero; at these sizes that beats a factorisation, and gives exact steepest-edge weights.
//
// The equations are Ax - r = 0, so a row's own variable has the coefficient -1.

import { loadReals, storeReals } from "../../lanes";
import { fillInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";
import { coefficient, firstColumn, head, labelsAt, lower, rowCount, size, tail } from "./programme";

export const NONBASIC: i32 = -1;

/** Anything smaller is rounding, and would only fill the inverse. */
const NEGLIGIBLE: f64 = 1e-12;

/** A pivot works on blocks of this many rows. Near nodes have near numbers, so what is not zero comes in runs. */
const BLOCK: i32 = 4;

/** By place in the basis: its variable, and the squared length of its row of the inverse. */
export let basic: Ints = NO_INTS;
export let weight: Reals = NO_REALS;
/** By variable: its place, or NONBASIC. */
export let placeOf: Ints = NO_INTS;
/** `[place * firstColumn + row]`. `firstColumn` is a multiple of BLOCK. */
export let inverse: Reals = NO_REALS;

/** By row: one row of the inverse, or a vector to be multiplied by it. */
export let byRow: Reals = NO_REALS;
/** The blocks of rows, and the places, that a pivot changes. */
let blocks: Ints = NO_INTS;
let blockCount: i32 = 0;
let changedPlaces: Ints = NO_INTS;
/** By place: the last product of the inverse and a vector. */
export let byPlace: Reals = NO_REALS;

/** The entries of the inverse that pivots have changed. */
export let changedEntries: f64 = 0;

export function allocateBasis(): void {
  changedEntries = 0;
  basic = newInts(firstColumn);
  weight = newReals(firstColumn);
  placeOf = newInts(lower.length);
  inverse = newReals(firstColumn * firstColumn);
  byRow = newReals(firstColumn);
  blocks = newInts(firstColumn);
  changedPlaces = newInts(firstColumn);
  byPlace = newReals(firstColumn);
}

/** Makes the rows' own variables the basis. */
export function clearBasis(): void {
  fillInts(placeOf, NONBASIC, 0, placeOf.length);
  for (let place = 0; place < rowCount; place++) {
    for (let row = 0; row < rowCount; row++) inverse[place * firstColumn + row] = row === place ? -1 : 0;
    seat(place, place);
    weight[place] = 1;
  }
}

export function seat(variable: i32, place: i32): void {
  basic[place] = variable;
  placeOf[variable] = place;
}

/** Puts a row of the inverse in `byRow`, with zeros up to the end of a block. */
export function readInverse(place: i32): void {
  const table = inverse;
  const target = byRow;
  const at = place * firstColumn;
  const end = rowCount;
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row < end; row += 2) {
      const entries = loadReals(table, at + row);
      storeReals(target, row, v128.and(entries, f64x2.gt(f64x2.abs(entries), f64x2.splat(NEGLIGIBLE))));
    }
  }
  for (; row < end; row++) target[row] = abs(table[at + row]) > NEGLIGIBLE ? table[at + row] : 0;
  for (row = end; (row & (BLOCK - 1)) !== 0; row++) target[row] = 0;
}

export function addMultiple(target: Reals, at: i32, source: Reals, from: i32, count: i32, factor: f64): void {
  let k = 0;
  if (ASC_FEATURE_SIMD) {
    for (const factors = f64x2.splat(factor); k + 1 < count; k += 2) {
      storeReals(target, at + k, f64x2.add(loadReals(target, at + k), f64x2.mul(factors, loadReals(source, from + k))));
    }
  }
  for (; k < count; k++) target[at + k] += factor * source[from + k];
}

/** Adds a multiple of a row of the inverse to `target`, from `at` on. */
export function addInverse(target: Reals, at: i32, place: i32, factor: f64): void {
  addMultiple(target, at, inverse, place * firstColumn, rowCount, factor);
}

/** Adds a multiple of a column of the inverse to `byPlace`. Where a row's own variable is basic, its column is one -1. */
function addColumnOfInverse(row: i32, factor: f64): void {
  const table = inverse;
  const target = byPlace;
  const stride = firstColumn;
  if (placeOf[row] !== NONBASIC) target[placeOf[row]] -= factor;
  else for (let place = 0, end = rowCount; place < end; place++, row += stride) target[place] += factor * table[row];
}

/** `byPlace` becomes the inverse times `byRow`. */
export function applyInverse(): void {
  for (let place = 0; place < rowCount; place++) byPlace[place] = 0;
  for (let row = 0; row < rowCount; row++) if (abs(byRow[row]) > NEGLIGIBLE) addColumnOfInverse(row, byRow[row]);
}

/** `byPlace` becomes a variable's column in terms of the basis. */
export function express(variable: i32): void {
  const target = byPlace;
  for (let place = 0, end = rowCount; place < end; place++) target[place] = 0;
  if (variable < firstColumn) {
    addColumnOfInverse(variable, -1);
    return;
  }
  addColumnOfInverse(tail[variable], 1);
  addColumnOfInverse(head[variable], 1);
  for (let row = size; row < rowCount; row++) {
    const count = coefficient(labelsAt[row], variable);
    if (count > 0) addColumnOfInverse(row, f64(count));
  }
}

/** Brings the variable that was last expressed into the basis, at the place whose row of the inverse was last read. */
export function exchange(entering: i32, pivotPlace: i32): void {
  const factors = byPlace;
  const places = changedPlaces;
  const squares = dividePivotRow(pivotPlace * firstColumn, factors[pivotPlace]);
  weight[pivotPlace] = squares;
  factors[pivotPlace] = 0;
  // Listed first, since no branch on them could be predicted.
  let count = 0;
  for (let place = 0, end = rowCount; place < end; place++) {
    places[count] = place;
    count += i32(abs(factors[place]) > NEGLIGIBLE);
  }
  changedEntries += f64(BLOCK * blockCount) * f64(count);
  for (let k = 0; k < count; k++) {
    const place = places[k];
    const factor = factors[place];
    const newWeight = weight[place] + factor * (factor * squares - 2 * eliminate(place * firstColumn, factor));
    weight[place] = newWeight > NEGLIGIBLE ? newWeight : NEGLIGIBLE;
  }
  placeOf[basic[pivotPlace]] = NONBASIC;
  seat(entering, pivotPlace);
}

/** Divides `byRow` by the pivot and writes it back, lists its blocks that are not zero, and gives its squared length. */
function dividePivotRow(at: i32, pivot: f64): f64 {
  const table = inverse;
  const pivotRow = byRow;
  const factor = 1 / pivot;
  let squares: f64 = 0;
  let count = 0;
  for (let row = 0, end = rowCount; row < end; row += BLOCK) {
    const a = pivotRow[row] * factor;
    const b = pivotRow[row + 1] * factor;
    const c = pivotRow[row + 2] * factor;
    const d = pivotRow[row + 3] * factor;
    table[at + row] = pivotRow[row] = a;
    table[at + row + 1] = pivotRow[row + 1] = b;
    table[at + row + 2] = pivotRow[row + 2] = c;
    table[at + row + 3] = pivotRow[row + 3] = d;
    const sum = a * a + b * b + (c * c + d * d);
    squares += sum;
    blocks[count] = row;
    count += i32(sum > 0);
  }
  blockCount = count;
  return squares;
}

/** Takes a multiple of `byRow` from a row of the inverse, and gives the product that the two had. */
function eliminate(at: i32, factor: f64): f64 {
  const table = inverse;
  const pivotRow = byRow;
  const starts = blocks;
  const count = blockCount;
  if (ASC_FEATURE_SIMD) {
    const factors = f64x2.splat(factor);
    let sums = f64x2.splat(0);
    for (let k = 0; k < count; k++) {
      const row = starts[k];
      const oldLow = loadReals(table, at + row);
      const oldHigh = loadReals(table, at + row + 2);
      const low = loadReals(pivotRow, row);
      const high = loadReals(pivotRow, row + 2);
      sums = f64x2.add(sums, f64x2.add(f64x2.mul(oldLow, low), f64x2.mul(oldHigh, high)));
      storeReals(table, at + row, f64x2.sub(oldLow, f64x2.mul(factors, low)));
      storeReals(table, at + row + 2, f64x2.sub(oldHigh, f64x2.mul(factors, high)));
    }
    return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  }
  // Two sums, as the two lanes have, so that both cores round alike.
  let even: f64 = 0;
  let odd: f64 = 0;
  for (let k = 0; k < count; k++) {
    const first = starts[k];
    even += table[at + first] * pivotRow[first] + table[at + first + 2] * pivotRow[first + 2];
    odd += table[at + first + 1] * pivotRow[first + 1] + table[at + first + 3] * pivotRow[first + 3];
    for (let row = first; row < first + BLOCK; row++) table[at + row] -= factor * pivotRow[row];
  }
  return even + odd;
}

/** Takes in the programme's new last row, with its own variable basic. */
export function growBasis(): void {
  const last = rowCount - 1;
  const at = last * firstColumn;
  for (let k = 0; k < rowCount; k++) inverse[at + k] = inverse[k * firstColumn + last] = 0;
  for (let place = 0; place < last; place++) {
    const count = basic[place] < firstColumn ? 0 : coefficient(labelsAt[last], basic[place]);
    if (count > 0) addInverse(inverse, at, place, f64(count));
  }
  inverse[at + last] = -1;
  weight[last] = 0;
  for (let row = 0; row < rowCount; row++) weight[last] += inverse[at + row] * inverse[at + row];
  seat(last, last);
}

/** Follows the programme's `deleteRow`, for a row whose own variable is basic. */
export function shrinkBasis(row: i32): void {
  const place = placeOf[row];
  const last = rowCount;
  for (let k = 0; k <= last; k++) inverse[place * firstColumn + k] = inverse[last * firstColumn + k];
  for (let k = 0; k < last; k++) inverse[k * firstColumn + row] = inverse[k * firstColumn + last];
  weight[place] = weight[last];
  seat(basic[last], place);
  if (row === last) return;
  placeOf[row] = placeOf[last];
  if (placeOf[row] !== NONBASIC) basic[placeOf[row]] = row;
}
