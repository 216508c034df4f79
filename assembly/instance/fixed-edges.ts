// Edges that every tour must hold. They form paths, called chains here.

import { Ints, newInts, NO_INTS } from "../platform";
import { cost } from "./costs";

/** Stands in for the cost of an edge that a move may not remove. */
export const LOCKED: i32 = -1;

export let hasFixedEdges: bool = false;
/** By city: how many fixed edges it has. */
export let fixedDegree: Ints = NO_INTS;
/** [2c + k] for k below fixedDegree[c]: a city that c is tied to. */
let partners: Ints = NO_INTS;
/** [2k] and [2k + 1]: the ends of fixed edge k. */
export let fixedEnds: Ints = NO_INTS;

export function allocateFixedEdges(n: i32, count: i32): void {
  hasFixedEdges = count > 0;
  fixedDegree = newInts(n);
  partners = newInts(hasFixedEdges ? 2 * n : 0);
  fixedEnds = newInts(2 * count);
}

/** The caller fills these in, then has them tied. */
export function fixedEdgeEnds(): Ints {
  return fixedEnds;
}

export function tieFixedEdges(from: i32, to: i32): void {
  for (let end = 2 * from; end < 2 * to; end++) {
    const city = fixedEnds[end];
    partners[2 * city + fixedDegree[city]] = fixedEnds[end ^ 1];
    fixedDegree[city] += 1;
  }
}

// @inline
export function isFixed(a: i32, b: i32): bool {
  if (!hasFixedEdges) return false;
  const degree = fixedDegree[a];
  return (degree > 0 && partners[2 * a] == b) || (degree > 1 && partners[2 * a + 1] == b);
}

/** What removing the edge saves, or LOCKED. */
// @inline
export function removalGain(a: i32, b: i32): i32 {
  return isFixed(a, b) ? LOCKED : cost(a, b);
}

/** The city after `city` along its chain, coming from `previous` (-1 at the start); -1 past the end. */
export function alongChain(previous: i32, city: i32): i32 {
  for (let k = 0; k < fixedDegree[city]; k++) {
    if (partners[2 * city + k] != previous) return partners[2 * city + k];
  }
  return -1;
}
