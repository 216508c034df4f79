// Kicks that change which nodes are visited. The descent would only take them back, so the nodes that they put in or
// leave out are held for its first round.

import { Ints, newInts, NO_INTS } from "../platform";
import { random, randomBelow } from "../random";
import { activate } from "./agenda";
import { forceInsert, isHeld, splice } from "./choice";
import { CANDIDATES, isOptional, listEnd, lists, listStart, size } from "./network";
import { FAR_SHARE, HELD_SHARE, LARGEST_CHANGE } from "./parameters";
import { arcCost, last, placeOf, position, route } from "./route";

/** Where nearly all nodes are visited, looking for one that is not is given up after this many. */
const MOST_TRIES: i32 = 30;

/** The nodes that the last kick took out or put in. */
let touched: Ints = NO_INTS;
let touchedCount: i32 = 0;

export function allocateChoiceKicks(): void {
  touched = newInts(size);
  touchedCount = 0;
}

/** Lets the descent at the nodes of the last kick. False if there are none. */
export function releaseHeld(): bool {
  if (touchedCount === 0) return false;
  while (touchedCount > 0) {
    const node = touched[--touchedCount];
    isHeld[node] = 0;
    activate(node);
  }
  return true;
}

/** From 1 to `most`, and far more often small. */
function randomCount(most: f64): i32 {
  return 1 + i32(random() * random() * random() * most);
}

function randomCandidate(node: i32): i32 {
  const count = listEnd(node, CANDIDATES) - listStart(node, CANDIDATES);
  return count === 0 ? node : lists[listStart(node, CANDIDATES) + i32(random() * random() * f64(count))];
}

/** Whether position p holds a node that is neither an end nor on a fixed arc. */
function isLoose(p: i32): bool {
  return p > 0 && p < last && arcCost(p - 1) >= 0 && arcCost(p) >= 0;
}

/**
 * Ruin and recreate (Christiaens and Vanden Berghe): removes a few strings of nodes that lie close together, and puts
 * those that must be visited back in random order. False if one of them has no place left.
 */
export function ruin(): bool {
  let centre = route[1 + randomBelow(last - 1)];
  for (let strings = 1 + randomBelow(3); strings > 0; strings--) {
    const count = randomCount(min(LARGEST_CHANGE, f64(last)));
    const from = max(1, placeOf(centre) - randomBelow(count));
    let to = from;
    for (; placeOf(centre) > 0 && to < from + count && isLoose(to); to++) {
      const k = randomBelow(++touchedCount);
      touched[touchedCount - 1] = touched[k];
      touched[k] = route[to];
    }
    if (to > from) splice(from - 1, -1, to);
    centre = randomCandidate(centre);
  }
  const holds = random() < HELD_SHARE ? 1 : 0;
  for (let k = 0; k < touchedCount; k++) {
    if (isOptional[touched[k]]) isHeld[touched[k]] = holds;
    else if (!forceInsert(touched[k], true)) return false;
  }
  return true;
}

/** Puts a node in, in place of any other of its group. False if it has no place, and its group needs one. */
function add(node: i32): bool {
  const own = placeOf(node);
  if (position[node] >= 0 || isHeld[node] > 0 || (own >= 0 && (!isLoose(own) || isHeld[route[own]] > 0))) return true;
  if (own > 0) splice(own - 1, -1, own + 1);
  touched[touchedCount++] = node;
  isHeld[node] = 1;
  return forceInsert(node, false) || isOptional[node] > 0;
}

/** Puts in an unvisited node, mostly one near the route, and some of those around it. False as for `add`. */
export function addCluster(): bool {
  const isFar = last < 3 || random() < FAR_SHARE;
  let node = 0;
  for (let tries = 0; tries < MOST_TRIES && (node === 0 || position[node] >= 0); tries++) {
    node = isFar ? 1 + randomBelow(size - 2) : randomCandidate(route[randomBelow(last)]);
  }
  const count = randomCount(min(LARGEST_CHANGE, 2 + f64(last) / 4));
  for (let tries = 4 * count; tries > 0 && touchedCount < count; tries--) {
    if (node > 0 && !add(node)) return false;
    if (touchedCount > 0) node = randomCandidate(touched[randomBelow(touchedCount)]);
  }
  return true;
}

/** The crossover where routes choose: puts in the nodes of a stretch of the guide. False as for `add`. */
export function addFromGuide(guide: Ints, guideLast: i32): bool {
  const count = 2 * randomCount(Math.min(3 * LARGEST_CHANGE, f64(guideLast)));
  for (let p = 1 + randomBelow(guideLast), end = min(guideLast, p + count); p < end; p++) if (!add(guide[p])) return false;
  return true;
}
