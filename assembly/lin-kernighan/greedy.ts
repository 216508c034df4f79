// The greedy start: keep adding the cheapest edge that closes no loop and gives no city a third edge. No edges are
// sorted. From any city, following each city's cheapest free edge leads to one that is the cheapest at both its ends.

import { candidates, listStride } from "../instance/candidates";
import { cost, directed, lessPenalties, n, NEVER, pointCount } from "../instance/costs";
import { fixedEnds } from "../instance/fixed-edges";
import { growTree } from "../instance/kd-tree";
import { ANY_QUADRANT, findNearest, found, searchAmong } from "../instance/nearest";
import { fillInts, Ints, newInts, NO_INTS } from "../platform";
import { randomBelow, scramble } from "../random";

/**
 * A candidate further away than this many times a city's third is left to the search beyond the lists. It is listed
 * for its direction, and much nearer cities may be free. On clusters, taking it makes the tour a tenth longer.
 */
const REACH: f64 = 6;
/** What a search beyond the candidate lists costs, counted in searches within one. */
const FAR_SEARCH_WORK: i32 = 16;
/** With noise, such a search picks among this many nearest ends, so that particles differ in their long edges too. */
const FAR_CHOICES: i32 = 3;
const DIRECTED_FAR_CHOICES: i32 = 20;
/** From this size, such searches get a tree of the ends alone. */
const FEWEST_NARROWED: i32 = 500;

let degree: Ints = NO_INTS;
/** By city: the xor of its neighbours so far, so that either gives the other. */
let neighbours: Ints = NO_INTS;
/** By city at an end of a fragment: the other end, xor itself. That is 0 for a city alone. */
let span: Ints = NO_INTS;
let edgeCount: i32 = 0;

/** Counts through the fixed edges, then twice through the cities: by candidate lists, and beyond them. */
let progress: i32 = 0;
let work: i32 = 0;
let isSearchReady: bool = false;
/** Each cost is inflated by a random share, up to this. */
let noise: f64 = 0;
let salt: i32 = 0;
/** The inflated cost of the edge that `partnerOf` last chose. */
let partnerCost: f64 = 0;

// The walk along the finished tour.
let walked: i32 = 0;
let walker: i32 = 0;

export function allocateGreedy(): void {
  degree = newInts(n);
  neighbours = newInts(n);
  span = newInts(n);
  edgeCount = 0;
}

export function startGreedy(costNoise: f64): void {
  if (edgeCount > 0) {
    fillInts(degree, 0, 0, n);
    fillInts(neighbours, 0, 0, n);
    fillInts(span, 0, 0, n);
  }
  isSearchReady = false;
  edgeCount = progress = 0;
  noise = costNoise;
  salt = randomBelow(1 << 30);
}

/** Adds edges for about `budget` steps. True once they form one path through all cities. */
export function growGreedy(budget: i32): bool {
  const fixedCount = fixedEnds.length >> 1;
  for (work = 0; edgeCount < n - 1 && work < budget; work++) {
    if (progress < fixedCount) {
      join(fixedEnds[2 * progress], fixedEnds[2 * progress + 1]);
      progress++;
    } else {
      const far = progress - fixedCount >= n;
      if (far && !isSearchReady) searchAmong(degree, n >= FEWEST_NARROWED);
      isSearchReady = far;
      if (far && pointCount > 0 && !growTree(10 * budget)) return false;
      const city = progress - fixedCount - (far ? n : 0);
      if (degree[city] == 2 || !joinFrom(city, far)) progress++;
    }
  }
  return edgeCount == n - 1;
}

/** Writes positions from..to-1 of the finished tour. The ranges come in order. */
export function writeGreedy(tour: Ints, from: i32, to: i32): void {
  if (from == 0) {
    walked = walker = 0;
    while (degree[walker] == 2) walker++;
  }
  for (let i = from; i < to; i++) {
    const city = walker;
    tour[i] = city;
    walker = neighbours[city] ^ walked;
    walked = city;
  }
}

function joinFrom(a: i32, far: bool): bool {
  let b = partnerOf(a, far);
  if (b < 0) return false;
  for (let ab = partnerCost; ; ab = partnerCost) {
    const c = partnerOf(b, far);
    if (c < 0 || partnerCost >= ab) break;
    a = b;
    b = c;
  }
  join(a, b);
  return true;
}

function partnerOf(city: i32, far: bool): i32 {
  const otherEnd = span[city] ^ city;
  if (far) {
    work += FAR_SEARCH_WORK;
    const choices = directed ? DIRECTED_FAR_CHOICES : FAR_CHOICES;
    const count = findNearest(city, otherEnd, noise > 0 ? choices : 1, ANY_QUADRANT);
    if (count == 0) return -1;
    const chosen = found[randomBelow(count)];
    partnerCost = f64(cost(city, chosen));
    return chosen;
  }
  work++;
  let partner = -1;
  let cheapest = f64(NEVER);
  const third = city * listStride + 4;
  const hasReach = pointCount > 0 && candidates[third + 1] < NEVER;
  const reach: f64 = hasReach ? REACH * f64(lessPenalties(candidates[third + 1], city, candidates[third]) + 1) : Infinity;
  for (let at = city * listStride; f64(candidates[at + 1]) < cheapest; at += 2) {
    const other = candidates[at];
    if (degree[other] == 2 || other == otherEnd) continue;
    const plain = f64(lessPenalties(candidates[at + 1], city, other));
    if (noise == 0 && plain <= reach) {
      partnerCost = f64(candidates[at + 1]);
      return other;
    }
    const share = f64(scramble(salt ^ (city + other) ^ ((city ^ other) << 11)) >>> 2) / 1073741824.0;
    const inflated = f64(candidates[at + 1]) + (plain + 0.5) * noise * share;
    if (inflated >= cheapest || plain > reach) continue;
    cheapest = inflated;
    partner = other;
  }
  partnerCost = cheapest;
  return partner;
}

function join(a: i32, b: i32): void {
  const endA = span[a] ^ a;
  const endB = span[b] ^ b;
  span[endA] = span[endB] = endA ^ endB;
  neighbours[a] ^= b;
  neighbours[b] ^= a;
  degree[a] += 1;
  degree[b] += 1;
  edgeCount++;
}
