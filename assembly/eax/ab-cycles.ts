// The edges in which tours A and B differ fall into AB-cycles, which take an edge of A and an edge of B in turn:
//
//    c0 ===== c1
//     :       :         ===  A's        ...  B's
//    c3 ===== c2

import { n } from "../instance/costs";
import { loadInts } from "../lanes";
import { Ints, newInts, NO_INTS } from "../platform";
import { randomBelow } from "../random";
import { halfEdge } from "../tour/edges";

/** The most that are traced at a time. */
export const MOST_CYCLES: i32 = 256;

/** The cities of every cycle. Each cycle starts with an edge of A. */
export let cycleCities: Ints = NO_INTS;
/** [k] and [k + 1] bound cycle k in `cycleCities`. */
export let cycleStart: Ints = NO_INTS;

/** The cities at which A and B differ. */
let differing: Ints = NO_INTS;
export let differingCount: i32 = 0;
/** Walks start from each of them in turn: so many are left, and this one is next. */
let startsLeft: i32 = 0;
let nextStart: i32 = 0;
/** By differing city: bits 0 and 1 for its sides in A, 2 and 3 for those in B, set while in no cycle or path. */
let unused: Ints = NO_INTS;
/** The walk so far. It leaves even indices by an edge of A. */
let path: Ints = NO_INTS;
/** Its last index. A walk that is broken off goes on at the next call. */
let pathEnd: i32 = 0;
/** [2 * city + parity]: where the city last stood in `path` at an index of that parity. */
let visitedAt: Ints = NO_INTS;

export function allocateCycles(): void {
  cycleCities = newInts(2 * n);
  cycleStart = newInts(MOST_CYCLES + 1);
  differing = newInts(n + 1);
  unused = newInts(n);
  path = newInts(2 * n + 1);
  visitedAt = newInts(2 * n);
}

/** Begins on a new pair of tours. */
export function compareTours(a: Ints, b: Ints): void {
  findDifferences(a, b);
  startsLeft = differingCount;
  nextStart = randomBelow(differingCount);
  pathEnd = 0;
}

/** Traces up to `most` further cycles by random walks, and says how many. Points near each other come together. */
export function traceCycles(a: Ints, b: Ints, most: i32): i32 {
  let count = 0;
  while (startsLeft > 0 && count < most) {
    const start = differing[nextStart];
    if (pathEnd > 0 || unused[start] != 0) {
      count = walkFrom(a, b, start, count, most);
    } else {
      startsLeft--;
      nextStart = nextStart + 1 < differingCount ? nextStart + 1 : 0;
    }
  }
  return count;
}

function findDifferences(a: Ints, b: Ints): void {
  const cities = differing;
  const sides = unused;
  const size = n;
  let count = 0;
  let city = 0;
  if (ASC_FEATURE_SIMD) {
    for (; city + 4 <= size; city += 4) {
      const at = city << 2;
      const aLow = evenLanes(loadInts(a, at), loadInts(a, at + 4));
      const aHigh = evenLanes(loadInts(a, at + 8), loadInts(a, at + 12));
      const bLow = evenLanes(loadInts(b, at), loadInts(b, at + 4));
      const bHigh = evenLanes(loadInts(b, at + 8), loadInts(b, at + 12));
      const a0 = evenLanes(aLow, aHigh);
      const a1 = oddLanes(aLow, aHigh);
      const b0 = evenLanes(bLow, bHigh);
      const b1 = oddLanes(bLow, bHigh);
      const straight = v128.and(i32x4.eq(a0, b0), i32x4.eq(a1, b1));
      const crossed = v128.and(i32x4.eq(a0, b1), i32x4.eq(a1, b0));
      const differs = i32x4.bitmask(v128.or(straight, crossed)) ^ 15;
      for (let lane = 0; lane < 4; lane++) {
        cities[count] = city + lane;
        count += (differs >> lane) & 1;
      }
    }
  }
  for (; city < size; city++) {
    const at = city << 2;
    // Two pairs are the same if they share a member and their xor.
    if ((a[at] ^ a[at + 2]) != (b[at] ^ b[at + 2]) || (a[at] != b[at] && a[at] != b[at + 2])) cities[count++] = city;
  }
  for (let k = 0; k < count; k++) sides[cities[k]] = unsharedSides(a, b, cities[k] << 2);
  differingCount = count;
}

// @inline
function evenLanes(low: v128, high: v128): v128 {
  return v128.shuffle<i32>(low, high, 0, 2, 4, 6);
}

// @inline
function oddLanes(low: v128, high: v128): v128 {
  return v128.shuffle<i32>(low, high, 1, 3, 5, 7);
}

// @inline
function unsharedSides(a: Ints, b: Ints, at: i32): i32 {
  const a0b0 = i32(a[at] != b[at]);
  const a0b1 = i32(a[at] != b[at + 2]);
  const a1b0 = i32(a[at + 2] != b[at]);
  const a1b1 = i32(a[at + 2] != b[at + 2]);
  return (a0b0 & a0b1) | ((a1b0 & a1b1) << 1) | ((a0b0 & a1b0) << 2) | ((a0b1 & a1b1) << 3);
}

/** Walks until it is back at `start`, cutting off a cycle whenever it meets itself. Gives the new count of cycles. */
function walkFrom(a: Ints, b: Ints, start: i32, count: i32, most: i32): i32 {
  let last = pathEnd;
  if (last == 0) {
    path[0] = start;
    visitedAt[2 * start] = 0;
  }
  do {
    const city = path[last];
    const edges = (last & 1) == 0 ? a : b;
    const shift = (last & 1) << 1;
    const open = (unused[city] >> shift) & 3;
    const side = open == 3 ? randomBelow(2) : open >> 1;
    const next = edges[(city << 2) + (side << 1)];
    unused[city] ^= 1 << (shift + side);
    unused[next] ^= 1 << (shift + ((halfEdge(edges, next, city) >> 1) & 1));
    path[++last] = next;

    const earlier = closingAt(next, last);
    if (earlier >= 0) {
      let end = cycleStart[count];
      for (let i = earlier + (earlier & 1); i < last + (earlier & 1); i++) cycleCities[end++] = path[i];
      cycleStart[++count] = end;
      last = earlier;
    } else {
      visitedAt[2 * next + (last & 1)] = last;
    }
  } while (last > 0 && count < most);
  pathEnd = last;
  return count;
}

/** Where in the path the cycle starts that `city` would close at index `at`, or -1. */
// @inline
function closingAt(city: i32, at: i32): i32 {
  const earlier = visitedAt[2 * city + (at & 1)];
  return earlier < at && ((earlier ^ at) & 1) == 0 && path[earlier] == city ? earlier : -1;
}
