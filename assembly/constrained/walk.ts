// Iterated local search: kick, descend, and keep the outcome or go back. The numbers that steer it adapt, so that
// nothing depends on the units or the spread of costs, times and prizes:
//
// - the threshold by which a kept route may be worse than the one before, so that a given share of the worse is kept;
// - the penalty for time warp, so that the walk stays near the border between punctual and late routes;
// - the price of a prize, so that it stays near the limit on length.

import { copyInts, freeAll, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { allocateRandom, random } from "../random";
import { activate, activeCount, allocateAgenda, defer, deferredCount, nextActive, nextDeferred } from "./agenda";
import { kickAlongCandidates } from "./chain";
import { activateUnvisited, allocateChoice, removeWorst, tryInsert, tryRemove } from "./choice";
import { addCluster, addFromGuide, allocateChoiceKicks, releaseHeld, ruin } from "./choice-kicks";
import { chooseDeparture, departAt, departure, kickDeparture } from "./departure";
import { improveAt, isDelayed, relieveAt } from "./descent";
import { allocateKicks, crossWith, kickRoute } from "./kicks";
import {
  allocateNetwork, costs, countsDuration, faultCost, groupOf, hasSpans, isChoosing, isOptional, isTimed, lists,
  nextInGroup, partners, prizes, size, travelTimes,
} from "./network";
import { tryOrOpt } from "./or-opt";
import {
  CALIBRATION_STEP, CHAIN_NODES, CHAIN_SHARE, CHOICE_SHARE, CROSSOVER_SHARE, DEPARTURE_SHARE, FIRST_PENALTY,
  HIGHEST_PENALTY, INSERTION_ROUNDS, KEPT_SHARE, LENGTH_PENALTY, LOWEST_PENALTY, MOST_CALIBRATIONS, MOST_FILL_TRIALS,
  MOST_MOVES_PER_NODE, MOST_REPAIRS, OVER_SHARE, PENALTY_FALL, PENALTY_RISE, PRICE_PULL, PRICE_STEP, REPAIR_RISE,
  RUIN_SHARE, THRESHOLD_STEP,
} from "./parameters";
import {
  addUp, addWork, allocateRoute, head, last, loadRoute, position, rewrite, route, routeLength, routePrize, routeWarp, work,
} from "./route";
import { allocateStretches, firstSpan, stretches, warpOf } from "./stretch";
import {
  arcShift, durationPrice, maxLength, penalty, prizePrice, rate, ROUNDING, routeDuration, routeViolation,
  scaleDurationPrice, setPrices,
} from "./value";

/** A missing or lacking arc counts as this much warp, when routes that are no tours are compared. */
const FAULT_WARP: f64 = 1e12;

/** No prize pays for a violation at this many times the usual penalty. */
const FORBIDDING: f64 = 1e40;

/** Where the duration is the objective, the length steers a walk, but counts this many times less in its last descent. */
const FILL_WEIGHT: f64 = 16;

/** The route that the next kick starts from. */
let kept: Ints = NO_INTS;
let keptLast: i32 = 0;
let keptCost: f64 = 0;
let keptPrize: f64 = 0;
let keptViolation: f64 = 0;
let keptDeparture: f64 = 0;

let best: Ints = NO_INTS;
/** Of the best route: its violation, its objective, its length and its last position. */
let score: Reals = NO_REALS;

let guide: Ints = NO_INTS;
/** 0 without a guide. */
let guideLast: i32 = 0;

/** 1 if the length is part of the objective, and otherwise 0. */
let lengthWeight: f64 = 0;
/** The price of a prize where a walk first starts, and the one at which prizes count in full. */
let firstPrice: f64 = 0;
let fullPrice: f64 = 0;

let kicksLeft: i32 = 0;
let keepShare: f64 = 0;
let cooling: f64 = 0;
let threshold: f64 = 0;
let hasRechecked: bool = false;
let repairsLeft: i32 = 0;
let calibrationsLeft: i32 = 0;
let hasOvershot: bool = false;
let insertionsLeft: i32 = 0;
let movesLeft: i32 = 0;

/** Whether the walk is over but for its last descent, and the prices that it had before that. */
let isFilling: bool = false;
let walkPenalty: f64 = 0;
let walkPrice: f64 = 0;

/** Frees all that the core holds. `stops` counts the stretches that the host gives. */
export function beginNetwork(nodes: i32, listed: i32, stops: i32, traits: i32, fixed: i32, fault: f64): void {
  freeAll();
  allocateRandom();
  allocateNetwork(nodes, listed, traits, fixed, fault);
  allocateStretches(stops);
  allocateRoute();
  allocateAgenda();
  allocateKicks();
  allocateChoice();
  allocateChoiceKicks();
  kept = newInts(size);
  best = newInts(size);
  guide = newInts(size);
  score = newReals(4);
  threshold = 0;
  repairsLeft = MOST_REPAIRS;
  hasRechecked = isFilling = false;
}

/** For the host to fill, in this order. */
export function networkReals(index: i32): Reals {
  return index === 0 ? costs : index === 1 ? travelTimes : index === 2 ? stretches : prizes;
}

export function networkInts(index: i32): Ints {
  return index === 0 ? lists : index === 1 ? firstSpan : index === 2 ? isOptional : index === 3 ? groupOf
    : index === 4 ? nextInGroup : partners;
}

/** After `setTerms`. */
export function setObjective(countsLength: bool, first: f64, full: f64): void {
  lengthWeight = countsLength ? 1 : 0;
  firstPrice = first;
  fullPrice = full;
  setPrices(isTimed ? basePenalty() * FIRST_PENALTY : rate * LENGTH_PENALTY, first);
}

/** The host writes the route to start from here, and reads the best one of the walk. */
export function walkRoute(): Ints {
  return best;
}

/** For the host to fill, if the walk is to cross with another route. */
export function walkGuide(): Ints {
  return guide;
}

export function walkScore(): Reals {
  return score;
}

/**
 * A descent from the route in `walkRoute`, and then so many kicks. With -1 kicks, only the last descent, which fills
 * the room that is left. A route is fresh if no walk has had it yet.
 */
export function startWalk(end: i32, kicks: i32, guideEnd: i32, isFresh: bool): void {
  if (isFilling) {
    setPrices(walkPenalty, walkPrice);
    scaleDurationPrice(1 / FILL_WEIGHT);
  }
  isFilling = false;
  releaseHeld();
  loadRoute(best, end);
  chooseDeparture(hasSpans && random() < 0.5);
  activateAll();
  insertionsLeft = routeWarp() > 0 ? INSERTION_ROUNDS * (size - 2) : 0;
  calibrationsLeft = (isFresh || kicks === 0) && isChoosing && !isTimed && maxLength < Infinity ? MOST_CALIBRATIONS : 0;
  hasOvershot = false;
  if (isFresh) setPrices(penalty, firstPrice);
  kicksLeft = kicks;
  keepShare = KEPT_SHARE;
  cooling = keepShare / f64(kicks + 1);
  guideLast = guideEnd;
  keptCost = score[0] = Infinity;
  noteBest();
  if (kicks < 0) startFill();
}

/** Goes on for about `budget` steps. True once the walk is over. */
export function runWalk(budget: i32): bool {
  addWork(-work);
  while (work < budget) {
    addWork(4);
    if (insertionsLeft > 0) {
      const p = position[1 + (--insertionsLeft % (size - 2))];
      if (p > 0) tryOrOpt(p, p);
    } else if (activeCount > 0) {
      descendAt(nextActive());
    } else if (deferredCount > 0) {
      const node = nextDeferred();
      const looksEverywhere = isFilling && f64(size) * f64(last) < MOST_FILL_TRIALS;
      if (movesLeft > 0 && (position[node] < 0 ? tryInsert(node, looksEverywhere) : relieveAt(node))) countMove(node);
    } else if (routeWarp() > 0 && !hasRechecked) {
      activateLate();
    } else if (isChoosing && movesLeft > 0 && routeViolation() > 0 && removeWorst()) {
      movesLeft--;
    } else if (releaseHeld()) {
      continue;
    } else if (routeWarp() > 0 && repairsLeft > 0) {
      repair();
    } else if (calibrationsLeft > 0 && (routeViolation() > 0 || (!hasOvershot && prizePrice < fullPrice))) {
      calibrate();
    } else if (isFilling) {
      noteBest();
      return true;
    } else {
      settle();
      if (kicksLeft-- > 0) kick();
      else if (!startFill()) return true;
    }
  }
  return false;
}

/** The quick moves at a visited node. Unvisited ones wait until those are done. */
function descendAt(node: i32): void {
  if (position[node] < 0) {
    if (node > 0 && node < size - 1) defer(node);
  } else if (movesLeft > 0 && (improveAt(node) || (isChoosing && tryRemove(node)))) {
    countMove(node);
  } else {
    if (isChoosing) activateUnvisited(node);
    if (isDelayed()) defer(node);
  }
}

function kick(): void {
  const chainShare = CHAIN_SHARE * min(1, CHAIN_NODES / f64(last + 1));
  let isWhole: bool = true;
  if (hasSpans && countsDuration && random() < DEPARTURE_SHARE) kickDeparture();
  if (guideLast > 0 && random() < CROSSOVER_SHARE) {
    if (isChoosing) isWhole = addFromGuide(guide, guideLast);
    else crossWith(guide);
  } else if (isChoosing && (last < 4 || random() < CHOICE_SHARE)) {
    isWhole = last > 1 && (last === size - 1 || random() < RUIN_SHARE) ? ruin() : addCluster();
  } else if (random() >= chainShare || !kickAlongCandidates()) {
    kickRoute();
  }
  if (!isWhole) goBack();
}

function countMove(node: i32): void {
  movesLeft--;
  activate(node);
}

/** A move can make a stop late that is far from its arcs. */
function activateLate(): void {
  hasRechecked = true;
  for (let p = 1; p <= last; p++) if (warpOf(head(p)) > warpOf(head(p - 1))) activate(route[min(p, last - 1)]);
  addWork(last >> 2);
}

/** The first tour should come soon, so a first descent that ends late is done again at a higher penalty. */
function repair(): void {
  repairsLeft--;
  noteBest();
  setPrices(penalty * REPAIR_RISE, prizePrice);
  activateAll();
}

/** A fresh route takes in the nodes that pay best first: the price rises until the route is too long, and falls until it fits. */
function calibrate(): void {
  calibrationsLeft--;
  noteBest();
  if (routeViolation() > 0) hasOvershot = true;
  setPrices(penalty, hasOvershot ? prizePrice / Math.sqrt(CALIBRATION_STEP) : min(fullPrice, prizePrice * CALIBRATION_STEP));
  if (!hasOvershot) activateAll();
}

/** A last descent from the best route, in which prizes count in full and no violation pays. False if there is none. */
function startFill(): bool {
  if (fullPrice === 0 || score[0] > 0) return false;
  isFilling = true;
  walkPenalty = penalty;
  walkPrice = prizePrice;
  setPrices(FORBIDDING * basePenalty(), durationPrice > 0 ? FILL_WEIGHT * fullPrice : fullPrice);
  scaleDurationPrice(FILL_WEIGHT);
  loadRoute(best, i32(score[3]));
  chooseDeparture(true);
  activateAll();
  return true;
}

function activateAll(): void {
  for (let node = 1; node < size - 1; node++) if (position[node] < 0) activate(node);
  for (let p = last; p >= 0; p--) activate(route[p]);
  movesLeft = MOST_MOVES_PER_NODE * size;
}

/** Gives the route's length, with its faults. */
function noteBest(): f64 {
  const cost = addUp();
  const length = cost - arcShift * f64(last);
  const violation = routeViolation() + FAULT_WARP * Math.floor(cost / faultCost);
  const objective = lengthWeight * length + (durationPrice > 0 ? routeDuration() : 0) - routePrize;
  const isTie = abs(objective - score[1]) <= ROUNDING * abs(objective);
  if (violation === score[0] ? (isTie ? length < score[2] : objective < score[1]) : violation < score[0]) {
    score[0] = violation;
    score[1] = objective;
    score[2] = length;
    score[3] = f64(last);
    copyInts(best, 0, route, 0, last + 1);
  }
  return length;
}

/** Keeps the local optimum that has been reached, or goes back to the one before. */
function settle(): void {
  hasRechecked = false;
  repairsLeft = calibrationsLeft = 0;
  movesLeft = MOST_MOVES_PER_NODE * size;
  const cost = noteBest() + durationPrice * routeDuration();
  const violation = routeViolation();
  const loss = cost - keptCost + prizePrice * (keptPrize - routePrize) + penalty * (violation - keptViolation);
  let isKept = loss <= ROUNDING * abs(cost);
  if (!isKept) {
    if (threshold === 0) threshold = min(loss, abs(cost) / f64(last + 1));
    isKept = loss < threshold * random();
    threshold *= 1 + THRESHOLD_STEP * (keepShare - (isKept ? 1 : 0));
  }
  keepShare -= cooling;
  if (isKept) {
    copyInts(kept, 0, route, 0, last + 1);
    keptLast = last;
    keptCost = cost;
    keptPrize = routePrize;
    keptViolation = violation;
    keptDeparture = departure;
  } else {
    goBack();
  }
  adaptPrices(keptViolation > 0);
}

function goBack(): void {
  const growth = keptLast - last;
  let from = 1;
  let to = keptLast - 1;
  while (from < min(last, keptLast) && route[from] === kept[from]) from++;
  while (from <= min(to, to - growth) && route[to - growth] === kept[to]) to--;
  rewrite(kept, from, to, growth);
  if (departure !== keptDeparture) departAt(keptDeparture);
}

/** The usual cost of a unit of time. */
function basePenalty(): f64 {
  return rate + durationPrice;
}

function adaptPrices(isViolated: bool): void {
  if (!isTimed) {
    const room = Math.max(-1, 1 - routeLength / maxLength);
    const price = prizePrice * (1 + PRICE_STEP * (OVER_SHARE - (isViolated ? 1 : 0)) + PRICE_PULL * room);
    setPrices(penalty, min(fullPrice, max(ROUNDING * firstPrice, price)));
    return;
  }
  const next = penalty * (isViolated ? PENALTY_RISE : PENALTY_FALL);
  // At its highest the penalty has failed to lead out of lateness, so it starts again. At its lowest there is room for more.
  if (next > basePenalty() * HIGHEST_PENALTY) setPrices(basePenalty(), firstPrice);
  else if (next > basePenalty() * LOWEST_PENALTY) setPrices(next, prizePrice);
  else setPrices(penalty, min(fullPrice, prizePrice * PENALTY_RISE));
}
