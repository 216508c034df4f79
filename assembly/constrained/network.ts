// The problem, as src/core/constrained.ts describes it: a path from node 0 to the last node, through some of the others.

import { angleOfChord, arcLength, lengthBy, SPHERE } from "../geometry/metrics";
import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

/** The bits of `traits`. */
const DIRECTED: i32 = 1;
const TIMED: i32 = 2;
const SPANS: i32 = 4;
const DURATION: i32 = 8;
const CHOOSING: i32 = 16;
const GROUPS: i32 = 32;
const TABULATED: i32 = 64;

export let size: i32 = 0;
export let isDirected: bool = false;
export let isTimed: bool = false;
/** Whether some node has several spans in which its service may begin. */
export let hasSpans: bool = false;
export let countsDuration: bool = false;
/** Whether a route may leave nodes out. */
export let isChoosing: bool = false;
export let hasGroups: bool = false;
let isTabulated: bool = false;
export let fixedCount: i32 = 0;
export let faultCost: f64 = 0;

/** `[from * size + to]`. Points that are not tabulated have three coordinates each in `costs`. */
export let costs: Reals = NO_REALS;
export let travelTimes: Reals = NO_REALS;

/** For points. Places are unit vectors. */
let norm: i32 = 0;
let isRounded: bool = false;

/** By node. A node alone is its own group, and the members of a group form a ring. */
export let prizes: Reals = NO_REALS;
export let isOptional: Ints = NO_INTS;
export let groupOf: Ints = NO_INTS;
export let nextInGroup: Ints = NO_INTS;
/** For points: two for each node, its partners by fixed edges or -1. A free end of the path has `FREE_END` for both. */
export let partners: Ints = NO_INTS;
const FREE_END: i32 = -2;

/** List k is `lists[lists[k]]` up to `lists[lists[k + 1]]`. Each node has three: see the offsets below. */
export let lists: Ints = NO_INTS;
/** Beside `lists`: the cost of the arc to each candidate. */
export let listCosts: Reals = NO_REALS;
export const CANDIDATES: i32 = 0;
export const SUCCESSORS: i32 = 1;
export const PREDECESSORS: i32 = 2;

export function allocateNetwork(nodes: i32, listed: i32, traits: i32, fixed: i32, fault: f64): void {
  size = nodes;
  isDirected = (traits & DIRECTED) > 0;
  isTimed = (traits & TIMED) > 0;
  hasSpans = (traits & SPANS) > 0;
  countsDuration = (traits & DURATION) > 0;
  isChoosing = (traits & CHOOSING) > 0;
  hasGroups = (traits & GROUPS) > 0;
  isTabulated = (traits & TABULATED) > 0;
  fixedCount = fixed;
  faultCost = fault;
  costs = newReals(size * (isTabulated ? size : 3));
  travelTimes = newReals(isTimed ? size * size : 0);
  prizes = newReals(size);
  isOptional = newInts(size);
  groupOf = newInts(size);
  nextInGroup = newInts(size);
  partners = newInts(2 * size);
  lists = newInts(listed);
  listCosts = newReals(listed);
}

export function setNetworkMetric(kind: i32, rounded: bool): void {
  norm = kind;
  isRounded = rounded;
}

/** Once the host has filled the arrays. */
export function priceCandidates(from: i32, to: i32): void {
  for (let node = from; node < to; node++) {
    for (let x = listStart(node, CANDIDATES); x < listEnd(node, CANDIDATES); x++) listCosts[x] = cost(node, lists[x]);
  }
}

// @inline
export function cost(from: i32, to: i32): f64 {
  return isTabulated ? tabulatedCost(from, to) : distance(from, to);
}

/** Wherever there are times, there is a table. */
// @inline
export function tabulatedCost(from: i32, to: i32): f64 {
  return costs[from * size + to];
}

function distance(from: i32, to: i32): f64 {
  const partner = partners[2 * from];
  if (partner === FREE_END || partners[2 * to] === FREE_END) return 0;
  if (partner === to || partners[2 * from + 1] === to) return -faultCost;
  const dx = abs(costs[3 * from] - costs[3 * to]);
  const dy = abs(costs[3 * from + 1] - costs[3 * to + 1]);
  const dz = abs(costs[3 * from + 2] - costs[3 * to + 2]);
  return norm === SPHERE ? arcLength(isRounded, angleOfChord(dx * dx + dy * dy + dz * dz)) : lengthBy(norm, isRounded, dx, dy, dz);
}

// @inline
export function travel(from: i32, to: i32): f64 {
  return travelTimes[from * size + to];
}

// @inline
export function listStart(node: i32, kind: i32): i32 {
  return lists[3 * node + kind];
}

// @inline
export function listEnd(node: i32, kind: i32): i32 {
  return lists[3 * node + kind + 1];
}
