// The three nearest cities of the pool in each quadrant, for four cities at once. A key is a city's closeness with its
// place in the pool below that, so ranking is a matter of min and max alone. 0 stands for no city.

import { loadInts, storeInts } from "../lanes";
import { fillInts, Ints, newInts, NO_INTS } from "../platform";
import { POOL_BITS, poolPoints, poolSize } from "./pool";

export const LANES: i32 = 4;
export const PER_QUADRANT: i32 = 3;
export const RANKS: i32 = 4 * PER_QUADRANT;

/** The key of a city at no distance, less its place. */
const CLOSEST: i32 = 0x7fffff << POOL_BITS;

/** By lane: the grid point to search round. The caller fills them in. */
export let centres: Ints = NO_INTS;
/** [LANES * rank + lane]: the keys, nearest first. */
export let keys: Ints = NO_INTS;
/** By lane: a bit for each quadrant with too few cities. */
export let shortQuadrants: Ints = NO_INTS;
/** By lane: the cities on the centre's own grid point, which lie in no quadrant. */
export let coincident: Ints = NO_INTS;

export function allocateRanks(): void {
  centres = newInts(LANES);
  keys = newInts(LANES * RANKS);
  shortQuadrants = newInts(LANES);
  coincident = newInts(LANES);
}

/** In a hurry, a quadrant keeps two cities. */
export function rankPool(isHurried: bool): void {
  fillInts(keys, 0, 0, LANES * RANKS);
  if (ASC_FEATURE_SIMD) rankAllLanes();
  else for (let lane = 0; lane < LANES; lane++) rankLane(lane);
  for (let lane = 0; lane < LANES; lane++) {
    let short = 0;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const nearest = LANES * PER_QUADRANT * quadrant + lane;
      short |= i32(keys[nearest + (isHurried ? LANES : 2 * LANES)] == 0) << quadrant;
      if (isHurried) keys[nearest + 2 * LANES] = 0;
    }
    shortQuadrants[lane] = short;
  }
  mergeQuadrants();
}

/** Each half-axis belongs to one quadrant, as in nearest.ts. */
function rankLane(lane: i32): void {
  const ranked = keys;
  const points = poolPoints;
  const x = centres[lane] & 0xffff;
  const y = centres[lane] >> 16;
  coincident[lane] = 0;
  for (let k = 0, size = poolSize; k < size; k++) {
    const dx = (points[k] & 0xffff) - x;
    const dy = (points[k] >> 16) - y;
    if ((dx | dy) == 0) {
      coincident[lane] += 1;
      continue;
    }
    const quadrant = dy > 0 ? i32(dx <= 0) : dy < 0 ? 2 + i32(dx >= 0) : 2 * i32(dx < 0);
    const first = LANES * PER_QUADRANT * quadrant + lane;
    const key = CLOSEST + k - ((dx * dx + dy * dy) << POOL_BITS);
    let at = first + 2 * LANES;
    if (key < ranked[at]) continue;
    for (; at > first && ranked[at - LANES] < key; at -= LANES) ranked[at] = ranked[at - LANES];
    ranked[at] = key;
  }
}

function rankAllLanes(): void {
  const ranked = keys;
  const points = poolPoints;
  const centre = loadInts(centres, 0);
  const zero = i32x4.splat(0);
  let same = zero;
  for (let k = 0, size = poolSize; k < size; k++) {
    const offset = i16x8.sub(i32x4.splat(points[k]), centre);
    const squared = i32x4.dot_i16x8_s(offset, offset);
    const key = i32x4.sub(i32x4.splat(CLOSEST + k), i32x4.shl(squared, POOL_BITS));
    const dx = i32x4.shl(offset, 16);
    const east = i32x4.gt_s(dx, zero);
    const west = i32x4.lt_s(dx, zero);
    const north = i32x4.gt_s(i32x4.shr_s(offset, 16), zero);
    const south = i32x4.lt_s(offset, zero);
    rankInLanes(ranked, 0, v128.and(key, v128.andnot(east, south)));
    rankInLanes(ranked, 1, v128.and(key, v128.andnot(north, east)));
    rankInLanes(ranked, 2, v128.and(key, v128.andnot(west, north)));
    rankInLanes(ranked, 3, v128.and(key, v128.andnot(south, west)));
    same = i32x4.sub(same, i32x4.eq(squared, zero));
  }
  storeInts(coincident, 0, same);
}

// @inline
function rankInLanes(ranked: Ints, quadrant: i32, key: v128): void {
  const at = LANES * PER_QUADRANT * quadrant;
  const first = loadInts(ranked, at);
  const second = loadInts(ranked, at + LANES);
  storeInts(ranked, at, i32x4.max_s(first, key));
  storeInts(ranked, at + LANES, i32x4.max_s(second, i32x4.min_s(first, key)));
  storeInts(ranked, at + 2 * LANES, i32x4.max_s(loadInts(ranked, at + 2 * LANES), i32x4.min_s(second, key)));
}

/** An insertion sort. With SIMD it never stops early, and so needs no branch. */
function mergeQuadrants(): void {
  const ranked = keys;
  if (ASC_FEATURE_SIMD) {
    for (let from = LANES * PER_QUADRANT; from < LANES * RANKS; from += LANES) {
      let key = loadInts(ranked, from);
      for (let at = from; at > 0; at -= LANES) {
        const before = loadInts(ranked, at - LANES);
        storeInts(ranked, at, i32x4.min_s(before, key));
        key = i32x4.max_s(before, key);
      }
      storeInts(ranked, 0, key);
    }
  } else {
    for (let from = LANES * PER_QUADRANT; from < LANES * RANKS; from++) {
      const key = ranked[from];
      let at = from;
      for (; at >= LANES && ranked[at - LANES] < key; at -= LANES) ranked[at] = ranked[at - LANES];
      ranked[at] = key;
    }
  }
}
