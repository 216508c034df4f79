// Finds violated cuts. Shrinking an edge of value 1 leaves a graph in which every set still has edges of value 2 in
// all. A subtour cut survives that (Padberg and Rinaldi), and a blossom of the shrunk graph, whose teeth are single
// edges, is a comb of the whole one (Grötschel and Holland):
//
//       a --1-- b                  ab
//        \     /        ==>        |            the tooth ab-c has three nodes
//       1/2   1/2                  1
//          \ /                     |
//           c                      c

import { fillInts, Ints, newInts, NO_INTS } from "../../platform";
import { random } from "../../random";
import { hasRoom, LEAST_VIOLATION, offerCut, SMALLEST_VALUE } from "./cuts";
import { size } from "./programme";
import {
  arcEnd, arcHead, arcValue, findArc, findCut, firstArc, linkSets, nextArc, NO_ARC, reachedBy, setOf, side, sideCount,
} from "./support-graph";

const NONE: i32 = -1;

/** The chances that a pass for combs shrinks an edge that is in a triangle, and one that is not. */
const TRIANGLE_CHANCE: f64 = 0.5;
const OTHER_CHANCE: f64 = 0.1;

/** By set: its label in the cut being made. By node: the same. */
let setLabel: Ints = NO_INTS;
let draft: Ints = NO_INTS;
/** By set: the one that it joins in this pass of shrinking, or NONE. */
let joins: Ints = NO_INTS;
/** By set: the one that Gusfield's method will part it from. */
let parent: Ints = NO_INTS;
/** The arcs that are to be teeth. */
let teeth: Ints = NO_INTS;

export function allocateSeparation(): void {
  setLabel = newInts(size);
  draft = newInts(size);
  joins = newInts(size);
  parent = newInts(size);
  teeth = newInts(arcHead.length);
}

export function unshrink(): void {
  for (let node = 0; node < size; node++) setOf[node] = node;
  linkSets();
}

/** Shrinks some edges of value 1, no two at one set. For combs it picks at random. False if it shrank none. */
export function shrink(forCombs: bool): bool {
  let hasShrunk = false;
  fillInts(joins, NONE, 0, size);
  for (let arc = 2; arc < arcEnd; arc += 2) {
    const a = arcHead[arc];
    const b = arcHead[arc ^ 1];
    if (arcValue[arc] < 1 - SMALLEST_VALUE || joins[a] !== NONE || joins[b] !== NONE) continue;
    if (forCombs && random() >= chanceOfShrinking(a, b)) continue;
    if (arcValue[arc] > 1 + LEAST_VIOLATION) {
      fillInts(setLabel, 0, 0, size);
      setLabel[a] = setLabel[b] = 1;
      offerSets(0);
    }
    joins[a] = joins[b] = a;
    hasShrunk = true;
  }
  for (let node = 0; node < size; node++) if (joins[setOf[node]] !== NONE) setOf[node] = joins[setOf[node]];
  linkSets();
  return hasShrunk;
}

/** A path of 1-edges is as good a tooth as one of them. */
function chanceOfShrinking(a: i32, b: i32): f64 {
  if (nextArc[nextArc[firstArc[a]]] === NO_ARC || nextArc[nextArc[firstArc[b]]] === NO_ARC) return 1;
  for (let arc = firstArc[a]; arc !== NO_ARC; arc = nextArc[arc]) {
    if (findArc(b, arcHead[arc]) !== NO_ARC) return TRIANGLE_CHANCE;
  }
  return OTHER_CHANCE;
}

/**
 * Tries the least cuts between sets, in the order of Gusfield's method: as subtour cuts, or as the handles of blossoms
 * (Letchford, Reinelt and Theis). It starts at the set `source` and tries `count`. Gives where to go on, or 0 at the end.
 */
export function separate(forCombs: bool, source: i32, count: i32): i32 {
  if (source === 0) fillInts(parent, NONE, 0, size);
  for (; source < size && hasRoom(); source++) {
    if (setOf[source] !== source) continue;
    if (count-- === 0) return source;
    const sink = parent[source];
    if (!findCut(source, sink, (forCombs ? 1 : 2) - LEAST_VIOLATION, forCombs)) continue;
    for (let k = 1; k < sideCount; k++) if (parent[side[k]] === sink) parent[side[k]] = source;
    if (forCombs) {
      tryHandle();
    } else {
      labelSide();
      offerSets(0);
    }
  }
  return 0;
}

/** The edges over 1/2 are the teeth. Their number is made odd by way of the edge that is nearest to 1/2. */
function tryHandle(): void {
  let count = 0;
  let slack: f64 = 0;
  let nearest = NO_ARC;
  let leastChange: f64 = Infinity;
  for (let k = 0; k < sideCount; k++) {
    for (let arc = firstArc[side[k]]; arc !== NO_ARC; arc = nextArc[arc]) {
      if (reachedBy[arcHead[arc]] !== NO_ARC) continue;
      slack += min(arcValue[arc], 1 - arcValue[arc]);
      if (arcValue[arc] > 0.5) teeth[count++] = arc;
      if (abs(1 - 2 * arcValue[arc]) >= leastChange) continue;
      leastChange = abs(1 - 2 * arcValue[arc]);
      nearest = arc;
    }
  }
  let skipped = NO_ARC;
  if ((count & 1) === 0) {
    slack += leastChange;
    if (arcValue[nearest] > 0.5) skipped = nearest;
    else teeth[count++] = nearest;
  }
  if (slack < 1 - LEAST_VIOLATION) offerBlossom(count, skipped);
}

/** Where two teeth meet at a set, both go, and the set changes sides. That loses no violation. */
function offerBlossom(count: i32, skipped: i32): void {
  labelSide();
  fillInts(joins, 0, 0, size);
  for (let k = 0; k < count; k++) {
    if (teeth[k] === skipped) continue;
    joins[arcHead[teeth[k]]]++;
    joins[arcHead[teeth[k] ^ 1]]++;
  }
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const a = arcHead[teeth[k]];
    const b = arcHead[teeth[k] ^ 1];
    if (teeth[k] === skipped || joins[a] > 1 || joins[b] > 1) continue;
    kept++;
    setLabel[a] += 2 * kept;
    setLabel[b] += 2 * kept;
  }
  for (let set = 0; set < size; set++) if (joins[set] > 1) setLabel[set] ^= 1;
  offerSets(kept);
}

function labelSide(): void {
  for (let set = 0; set < size; set++) setLabel[set] = i32(reachedBy[set] !== NO_ARC);
}

function offerSets(toothCount: i32): void {
  for (let node = 0; node < size; node++) draft[node] = setLabel[setOf[node]];
  offerCut(draft, toothCount);
}
