// One step of Held and Karp's subgradient ascent: a node with too many tree edges gets dearer, one with too few cheaper.
// Adding a node's penalty to each of its edges lengthens all tours alike, but brings the least tree closer to a tour.
//
// A far-off cluster needs all of its penalties moved together, and by much more than the distances within it. So nodes
// may form a hierarchy of groups. Each group takes a step of its own, by the sum of its nodes' subgradients, and a node
// moves by the steps of all groups that hold it.

import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { allocateForest, clearGraph, degree, nodeCount, wholePenalty } from "./spanning-tree";

/** By node. */
export let penalty: Reals = NO_REALS;
/** By node: its old direction. */
let direction: Reals = NO_REALS;

/** By group, the nodes first: the next larger group, which has a higher number, or 0 if there is none. */
export let groupParent: Ints = NO_INTS;
/** By group: the distance that its steps are a share of. The caller sets it. */
export let groupScale: Reals = NO_REALS;
let groupStep: Reals = NO_REALS;

/** What a penalty of 1 comes to in the graph's whole costs, and the largest penalty. */
let unit: f64 = 1;
let largest: f64 = 0;

export function allocateAscent(mostNodes: i32, mostEdges: i32, costUnit: f64, largestPenalty: f64): void {
  allocateForest(mostNodes, mostEdges);
  penalty = newReals(mostNodes);
  direction = newReals(mostNodes);
  groupParent = newInts(2 * mostNodes);
  groupScale = newReals(2 * mostNodes);
  groupStep = newReals(2 * mostNodes);
  unit = costUnit;
  largest = largestPenalty;
}

/** Starts on a graph with no edges and no penalties. */
export function startAscent(nodes: i32): void {
  clearGraph(nodes);
  for (let node = 0; node < nodes; node++) penalty[node] = direction[node] = 0;
}

/**
 * Moves the penalties by the degrees of the last tree, counting at most `mostDegree`. `momentum` is the share of the
 * old direction that is kept, which damps zigzags. In a long ascent, that direction is a running mean of all earlier
 * subgradients, and in a short one just the last.
 */
export function movePenalties(groups: i32, step: f64, momentum: f64, mostDegree: i32, isLong: bool): void {
  for (let group = nodeCount; group < groups; group++) groupStep[group] = 0;
  for (let node = 0; node < nodeCount; node++) {
    const excess = f64(min(degree[node], mostDegree) - 2);
    groupStep[node] = momentum * direction[node] + (1 - momentum) * excess;
    direction[node] = isLong ? groupStep[node] : excess;
  }
  for (let group = 0; group < groups && groups > nodeCount; group++) {
    if (groupParent[group] > 0) groupStep[groupParent[group]] += groupStep[group];
  }
  for (let group = groups - 1; group >= 0; group--) {
    let move = step * groupScale[group] * groupStep[group];
    if (groupParent[group] > 0) move += groupStep[groupParent[group]];
    groupStep[group] = move;
    if (group >= nodeCount) continue;
    if (Math.abs(penalty[group] + move) < largest) penalty[group] += move;
    wholePenalty[group] = i32(Math.floor(penalty[group] * unit + 0.5));
  }
}
