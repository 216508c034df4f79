// A small problem as the programme sees it: an undirected graph with the input's own costs, and its best tour so far.
// In a directed problem, city c is entered at node 2c and left at 2c + 1, and the edge between the two is fixed.

import { fillInts, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../../platform";
import { addColumn, edgeCosts } from "./dual-bound";
import { columnEnd, firstColumn, head, size, tail } from "./programme";
import { value } from "./simplex";

const NONE: i32 = -1;

/** Sums of whole costs are exact below 2^53. */
export const LARGEST_EXACT: f64 = 9007199254740991;
const VANISHING_SHARE: f64 = 1e-7;

/** 1 where a city is two nodes, else 0. */
let split: i32 = 0;
let cityCount: i32 = 0;
/** `[from * cityCount + to]`, and Infinity for no edge. An undirected problem needs only those with `from > to`. */
let costs: Reals = NO_REALS;
/** At `[2 * node]` and the next, filled in that order: the nodes that it has a fixed edge to, and those of a solution. */
let partners: Ints = NO_INTS;
let neighbours: Ints = NO_INTS;
/** A tour that is being put together, and by node whether it is in it. */
let nodes: Ints = NO_INTS;
let isVisited: Ints = NO_INTS;

/** The cities of the best tour in travel order, its length, and the sum of the sizes of its costs. */
let bestCycle: Ints = NO_INTS;
export let bestLength: f64 = 0;
export let bestMagnitude: f64 = 0;
/**
 * Whether most of its detail vanishes beside its length, as with one stray point or a huge charge on every edge. The
 * proof would then pass any order at all. The search has its own way with such problems.
 */
export let isBlurred: bool = false;
/** No cost is lower, and none but a missing edge's is larger in size. */
export let lowestCost: f64 = 0;
export let largestCost: f64 = 0;
/** Whether every cost is a whole number. */
export let isWhole: bool = false;

/** Gives the table of costs, for the caller to fill. */
export function allocateSmallGraph(cities: i32): Reals {
  cityCount = cities;
  split = i32(size > cities);
  partners = newInts(2 * size);
  neighbours = newInts(2 * size);
  nodes = newInts(size);
  isVisited = newInts(size);
  bestCycle = newInts(cities);
  bestLength = Infinity;
  isBlurred = false;
  fillInts(partners, NONE, 0, 2 * size);
  for (let node = 0; node < size * split; node++) partners[2 * node] = node ^ 1;
  return (costs = newReals(cities * cities));
}

export function smallProofCycle(): Ints {
  return bestCycle;
}

/** Infinity while there is no tour that is worth having. */
export function smallProofLength(): f64 {
  return isBlurred ? Infinity : bestLength;
}

/** Its cost is the same in every tour, and is left out of all lengths here. */
export function fixSmallEdge(from: i32, to: i32): void {
  const at = split === 1 || from > to ? from * cityCount + to : to * cityCount + from;
  if (costs[at] < Infinity) costs[at] = 0;
  link(partners, (from << split) + split, to << split);
}

/** False if one of the two has two edges already. */
function link(edges: Ints, a: i32, b: i32): bool {
  if (edges[2 * a + 1] !== NONE || edges[2 * b + 1] !== NONE) return false;
  edges[2 * a + i32(edges[2 * a] !== NONE)] = b;
  edges[2 * b + i32(edges[2 * b] !== NONE)] = a;
  return true;
}

function costBetween(a: i32, b: i32): f64 {
  if (split === 0) return costs[max(a, b) * size + min(a, b)];
  if (((a ^ b) & 1) === 0) return Infinity;
  if ((a ^ b) === 1) return 0;
  return (a & 1) === 1 ? costs[(a >> 1) * cityCount + (b >> 1)] : costs[(b >> 1) * cityCount + (a >> 1)];
}

/** Gives the programme its costs, and columns for the fixed edges. False if one of those is missing. */
export function loadSmallGraph(): bool {
  const outside = edgeCosts();
  lowestCost = largestCost = 0;
  isWhole = true;
  for (let a = 0; a < size; a++) {
    outside[a * size + a] = Infinity;
    for (let b = 0; b < a; b++) {
      const isFixed = partners[2 * a] === b || partners[2 * a + 1] === b;
      const isFree = partners[2 * a + 1] === NONE && partners[2 * b + 1] === NONE;
      const edgeCost: f64 = isFixed || isFree ? costBetween(a, b) : Infinity;
      outside[a * size + b] = outside[b * size + a] = edgeCost;
      if (edgeCost === Infinity) {
        if (isFixed) return false;
        continue;
      }
      if (edgeCost < lowestCost) lowestCost = edgeCost;
      if (abs(edgeCost) > largestCost) largestCost = abs(edgeCost);
      if (Math.floor(edgeCost) !== edgeCost) isWhole = false;
      if (isFixed) addColumn(a, b, 1);
    }
  }
  return true;
}

/** Goes from nearest neighbour to nearest neighbour. The tour's edges get columns, so that the programme is feasible. */
export function takeNearestNeighbours(): void {
  const outside = edgeCosts();
  let node = 0;
  while (partners[2 * node + 1] !== NONE) node++;
  for (let k = 0; ; k++) {
    nodes[k] = node;
    isVisited[node] = 1;
    if (k === size - 1) break;
    const partner = partners[2 * node + i32(k > 0 && partners[2 * node] === nodes[k - 1])];
    let next = partner;
    let least: f64 = Infinity;
    for (let other = 0; other < size && partner === NONE; other++) {
      if (outside[node * size + other] >= least || isVisited[other] !== 0) continue;
      least = outside[node * size + other];
      next = other;
    }
    if (next === NONE) return;
    node = next;
  }
  for (let k = 0; k < size; k++) addColumn(nodes[k], nodes[k + 1 < size ? k + 1 : 0], 0);
  offerNodes();
}

/** Takes the edges of the programme's solution that are over 1/2, if they are a better tour. */
export function takeSolution(): bool {
  fillInts(neighbours, NONE, 0, 2 * size);
  for (let column = firstColumn; column < columnEnd; column++) {
    if (value[column] > 0.5 && !link(neighbours, tail[column], head[column])) return false;
  }
  for (let k = 0, node = 0; k < size; k++) {
    if (neighbours[2 * node + 1] === NONE || (k > 0 && node === 0) || !keepsFixedEdges(node)) return false;
    nodes[k] = node;
    node = neighbours[2 * node + i32(k > 0 && neighbours[2 * node] === nodes[k - 1])];
  }
  return offerNodes();
}

/** A programme that has been cut off may leave any limit broken. */
function keepsFixedEdges(node: i32): bool {
  for (let at = 2 * node; at < 2 * node + 2; at++) {
    if (partners[at] !== NONE && partners[at] !== neighbours[2 * node] && partners[at] !== neighbours[2 * node + 1]) return false;
  }
  return true;
}

function offerNodes(): bool {
  let length: f64 = 0;
  let magnitude: f64 = 0;
  let isBackward = false;
  for (let k = 0; k < size; k++) {
    const next = nodes[k + 1 < size ? k + 1 : 0];
    length += costBetween(nodes[k], next);
    magnitude += abs(costBetween(nodes[k], next));
    if (split === 1 && nodes[k] === 1 && next === 0) isBackward = true;
  }
  if (!(length < bestLength)) return false;
  bestLength = length;
  bestMagnitude = magnitude;
  for (let k = 0; k < cityCount; k++) bestCycle[isBackward ? cityCount - 1 - k : k] = nodes[k << split] >> split;
  isBlurred = !(isWhole && magnitude < LARGEST_EXACT) && mostEdgesVanish();
  return true;
}

/**
 * An edge of the best tour vanishes if it is tiny, or differs from the one before by a tiny amount that is more than
 * rounding. Those that cost nothing, as fixed ones do, have no detail and are passed over.
 */
function mostEdgesVanish(): bool {
  const tiny = VANISHING_SHARE * bestMagnitude;
  let majority = 0;
  let before: f64 = 0;
  for (let k = 1; k <= cityCount; k++) {
    const edgeCost = costBetween((bestCycle[k - 1] << split) + split, bestCycle[k % cityCount] << split);
    if (edgeCost === 0) continue;
    const change = abs(edgeCost - before);
    majority += abs(edgeCost) < tiny || (change > 1e-14 * abs(edgeCost) && change < tiny / 10) ? 1 : -1;
    before = edgeCost;
  }
  return majority > 0;
}
