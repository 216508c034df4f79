// The linear programme of a proof. A column is an edge, with a value from 0 to 1. Row v, for each node v, gives it
// two edges. Every later row is a cut: an inequality that all tours keep.
//
// Each row has a variable that equals its left-hand side. Variable i is that of row i, and the columns follow from
// `firstColumn` on.

import { copyInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";

export let size: i32 = 0;
export let rowCount: i32 = 0;
/** Also the most rows that there can be. */
export let firstColumn: i32 = 0;
export let columnEnd: i32 = 0;
export let mostColumns: i32 = 0;

/** By variable. A row's costs nothing. */
export let lower: Reals = NO_REALS;
export let upper: Reals = NO_REALS;
export let cost: Reals = NO_REALS;
export let tail: Ints = NO_INTS;
export let head: Ints = NO_INTS;

/** `size` labels for each cut of the pool. A node's is twice the number of its tooth, or 0, plus 1 in the handle. */
export let labels: Ints = NO_INTS;
/** By row: where its cut's labels start. */
export let labelsAt: Ints = NO_INTS;
/** From `listStart(row)` to `listEnd[row]`: a cut's columns, each times 4 plus its coefficient. */
export let entries: Ints = NO_INTS;
export let listEnd: Ints = NO_INTS;

export function allocateProgramme(nodes: i32, columns: i32, cuts: i32, pooled: i32): void {
  size = rowCount = nodes;
  firstColumn = columnEnd = nodes + cuts;
  mostColumns = columns;
  lower = newReals(firstColumn + columns);
  upper = newReals(lower.length);
  cost = newReals(lower.length);
  tail = newInts(lower.length);
  head = newInts(lower.length);
  labels = newInts(pooled * nodes);
  labelsAt = newInts(firstColumn);
  entries = newInts(cuts * columns);
  listEnd = newInts(firstColumn);
  for (let node = 0; node < nodes; node++) lower[node] = upper[node] = 2;
}

// @inline
export function listStart(row: i32): i32 {
  return (row - size) * mostColumns;
}

/** Of a cut's handle and teeth, how many have just one of two nodes. */
// @inline
export function crossings(label: i32, other: i32): i32 {
  const apart = label ^ other;
  return (apart & 1) + i32(apart > 1) * (i32(label > 1) + i32(other > 1));
}

// @inline
export function coefficient(at: i32, column: i32): i32 {
  return crossings(labels[at + tail[column]], labels[at + head[column]]);
}

/** Gives the list's new end. A coefficient of 0 is written and then left beyond it, which needs no branch. */
// @inline
function enter(end: i32, at: i32, column: i32): i32 {
  const count = coefficient(at, column);
  entries[end] = 4 * column + count;
  return end + i32(count > 0);
}

export function appendColumn(a: i32, b: i32, edgeCost: f64): void {
  tail[columnEnd] = a;
  head[columnEnd] = b;
  cost[columnEnd] = edgeCost;
  lower[columnEnd] = 0;
  upper[columnEnd] = 1;
  for (let row = size; row < rowCount; row++) listEnd[row] = enter(listEnd[row], labelsAt[row], columnEnd);
  columnEnd++;
}

export function appendRow(at: i32, least: f64): void {
  labelsAt[rowCount] = at;
  lower[rowCount] = least;
  upper[rowCount] = Infinity;
  let end = listStart(rowCount);
  for (let column = firstColumn; column < columnEnd; column++) end = enter(end, at, column);
  listEnd[rowCount++] = end;
}

/** The last row takes its place. */
export function deleteRow(row: i32): void {
  rowCount--;
  const length = listEnd[rowCount] - listStart(rowCount);
  copyInts(entries, listStart(row), entries, listStart(rowCount), length);
  listEnd[row] = listStart(row) + length;
  labelsAt[row] = labelsAt[rowCount];
  lower[row] = lower[rowCount];
}

/** Gives each column its new number, which is no higher, or deletes it if that is 0. */
export function renumberColumns(numbers: Ints, end: i32): void {
  for (let column = firstColumn; column < columnEnd; column++) {
    const to = numbers[column];
    if (to === 0) continue;
    tail[to] = tail[column];
    head[to] = head[column];
    cost[to] = cost[column];
    lower[to] = lower[column];
  }
  columnEnd = end;
  for (let row = size; row < rowCount; row++) {
    let kept = listStart(row);
    for (let k = kept; k < listEnd[row]; k++) {
      const to = numbers[entries[k] >> 2];
      if (to > 0) entries[kept++] = 4 * to + (entries[k] & 3);
    }
    listEnd[row] = kept;
  }
}

/** Takes the rows, each times its weight, from the columns of `totals`. */
export function subtractRows(totals: Reals, weights: Reals): void {
  for (let column = firstColumn; column < columnEnd; column++) {
    totals[column] -= weights[tail[column]] + weights[head[column]];
  }
  subtractCuts(totals, weights);
}

export function subtractCuts(totals: Reals, weights: Reals): void {
  const list = entries;
  for (let row = size; row < rowCount; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    for (let k = listStart(row), end = listEnd[row]; k < end; k++) {
      const entry = list[k];
      totals[entry >> 2] -= weight * f64(entry & 3);
    }
  }
}

/** A cut's left-hand side under these values of the columns. */
export function activity(row: i32, values: Reals): f64 {
  let sum: f64 = 0;
  for (let k = listStart(row); k < listEnd[row]; k++) sum += values[entries[k] >> 2] * f64(entries[k] & 3);
  return sum;
}

export function columnsEnd(): i32 {
  return columnEnd;
}

/** 0 for the edges' one ends, 1 for their others. */
export function columnEnds(side: i32): Ints {
  return side === 0 ? tail : head;
}

/** 0 for the lower limits, 1 for the upper. */
export function columnLimits(side: i32): Reals {
  return side === 0 ? lower : upper;
}
