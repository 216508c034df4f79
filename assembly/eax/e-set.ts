// An E-set: the AB-cycles whose edges one child takes from the guide in place of its parent's.

import { n } from "../instance/costs";
import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { cycleCities, cycleStart, MOST_CYCLES } from "./ab-cycles";
import { child, reconnect } from "./child";
import { halfEdge } from "../tour/edges";
import { clearCuts, cutBetween, numberSegments, segmentAt, subtourAt, uniteAt } from "./segments";

/** In edges. A larger cycle costs much to try, and breaks the child into more subtours than it joins. */
const LARGEST_ADDED_CYCLE: i32 = 30;

/** By cycle: how much shorter the guide's edges are than the parent's. */
export let cycleGain: Reals = NO_REALS;
let cycleCount: i32 = 0;

/** By cycle: the lowest and highest position of its cities in the parent. */
let lowest: Ints = NO_INTS;
let highest: Ints = NO_INTS;

let members: Ints = NO_INTS;
export let eSetSize: i32 = 0;

export function allocateESets(): void {
  cycleGain = newReals(MOST_CYCLES);
  lowest = newInts(MOST_CYCLES);
  highest = newInts(MOST_CYCLES);
  members = newInts(MOST_CYCLES);
}

export function priceCycles(guide: Ints, count: i32): void {
  cycleCount = count;
  for (let cycle = 0; cycle < count; cycle++) {
    const to = cycleStart[cycle + 1];
    let gain: f64 = 0;
    for (let i = cycleStart[cycle], before = cycleCities[to - 1]; i < to; before = cycleCities[i + 1], i += 2) {
      const city = cycleCities[i];
      gain += f64(child[halfEdge(child, city, cycleCities[i + 1]) + 1] - guide[halfEdge(guide, city, before) + 1]);
    }
    cycleGain[cycle] = gain;
  }
}

/** Lets `bestCycleAcross` pass over most cycles at a glance. */
export function locateCycles(position: Ints): void {
  for (let cycle = 0; cycle < cycleCount; cycle++) {
    let low = n;
    let high = 0;
    for (let i = cycleStart[cycle]; i < cycleStart[cycle + 1]; i++) {
      low = min(low, position[cycleCities[i]]);
      high = max(high, position[cycleCities[i]]);
    }
    lowest[cycle] = low;
    highest[cycle] = high;
  }
}

export function clearESet(): void {
  eSetSize = 0;
}

export function addToESet(cycle: i32): void {
  members[eSetSize++] = cycle;
}

/** Turns the parent into the child, which may be several subtours. `position` is the parent's. */
export function applyESet(guide: Ints, position: Ints): void {
  const cities = cycleCities;
  clearCuts();
  for (let k = 0; k < eSetSize; k++) {
    const to = cycleStart[members[k] + 1];
    for (let i = cycleStart[members[k]]; i < to; i += 2) cutBetween(position[cities[i]], position[cities[i + 1]]);
  }
  numberSegments();
  for (let k = 0; k < eSetSize; k++) {
    const to = cycleStart[members[k] + 1];
    for (let i = cycleStart[members[k]], last = to - 1; i < to; last = i + 1, i += 2) {
      const cost = guide[halfEdge(guide, cities[i], cities[last]) + 1];
      reconnect(cities[i], cities[i + 1], cities[last], cost);
      reconnect(cities[last], cities[last - 1], cities[i], cost);
      uniteAt(position[cities[i]], position[cities[last]]);
    }
  }
}

/** Of the cycles outside the E-set with cities both in and out of a subtour, the one that gains most, or -1. */
export function bestCycleAcross(subtour: i32, position: Ints): i32 {
  let best = -1;
  for (let cycle = 0; cycle < cycleCount; cycle++) {
    if (best >= 0 && cycleGain[cycle] <= cycleGain[best]) continue;
    if (cycleStart[cycle + 1] - cycleStart[cycle] > LARGEST_ADDED_CYCLE) continue;
    if (segmentAt(lowest[cycle]) == segmentAt(highest[cycle])) continue;
    if (crosses(cycle, subtour, position) && !isInESet(cycle)) best = cycle;
  }
  return best;
}

function crosses(cycle: i32, subtour: i32, position: Ints): bool {
  const from = cycleStart[cycle];
  const startsInside = subtourAt(position[cycleCities[from]]) == subtour;
  for (let i = from + 1; i < cycleStart[cycle + 1]; i++) {
    if ((subtourAt(position[cycleCities[i]]) == subtour) != startsInside) return true;
  }
  return false;
}

function isInESet(cycle: i32): bool {
  for (let k = 0; k < eSetSize; k++) if (members[k] == cycle) return true;
  return false;
}
