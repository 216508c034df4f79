// A node's lightest edges among all that there are, where an edge weighs its cost plus its far end's penalty. Costs
// are those of a Graph, in src/bound/graph.ts.
//
// A cell of the tree of points is passed over if the distance to its box plus its least penalty is too much, or if all
// of its nodes are in the asking node's component. A matrix has no tree, so there the caller supplies the node's row.

import { arcLength, lengthBy, SPHERE } from "../geometry/metrics";
import { isRounded, siteDistance } from "../input/points";
import { coordinates, dimensions, norm, pointCount } from "../instance/costs";
import { cellCount, endMember, firstChild, firstMember, members } from "../instance/kd-tree";
import { outside } from "../instance/nearest";
import { penalty } from "../penalties/ascent";
import { nodeCount } from "../penalties/spanning-tree";
import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

export const MOST_FOUND: i32 = 5;

/** The last search's answer, lightest first: a node, or -1 where there were too few, and its edge's weight and cost. */
export let found: Ints = NO_INTS;
export let weights: Reals = NO_REALS;
export let costs: Reals = NO_REALS;
/** The cells and edges that it looked at. */
export let work: i32 = 0;

/** By node: the root of its component. */
export let component: Ints = NO_INTS;
/** [2a] and [2a + 1]: the nodes fixed to node a, or -1. */
export let partners: Ints = NO_INTS;
/** By city: the input's cost from the asking node's city, or to it if that node is an entrance. */
export let row: Reals = NO_REALS;

/** By cell: the least penalty in it, and the component of all of its nodes, or -1. */
let leastPenalty: Reals = NO_REALS;
let sharedComponent: Ints = NO_INTS;

let isDirected: bool = false;
let lowest: f64 = 0;
let scale: f64 = 0;
let cap: f64 = 0;
/** More than rounding can add to a chord of the unit sphere or take from its arc. */
let slack: f64 = 0;

// The search in hand.
let centre: i32 = 0;
let last: i32 = 0;

export function allocateSearch(directed: bool, lowestCost: f64, costScale: f64, highestCost: f64, chordSlack: f64): void {
  isDirected = directed;
  lowest = lowestCost;
  scale = costScale;
  cap = highestCost;
  slack = chordSlack;
  found = newInts(MOST_FOUND);
  weights = newReals(MOST_FOUND);
  costs = newReals(MOST_FOUND);
  component = newInts(nodeCount);
  partners = newInts(2 * nodeCount + 2);
  row = newReals(pointCount > 0 ? 0 : nodeCount + 1);
  leastPenalty = newReals(2 * pointCount);
  sharedComponent = newInts(2 * pointCount);
}

/** Whether both of the node's edges are fixed. */
// @inline
export function isFull(node: i32): bool {
  return partners[2 * node + 1] >= 0;
}

/** After a change of penalties or components. The ranges count from the last cell, so that children come first. */
export function refreshCells(from: i32, to: i32): void {
  for (let cell = cellCount - 1 - from; cell >= max(0, cellCount - to); cell--) {
    const child = firstChild[cell];
    let least: f64 = child > 0 ? Math.min(leastPenalty[child], leastPenalty[child + 1]) : Infinity;
    let shared = component[members[firstMember[cell]]];
    if (child > 0 && (sharedComponent[child] != shared || sharedComponent[child + 1] != shared)) shared = -1;
    for (let i = firstMember[cell]; child == 0 && i < endMember[cell]; i++) {
      if (!isFull(members[i])) least = Math.min(least, penalty[members[i]]);
      if (component[members[i]] != shared) shared = -1;
    }
    leastPenalty[cell] = least;
    sharedComponent[cell] = shared;
  }
}

/** Looks for the `wanted` lightest edges from a node to other components, of those that weigh less than `limit`. */
export function findLightest(node: i32, wanted: i32, limit: f64): void {
  centre = node;
  last = wanted - 1;
  work = 1;
  for (let k = 0; k < wanted; k++) {
    found[k] = -1;
    weights[k] = limit;
  }
  if (pointCount > 0) visit(0);
  else if (isDirected) for (let other = 1 - (node & 1); other < nodeCount; other += 2) consider(other);
  else for (let other = 0; other < nodeCount; other++) consider(other);
}

function visit(cell: i32): void {
  const child = firstChild[cell];
  if (child == 0) {
    for (let i = firstMember[cell]; i < endMember[cell]; i++) consider(members[i]);
    return;
  }
  const first = leastWeight(child);
  const second = leastWeight(child + 1);
  const nearer = i32(second < first);
  work += 2;
  if (Math.min(first, second) < weights[last]) visit(child + nearer);
  if (Math.max(first, second) < weights[last]) visit(child + 1 - nearer);
}

// @inline
function consider(other: i32): void {
  work++;
  if (component[other] == component[centre] || penalty[other] >= weights[last] || isFull(other)) return;
  const cost = Math.min(cap, ((pointCount > 0 ? siteDistance(centre, other) : row[other >> i32(isDirected)]) - lowest) * scale);
  if (cost + penalty[other] < weights[last]) insert(other, cost);
}

function insert(other: i32, cost: f64): void {
  let k = last;
  for (; k > 0 && weights[k - 1] > cost + penalty[other]; k--) {
    found[k] = found[k - 1];
    weights[k] = weights[k - 1];
    costs[k] = costs[k - 1];
  }
  found[k] = other;
  weights[k] = cost + penalty[other];
  costs[k] = cost;
}

/** No point of a box is nearer than its sides, since TSPLIB's roundings all keep order, and an arc outruns its chord. */
function leastWeight(cell: i32): f64 {
  if (sharedComponent[cell] == component[centre]) return Infinity;
  const at = centre * dimensions;
  const dx = outside(6 * cell, coordinates[at]);
  const dy = outside(6 * cell + 1, coordinates[at + 1]);
  const dz: f64 = dimensions == 3 ? outside(6 * cell + 2, coordinates[at + 2]) : 0;
  const length = norm == SPHERE
    ? arcLength(isRounded, Math.max(0, Math.sqrt(dx * dx + dy * dy + dz * dz) - slack))
    : lengthBy(norm, isRounded, dx, dy, dz);
  return Math.min(cap, length * scale) + leastPenalty[cell];
}
