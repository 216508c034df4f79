// Edge assembly crossover of directed tours (Nagata and Soler). An AB-cycle here leaves each city by the particle's arc
// and comes back by the guide's, so two tours fall into cycles in only one way:
//
//    a0 ==> b0 <.. a1 ==> b1 <.. a0        ==>  the particle's        ..>  the guide's
//
// Where the two run a road in opposite directions, the cycles are long and their children rough. So the child that is
// taken has a local search from each of its new arcs.

import {
  adoptArc, after, arcs, keepsFixedArcs, leaving, loadArcs, original, renumber, revert, size, touched, touchedCount,
} from "../directed/arcs";
import { allocatePatching, findSubtours, member, patchSubtours, smallestSubtour, subtourCount, subtourOf } from "../directed/patching";
import { runThreeOpt } from "../directed/three-opt";
import { NEVER } from "../instance/costs";
import { activate } from "../lin-kernighan/activation";
import { copyInts, fillInts, Ints, newInts, NO_INTS } from "../platform";
import { randomBelow } from "../random";
import { entropyLoss, meritOf } from "./entropy";
import { patchParticle } from "./particles";
import { addToPatch, patch, patchSize } from "./patch";

/** In arcs. A larger cycle is not added to an E-set. */
const LARGEST_ADDED_CYCLE: i32 = 15;

let guide: Ints = NO_INTS;
/** By city: 1 once its cycle has been traced in this move. */
let isTraced: Ints = NO_INTS;
/** Cycles start from each city in turn: so many are left, and this one is next. */
let startsLeft: i32 = 0;
let nextStart: i32 = 0;
/** The cities at which the particle and its guide have been seen to differ. */
export let tracedCount: i32 = 0;
let cyclesTried: i32 = 0;
/** Whether the positions are the parent's. A move with no gaining cycle needs none. */
let isNumbered: bool = false;

/** The E-set in hand, as one city of each cycle. */
let eSet: Ints = NO_INTS;

// The best child so far. It is made again from its E-set.
let bestMerit: f64 = 0;
let bestESet: Ints = NO_INTS;
let bestSize: i32 = 0;

export function allocateDirectedAssembly(): void {
  allocatePatching();
  isTraced = newInts(size);
  eSet = newInts(size);
  bestESet = newInts(size);
}

export function compareDirected(particle: Ints, toward: Ints): void {
  guide = toward;
  loadArcs(particle);
  fillInts(isTraced, 0, 0, size);
  startsLeft = size;
  nextStart = randomBelow(size);
  tracedCount = cyclesTried = 0;
  isNumbered = false;
  bestMerit = 0;
}

/** Tries the children of one more cycle, and takes the best of every `brood` cycles. True once the move is over. */
export function tryNextCycle(particle: i32, brood: i32, largestESet: i32): bool {
  const tour = arcs;
  const other = guide;
  let start = nextStart;
  let left = startsLeft;
  for (; left > 0 && (tour[4 * start + 2] == other[4 * start + 2] || isTraced[start] != 0); left--) start = start + 1 < size ? start + 1 : 0;
  nextStart = start;
  startsLeft = left;
  if (left > 0 && traceCycle(start) > 0) growESet(start, largestESet);
  if (left > 0 && ++cyclesTried < brood) return false;
  cyclesTried = 0;
  return (bestMerit > 0 && !takeBestChild(particle)) || left == 0;
}

/** False if the patch has no room for it. */
function takeBestChild(particle: i32): bool {
  bestMerit = 0;
  copyInts(eSet, 0, bestESet, 0, bestSize);
  patchSubtours(adoptESet(bestSize));
  for (let k = 0; k < touchedCount; k++) {
    const city = touched[k];
    if (after(city) == original[4 * city + 2] || after(city) == original[4 * city]) continue;
    activate(city);
    activate(after(city));
  }
  renumber();
  runThreeOpt(NEVER);
  const hasRoom = patchSize + 6 * touchedCount <= patch.length;
  isNumbered = hasRoom && keepsFixedArcs();
  if (isNumbered) moveParticle(particle);
  revert();
  return hasRoom;
}

/** The city whose arc in the guide leads where this one's does in the child. */
// @inline
function nextInCycle(city: i32): i32 {
  return guide[4 * after(city)];
}

/** Gives how much cheaper the guide's arcs of a cycle are. */
function traceCycle(start: i32): f64 {
  let gain: f64 = 0;
  let city = start;
  do {
    isTraced[city] = 1;
    tracedCount++;
    gain += f64(leaving(city) - guide[4 * city + 3]);
    city = nextInCycle(city);
  } while (city != start);
  return gain;
}

/** Tries a child at each size. The guide is one tour, so its own arcs may join subtours better than new ones. */
function growESet(start: i32, largest: i32): void {
  if (!isNumbered) renumber();
  isNumbered = true;
  eSet[0] = start;
  for (let count = 1; ; count++) {
    const adopted = adoptESet(count);
    const added = subtourCount > 1 && count < largest ? bestCycleAcross(smallestSubtour()) : -1;
    const left = patchSubtours(adopted);
    const merit: f64 = left > 0 ? meritOf(left, childEntropyLoss()) : 0;
    revert();
    if (merit > bestMerit) {
      bestMerit = merit;
      bestSize = count;
      copyInts(bestESet, 0, eSet, 0, count);
    }
    if (added < 0) return;
    eSet[count] = added;
  }
}

/** Turns the parent into the child of the first `count` cycles, finds its subtours, and gives what it has gained. */
function adoptESet(count: i32): f64 {
  let gain: f64 = 0;
  for (let k = 0; k < count; k++) {
    for (let city = eSet[k]; after(city) != guide[4 * city + 2]; ) {
      const next = nextInCycle(city);
      gain += f64(leaving(city) - guide[4 * city + 3]);
      adoptArc(guide, city);
      city = next;
    }
  }
  findSubtours();
  return gain;
}

/** Of the short cycles left with cities both in and out of a subtour, a city of the one that gains most, or -1. */
function bestCycleAcross(subtour: i32): i32 {
  let best = -1;
  let bestGain: f64 = -Infinity;
  let start = member[subtour];
  do {
    let gain: f64 = 0;
    let crosses = false;
    let city = start;
    for (let arcCount = 0; arcCount == 0 || (city != start && arcCount < LARGEST_ADDED_CYCLE); arcCount++) {
      gain += f64(leaving(city) - guide[4 * city + 3]);
      city = nextInCycle(city);
      if (subtourOf(city) != subtour) crosses = true;
    }
    if (crosses && city == start && gain > bestGain) {
      bestGain = gain;
      best = start;
    }
    start = after(start);
  } while (start != member[subtour]);
  return best;
}

function childEntropyLoss(): f64 {
  let loss: f64 = 0;
  for (let k = 0; k < touchedCount; k++) {
    const city = touched[k];
    if (after(city) != original[4 * city + 2]) loss += entropyLoss(city, original[4 * city + 2], after(city));
  }
  return loss;
}

function moveParticle(particle: i32): void {
  const from = patchSize;
  for (let k = 0; k < 2 * touchedCount; k++) {
    const half = 4 * touched[k >> 1] + 2 * (k & 1);
    if (arcs[half] != original[half]) addToPatch(half, arcs[half], arcs[half + 1]);
  }
  patchParticle(particle, from, patchSize);
}
