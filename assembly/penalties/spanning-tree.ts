// A sparse graph, and the degrees of its least spanning forest under penalties, by Boruvka's method: in each round,
// every component takes its lightest edge, and the edges between the merged components are kept for the next.

import { fillInts, Ints, newInts, NO_INTS } from "../platform";

/** Other costs and penalties are at most 2^27 in size. So this is below them all, and every tree holds such edges. */
export const FIXED_COST: i32 = -(1 << 29);
const NONE: i32 = 0x3fffffff;

// The passes: over all edges, and then in each round over the components twice and over the links.
const WEIGH: i32 = 0;
const CHOOSE: i32 = 1;
const NUMBER: i32 = 2;
const KEEP: i32 = 3;

export let nodeCount: i32 = 0;
/** By node: what is added to the cost of each of its edges, and its edges in the forest. */
export let wholePenalty: Ints = NO_INTS;
export let degree: Ints = NO_INTS;

/** Fours of two nodes, a cost, and where the previous edge of the lower node ends. `lastEdge` starts that chain. */
let graph: Ints = NO_INTS;
let lastEdge: Ints = NO_INTS;
let edgeCount: i32 = 0;
/** Fours of two components, a weight, and the edge's place in `graph`. */
let links: Ints = NO_INTS;
/** Pairs by component: the weight of its lightest link, and that link's place. */
let lightest: Ints = NO_INTS;
/** By component: the one that it merges into, or the complement of its number in the next round. */
let merged: Ints = NO_INTS;

let pass: i32 = WEIGH;
let cursor: i32 = 0;
/** In this round, and so far for the next. */
let components: i32 = 0;
let linkCount: i32 = 0;
let componentsLeft: i32 = 0;
let linksLeft: i32 = 0;

export function allocateForest(mostNodes: i32, mostEdges: i32): void {
  wholePenalty = newInts(mostNodes);
  degree = newInts(mostNodes);
  graph = newInts(4 * mostEdges);
  lastEdge = newInts(mostNodes);
  links = newInts(4 * mostEdges);
  lightest = newInts(2 * mostNodes);
  merged = newInts(mostNodes);
  fillInts(lightest, NONE, 0, 2 * mostNodes);
}

export function clearGraph(nodes: i32): void {
  nodeCount = nodes;
  edgeCount = cursor = 0;
  pass = WEIGH;
  fillInts(wholePenalty, 0, 0, nodes);
  fillInts(lastEdge, 0, 0, nodes);
}

/** Adds an edge, unless it is there or the graph is full. */
export function addEdge(a: i32, b: i32, cost: i32): void {
  const lower = min(a, b);
  const higher = a ^ b ^ lower;
  for (let end = lastEdge[lower]; end > 0; end = graph[end - 1]) if (graph[end - 3] == higher) return;
  const at = edgeCount << 2;
  if (at == graph.length) return;
  graph[at] = lower;
  graph[at + 1] = higher;
  graph[at + 2] = cost;
  graph[at + 3] = lastEdge[lower];
  lastEdge[lower] = at + 4;
  edgeCount++;
}

/** Handles about `budget` edges and components. True once the forest is whole; the next call then starts another. */
export function growForest(budget: i32): bool {
  if (pass == WEIGH && cursor == 0) {
    fillInts(degree, 0, 0, nodeCount);
    components = nodeCount;
    linkCount = edgeCount;
    componentsLeft = linksLeft = 0;
  }
  while (budget > 0 && linkCount > 0) {
    const from = cursor;
    const end = pass == WEIGH || pass == KEEP ? linkCount : components;
    cursor = from + min(end - from, budget);
    budget -= cursor - from;
    if (pass == WEIGH) weighEdges(from, cursor);
    else if (pass == CHOOSE) takeLightest(from, cursor);
    else if (pass == NUMBER) numberComponents(from, cursor);
    else keepCrossingLinks(from, cursor);
    if (cursor < end) break;
    cursor = 0;
    if (pass++ < KEEP) continue;
    components = componentsLeft;
    linkCount = linksLeft;
    componentsLeft = linksLeft = 0;
    pass = linkCount > 0 ? CHOOSE : WEIGH;
  }
  return linkCount == 0;
}

function weighEdges(from: i32, to: i32): void {
  const edges = graph;
  const table = links;
  const least = lightest;
  const penalty = wholePenalty;
  for (let at = from << 2; at < to << 2; at += 4) {
    const a = edges[at];
    const b = edges[at + 1];
    const weight = edges[at + 2] + penalty[a] + penalty[b];
    table[at] = a;
    table[at + 1] = b;
    table[at + 2] = weight;
    table[at + 3] = at;
    offer(least, a << 1, weight, at);
    offer(least, b << 1, weight, at);
  }
}

/** Of equal weights the first link stays, so all components agree on the order and close no loop. */
// @inline
function offer(least: Ints, slot: i32, weight: i32, link: i32): void {
  const excess = weight - least[slot];
  const isLighter = excess >> 31; // a mask, since no branch could be predicted
  least[slot] += excess & isLighter;
  least[slot + 1] += (link - least[slot + 1]) & isLighter;
}

/** Of two components that choose the same link, the lower stays. So does one with no link. */
function takeLightest(from: i32, to: i32): void {
  for (let component = from; component < to; component++) {
    const link = lightest[2 * component + 1];
    const other = lightest[2 * component] == NONE ? component : links[link] ^ links[link + 1] ^ component;
    lightest[2 * component] = NONE;
    if (other >= component && lightest[2 * other + 1] == link) {
      merged[component] = ~componentsLeft++;
    } else {
      merged[component] = other;
      degree[graph[links[link + 3]]]++;
      degree[graph[links[link + 3] + 1]]++;
    }
  }
}

function numberComponents(from: i32, to: i32): void {
  const next = merged;
  for (let component = from; component < to; component++) {
    let number = next[component];
    while (number >= 0) number = next[number];
    for (let at = component, on = next[at]; on >= 0; at = on, on = next[at]) next[at] = number;
  }
}

/** Two loops, so that the first needs no branch. */
function keepCrossingLinks(from: i32, to: i32): void {
  const table = links;
  const next = merged;
  const least = lightest;
  let end = linksLeft << 2;
  for (let at = from << 2; at < to << 2; at += 4) {
    const a = ~next[table[at]];
    const b = ~next[table[at + 1]];
    table[end] = a;
    table[end + 1] = b;
    table[end + 2] = table[at + 2];
    table[end + 3] = table[at + 3];
    end += i32(a != b) << 2;
  }
  for (let at = linksLeft << 2; at < end; at += 4) {
    offer(least, table[at] << 1, table[at + 2], at);
    offer(least, table[at + 1] << 1, table[at + 2], at);
  }
  linksLeft = end >> 2;
}
