// The cities in a window round one leaf of the k-d tree. All cities of the leaf find their neighbours among these,
// so the tree is searched once for a leaf, where it would take several searches for each city.

import { Ints, newInts, NO_INTS } from "../platform";
import { coordinates } from "./costs";
import { fixedDegree } from "./fixed-edges";
import { boxes, endMember, firstChild, firstMember, members } from "./kd-tree";

/** A place in the pool fits in this many bits. */
export const POOL_BITS: i32 = 8;
const LARGEST_POOL: i32 = 1 << POOL_BITS;
/** Among uniform points, so many hold three in each quadrant of nearly every city of the leaf. */
const WANTED_POOL: f64 = 80;
/** For when time is short. */
const HURRIED_POOL: f64 = 40;
/** A pool under this share of that is filled again. */
const LEAST_SHARE: f64 = 0.625;
const MOST_TRIES: i32 = 5;

/** The window is laid on a grid of so many steps a side, so that a squared distance fits in 23 bits. */
const GRID: f64 = 2047;

export let pool: Ints = NO_INTS;
export let poolSize: i32 = 0;
/** By place in the pool: the city's `gridPoint`. */
export let poolPoints: Ints = NO_INTS;

/** How far the window reaches beyond the leaf. Leaves come in order, so each starts from its neighbour's margin. */
let margin: f64 = 0;
let wanted: f64 = 0;
let left: f64 = 0;
let right: f64 = 0;
let bottom: f64 = 0;
let top: f64 = 0;
let scale: f64 = 0;

export function allocatePool(isHurried: bool): void {
  wanted = isHurried ? HURRIED_POOL : WANTED_POOL;
  pool = newInts(LARGEST_POOL);
  poolPoints = newInts(LARGEST_POOL);
  margin = 0;
}

/** False if no margin gives a pool of a usable size. */
export function fillPool(leaf: i32): bool {
  const side = Math.max(boxes[6 * leaf + 3] - boxes[6 * leaf], boxes[6 * leaf + 4] - boxes[6 * leaf + 1]);
  if (margin == 0) margin = side;
  for (let tries = 1; margin > 0; tries++) {
    left = boxes[6 * leaf] - margin;
    right = boxes[6 * leaf + 3] + margin;
    bottom = boxes[6 * leaf + 1] - margin;
    top = boxes[6 * leaf + 4] + margin;
    scale = GRID / (side + 2 * margin);
    poolSize = 0;
    collect(0);
    const isFull = poolSize == LARGEST_POOL;
    const isAmple = f64(poolSize) >= LEAST_SHARE * wanted || (windowCovers(0) && windowCovers(2));
    if (!isFull && (isAmple || tries == MOST_TRIES)) {
      for (let k = 0; k < poolSize; k++) poolPoints[k] = gridPoint(pool[k]);
      if (f64(poolSize) >= LEAST_SHARE * wanted) margin *= Math.sqrt(wanted / f64(poolSize));
      return true;
    }
    margin *= isFull ? 0.4 : Math.sqrt(wanted / f64(poolSize + 1));
    if (tries == MOST_TRIES) margin = 0;
  }
  return false;
}

/** Whether the window holds all cities in that quadrant of any point of the leaf. */
export function windowCovers(quadrant: i32): bool {
  const coversX = quadrant == 0 || quadrant == 3 ? right >= boxes[3] : left <= boxes[0];
  return coversX && (quadrant < 2 ? top >= boxes[4] : bottom <= boxes[1]);
}

/** A city of the window on its grid: x in the low 16 bits, and y in the high. */
// @inline
export function gridPoint(city: i32): i32 {
  return i32((coordinates[2 * city] - left) * scale) | (i32((coordinates[2 * city + 1] - bottom) * scale) << 16);
}

function collect(cell: i32): void {
  const child = firstChild[cell];
  if (child != 0) {
    if (meetsWindow(child)) collect(child);
    if (meetsWindow(child + 1)) collect(child + 1);
    return;
  }
  let size = poolSize;
  for (let i = firstMember[cell], to = endMember[cell]; i < to && size < LARGEST_POOL; i++) {
    const city = members[i];
    const x = coordinates[2 * city];
    const y = coordinates[2 * city + 1];
    pool[size] = city;
    size += i32(x >= left) & i32(x <= right) & i32(y >= bottom) & i32(y <= top) & i32(fixedDegree[city] < 2);
  }
  poolSize = size;
}

// @inline
function meetsWindow(cell: i32): bool {
  const at = 6 * cell;
  const acrossX = i32(boxes[at] <= right) & i32(boxes[at + 3] >= left);
  return (acrossX & i32(boxes[at + 1] <= top) & i32(boxes[at + 4] >= bottom) & i32(poolSize < LARGEST_POOL)) != 0;
}
