// A k-d tree over the cities with coordinates. Each cell keeps a tight box and is split across the middle of its
// longest side: one pass a cell, where a median would take several.

import { loadReals, storeReals } from "../lanes";
import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { coordinates, dimensions, pointCount } from "./costs";

const LEAF_SIZE: i32 = 12;
/** A box smaller than this share of the root's is halved by count, which bounds the depth. */
const FINEST_SPLIT: f64 = 1e-9;

/** The cities, so ordered that each cell has a range of them. */
export let members: Ints = NO_INTS;
/** By cell: its range of `members`. */
export let firstMember: Ints = NO_INTS;
export let endMember: Ints = NO_INTS;
/** By cell: the first of its two adjacent children, or 0 for a leaf. */
export let firstChild: Ints = NO_INTS;
/** [6 * cell + axis] is the low side of its box, and 3 further on is the high side. */
export let boxes: Reals = NO_REALS;
export let cellCount: i32 = 0;

let builtCount: i32 = 0;
let finestSide: f64 = 0;

export function allocateTree(): void {
  members = newInts(pointCount);
  firstMember = newInts(2 * pointCount);
  endMember = newInts(2 * pointCount);
  firstChild = newInts(2 * pointCount);
  boxes = newReals(12 * pointCount);
  plantTree(null);
}

/** Starts the tree anew: on all cities, or on those with fewer than two edges. */
export function plantTree(degree: Ints | null): void {
  let count = 0;
  for (let city = 0; city < pointCount; city++) {
    members[count] = city;
    count += degree ? i32(degree[city] < 2) : 1;
  }
  cellCount = builtCount = 0;
  addCell(0, count);
}

/** Builds cells until about `budget` cities have been handled. True once the tree is whole. */
export function growTree(budget: i32): bool {
  for (; builtCount < cellCount && budget > 0; builtCount++) {
    budget -= endMember[builtCount] - firstMember[builtCount];
    build(builtCount);
  }
  return builtCount == cellCount;
}

function addCell(from: i32, to: i32): void {
  firstMember[cellCount] = from;
  endMember[cellCount] = to;
  firstChild[cellCount] = 0;
  cellCount++;
}

function build(cell: i32): void {
  const from = firstMember[cell];
  const to = endMember[cell];
  let longestAxis = 0;
  let longestSide: f64 = 0;
  fitSides(cell, 0);
  if (dimensions == 3) fitSides(cell, 1);
  for (let axis = 0; axis < dimensions; axis++) {
    const side = boxes[6 * cell + 3 + axis] - boxes[6 * cell + axis];
    if (side <= longestSide) continue;
    longestSide = side;
    longestAxis = axis;
  }
  if (cell == 0) finestSide = longestSide * FINEST_SPLIT;
  if (to - from <= LEAF_SIZE) return;

  let cut = from;
  if (longestSide > finestSide) cut = partition(from, to, longestAxis, boxes[6 * cell + longestAxis] + longestSide / 2);
  if (cut == from || cut == to) cut = (from + to) >> 1;
  firstChild[cell] = cellCount;
  addCell(from, cut);
  addCell(cut, to);
}

/** Sets the box's extent on this axis and the next. */
function fitSides(cell: i32, axis: i32): void {
  const points = coordinates;
  const cities = members;
  const stride = dimensions;
  if (ASC_FEATURE_SIMD) {
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let i = firstMember[cell], to = endMember[cell]; i < to; i++) {
      const point = loadReals(points, cities[i] * stride + axis);
      low = f64x2.pmin(low, point);
      high = f64x2.pmax(high, point);
    }
    storeReals(boxes, 6 * cell + axis, low);
    storeReals(boxes, 6 * cell + 3 + axis, high);
    return;
  }
  for (let side = axis; side < axis + 2; side++) {
    let low: f64 = Infinity;
    let high: f64 = -Infinity;
    for (let i = firstMember[cell], to = endMember[cell]; i < to; i++) {
      const value = points[cities[i] * stride + side];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    boxes[6 * cell + side] = low;
    boxes[6 * cell + 3 + side] = high;
  }
}

/** Moves the members below `middle` to the front, and gives the index of the first of the rest. */
function partition(from: i32, to: i32, axis: i32, middle: f64): i32 {
  const points = coordinates;
  const cities = members;
  let cut = from;
  for (let i = from, stride = dimensions; i < to; i++) {
    const city = cities[i];
    cities[i] = cities[cut];
    cities[cut] = city;
    cut += i32(points[city * stride + axis] < middle);
  }
  return cut;
}
