// Edge assembly crossover (EAX; Nagata and Kobayashi), as the move of one particle toward another. Each child is
// the particle with one AB-cycle's edges swapped for the guide's, and its subtours joined.

import { n } from "../instance/costs";
import { Ints, newInts } from "../platform";
import { beginCycles, cycleCities, cycleStart, differingCount, traceCycles } from "./ab-cycles";
import {
  beginChildren, child, childEntropyLoss, longestPatch, reconnect, revertToParent, setParent, writePatch,
} from "./child";
import { halfEdge } from "./edges";
import { beginParticles, edgesOf, orderOf, patchParticle, positionOf, renewOrder } from "./particles";
import { beginSegments, clearCuts, cutBetween, numberSegments, uniteAt } from "./segments";
import { joinSubtours } from "./subtour-repair";
import { K } from "../knobs";

/** Stands in for the entropy loss of a child that loses none, which puts it ahead of all that do. */
const NO_LOSS: f64 = 1e-9;

/** The last move, as a patch. Other threads repeat it on their copies of the particle. */
let patch: Ints = newInts(0);
let patchSize: i32 = 0;

export function beginEdgeAssembly(mostParticles: i32): void {
  beginParticles(mostParticles);
  beginCycles();
  beginChildren();
  beginSegments();
  patch = newInts(longestPatch());
}

export function lastPatch(): Ints {
  return patch;
}

/** The share of the cities at which the last particle and its guide differed. */
export function lastDifference(): f64 {
  return f64(differingCount) / f64(n);
}

/**
 * Of the children that are shorter than the particle, it becomes the one that gains most for the diversity that the
 * swarm loses. Gives the size of that patch: 0 if the particle stays.
 */
export function moveToward(particle: i32, guide: i32, children: i32): i32 {
  const guideEdges = edgesOf[guide];
  const cycles = traceCycles(edgesOf[particle], guideEdges, children);
  setParent(edgesOf[particle]);
  patchSize = 0;
  let bestMerit: f64 = 0;
  for (let cycle = 0; cycle < cycles; cycle++) {
    const from = cycleStart[cycle];
    const to = cycleStart[cycle + 1];
    let gain = gainOfCycle(guideEdges, from, to);
    if (gain <= -K[10]) continue;
    renewOrder(particle);
    swapCycle(guideEdges, positionOf[particle], from, to);
    gain = joinSubtours(orderOf[particle], positionOf[particle], gain);
    const merit = gain > 0 ? gain / Math.max(childEntropyLoss(), NO_LOSS) : 0;
    if (merit > bestMerit) {
      bestMerit = merit;
      patchSize = writePatch(patch, 0);
    }
    revertToParent();
  }
  if (patchSize > 0) patchParticle(particle, patch, 0, patchSize);
  return patchSize;
}

function gainOfCycle(guide: Ints, from: i32, to: i32): f64 {
  let gain: f64 = 0;
  for (let i = from, before = cycleCities[to - 1]; i < to; before = cycleCities[i + 1], i += 2) {
    const city = cycleCities[i];
    gain += f64(child[halfEdge(child, city, cycleCities[i + 1]) + 1] - guide[halfEdge(guide, city, before) + 1]);
  }
  return gain;
}

function swapCycle(guide: Ints, position: Ints, from: i32, to: i32): void {
  const cities = cycleCities;
  clearCuts();
  for (let i = from; i < to; i += 2) cutBetween(position[cities[i]], position[cities[i + 1]]);
  numberSegments();
  for (let i = from, last = to - 1; i < to; last = i + 1, i += 2) {
    const cost = guide[halfEdge(guide, cities[i], cities[last]) + 1];
    reconnect(cities[i], cities[i + 1], cities[last], cost);
    reconnect(cities[last], cities[last - 1], cities[i], cost);
    uniteAt(position[cities[i]], position[cities[last]]);
  }
}
