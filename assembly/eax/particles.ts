// The tuned swarm's particles. A particle moves only to shorter tours, so its position is also its best.

import { writeArcs, writeDoubled } from "../directed/arcs";
import { directed, n } from "../instance/costs";
import { Ints, newInts, newReals, newRows, NO_INTS, NO_REALS, NO_ROWS, Reals, Rows } from "../platform";
import { copyTour, tourCost } from "../tour/tours";
import { onward, writeEdges } from "../tour/edges";
import { allocateEntropy, clearCounts, recount } from "./entropy";
import { patch } from "./patch";

/** By particle: its edges as in edges.ts, its cities in order, and their indices there. A directed one has only its arcs. */
export let edgesOf: Rows = NO_ROWS;
export let orderOf: Rows = NO_ROWS;
export let positionOf: Rows = NO_ROWS;
/** By particle: the sum of its edges, without penalties. */
let lengthOf: Reals = NO_REALS;
/** By particle: 1 if order and positions agree with the edges. They are renewed only when needed. */
let isOrdered: Ints = NO_INTS;
let allocated: i32 = 0;
/** Where the debug build measures a particle, and by city, its index there. */
let audited: Ints = NO_INTS;
let auditedAt: Ints = NO_INTS;

export function allocateParticles(most: i32): void {
  edgesOf = newRows(most);
  orderOf = newRows(most);
  positionOf = newRows(most);
  lengthOf = newReals(most);
  isOrdered = newInts(most);
  allocated = 0;
  if (!ASC_NO_ASSERT) {
    audited = newInts(n);
    auditedAt = newInts(n);
  }
  allocateEntropy(most);
}

export function clearParticles(): void {
  clearCounts();
}

/** Each particle is placed once after `clearParticles`. */
export function placeParticle(particle: i32, tour: Ints): void {
  for (; allocated <= particle; allocated++) {
    edgesOf[allocated] = newInts(directed ? 2 * n : 4 * n);
    orderOf[allocated] = newInts(directed ? 0 : n);
    positionOf[allocated] = newInts(directed ? 0 : n);
  }
  const edges = edgesOf[particle];
  if (directed) writeArcs(edges, tour);
  else writeEdges(edges, tour, 0, n);
  for (let half = 0; half < edges.length; half += 2) recountHalf(half, edges[half], 1);
  lengthOf[particle] = tourCost(tour);
  isOrdered[particle] = 0;
}

// @inline
function recountHalf(half: i32, other: i32, change: i32): void {
  if (!directed || (half & 2) != 0) recount(half >> 2, other, change);
}

export function particleLength(particle: i32): f64 {
  return lengthOf[particle];
}

/** Writes the tour out; a directed one in the direction of travel. */
export function storeParticle(particle: i32, tour: Ints): void {
  if (directed) {
    writeDoubled(tour, edgesOf[particle]);
    return;
  }
  renewOrder(particle);
  copyTour(tour, orderOf[particle]);
}

export function renewOrder(particle: i32): void {
  if (isOrdered[particle] != 0) return;
  isOrdered[particle] = 1;
  const edges = edgesOf[particle];
  const order = orderOf[particle];
  const position = positionOf[particle];
  // Two walks, out from city 0 both ways, since each step must wait for the load before it.
  let ahead = edges[0];
  let behind = onward(edges, ahead, 0);
  let lastAhead = 0;
  let lastBehind = 0;
  order[0] = position[0] = 0;
  for (let i = 1, j = n - 1; i <= j; i++, j--) {
    order[i] = ahead;
    order[j] = behind;
    position[ahead] = i;
    position[behind] = j;
    const nextAhead = onward(edges, lastAhead, ahead);
    const nextBehind = onward(edges, lastBehind, behind);
    lastAhead = ahead;
    lastBehind = behind;
    ahead = nextAhead;
    behind = nextBehind;
  }
}

/** Moves a particle by the numbers from..to-1 of the patch. */
export function patchParticle(particle: i32, from: i32, to: i32): void {
  const edges = edgesOf[particle];
  let change: f64 = 0;
  for (let at = from; at < to; at += 3) {
    const half = patch[at];
    recountHalf(half, edges[half], -1);
    recountHalf(half, patch[at + 1], 1);
    change += f64((patch[at + 2] - edges[half + 1]) * (directed ? half & 2 : 1));
    edges[half] = patch[at + 1];
    edges[half + 1] = patch[at + 2];
  }
  lengthOf[particle] += change / 2; // an edge has two halves, and of an arc the one that leads on has counted twice
  isOrdered[particle] = 0;
  if (!ASC_NO_ASSERT) audit(particle);
}

function audit(particle: i32): void {
  storeParticle(particle, audited);
  for (let i = 0; i < n; i++) auditedAt[audited[i]] = i;
  for (let city = 0; city < n; city++) assert(audited[auditedAt[city]] == city, "a subtour");
  assert(lengthOf[particle] == tourCost(audited), "a crossover missed its predicted gain");
}
