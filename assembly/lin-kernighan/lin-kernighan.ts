// FLS grown into Lin and Kernighan's variable-depth search. A move removes the edge (t1, t2), then extends the open
// path step by step while it has gained more than it has spent, and closes at the best step on the way.

import { candidates, listStride } from "../instance/candidates";
import { cost, directed, edgeRise, n, pointCount, tourPenalty } from "../instance/costs";
import { LOCKED } from "../instance/fixed-edges";
import { Ints, newInts, NO_INTS } from "../platform";
import { activeCount, takeActive } from "./activation";
import { applyDraft, allocateDrafts, draftPlace, MOST_EDGES, noteReversal, startDraft } from "./draft-move";
import { halfEdge } from "../tour/edges";
import { commit, edges, forwardHalf, length, settle } from "./working-tour";

/** The most steps tried from one point of the search. */
const WIDEST: i32 = 8;
/** Beside 2-opt steps, Or-opt steps pay only at the start of a move: so many, each opened in so many ways. */
const OR_BREADTH: i32 = 3;
const LOOP_BREADTH: i32 = 2;
/** An edge counts as long from this many times the mean. */
const LONG_EDGE_FACTOR: f64 = 3;
/** Among this few cities, neither end of an open path is ever far away. */
const FEW_CITIES: i32 = 200;

/** By depth: how many 2-opt steps, and how many Or-opt steps, are tried. */
let breadth: Ints = NO_INTS;
let orBreadth: Ints = NO_INTS;
let depthLimit: i32 = 0;
/**
 * In a hasty search, from this depth on, a chain ends if closing it would cost twice its gain: it has strayed, and
 * seldom comes back. That holds on a map, but not in a table at large, where the next step may lead anywhere.
 */
let strayDepth: i32 = 0;
/** 2 to start moves from both edges of a city, 0 from the longer alone. */
let lastTurn: i32 = 0;

/** At [3 * (depth * WIDEST + k)], the k-th most promising step: what it gains, its half-edge and its city's place. */
let choices: Ints = NO_INTS;

let t1: i32 = 0;
let bestGain: i32 = 0;
/** How many of the draft's reversals lead to `bestGain`. */
let bestCount: i32 = 0;

/**
 * A step through an open path's dummy is free, so it would rank high at every city, and then lead far from t1.
 * It is tried only with this much gained, which is when the path might do better to end here.
 */
let longEdge: i32 = 0;
/** A number that is no city, where there is no dummy or its steps are always tried. */
let dummy: i32 = -1;

/**
 * At [2c] and [2c + 1], the neighbours that city c has in every tour shown to `trustTour`, or -1. A move seldom gains by
 * starting at such an edge, so a trusting search starts none there, unless the edge is long (Helsgaun).
 */
let trusted: Ints = NO_INTS;
let isTrusting: bool = false;

/** Steps searched, as a measure of effort that is the same on every machine. */
export let work: i32 = 0;

export function allocateLinKernighan(): void {
  allocateDrafts();
  trusted = NO_INTS;
  breadth = newInts(MOST_EDGES);
  orBreadth = newInts(MOST_EDGES);
  choices = newInts(3 * WIDEST * MOST_EDGES);
}

/** Moves go `depth` steps deep, and try the given numbers of choices at the first three, then only the best. */
export function shapeSearch(
  depth: i32, first: i32, second: i32, third: i32, bothEdges: bool, isHasty: bool, trusts: bool,
): void {
  isTrusting = trusts && trusted.length > 0;
  depthLimit = depth;
  strayDepth = isHasty && pointCount > 0 ? 2 : depth;
  dummy = pointCount > FEW_CITIES ? pointCount : -1;
  longEdge = i32((LONG_EDGE_FACTOR * (length - tourPenalty)) / f64(n)) + edgeRise;
  lastTurn = bothEdges ? 2 : 0;
  for (let level = 0; level < depth; level++) {
    const width = level == 0 ? first : level == 1 ? second : level == 2 ? third : 1;
    breadth[level] = directed ? 0 : width;
    orBreadth[level] = directed ? width : level == 0 ? OR_BREADTH : 0;
  }
  if (directed) orBreadth[depth] = 1; // an Or-opt step takes two levels
}

