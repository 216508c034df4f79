// What a proof rests on. Take any duals y, with none negative for a cut, and let d = c - yA. A tour x has Ax >= b, so
//
//     cx = yAx + dx >= yb + (the least that each edge can add to dx within its limits).
//
// That holds however poor y is (Neumaier and Shcherbina), so only the rounding of this one sum has to be allowed for.

import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";
import { byRow, NONBASIC, placeOf, seat } from "./basis";
import {
  appendColumn, columnEnd, cost, crossings, firstColumn, head, labels, labelsAt, lower, mostColumns, renumberColumns,
  rowCount, size, subtractRows, tail, upper,
} from "./programme";
import { rayStep, reduced, value } from "./simplex";

/** Twice as much as one operation can be off, as a share of its result. */
const ROUNDING: f64 = 2.220446049250313e-16;

/** By variable: y and d of the last `dualBound`. */
let prices: Reals = NO_REALS;
/** `[a * size + b]`: the cost of an edge that has no column. Infinity if it has one, or no tour can use it. */
let outside: Reals = NO_REALS;
/** By node: no edge's d is under its cost less this at both ends. */
let mostPrice: Reals = NO_REALS;
/** The far ends of the edges that are being priced, and their d's. */
let farEnds: Ints = NO_INTS;
let edgePrices: Reals = NO_REALS;
let newNumbers: Ints = NO_INTS;

export function allocatePricing(): void {
  prices = newReals(lower.length);
  outside = newReals(size * size);
  mostPrice = newReals(size);
  farEnds = newInts(size);
  edgePrices = newReals(size);
  newNumbers = newInts(lower.length);
}

export function edgeCosts(): Reals {
  return outside;
}

/** No tour of the columns, within their limits, costs less. */
export function dualBound(): f64 {
  let bound: f64 = 0;
  let magnitude: f64 = 0;
  let terms = rowCount + 8;
  for (let row = 0; row < rowCount; row++) {
    const dual = reduced[row] + rayStep * byRow[row];
    prices[row] = row < size || dual > 0 ? dual : 0;
    bound += prices[row] * lower[row];
    // With the most that a tour can give the row, this also covers the rounding of d on the tour's edges.
    magnitude += abs(prices[row]) * (row < size ? 4 : 5 * f64(size));
  }
  for (let column = firstColumn; column < columnEnd; column++) prices[column] = cost[column];
  subtractRows(prices, prices);
  for (let column = firstColumn; column < columnEnd; column++) {
    const term = prices[column] * (prices[column] < 0 ? upper[column] : lower[column]);
    bound += term;
    magnitude += abs(term);
    terms += i32(term !== 0);
  }
  bound -= f64(terms) * ROUNDING * magnitude;
  return bound > 0 || bound < 0 ? bound : -Infinity; // never NaN
}

/** Gives an edge a column, unless it has one or there is no room. `fixed` is its lower limit. */
export function addColumn(a: i32, b: i32, fixed: f64): void {
  const edgeCost = outside[a * size + b];
  if (edgeCost === Infinity || columnEnd === firstColumn + mostColumns) return;
  outside[a * size + b] = outside[b * size + a] = Infinity;
  appendColumn(a, b, edgeCost);
  lower[columnEnd - 1] = fixed;
  value[columnEnd - 1] = 0;
  placeOf[columnEnd - 1] = NONBASIC;
}

/** Call before `priceNode`. An edge has an end in each tooth that it crosses, and on the smaller side of a handle. */
export function startPricing(): void {
  for (let node = 0; node < size; node++) mostPrice[node] = prices[node];
  for (let row = size; row < rowCount; row++) {
    if (prices[row] === 0) continue;
    const at = labelsAt[row];
    let inHandle = 0;
    for (let node = 0; node < size; node++) inHandle += labels[at + node] & 1;
    const largerSide = i32(2 * inHandle > size);
    for (let node = 0; node < size; node++) mostPrice[node] += prices[row] * f64(crossings(labels[at + node], largerSide));
  }
}

/**
 * Gives columns to the `most` edges of a node that have the least d, if that is under `limit`. Returns the sum of the
 * negative d's to higher nodes. Over all nodes in order, that makes the last `dualBound` hold for every edge.
 */
export function priceNode(node: i32, limit: f64, most: i32): f64 {
  const ceiling = max(0, limit) + mostPrice[node];
  const costs = outside;
  const ends = farEnds;
  const discounts = mostPrice;
  const from = node * size;
  let count = 0;
  for (let other = 0, end = size; other < end; other++) {
    ends[count] = other;
    count += i32(costs[from + other] - discounts[other] < ceiling);
  }
  if (count === 0) return 0;
  for (let k = 0; k < count; k++) edgePrices[k] = costs[from + ends[k]] - prices[node] - prices[ends[k]];
  for (let row = size; row < rowCount; row++) {
    const dual = prices[row];
    if (dual === 0) continue;
    const at = labelsAt[row];
    const own = labels[at + node];
    for (let k = 0; k < count; k++) edgePrices[k] -= dual * f64(crossings(own, labels[at + farEnds[k]]));
  }
  let deficit: f64 = 0;
  for (let k = 0; k < count; k++) if (edgePrices[k] < 0 && ends[k] > node) deficit += edgePrices[k];
  for (; most > 0 && count > 0 && columnEnd < firstColumn + mostColumns; most--) {
    let cheapest = 0;
    for (let k = 1; k < count; k++) if (edgePrices[k] < edgePrices[cheapest]) cheapest = k;
    if (edgePrices[cheapest] >= limit) break;
    addColumn(node, farEnds[cheapest], 0);
    edgePrices[cheapest] = Infinity;
  }
  return deficit;
}

/** Takes away the unused columns whose d is `limit` or more. */
export function dropColumns(limit: f64): void {
  let end = firstColumn;
  for (let column = firstColumn; column < columnEnd; column++) {
    const place = placeOf[column];
    if (place === NONBASIC && value[column] === 0 && lower[column] === 0 && prices[column] >= limit) {
      outside[tail[column] * size + head[column]] = outside[head[column] * size + tail[column]] = cost[column];
      newNumbers[column] = 0;
      continue;
    }
    value[end] = value[column];
    placeOf[end] = place;
    if (place !== NONBASIC) seat(end, place);
    newNumbers[column] = end++;
  }
  renumberColumns(newNumbers, end);
}
