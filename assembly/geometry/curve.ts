// Sorts points along a Hilbert curve, by a radix sort with two digits. A crowded cell of the curve's grid is sorted
// again in its own box, so that an outlier does not blur the rest. Equal points end up side by side.

import { fillInts, Ints, lowestBit, newInts, newLastingInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

/** A key numbers the cells of a grid along the curve: 4096 a side in the plane, 256 in space. */
const KEY_BITS: i32 = 24;
/** One look-up in the table descends this many bits: three levels of the curve in the plane, and two in space. */
const STEP_BITS: i32 = 6;
const STEP_MASK: i32 = (1 << STEP_BITS) - 1;
/** With 16 cells to a point, few points share one. */
const CELLS_PER_POINT: i32 = 16;
/** Up to this many points in one cell are sorted by their coordinates. More are a crowd. */
const FEW: i32 = 8;

// The passes over each crowd, of which the first is all points.
const BOX: i32 = 0;
const KEYS: i32 = 1;
const LOW_DIGIT: i32 = 2;
const HIGH_DIGIT: i32 = 3;
const CELLS: i32 = 4;

/** From a state of the curve and a cell, to the next state and the cell's rank. It is for `tableAxes` axes. */
const table: Ints = newLastingInts(24 << STEP_BITS);
let tableAxes: i32 = 0;

/** How many points equal the one before them. */
export let repeats: i32 = 0;
let points: Reals = NO_REALS;
let axes: i32 = 2;
let order: Ints = NO_INTS;
/** By place in `order`: a key. Then pairs of a key and a point, for between the two digits. */
let keys: Ints = NO_INTS;
let spare: Ints = NO_INTS;
/** By value of the low digit, then of the high: how many keys have it, and later where the next of them goes. */
let places: Ints = NO_INTS;
/** A stack of ranges of `order`. */
let crowds: Ints = NO_INTS;
let crowdsEnd: i32 = 0;

// The crowd in hand.
let first: i32 = 0;
let end: i32 = 0;
let pass: i32 = BOX;
let cursor: i32 = 0;
let cellStart: i32 = 0;
let digitBits: i32 = 0;
let box: Reals = NO_REALS;

/** Axis a of point p is at `[p * dimensions + a]`. `growCurve` will fill `sorted`, which has room for each point. */
export function startCurve(coordinates: Reals, dimensions: i32, sorted: Ints): void {
  points = coordinates;
  axes = dimensions;
  order = sorted;
  if (tableAxes != axes) buildTable();
  const count = sorted.length;
  for (let point = 0; point < count; point++) sorted[point] = point;
  keys = newInts(count);
  spare = newInts(2 * count);
  crowds = newInts(count >> 2);
  box = newReals(6);
  crowdsEnd = repeats = 0;
  takeCrowd(0, count);
  places = newInts(2 << digitBits);
}

/** Handles about `budget` points. True once all are in order. */
export function growCurve(budget: i32): bool {
  while (budget > 0 && first < end) {
    const from = cursor;
    cursor = min(end, from + budget);
    budget -= cursor - from;
    if (pass == BOX) for (let axis = 0; axis < axes; axis++) widenSide(axis, from, cursor);
    else if (pass == KEYS) writeKeys(from, cursor);
    else if (pass == LOW_DIGIT) scatterByLowDigit(from, cursor);
    else if (pass == HIGH_DIGIT) scatterByHighDigit(from, cursor);
    else sortCells(from, cursor);
    if (cursor == end) endPass();
  }
  return first == end;
}

function takeCrowd(from: i32, to: i32): void {
  first = cursor = cellStart = from;
  end = to;
  pass = BOX;
  clearBox(box);
  for (digitBits = 1; 2 * digitBits < KEY_BITS && 1 << (2 * digitBits) <= (to - from) * CELLS_PER_POINT; ) digitBits++;
}

function endPass(): void {
  const isOnePoint = pass == BOX && longestSide(box) == 0;
  if (isOnePoint) repeats += end - first - 1;
  if (pass == BOX) fillInts(places, 0, 0, 2 << digitBits);
  for (let value = 0, next = first; pass == KEYS && value < 2 << digitBits; value++) {
    if (value == 1 << digitBits) next = first;
    next += places[value];
    places[value] = next - places[value];
  }
  cursor = first;
  if (pass++ < CELLS && !isOnePoint) return;
  first = end;
  if (crowdsEnd == 0) return;
  crowdsEnd -= 2;
  takeCrowd(crowds[crowdsEnd], crowds[crowdsEnd + 1]);
}

/** A box has its low side on axis a at [a], and its high side at [3 + a]. An empty one is inside out. */
export function clearBox(sides: Reals): void {
  for (let side = 0; side < 6; side++) sides[side] = side < 3 ? Infinity : -Infinity;
}

function widenSide(axis: i32, from: i32, to: i32): void {
  let low = box[axis];
  let high = box[3 + axis];
  for (let k = from, values = points, listed = order, stride = axes; k < to; k++) {
    const value = values[listed[k] * stride + axis];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  box[axis] = low;
  box[3 + axis] = high;
}

export function sideOf(sides: Reals, axis: i32): f64 {
  return Math.max(0, sides[3 + axis] - sides[axis]);
}

export function longestSide(sides: Reals): f64 {
  return Math.max(sideOf(sides, 0), Math.max(sideOf(sides, 1), sideOf(sides, 2)));
}

/** Here and in the two passes after it, module variables are read once, since the JS core would load them at each use. */
function writeKeys(from: i32, to: i32): void {
  const values = points, listed = order, written = keys, counts = places, stride = axes, bits = digitBits;
  const lowX = box[0], lowY = box[1], lowZ = box[2];
  const levels = 5 - stride;
  const mask = (1 << levels) - 1;
  const side = longestSide(box);
  const cells = f64(1 << (4 * levels)) - 0.5;
  for (let k = from, steps = table; k < to; k++) {
    const at = listed[k] * stride;
    const x = i32(((values[at] - lowX) / side) * cells);
    const y = i32(((values[at + 1] - lowY) / side) * cells);
    const z = stride == 3 ? i32(((values[at + 2] - lowZ) / side) * cells) : 0;
    let key = 0;
    for (let shift = 3 * levels, entry = 0; shift >= 0; shift -= levels) {
      const cell = ((x >> shift) & mask) | (((y >> shift) & mask) << levels) | (((z >> shift) & mask) << (2 * levels));
      entry = steps[(entry & ~STEP_MASK) | cell];
      key = (key << STEP_BITS) | (entry & STEP_MASK);
    }
    written[k] = key >>= KEY_BITS - 2 * bits;
    counts[key & ((1 << bits) - 1)]++;
    counts[(1 << bits) + (key >> bits)]++;
  }
}

function scatterByLowDigit(from: i32, to: i32): void {
  for (let k = from, pairs = spare, next = places, source = keys, listed = order, mask = (1 << digitBits) - 1; k < to; k++) {
    const place = next[source[k] & mask]++;
    pairs[2 * place] = source[k];
    pairs[2 * place + 1] = listed[k];
  }
}

function scatterByHighDigit(from: i32, to: i32): void {
  for (let k = from, pairs = spare, next = places, target = keys, listed = order, bits = digitBits; k < to; k++) {
    const place = next[(1 << bits) + (pairs[2 * k] >> bits)]++;
    target[place] = pairs[2 * k];
    listed[place] = pairs[2 * k + 1];
  }
}

function sortCells(from: i32, to: i32): void {
  for (let cellEnd = from + 1; cellEnd <= to; cellEnd++) {
    if (cellEnd < end && keys[cellEnd] == keys[cellStart]) continue;
    if (cellEnd - cellStart > FEW) {
      crowds[crowdsEnd++] = cellStart;
      crowds[crowdsEnd++] = cellEnd;
    } else {
      for (let k = cellStart + 1; k < cellEnd; k++) insert(k);
    }
    cellStart = cellEnd;
  }
}

function insert(place: i32): void {
  const point = order[place];
  for (; place > cellStart && comparePoints(order[place - 1], point) > 0; place--) order[place] = order[place - 1];
  order[place] = point;
  if (place > cellStart && comparePoints(order[place - 1], point) == 0) repeats++;
}

/** Orders two points by their coordinates: 0 only if they are equal. */
export function comparePoints(a: i32, b: i32): f64 {
  let difference: f64 = 0;
  for (let axis = 0; axis < axes && difference == 0; axis++) difference = points[a * axes + axis] - points[b * axes + axis];
  return difference;
}

/**
 * The curve as a state machine, after Hamilton's "Compact Hilbert Indices". A state is the corner at which the curve
 * enters a cube and the axis along which it crosses.
 */
function buildTable(): void {
  tableAxes = axes;
  const levels = 5 - axes;
  const corners = (1 << axes) - 1;
  for (let index = 0; index < (axes << axes) << STEP_BITS; index++) {
    let entrance = (index >> STEP_BITS) & corners;
    let axis = index >> (STEP_BITS + axes);
    let cell = 0;
    for (let level = levels - 1; level >= 0; level--) {
      const rank = (index >> (level * axes)) & corners;
      const corner = rotatedGray(rank, axis + 1) ^ entrance;
      for (let a = 0; a < axes; a++) cell |= ((corner >> a) & 1) << (a * levels + level);
      if (rank > 0) entrance ^= rotatedGray((rank - 1) & ~1, axis + 1);
      axis = (axis + 1 + (rank > 0 ? lowestBit((rank + 1) & ~1) : 0)) % axes;
    }
    table[(index & ~STEP_MASK) | cell] = (((axis << axes) | entrance) << STEP_BITS) | (index & STEP_MASK);
  }
}

function rotatedGray(rank: i32, by: i32): i32 {
  const gray = rank ^ (rank >> 1);
  return ((gray << by) | (gray >> (axes - by))) & ((1 << axes) - 1);
}
