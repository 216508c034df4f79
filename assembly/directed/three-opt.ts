// Local search on a directed tour. A move swaps two neighbouring stretches, and may turn either of them round at its true cost.
//
//    a b..c d..e f    ->    a d..e b..c f        a d..e c..b f        a e..d b..c f
//
// With b = c, the last of these is a 2-opt move.

import { candidates, listStride } from "../instance/candidates";
import { NEVER, rows } from "../instance/costs";
import { activate, activeCount, takeActive } from "../lin-kernighan/activation";
import { Ints, newInts, NO_INTS } from "../platform";
import {
  after, allocateArcs, arcs, before, keepsFixedArcs, leaving, link, loadArcs, renumber, size, stepsBetween, turningCost, turnRound,
  writeArcs, writeDoubled,
} from "./arcs";

const NEITHER: i32 = 0;
const FIRST: i32 = 1;
const SECOND: i32 = 2;

/** Renumbering passes so many cities in the time of one step of search. */
const CITIES_PER_STEP_BITS: i32 = 5;

// The best move so far: its gain, the ends of its two stretches, and which is turned round.
let bestGain: f64 = 0;
let bestC: i32 = 0;
let bestE: i32 = 0;
let bestTurned: i32 = 0;

/** The tour that `startThreeOpt` was given. */
let start: Ints = NO_INTS;

export function beginThreeOpt(): void {
  allocateArcs();
  start = newInts(4 * size);
}

/** Takes a tour of entrances and exits in hand, with every city active. */
export function startThreeOpt(tour: Ints): void {
  writeArcs(start, tour);
  loadArcs(start);
  renumber();
  for (let city = 0; city < size; city++) activate(city);
}

export function storeThreeOpt(tour: Ints): void {
  writeDoubled(tour, keepsFixedArcs() ? arcs : start);
}

/** Examines active cities for about `budget` steps. True once none is active. */
export function runThreeOpt(budget: i32): bool {
  for (; activeCount > 0 && budget > 0; budget--) {
    const a = takeActive();
    findMove(a);
    if (bestGain == 0) continue;
    makeMove(a);
    budget -= size >> CITIES_PER_STEP_BITS;
  }
  return activeCount == 0;
}

/** The new arcs are tried among the candidates, for as long as the move has gained more than they cost. */
function findMove(a: i32): void {
  const list = candidates;
  const b = after(a);
  bestGain = 0;
  for (let at = (2 * a + 1) * listStride; list[at + 1] < leaving(a) && bestGain == 0; at += 2) {
    const head = list[at] >> 1;
    const gain = leaving(a) - list[at + 1];
    const c = before(head);
    const opened = f64(gain + leaving(c));
    swapUpTo(b, c, head, c, opened);
    swapUpTo(b, c, head, b, opened - turningCost(b, c));
    turnUpTo(b, head, gain + leaving(head));
  }
}

/** The tour is to go on from a to d. Tries each f that may follow `end`, the new last city of b..c. */
function swapUpTo(b: i32, c: i32, d: i32, end: i32, gain: f64): void {
  const list = candidates;
  const reach = i32(Math.max(0, Math.min(gain, f64(NEVER))));
  for (let at = (2 * end + 1) * listStride; list[at + 1] < reach; at += 2) {
    const f = list[at] >> 1;
    if (stepsBetween(b, f) <= stepsBetween(b, d)) continue;
    const e = before(f);
    consider(gain + f64(leaving(e) - list[at + 1] - rows[e][b ^ c ^ end]), c, e, end == c ? NEITHER : FIRST);
  }
}

/** The tour is to go on from a to e, and then backwards. Tries b and the candidates as the c that leads to f. */
function turnUpTo(b: i32, e: i32, gain: i32): void {
  const list = candidates;
  const f = after(e);
  tryTurn(b, b, e, gain - rows[b][f]);
  for (let at = 2 * f * listStride; list[at + 1] < gain; at += 2) {
    if (stepsBetween(b, list[at] >> 1) < stepsBetween(b, e)) tryTurn(b, list[at] >> 1, e, gain - list[at + 1]);
  }
}

function tryTurn(b: i32, c: i32, e: i32, gain: i32): void {
  const d = after(c);
  consider(f64(gain + leaving(c) - rows[d][b]) - turningCost(d, e), c, e, SECOND);
}

// @inline
function consider(gain: f64, c: i32, e: i32, turned: i32): void {
  if (gain <= bestGain) return;
  bestGain = gain;
  bestC = c;
  bestE = e;
  bestTurned = turned;
}

function makeMove(a: i32): void {
  const b = after(a);
  const c = bestC;
  const d = after(c);
  const e = bestE;
  const f = after(e);
  if (bestTurned != NEITHER) turnRound(bestTurned == FIRST ? b : d, bestTurned == FIRST ? c : e);
  join(a, bestTurned == SECOND ? e : d);
  join(bestTurned == SECOND ? d : e, bestTurned == FIRST ? c : b);
  join(bestTurned == FIRST ? b : c, f);
  renumber();
}

function join(from: i32, to: i32): void {
  link(from, to);
  activate(from);
  activate(to);
}
