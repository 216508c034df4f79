// The one shape of move that changes which nodes are visited: those between two positions give way to one node, or none.
//
//   insert   ... i j ...       ->  ... i v j ...
//   remove   ... i x y j ...   ->  ... i j ...
//   swap     ... i x j ...     ->  ... i v j ...
//
// Where v goes in while another of its group is visited elsewhere, that one is removed as well.

import { Ints, newInts, NO_INTS } from "../platform";
import { random, randomBelow } from "../random";
import { activate } from "./agenda";
import { timeCostWith } from "./moves";
import {
  CANDIDATES, cost, isOptional, isTimed, listEnd, lists, listStart, nextInGroup, PREDECESSORS, prizes, size, SUCCESSORS,
  travel,
} from "./network";
import {
  BLINK_SHARE, LONGEST_DROP, LONGEST_SCANNED, NEAR_PLACES, NEAR_STOPS, SAMPLE_BITS, SAMPLED_EXCESS, SHORT_ROUTE,
  SHORT_TIMED_ROUTE,
} from "./parameters";
import { addWork, arcCost, commit, draft, head, last, placeOf, position, route, routeLength, tail } from "./route";
import { append, earliestEnd, latestStart, passed, warpAfter, warpBefore } from "./stretch";
import {
  arcShift, auditMove, checkedValue, excessLength, penalty, prizePrice, ROUNDING, routeTimeCost, routeViolation, timeNoise, worthOf,
} from "./value";

const NONE: i32 = -1;

/** By node: 1 while it must stay as a kick left it, visited or not. */
export let isHeld: Ints = NO_INTS;

/** The best move that has been considered. */
let bestGain: f64 = 0;
let bestFrom: i32 = NONE;
let bestNode: i32 = NONE;
let bestTo: i32 = NONE;

/** Between which positions the precedences let the node in hand go. */
let lowest: i32 = 0;
let highest: i32 = 0;
/** The position of the one of its group that it would replace, or NONE, and what removing that one saves. */
let rival: i32 = NONE;
let rivalSaving: f64 = 0;
/** Whether the node goes in whatever it costs, and so takes no other's place. */
let isForced: bool = false;

export function allocateChoice(): void {
  isHeld = newInts(size);
}

/** Whether a move may take the node at position p off the route. */
function mayDrop(p: i32): bool {
  return p > 0 && p < last && isOptional[route[p]] > 0 && !isHeld[route[p]];
}

/** The length that is saved if `node`, or NONE, is all that lies between positions i and j. */
function savingOf(i: i32, node: i32, j: i32): f64 {
  let saving = arcCost(i);
  for (let p = i + 1; p < j; p++) saving += arcCost(p) - arcShift;
  if (node !== NONE) return saving + arcShift - cost(route[i], node) - cost(node, route[j]);
  const arc = cost(route[i], route[j]);
  // A round trip through two nodes would count their fixed edge twice.
  return arc < 0 && last === 3 ? -Infinity : saving - arc;
}

/** What a splice gains in all. Any number up to `least` will do, if it gains no more than that. */
function gainOf(i: i32, node: i32, j: i32, saving: f64, least: f64): f64 {
  let prize = node === NONE ? 0 : prizes[node];
  for (let p = i + 1; p < j; p++) prize -= prizes[route[p]];
  if (rival !== NONE) prize -= prizes[route[rival]];
  let gain = worthOf(saving) + prizePrice * prize;
  addWork(2);
  if (!isTimed) return gain;
  gain += routeTimeCost();
  if (gain <= least) return gain;
  addWork(2);
  if (node === NONE) return gain - timeCostWith(head(i), route[i], j, gain - least);
  append(passed, head(i), travel(route[i], node), node);
  return gain - timeCostWith(passed, node, j, gain - least);
}

function consider(i: i32, node: i32, j: i32): void {
  if (i < lowest || j > highest || i === rival || j === rival || (isForced && random() < BLINK_SHARE)) return;
  const gain = gainOf(i, node, j, savingOf(i, node, j) + rivalSaving, bestGain);
  if (gain > bestGain) note(i, node, j, gain);
}

function note(i: i32, node: i32, j: i32, gain: f64): void {
  bestGain = gain;
  bestFrom = i;
  bestNode = node;
  bestTo = j;
}

function beginMove(forced: bool): void {
  isForced = forced;
  bestGain = forced ? -Infinity : timeNoise() + 8 * ROUNDING * routeLength;
  bestFrom = rival = NONE;
  rivalSaving = 0;
  lowest = 0;
  highest = last;
}

function makeBestMove(): bool {
  if (bestFrom === NONE) return false;
  const before = ASC_NO_ASSERT ? 0 : checkedValue();
  const own = bestNode === NONE ? NONE : placeOf(bestNode);
  const isElsewhere = own !== NONE && (own < bestFrom || own > bestTo);
  if (isElsewhere) splice(own - 1, NONE, own + 1);
  const shift = isElsewhere && own < bestFrom ? 1 : 0;
  splice(bestFrom - shift, bestNode, bestTo - shift);
  if (!ASC_NO_ASSERT && !isForced) auditMove(before, bestGain);
  return true;
}

