// A tour as each city's two edges, in no set order. A half-edge is the index 4 * city + 2 * side:
// [half] is the city at the other end, and [half + 1] is what removing the edge saves, or LOCKED.

import { removalGain } from "../instance/fixed-edges";
import { loadInts, storeInts } from "../lanes";
import { Ints } from "../platform";

/** The half-edge at `city` that leads to `other`. */
// @inline
export function halfEdge(edges: Ints, city: i32, other: i32): i32 {
  return (city << 2) + (i32(edges[city << 2] != other) << 1);
}

/** The neighbour of `city` that is not `previous`. */
// @inline
export function onward(edges: Ints, previous: i32, city: i32): i32 {
  return edges[city << 2] ^ edges[(city << 2) + 2] ^ previous;
}

/** Exchanges the two half-edges of a city, given the first. */
// @inline
export function swapSides(edges: Ints, half: i32): void {
  if (ASC_FEATURE_SIMD) {
    const both = loadInts(edges, half);
    storeInts(edges, half, v128.shuffle<i32>(both, both, 2, 3, 0, 1));
  } else {
    const city = edges[half];
    const gain = edges[half + 1];
    edges[half] = edges[half + 2];
    edges[half + 1] = edges[half + 3];
    edges[half + 2] = city;
    edges[half + 3] = gain;
  }
}

/** Writes the edges that leave positions from..to-1 of a tour: side 0 leads back and side 1 on. */
export function writeEdges(edges: Ints, tour: Ints, from: i32, to: i32): void {
  for (let i = from, size = tour.length; i < to; i++) {
    const a = tour[i];
    const b = tour[i + 1 < size ? i + 1 : 0];
    const gain = removalGain(a, b);
    edges[(a << 2) + 2] = b;
    edges[(a << 2) + 3] = gain;
    edges[b << 2] = a;
    edges[(b << 2) + 1] = gain;
  }
}
