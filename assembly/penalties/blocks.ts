// Penalties for the search, by a short ascent. With them, an edge that is short for its cities is far likelier to
// belong to the best tour. Greedy starts, gain criterion and kicks all profit.
//
// The ascent takes a block of nearby cities at a time, which stays in the cache, and round it a rim of their
// candidates, without which the block's outer cities would seem to lack edges. Its edges are the fixed ones and all
// candidates. On a sparser graph, penalties grow without limit at the cities that lack their right edges.

import { candidates, listStride, resortList, UNUSED } from "../instance/candidates";
import { MAX_COST, n, pointCount, setPenalties } from "../instance/costs";
import { alongChain, fixedDegree } from "../instance/fixed-edges";
import { Ints, newInts, NO_INTS } from "../platform";
import { allocateAscent, groupScale, movePenalties, startAscent } from "./ascent";
import { addEdge, FIXED_COST, growForest, wholePenalty } from "./spanning-tree";

/** The first step, as a share of a city's spacing. Steps then shrink to nothing. */
const FIRST_STEP: f64 = 0.2;
const MOMENTUM: f64 = 0.3;
/** A city that is near to all would otherwise be thrown far past its mark. */
const MOST_DEGREE: i32 = 6;
/** Keeps the gain of the deepest move within 31 bits. */
const LARGEST_PENALTY: f64 = f64(MAX_COST >> 3);

/** By city: its penalty, and one more than its node, or 0. */
let penalties: Ints = NO_INTS;
let nodeAfter: Ints = NO_INTS;
/** By node: its city. The block's come first. */
let cityOf: Ints = NO_INTS;
let nodes: i32 = 0;

/** Needs the candidate lists. Gives the cities' penalties, so that threads can share out the blocks. */
export function beginPenalties(largestBlock: i32): Ints {
  const mostNodes = min(n, 2 * largestBlock);
  allocateAscent(mostNodes, mostNodes * ((listStride >> 1) + 1), 1, LARGEST_PENALTY);
  cityOf = newInts(mostNodes);
  nodeAfter = newInts(n);
  nodes = 0;
  return (penalties = newInts(n));
}

/** Starts the ascent for cities from..to-1. */
export function startBlock(from: i32, to: i32): void {
  while (nodes > 0) nodeAfter[cityOf[--nodes]] = 0;
  for (let city = from; city < to; city++) addNode(city);
  for (let city = from; city < to && to - from < n; city++) {
    for (let k = 0, other = -1; k < fixedDegree[city]; k++) addNode((other = alongChain(other, city)));
    for (let at = city * listStride; candidates[at + 1] != UNUSED; at += 2) addNode(candidates[at]);
  }
  startAscent(nodes);
  for (let node = 0; node < nodes; node++) {
    const city = cityOf[node];
    for (let k = 0, other = -1; k < fixedDegree[city]; k++) link(node, (other = alongChain(other, city)), FIXED_COST);
    for (let at = city * listStride; candidates[at + 1] < MAX_COST; at += 2) link(node, candidates[at], candidates[at + 1]);
    // A table's dummy is as near to one city as to the next, and must still be able to rise.
    const own = spacingAt(city);
    groupScale[node] = f64(own > 0 ? own : spacingAt(candidates[city * listStride]));
  }
}

/** The dummy is left out: every city would hang from it. */
function addNode(city: i32): void {
  if (nodeAfter[city] > 0 || nodes == cityOf.length || (city == pointCount && pointCount > 0)) return;
  cityOf[nodes++] = city;
  nodeAfter[city] = nodes;
}

// @inline
function link(node: i32, city: i32, apart: i32): void {
  if (nodeAfter[city] > 0) addEdge(node, nodeAfter[city] - 1, apart);
}

/** One step, with the share `left` of the ascent to go. */
export function ascendBlock(left: f64): void {
  growForest(UNUSED);
  movePenalties(nodes, FIRST_STEP * left * Math.sqrt(left), MOMENTUM, MOST_DEGREE, false);
}

export function endBlock(from: i32, to: i32): void {
  for (let city = from; city < to; city++) if (city != pointCount || pointCount == 0) penalties[city] = wholePenalty[city - from];
}

/** Puts the penalties into the costs and lists. The ranges come in order. Tours must then be loaded or placed anew. */
export function applyPenalties(from: i32, to: i32): void {
  if (from == 0) setPenalties(penalties);
  for (let city = from; city < to; city++) resortList(city, penalties);
}

/** Small in a dense cluster and large at a lone city. */
function spacingAt(city: i32): i32 {
  return pointCount > 0 ? meanOfNearest(city) : spreadOfNearest(city);
}

/** For a table, whose costs may all hold a large constant. */
function spreadOfNearest(city: i32): i32 {
  const first = city * listStride + 1;
  let at = first;
  while (at < first + 2 * 5 && candidates[at] < MAX_COST && candidates[at + 2] < MAX_COST) at += 2;
  return candidates[at] - candidates[first];
}

function meanOfNearest(city: i32): i32 {
  let sum = 0;
  let count = 0;
  for (let at = city * listStride; count < 3 && candidates[at + 1] < MAX_COST; at += 2) {
    if (candidates[at] == pointCount && pointCount > 0) continue;
    sum += candidates[at + 1];
    count++;
  }
  return count > 0 ? i32(sum / count) : 0;
}