/** Keeps the trusted edges that this tour has too. The first tour's are all trusted. */
export function trustTour(tour: Ints): void {
  const isFirst = trusted.length == 0;
  if (isFirst) trusted = newInts(2 * n);
  for (let i = 0, before = tour[n - 1]; i < n; before = tour[i++]) {
    const after = tour[i + 1 < n ? i + 1 : 0];
    for (let side = 0, at = 2 * tour[i]; side < 2; side++, at++) {
      if (isFirst) trusted[at] = side == 0 ? before : after;
      else if (trusted[at] != before && trusted[at] != after) trusted[at] = -1;
    }
  }
}

// @inline
function isTrusted(city: i32, neighbour: i32): bool {
  return trusted[2 * city] == neighbour || trusted[2 * city + 1] == neighbour;
}

export function resetWork(): void {
  work = 0;
}

/** Examines active cities for about `budget` steps. True once none is active. */
export function descend(budget: i32): bool {
  for (work = 0; activeCount > 0 && work < budget; ) {
    commit();
    improveAt(takeActive());
  }
  return activeCount == 0;
}

/** Makes an improving move that starts by removing an edge of `city`, if it finds one. */
export function improveAt(city: i32): void {
  t1 = city;
  bestGain = 0;
  work++;
  const forward = forwardHalf(city);
  const longer = edges[forward + 1] >= edges[(forward ^ 2) + 1] ? forward : forward ^ 2;
  if (isTrusting && edges[longer + 1] < longEdge && isTrusted(city, edges[longer])) return;
  for (let turn = 0; turn <= lastTurn && bestGain == 0; turn += 2) {
    const half = longer ^ turn;
    if (edges[half + 1] == LOCKED) continue;
    startDraft(edges[half], half != forward);
    removeAndExtend(0, 0, city, half, edges[half + 1]);
  }
  if (bestGain == 0) return;
  applyDraft(bestCount);
  settle(bestGain);
}

/** Locks the edge that the draft has just removed, so that no later step takes it again, and searches on from it. */
function removeAndExtend(depth: i32, count: i32, city: i32, half: i32, gain: i32): void {
  const tour = edges;
  const end = tour[half];
  const closed = gain - cost(end, t1);
  if (closed > bestGain) {
    bestGain = closed;
    bestCount = count;
  }
  const isHopeful = depth < strayDepth || -closed < gain - edgeRise;
  if (depth < depthLimit && isHopeful && gain - candidates[end * listStride + 1] > bestGain) {
    const opposite = halfEdge(tour, end, city);
    const saved = tour[half + 1];
    tour[half + 1] = tour[opposite + 1] = LOCKED;
    if (breadth[depth] > 0) twoOptSteps(depth, count, end, gain);
    if (orBreadth[depth] > 0 && bestGain == 0) orOptSteps(depth, count, end, gain);
    tour[half + 1] = tour[opposite + 1] = saved;
  }
}

/** Files a step among the `width` best at `first`, of which there are `count`, and gives the new count. */
// @inline
function consider(first: i32, count: i32, width: i32, gain: i32, half: i32, place: i32): i32 {
  const steps = choices;
  let at = first + 3 * count;
  if (count < width) count++;
  else if (gain > steps[at - 3]) at -= 3;
  else return count;
  for (; at > first && steps[at - 3] < gain; at -= 3) {
    steps[at] = steps[at - 3];
    steps[at + 1] = steps[at - 2];
    steps[at + 2] = steps[at - 1];
  }
  steps[at] = gain;
  steps[at + 1] = half;
  steps[at + 2] = place;
  return count;
}

/** Ranks the steps that join `end` to a candidate and remove its edge toward (`side` 0) or away from (1) the start. */
// @inline
function rankSteps(depth: i32, count: i32, end: i32, gain: i32, width: i32, side: i32): i32 {
  const tour = edges;
  const list = candidates;
  const affordable = gain - bestGain;
  const left = tour[end << 2];
  const right = tour[(end << 2) + 2];
  let ranked = 0;
  let bar = 0; // what a step must gain to be ranked
  work++;
  let at = end * listStride;
  if (list[at] == dummy && gain < longEdge) at += 2;
  for (; list[at + 1] < affordable; at += 2) {
    const city = list[at];
    // Whichever of its edges would go, most cities fall short, and that is cheaper to see than their place.
    const hope = gain - list[at + 1] + max(tour[(city << 2) + 1], tour[(city << 2) + 3]);
    if (hope <= bar || city == left || city == right || city == t1) continue;
    const place = draftPlace(city, count);
    const half = (city << 2) + (((place & 1) ^ side) << 1);
    const saved = tour[half + 1];
    if (saved != LOCKED) ranked = consider(3 * WIDEST * depth, ranked, width, gain - list[at + 1] + saved, half, place);
    if (ranked == width) bar = choices[3 * (WIDEST * depth + width - 1)];
  }
  return ranked;
}