/** Leaves `node`, or NONE, as all that lies between positions i and j. */
export function splice(i: i32, node: i32, j: i32): void {
  const count = node === NONE ? 0 : 1;
  draft[i + 1] = node;
  commit(i + 1, i + count, i + count + 1 - j);
}

function boundByPrecedences(node: i32): void {
  lowest = 0;
  highest = last;
  for (let k = listStart(node, SUCCESSORS); k < listEnd(node, PREDECESSORS); k++) {
    const p = position[lists[k]];
    if (k >= listEnd(node, SUCCESSORS)) lowest = max(lowest, p);
    else if (p >= 0) highest = min(highest, p);
  }
}

/** The arc into position p, and the place of the node there. */
function considerAt(p: i32, node: i32): void {
  consider(p - 1, node, p);
  if (!isForced && rival === NONE && mayDrop(p)) consider(p - 1, node, p + 1);
}

/** Considers an unvisited node beside its nearest visited candidates, or on the whole route. */
function considerPlaces(node: i32, everywhere: bool): void {
  boundByPrecedences(node);
  if (!everywhere && last > (isTimed ? SHORT_TIMED_ROUTE : SHORT_ROUTE)) {
    let left = NEAR_PLACES;
    for (let x = listStart(node, CANDIDATES); x < listEnd(node, CANDIDATES) && left > 0; x++) {
      const p = placeOf(lists[x]);
      if (p <= 0) continue;
      left--;
      considerAt(p, node);
      consider(p % last, node, (p % last) + 1);
    }
    addWork(4);
    if (bestFrom !== NONE || !isForced) return;
  }
  // Where the node's own window costs more than it could earn, the times need no closer look.
  const mostWarp = isForced || !isTimed ? Infinity : (prizePrice * prizes[node] + routeTimeCost()) / penalty;
  for (let p = lowest + 1; p <= highest; p++) {
    if (isTimed && warpAfter(earliestEnd(head(p - 1)), node) > mostWarp) break;
    if (!isTimed || warpBefore(node, latestStart(tail(min(last, p + 1)))) <= mostWarp) considerAt(p, node);
  }
  addWork(last >> 2);
}

/** Puts an unvisited node at its best place, if that gains. */
export function tryInsert(node: i32, everywhere: bool): bool {
  const own = placeOf(node);
  if (isHeld[node] || own === last || (own > 0 && isHeld[route[own]] > 0)) return false;
  beginMove(false);
  if (own !== NONE) {
    // With times, two changes far apart would need a pass over all between them. The kicks make such moves.
    if (isTimed) return false;
    rivalSaving = savingOf(own - 1, NONE, own + 1);
    rival = own;
  }
  considerPlaces(node, everywhere);
  return makeBestMove();
}

/** Puts a node, or the best of its group, at its best place. None of them may be visited. False if there is no place. */
export function forceInsert(node: i32, orAnyOfGroup: bool): bool {
  beginMove(true);
  let member = node;
  do {
    considerPlaces(member, false);
    member = nextInGroup[member];
  } while (orAnyOfGroup && member !== node);
  return makeBestMove();
}

/** Swaps a visited node for another of its group, or removes a few from there on, if that gains. */
export function tryRemove(node: i32): bool {
  const p = position[node];
  if (p === 0 || p === last || isHeld[node]) return false;
  beginMove(false);
  // While the route breaks a limit, any removal would gain. `removeWorst` then chooses among them all.
  for (let way = -1; way <= 1 && isOptional[node] > 0 && routeViolation() === 0; way += 2) {
    for (let q = way < 0 ? p : p + 1; abs(q - p) < LONGEST_DROP && mayDrop(q); q += way) {
      consider(min(p, q) - 1, NONE, max(p, q) + 1);
    }
  }
  for (let member = nextInGroup[node]; member !== node; member = nextInGroup[member]) {
    boundByPrecedences(member);
    if (!isHeld[member]) consider(p - 1, member, p + 1);
  }
  return makeBestMove();
}

/** Of the nodes whose removal gains, removes the one that gives up the least prize for it. */
export function removeWorst(): bool {
  beginMove(false);
  const noise = bestGain;
  let most: f64 = 0;
  // A route that is far too long must lose so many nodes that a whole pass for each would take seconds.
  const isFarOver = last > LONGEST_SCANNED && excessLength(0) * f64(last) > SAMPLED_EXCESS * routeLength;
  const stride = isFarOver ? last >> SAMPLE_BITS : 1;
  for (let p = isFarOver ? 1 + randomBelow(stride) : 1; p < last; p += stride) {
    if (!mayDrop(p)) continue;
    const loss = prizePrice * prizes[route[p]];
    const least = max(noise, most * loss);
    const gain = gainOf(p - 1, NONE, p + 1, savingOf(p - 1, NONE, p + 1), least);
    if (gain <= least) continue;
    note(p - 1, NONE, p + 1, gain);
    if (loss === 0) break;
    most = gain / loss;
  }
  return makeBestMove();
}

/** A change at a visited node may have made room for its unvisited candidates. */
export function activateUnvisited(node: i32): void {
  const end = min(listEnd(node, CANDIDATES), listStart(node, CANDIDATES) + (isTimed ? size : NEAR_STOPS));
  for (let x = listStart(node, CANDIDATES); x < end; x++) if (position[lists[x]] === NONE) activate(lists[x]);
  addWork(2);
}
