// Edge assembly crossover (EAX; Nagata and Kobayashi), as the move of one particle toward another. A child is the
// particle with the edges of some AB-cycles swapped for the guide's, and its subtours joined.

import { directed, n } from "../instance/costs";
import { Ints, NO_INTS } from "../platform";
import { allocateCycles, compareTours, differingCount, MOST_CYCLES, traceCycles } from "./ab-cycles";
import { allocateChildren, childEntropyLoss, revertToParent, setParent, writePatch } from "./child";
import { allocateDirectedAssembly, compareDirected, tracedCount, tryNextCycle } from "./directed-assembly";
import {
  addToESet, applyESet, allocateESets, bestCycleAcross, clearESet, cycleGain, eSetSize, locateCycles, priceCycles,
} from "./e-set";
import { meritOf } from "./entropy";
import { allocateParticles, edgesOf, orderOf, patchParticle, positionOf, renewOrder } from "./particles";
import { allocatePatch, clearPatch, extendPatch, patch, patchSize } from "./patch";
import { allocateSegments, smallestSubtour, subtourCount } from "./segments";
import { joinSubtours } from "./subtour-repair";

const UNFINISHED: i32 = -1;
/** A directed move pauses once it has tried children of so many cities in all. */
const DIRECTED_STEP: i32 = 200000;

// The move in hand.
let particle: i32 = 0;
let guide: Ints = NO_INTS;
let brood: i32 = 0;
let largestESet: i32 = 0;

// The best child so far.
let bestMerit: f64 = 0;
let bestSize: i32 = 0;

export function beginEdgeAssembly(mostParticles: i32): void {
  allocateParticles(mostParticles);
  allocatePatch();
  if (directed) {
    allocateDirectedAssembly();
    return;
  }
  allocateCycles();
  allocateESets();
  allocateChildren();
  allocateSegments();
}

/** The share of the cities at which the last particle and its guide differed. */
export function lastDifference(): f64 {
  return f64(directed ? min(2 * tracedCount, n) : differingCount) / f64(n);
}

/**
 * Each gaining cycle starts an E-set, which grows to at most `largest` cycles. From every `broodSize` cycles, the
 * particle takes the one child that gains most for the diversity that the swarm loses. So a move changes a large tour
 * in many places, and the passes over the whole tour are shared among them. Goes on as `resumeMove`.
 */
export function moveToward(mover: i32, toward: i32, broodSize: i32, largest: i32): i32 {
  particle = mover;
  guide = edgesOf[toward];
  brood = broodSize;
  largestESet = largest;
  clearPatch();
  if (directed) {
    compareDirected(edgesOf[particle], guide);
    return resumeMove();
  }
  compareTours(edgesOf[particle], guide);
  setParent(edgesOf[particle]);
  return resumeMove();
}

/** Gives the size of the move's patch, 0 if the particle stays, or UNFINISHED after about a millisecond's work. */
export function resumeMove(): i32 {
  if (directed) {
    for (let cities = 0; cities < DIRECTED_STEP; cities += n * largestESet) if (tryNextCycle(particle, brood, largestESet)) return patchSize;
    return UNFINISHED;
  }
  const most = largestESet > 1 ? MOST_CYCLES : brood;
  for (let cycles = most, traced = 0; cycles == most; traced += cycles) {
    if (traced >= MOST_CYCLES) return UNFINISHED;
    cycles = traceCycles(edgesOf[particle], guide, most);
    priceCycles(guide, cycles);
    if (largestESet > 1 && cycles > 0) {
      renewOrder(particle);
      locateCycles(positionOf[particle]);
    }
    for (let first = 0; first < cycles; first += brood) takeBestChild(first, min(first + brood, cycles));
  }
  if (patchSize > 0) patchParticle(particle, 0, patchSize);
  return patchSize;
}

function takeBestChild(firstCycle: i32, endCycle: i32): void {
  bestSize = 0;
  bestMerit = 0;
  for (let cycle = firstCycle; cycle < endCycle; cycle++) {
    if (cycleGain[cycle] <= 0) continue;
    renewOrder(particle);
    growESet(cycle);
  }
  if (bestSize > 0) extendPatch(bestSize, edgesOf[particle], positionOf[particle]);
}

/** Tries a child at each size. The guide is one tour, so its own edges may join subtours better than new ones. */
function growESet(cycle: i32): void {
  const position = positionOf[particle];
  let gain: f64 = 0;
  for (clearESet(); cycle >= 0; revertToParent()) {
    addToESet(cycle);
    gain += cycleGain[cycle];
    applyESet(guide, position);
    cycle = subtourCount > 1 && eSetSize < largestESet ? bestCycleAcross(smallestSubtour(), position) : -1;
    const left = joinSubtours(orderOf[particle], position, gain);
    const merit: f64 = left > 0 ? meritOf(left, childEntropyLoss()) : 0;
    if (merit <= bestMerit) continue;
    bestMerit = merit;
    bestSize = writePatch(patch, patchSize);
  }
}
