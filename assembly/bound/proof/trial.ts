// Strong branching: what a few pivots make of fixing an edge. The programme is then put back as it was.

import { copyInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";
import { basic, inverse, placeOf, weight } from "./basis";
import { dualBound } from "./dual-bound";
import { columnEnd, firstColumn, lower, rowCount, upper } from "./programme";
import { freedom, reduced, tryPivots, value } from "./simplex";

let savedReals: Reals = NO_REALS;
let savedPlaces: Ints = NO_INTS;
let savedBasic: Ints = NO_INTS;
let savedEnd: i32 = 0;

export function allocateTrial(): void {
  savedReals = newReals(inverse.length + 4 * lower.length);
  savedPlaces = newInts(lower.length);
  savedBasic = newInts(firstColumn);
}

/** Call before the trials of a solution. */
export function startTrials(): void {
  copyInts(savedPlaces, 0, placeOf, 0, columnEnd);
  copyInts(savedBasic, 0, basic, 0, rowCount);
  transferAll(false);
}

/** A true bound for the tours within the present limits that give this value to a basic column. */
export function tryFixing(column: i32, fixed: f64, pivots: i32, cutoff: f64): f64 {
  lower[column] = upper[column] = fixed;
  tryPivots(pivots, cutoff);
  const bound = dualBound();
  lower[column] = 0;
  upper[column] = 1;
  copyInts(placeOf, 0, savedPlaces, 0, columnEnd);
  copyInts(basic, 0, savedBasic, 0, rowCount);
  transferAll(true);
  return bound;
}

function transferAll(isBack: bool): void {
  savedEnd = 0;
  transfer(value, 0, columnEnd, isBack);
  transfer(reduced, 0, columnEnd, isBack);
  transfer(freedom, 0, columnEnd, isBack);
  transfer(weight, 0, rowCount, isBack);
  for (let place = 0; place < rowCount; place++) transfer(inverse, place * firstColumn, rowCount, isBack);
}

function transfer(array: Reals, from: i32, count: i32, isBack: bool): void {
  const saved = savedReals;
  const at = savedEnd;
  if (isBack) for (let k = 0; k < count; k++) array[from + k] = saved[at + k];
  else for (let k = 0; k < count; k++) saved[at + k] = array[from + k];
  savedEnd += count;
}
