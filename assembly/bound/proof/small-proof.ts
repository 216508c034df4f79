// Branch and cut for a few dozen cities, where a proof is quicker than a search. It needs no good tour to begin with,
// since the programme's solution is nearly always one. It goes depth first, and prices the edges that have no column
// before it closes a branch, so each bound holds for all tours.

import { Ints, newInts, NO_INTS, Reals } from "../../platform";
import { cutsOfRound, SMALLEST_VALUE, startRound } from "./cuts";
import { dualBound, priceNode, startPricing } from "./dual-bound";
import { columnEnd, cost, firstColumn, lower, size, upper } from "./programme";
import { separate, shrink, unshrink } from "./separation";
import { optimise, perturbation, refresh, restart, setPrecision, value } from "./simplex";
import {
  allocateSmallGraph, bestLength, bestMagnitude, isBlurred, isWhole, LARGEST_EXACT, largestCost, loadSmallGraph, lowestCost,
  takeNearestNeighbours, takeSolution,
} from "./small-graph";
import { beginProgramme } from "./stage";
import { tightenCombs } from "./tightening";

/** How a proof stands. src/bound/proof/small-proof-method.ts has the same values. */
const RUNNING: i32 = 0;
const PROVED: i32 = 1;
const STUCK: i32 = 2;

/** With real costs, a tour is optimal if none is shorter by this share. Rounding takes up to a tenth of that. */
const REAL_TOLERANCE: f64 = 1e-10;
/** With whole costs, a shorter tour is shorter by 1. */
const WHOLE_TOLERANCE: f64 = 0.99;
/** More than rounding can take from a sum of terms of one sign. */
const SUM_ROUNDING: f64 = 1 + 1e-9;

/** Duals from a programme that was this many times coarser are mostly rounding. */
const WORN_FACTOR: f64 = 1000;

/** The columns that each node brings at first and at each pricing, and the room for them. */
const NEAREST_EDGES: i32 = 3;
const PRICED_EDGES: i32 = 2;
const COLUMNS_PER_NODE: i32 = 16;
/** There is room for a cut for each city, and for this many more. */
const SPARE_CUTS: i32 = 24;
/** About a millisecond of pivots. */
const PIVOT_WORK: f64 = 2e6;

/** The passes of shrinking in a search for combs. */
const COMB_LEVELS: i32 = 4;
/** Such a search takes as long as this many other rounds, and is counted so. */
const ROUNDS_PER_COMB_SEARCH: i32 = 5;
/** Combs are given up after this many rounds in a row that each close under that share of the gap. */
const COMB_PATIENCE: i32 = 3;
const COMB_GAIN: f64 = 0.01;

/** A branch is closed once none of its tours can be shorter than this. */
let cutoff: f64 = 0;
/** By depth: twice the column that was branched on, plus 1 once its second value is being tried. */
let branches: Ints = NO_INTS;
let depth: i32 = 0;
let round: i32 = 0;
/** The bound at the last search for combs, and how many in a row have gained too little. */
let lastBound: f64 = 0;
let stalled: i32 = 0;

/** Replaces all that the core holds. The caller fills in the table of costs that it gives, and fixes any edges. */
export function beginSmallProof(cities: i32, directed: bool): Reals {
  const nodes = cities << i32(directed);
  const cuts = ((nodes + cities + SPARE_CUTS) & ~3) - nodes; // the basis takes its rows in fours
  beginProgramme(nodes, min((nodes * cities) >> 1, COLUMNS_PER_NODE * nodes) + 1, cuts, 2 * cuts, 0);
  branches = newInts(4 * nodes);
  depth = round = stalled = 0;
  lastBound = -Infinity;
  return allocateSmallGraph(cities);
}

/** False if a fixed edge is missing. */
export function startSmallProof(): bool {
  if (!loadSmallGraph()) return false;
  takeNearestNeighbours();
  startPricing();
  for (let node = 0; node < size; node++) priceNode(node, Infinity, NEAREST_EDGES);
  aimBelowBest();
  return true;
}