/**
 *    t2 ... t4 t3 ... t1    ->    t4 ... t2 t3 ... t1
 */
function twoOptSteps(depth: i32, count: i32, t2: i32, gain: i32): void {
  const ranked = rankSteps(depth, count, t2, gain, breadth[depth], 0);
  for (let k = 0, at = 3 * WIDEST * depth; k < ranked; k++, at += 3) {
    const half = choices[at + 1];
    const t3 = half >> 2;
    noteReversal(count, 0, (choices[at + 2] & ~1) - 1, t1, t2, edges[half], t3);
    removeAndExtend(depth + 1, count + 1, t3, half, choices[at]);
    if (bestGain > 0) return;
  }
}

/**
 * Removing the other edge of t3 closes t2..t3 into a loop, which a second step, from t4, must open again.
 *
 *    t2 ... t3 t4 ... t1    ->    (t2 ... t3)  t4 ... t1
 */
function orOptSteps(depth: i32, count: i32, t2: i32, gain: i32): void {
  const ranked = rankSteps(depth, count, t2, gain, orBreadth[depth], 1);
  for (let k = 0, at = 3 * WIDEST * depth; k < ranked; k++, at += 3) {
    const half = choices[at + 1];
    const t4 = edges[half];
    const opposite = halfEdge(edges, t4, half >> 2);
    const saved = edges[half + 1];
    edges[half + 1] = edges[opposite + 1] = LOCKED;
    openLoop(depth + 1, count, t2, half >> 2, t4, choices[at + 2] | 1, choices[at]);
    edges[half + 1] = edges[opposite + 1] = saved;
    if (bestGain > 0) return;
  }
}

/**
 * Joins t4 to a city t5 of the loop, whose places end at `loopEnd`, and removes either edge of t5. The second form
 * turns no city round, so it is the only step that a directed tour can take.
 *
 *    (t2 ... t6 t5 ... t3)  t4 ... t1    ->    t6 ... t2 t3 ... t5 t4 ... t1
 *    (t2 ... t5 t6 ... t3)  t4 ... t1    ->    t6 ... t3 t2 ... t5 t4 ... t1
 */
function openLoop(depth: i32, count: i32, t2: i32, t3: i32, t4: i32, loopEnd: i32, gain: i32): void {
  const first = 3 * WIDEST * depth;
  const width = directed ? orBreadth[depth] : LOOP_BREADTH;
  let ranked = 0;
  work++;
  for (let at = t4 * listStride; candidates[at + 1] < gain; at += 2) {
    const t5 = candidates[at];
    if (t5 == edges[t4 << 2] || t5 == edges[(t4 << 2) + 2]) continue;
    const place = draftPlace(t5, count);
    if (place > loopEnd) continue;
    for (let half = t5 << 2; half <= (t5 << 2) + 2; half += 2) {
      const saved = edges[half + 1];
      if (saved != LOCKED) ranked = consider(first, ranked, width, gain - candidates[at + 1] + saved, half, place);
    }
  }
  for (let k = 0, at = first; k < ranked; k++, at += 3) {
    const half = choices[at + 1];
    const place = choices[at + 2];
    const t5 = half >> 2;
    const t6 = edges[half];
    const t6IsBefore = ((half >> 1) & 1) == (place & 1);
    const split = t6IsBefore ? place & ~1 : (place | 1) + 1;
    const before = t6IsBefore ? t6 : t5;
    const after = t6IsBefore ? t5 : t6;
    noteReversal(count, 0, split - 1, t1, t2, before, after);
    noteReversal(count + 1, split, loopEnd, t2, after, t3, t4);
    if (!t6IsBefore) noteReversal(count + 2, 0, loopEnd, t1, t5, t6, t4);
    removeAndExtend(depth + 1, count + 3 - i32(t6IsBefore), t5, half, choices[at]);
    if (bestGain > 0) return;
  }
}
