// The least 1-tree over all edges: a spanning tree of all nodes but the last, and two edges from the last node. It is
// found by Boruvka's method, a round at a time, and its edges join the sparse graph on which the ascent climbs.
//
// A tour is a 1-tree in which every node has two edges, so under any penalties it weighs its cost plus twice their sum.
// The least 1-tree's weight, less twice that sum, is therefore a lower bound (Held and Karp).

import { pointCount, useGeometry } from "../instance/costs";
import { allocateTree } from "../instance/kd-tree";
import { allocateAscent, groupParent, groupScale, movePenalties, penalty, startAscent } from "../penalties/ascent";
import { addEdge, degree, FIXED_COST, nodeCount } from "../penalties/spanning-tree";
import { freeAll, freeUnkept, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { allocateSearch, component, costs, findLightest, found, isFull, MOST_FOUND, partners, row, weights, work } from "./lightest-edges";

/** The sparse graph starts from each node's nearest few, and has room for the edges that full trees add. */
const EDGES_PER_NODE: i32 = 12;
/** A node's steps scale with the mean cost of its nearest edges, each counted as at most the one, plus the other. */
const LONGEST_NEAR_EDGE: f64 = 4;
const LEAST_NODE_SCALE: f64 = 0.05;
/** A group's steps scale with this share of its distance from the rest. More makes nested groups overshoot. */
const GROUP_SCALE: f64 = 0.35;
const MOMENTUM: f64 = 0.5;
const EPSILON: f64 = 2.220446049250313e-16;

/** What a cost of 1 comes to in the sparse graph. That only steers, so it may round. */
let unit: f64 = 0;
/** By node: the cost of its edge to the last node, or minus infinity if that is fixed. */
let closingCost: Reals = NO_REALS;
/** By node: its way to the root of its component, and a weight that no edge from it to another component is under. */
let link: Ints = NO_INTS;
let reach: Reals = NO_REALS;
/** By root: the lightest edge out of its component so far. */
let lightest: Reals = NO_REALS;
let lightestCost: Reals = NO_REALS;
let tail: Ints = NO_INTS;
let head: Ints = NO_INTS;
/** By root: its group, once it has one above the node itself. */
let groupOf: Ints = NO_INTS;
let groups: i32 = 0;
/** The sum of the tree's terms so far, and of their sizes. */
let weight: f64 = 0;
let weightSize: f64 = 0;

/** With `axes` above 0 the nodes are the core's verbatim sites, and `growTree` comes next. All else is freed. */
export function beginAscent(nodes: i32, norm: i32, axes: i32, directed: bool, lowest: f64, scale: f64, cap: f64, slack: f64): void {
  if (axes > 0) freeUnkept();
  else freeAll();
  const count = nodes - 1;
  useGeometry(axes > 0 ? count : 0, axes > 0 ? count : 0, norm, axes, 0, 0);
  if (axes > 0) allocateTree();
  unit = f64(1 << 27) / cap;
  allocateAscent(count, EDGES_PER_NODE * count, unit, cap);
  startAscent(count);
  allocateSearch(directed, lowest, scale, cap, slack);
  closingCost = newReals(count);
  link = newInts(count);
  reach = newReals(count);
  lightest = newReals(count);
  lightestCost = newReals(count);
  tail = newInts(count);
  head = newInts(count);
  groupOf = newInts(count);
  groups = count;
}

export function ascentReals(which: i32): Reals {
  return which == 0 ? penalty : which == 1 ? closingCost : row;
}

export function ascentPartners(): Ints {
  return partners;
}

export function addAscentEdge(a: i32, b: i32, cost: f64): void {
  const isFixed = partners[2 * a] == b || partners[2 * a + 1] == b;
  if (max(a, b) < nodeCount) addEdge(a, b, isFixed ? FIXED_COST : i32(cost * unit + 0.5));
}

/** A step of the ascent, after the sparse graph's forest. */
export function stepAscent(step: f64): void {
  const first = lightestClosing(-1);
  degree[first]++;
  degree[lightestClosing(first)]++;
  movePenalties(groups, step, MOMENTUM, nodeCount + 2, true);
}

function lightestClosing(except: i32): i32 {
  let best = 0;
  for (let node = 0, least: f64 = Infinity; node < nodeCount; node++) {
    if (closingCost[node] + penalty[node] >= least || node == except) continue;
    least = closingCost[node] + penalty[node];
    best = node;
  }
  return best;
}

/** Starts a tree from the fixed edges. The ranges come in order, as in the passes below. */
export function startTree(from: i32, to: i32): void {
  if (from == 0) weight = weightSize = 0;
  for (let node = from; node < to; node++) {
    link[node] = node;
    reach[node] = -Infinity;
    add(-2 * penalty[node]);
    for (let side = 2 * node; side < 2 * node + 2; side++) if (partners[side] >= 0 && partners[side] < node) join(node, partners[side], 0);
  }
}

export function startRoundOfTree(from: i32, to: i32): void {
  for (let node = from; node < to; node++) {
    component[node] = rootOf(node);
    lightest[node] = Infinity;
  }
}

export function mayBeLightest(node: i32): bool {
  return !isFull(node) && reach[node] < lightest[component[node]];
}

/** Offers the node's lightest edge to its component. `isFirst` also lists its nearest edges. Gives the work done. */
export function offerLightest(node: i32, isFirst: bool): i32 {
  const root = component[node];
  findLightest(node, isFirst ? MOST_FOUND : 1, isFirst ? Infinity : lightest[root] - penalty[node]);
  for (let k = 0; isFirst && k < MOST_FOUND && found[k] >= 0; k++) {
    addAscentEdge(node, found[k], costs[k]);
    groupScale[node] += Math.min(LONGEST_NEAR_EDGE, costs[k]) / f64(MOST_FOUND);
  }
  reach[node] = weights[0] + penalty[node];
  if (found[0] >= 0 && reach[node] < lightest[root]) {
    lightest[root] = reach[node];
    lightestCost[root] = costs[0];
    tail[root] = node;
    head[root] = found[0];
  }
  return pointCount > 0 ? work : work >> 3;
}

/** Edges of one round can close a cycle only if they all weigh the same, so any may be left out. Counts those taken. */
export function joinLightest(from: i32, to: i32): i32 {
  let joined = 0;
  for (let root = from; root < to; root++) if (lightest[root] < Infinity) joined += i32(join(tail[root], head[root], lightestCost[root]));
  return joined;
}

/** The components of the first tree's rounds are the ascent's groups. A new root is the lowest of those that it joins. */
export function noteGroups(from: i32, to: i32): void {
  for (let root = from; root < to; root++) {
    groupScale[root] = Math.max(groupScale[root], LEAST_NODE_SCALE);
    if (lightest[root] == Infinity) continue;
    const group = groupOf[root] > 0 ? groupOf[root] : root;
    if (group >= nodeCount) groupScale[group] = GROUP_SCALE * lightest[root];
    if (root == rootOf(root)) groupOf[root] = groups++;
    groupParent[group] = groupOf[rootOf(root)];
  }
}

/** Adds the last node's two edges: the fixed ones, then the lightest. Its own penalty would cancel. */
export function closeTree(): void {
  for (let edge = 0, node = -1; edge < 2; edge++) {
    node = lightestClosing(node);
    add(Math.max(0, closingCost[node]));
    add(penalty[node]);
  }
}

/** While all penalties are 0, no term is negative, so that this is a bound even before the tree is whole. */
export function treeBound(): f64 {
  // Rounding may have put the sum off, and each choice of an edge, by a few units in the last place of all terms.
  return weight - 8 * f64(nodeCount + 1) * EPSILON * weightSize;
}

function join(a: i32, b: i32, cost: f64): bool {
  const root = rootOf(a);
  const other = rootOf(b);
  if (root == other) return false;
  link[max(root, other)] = min(root, other);
  add(cost);
  add(penalty[a]);
  add(penalty[b]);
  addAscentEdge(a, b, cost);
  return true;
}

function add(term: f64): void {
  weight += term;
  weightSize += Math.abs(term);
}

function rootOf(node: i32): i32 {
  for (; link[node] != node; node = link[node]) link[node] = link[link[node]];
  return node;
}
