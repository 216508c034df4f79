// The cuts, in the programme and in a pool beside it. With x(S) for the sum of the edges that leave a set S:
//
//     a subtour cut    x(H) >= 2                              H has some nodes, but not all
//     a comb           x(H) + x(T1) + ... + x(Tk) >= 3k + 1   k is 3, 5, ...; the teeth are disjoint, and each has a node
//                                                             in the handle H and one outside it
//
// `offerCut` checks those conditions itself, so a fault in the search for cuts cannot make a proof false.

import { copyInts, fillInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";
import { growBasis, NONBASIC, placeOf, shrinkBasis } from "./basis";
import {
  appendRow, coefficient, columnEnd, crossings, deleteRow, firstColumn, head, labels, labelsAt, lower, rowCount, size, tail,
} from "./programme";
import { freedom, noise, reduced, value } from "./simplex";

export const SMALLEST_VALUE: f64 = 1e-7;
export const LEAST_VIOLATION: f64 = 1e-3;

/** A cut leaves the programme after it has had no price in this many rounds in a row. */
const OLDEST: i32 = 2;

/** The columns that the programme's solution uses, and the two nodes of each. */
export let support: Ints = NO_INTS;
let supportEnds: Ints = NO_INTS;
export let supportCount: i32 = 0;

/** By row: the rounds that it has had no price, and a number that is the same for cuts that agree on the support. */
let age: Ints = NO_INTS;
let signature: Reals = NO_REALS;
/** The rows that this round's cuts may take. */
let firstOfRound: i32 = 0;
let endOfRound: i32 = 0;
/** By slot of the pool: the right-hand side, or 0 for none, and whether the cut is in the programme. */
let poolLeast: Reals = NO_REALS;
let isInUse: Ints = NO_INTS;
/** The pool is a ring. */
let nextSlot: i32 = 0;
/** By label: whether a node has it. */
let isLabelUsed: Ints = NO_INTS;

export function allocateCuts(pooled: i32): void {
  support = newInts(lower.length);
  supportEnds = newInts(2 * lower.length);
  age = newInts(firstColumn);
  signature = newReals(firstColumn);
  poolLeast = newReals(pooled);
  isInUse = newInts(pooled);
  isLabelUsed = newInts(2 * size + 2);
  nextSlot = 0;
}

export function cutsOfRound(): i32 {
  return rowCount - firstOfRound;
}

export function hasRoom(): bool {
  return rowCount < endOfRound;
}

/** Retires the cuts that are of no use, and brings back those of the pool that are violated. */
export function startRound(mostCuts: i32): void {
  for (let row = rowCount - 1; row >= size; row--) {
    age[row] = placeOf[row] === NONBASIC ? 0 : age[row] + 1;
    if (age[row] >= OLDEST) retire(row);
  }
  firstOfRound = rowCount;
  endOfRound = min(firstColumn, rowCount + mostCuts);
  supportCount = 0;
  for (let column = firstColumn; column < columnEnd; column++) {
    if (value[column] <= SMALLEST_VALUE) continue;
    supportEnds[2 * supportCount] = tail[column];
    supportEnds[2 * supportCount + 1] = head[column];
    support[supportCount++] = column;
  }
  for (let slot = 0; slot < poolLeast.length && hasRoom(); slot++) {
    if (poolLeast[slot] > 0 && isInUse[slot] === 0) addIfViolated(slot, poolLeast[slot]);
  }
}

function retire(row: i32): void {
  isInUse[i32(f64(labelsAt[row]) / f64(size))] = 0;
  deleteRow(row);
  shrinkBasis(row);
  value[row] = value[rowCount];
  reduced[row] = reduced[rowCount];
  freedom[row] = freedom[rowCount];
  age[row] = age[rowCount];
}

/** Adds the cut that has these labels, if it is valid, violated and new. */
export function offerCut(draft: Ints, teeth: i32): void {
  // One tooth would not do: it could hold every node.
  if (!hasRoom() || teeth > size || (teeth > 0 && (teeth < 3 || (teeth & 1) === 0))) return;
  fillInts(isLabelUsed, 0, 0, 2 * teeth + 2);
  for (let node = 0; node < size; node++) {
    if (draft[node] >> 1 > teeth) return;
    isLabelUsed[draft[node]] = 1;
  }
  for (let label = teeth > 0 ? 2 : 0; label < 2 * teeth + 2; label++) if (isLabelUsed[label] === 0) return;
  while (isInUse[nextSlot] !== 0) nextSlot = nextSlot + 1 < isInUse.length ? nextSlot + 1 : 0;
  copyInts(labels, nextSlot * size, draft, 0, size);
  poolLeast[nextSlot] = 0;
  addIfViolated(nextSlot, teeth > 0 ? f64(3 * teeth + 1) : 2);
}

/** Under the programme's solution. Most edges have one label at both ends. */
function leftSide(at: i32): f64 {
  const table = labels;
  const ends = supportEnds;
  let sum: f64 = 0;
  for (let k = 0, count = supportCount; k < count; k++) {
    const label = table[at + ends[2 * k]];
    const other = table[at + ends[2 * k + 1]];
    if (label !== other) sum += f64(crossings(label, other)) * value[support[k]];
  }
  return sum;
}

function addIfViolated(slot: i32, least: f64): void {
  const row = rowCount;
  const sum = leftSide(slot * size);
  if (sum > least - LEAST_VIOLATION) return;
  signature[row] = 0;
  for (let k = 0; k < supportCount; k++) {
    const count = f64(coefficient(slot * size, support[k]));
    if (count > 0) signature[row] += count * noise(support[k]);
  }
  for (let other = firstOfRound; other < row; other++) if (signature[other] === signature[row]) return;
  appendRow(slot * size, least);
  growBasis();
  value[row] = sum;
  reduced[row] = freedom[row] = 0;
  age[row] = 0;
  poolLeast[slot] = least;
  isInUse[slot] = 1;
}