/** Takes up to so many rounds, each of which solves the programme once. PROVED without a tour means that none exists. */
export function advanceSmallProof(rounds: i32): i32 {
  for (; rounds > 0; rounds--, round++) {
    if (bestLength === 0 && lowestCost === 0) return PROVED;
    if (optimise(PIVOT_WORK, cutoff) > 0) continue;
    let bound = dualBound();
    // At the root, cuts that are made while edges are still lacking are mostly wasted.
    const isPricingDue = depth === 0 && (round & 1) === 0;
    if (bound < cutoff && !isPricingDue && addSubtourCuts()) continue;

    const end = columnEnd;
    startPricing();
    for (let node = 0; node < size; node++) bound += SUM_ROUNDING * priceNode(node, -perturbation, PRICED_EDGES);
    if (bound >= cutoff) {
      if (!backtrack()) return isBlurred ? STUCK : PROVED;
    } else if (columnEnd === end) {
      if (isPricingDue && addSubtourCuts()) continue;
      if (takeSolution()) {
        aimBelowBest();
        continue;
      }
      rounds -= ROUNDS_PER_COMB_SEARCH;
      if (addCombs(bound)) continue;
      if (!branch()) return STUCK;
    }
    lastBound = -Infinity;
    refresh();
  }
  return RUNNING;
}

/** The precision follows the best tour, since a poor one may hold a huge cost that stands for no edge. */
function aimBelowBest(): void {
  const hasTour = bestLength < Infinity;
  const magnitude: f64 = hasTour ? bestMagnitude : 2 * f64(size) * largestCost + 2;
  const tolerance = isWhole && magnitude < LARGEST_EXACT ? WHOLE_TOLERANCE : REAL_TOLERANCE * magnitude;
  const usual = magnitude / f64(size);
  cutoff = (hasTour ? bestLength : magnitude) - tolerance;
  const coarser = perturbation;
  // Enough to part ties, but too little to confuse two tours.
  setPrecision(usual, max(1e-13 * usual, min(1e-6 * usual, tolerance / f64(8 * size))));
  if (coarser > WORN_FACTOR * perturbation) restart();
  else refresh();
}

/** The pool's violated cuts, or failing those the ones that shrinking shows, or failing those the least cuts. */
function addSubtourCuts(): bool {
  startRound(size);
  if (cutsOfRound() > 0) return true;
  unshrink();
  while (shrink(false));
  if (cutsOfRound() === 0) separate(false, 0, size);
  return cutsOfRound() > 0;
}

function addCombs(bound: f64): bool {
  stalled = bound - lastBound > COMB_GAIN * (cutoff - bound) ? 0 : stalled + 1;
  lastBound = bound;
  if (stalled >= COMB_PATIENCE) return false;
  unshrink();
  tightenCombs();
  for (let level = 0; level < COMB_LEVELS && cutsOfRound() === 0; level++) {
    if (level === 0 || shrink(true)) separate(true, 0, size);
  }
  return cutsOfRound() > 0;
}

/** Puts in the tour the edge that is longest and least decided. Strong branching did not repay its trials here. */
function branch(): bool {
  let chosen = 0;
  let bestScore: f64 = -1;
  for (let column = firstColumn; column < columnEnd; column++) {
    if (value[column] <= SMALLEST_VALUE || lower[column] === upper[column]) continue;
    const score = min(value[column], 1 - value[column]) * (abs(cost[column]) + perturbation);
    if (!(score > bestScore)) continue;
    bestScore = score;
    chosen = column;
  }
  if (chosen === 0 || depth === branches.length) return false;
  branches[depth++] = 2 * chosen;
  lower[chosen] = 1;
  return true;
}

/** Moves on to the deepest branch that has not been tried. False if there is none. */
function backtrack(): bool {
  for (; depth > 0; depth--) {
    const column = branches[depth - 1] >> 1;
    const isTried = (branches[depth - 1] & 1) === 1;
    lower[column] = 0;
    upper[column] = f64(i32(isTried));
    branches[depth - 1] |= 1;
    if (!isTried) return true;
  }
  return false;
}
