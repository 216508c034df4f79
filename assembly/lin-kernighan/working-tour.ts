// The one tour that local search and kicks change, with a cheap way back to a checkpoint.

import { candidates, listStride, UNUSED } from "../instance/candidates";
import { cost, directed, n, tourPenalty } from "../instance/costs";
import { isFixed, LOCKED } from "../instance/fixed-edges";
import { Ints, newInts, NO_INTS, wrappingProduct } from "../platform";
import { tourCost } from "../tour/tours";
import { activate, allocateActivation, clearActive } from "./activation";
import { writeEdges } from "../tour/edges";
import { newJournal, redirect, undoAll } from "../tour/journal";
import {
  allocatePieces, compact, fillSlots, pieceCount, pieceLimit, placeOf, restorePieces, reversePieces, savePieces,
  SPARE_PIECES, writeOrder,
} from "./pieces";

/** After a checkpoint. Each cuts two pieces at most and changes four half-edges; one last move may go past this. */
const MOST_EXCHANGES: i32 = SPARE_PIECES >> 1;

const ACROSS_CANDIDATES: i32 = 6;

/** As in edges.ts. The side that leads back along the tour is the low bit of the city's place. */
export let edges: Ints = NO_INTS;
export let length: f64 = 0;

/** The changes since the checkpoint. */
let journal: Ints = NO_INTS;
let savedLength: f64 = 0;
/** A hash of the edges that differ from the checkpoint's. */
let difference: i32 = 0;
/** Where the debug build measures the tour. */
let measured: Ints = NO_INTS;

export function allocateWorkingTour(): void {
  allocatePieces();
  allocateActivation();
  edges = newInts(4 * n);
  journal = newJournal(2 * 4 * MOST_EXCHANGES);
  if (!ASC_NO_ASSERT) measured = newInts(n);
}

/** Takes over positions from..to-1 of a tour. The ranges come in order, and cover it. */
export function loadTour(tour: Ints, from: i32, to: i32): void {
  if (from == 0) {
    clearActive();
    length = 0;
  }
  writeEdges(edges, tour, from, to);
  fillSlots(tour, from, to);
  for (let i = from; i < to; i++) {
    const half = (tour[i] << 2) + 2;
    length += f64(edges[half + 1] == LOCKED ? cost(tour[i], edges[half]) : edges[half + 1]);
  }
}

/** Keeps moves off the edges that leave positions from..to-1 of the tour just loaded. */
export function lockEdges(tour: Ints, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const half = (tour[i] << 2) + 2;
    edges[half + 1] = edges[(edges[half] << 2) + 1] = LOCKED;
  }
}

/** Activates those of the cities from..to-1 that have an edge of at least `factor` times the mean. */
export function activateRange(from: i32, to: i32, factor: f64): void {
  const least = factor > 0 ? i32((factor * length) / f64(n)) : LOCKED;
  for (let city = from; city < to; city++) if (max(edges[(city << 2) + 1], edges[(city << 2) + 3]) >= least) activate(city);
}

/** Of a tour just loaded, in stretches of `span` cities: activates those of from..to-1 that have a near city in another. */
export function activateAcross(from: i32, to: i32, span: f64): void {
  for (let city = from; city < to; city++) {
    const stretch = i32(f64(placeOf(city) >> 1) / span);
    for (let at = city * listStride, end = at + 2 * ACROSS_CANDIDATES; at < end && candidates[at + 1] != UNUSED; at += 2) {
      if (i32(f64(placeOf(candidates[at]) >> 1) / span) != stretch) activate(city);
    }
  }
}

/** Writes the tour out; a directed one in the direction of travel. */
export function storeTour(tour: Ints): void {
  writeOrder(tour, directed && edges[forwardHalf(0)] != 1);
}

export function workingLength(): f64 {
  return length - tourPenalty;
}

/** The half-edge that leads on from `city`. */
// @inline
export function forwardHalf(city: i32): i32 {
  return (city << 2) + 2 - ((placeOf(city) & 1) << 1);
}

/**
 * The 2-opt exchange, of which every move is made. The tour may run either way round.
 *
 *    a b ... c d    ->    a c ... b d
 */
export function exchange(a: i32, b: i32, c: i32, d: i32): void {
  if (b == c || a == d) return;
  if (!ASC_NO_ASSERT) assert(!isFixed(a, b) && !isFixed(c, d), "a move removed a fixed edge");
  const placeA = placeOf(a);
  const placeB = placeOf(b);
  const placeC = placeOf(c);
  const placeD = placeOf(d);
  // Of the two arcs, b..c and d..a, reverse one that does not pass the end of the ranks.
  if (edges[(a << 2) + 2 - ((placeA & 1) << 1)] == b) {
    if (placeB < placeC) reversePieces(b, placeB, c, placeC);
    else reversePieces(d, placeD, a, placeA);
  } else if (placeC < placeB) reversePieces(c, placeC, b, placeB);
  else reversePieces(a, placeA, d, placeD);

  const ac = cost(a, c);
  const bd = cost(b, d);
  reconnect(a, b, c, ac);
  reconnect(c, d, a, ac);
  reconnect(b, a, d, bd);
  reconnect(d, c, b, bd);
  difference ^= edgeHash(a, b) ^ edgeHash(c, d) ^ edgeHash(a, c) ^ edgeHash(b, d);
}

// @inline
function edgeHash(a: i32, b: i32): i32 {
  return wrappingProduct(a + 1, b + 1) >>> 2;
}

// @inline
function reconnect(city: i32, from: i32, to: i32, gain: i32): void {
  redirect(edges, journal, city, from, to, gain);
  activate(city);
}

/** Ends a move, made of exchanges, that was predicted to save `gain`. */
export function settle(gain: i32): void {
  length -= f64(gain);
  if (!ASC_NO_ASSERT) {
    storeTour(measured);
    assert(length - tourPenalty == tourCost(measured), "a move missed its predicted gain");
  }
}

/** Keeps all changes so far. */
export function commit(): void {
  if (pieceCount > pieceLimit) compact(edges);
  journal[0] = 0;
}

export function checkpoint(): void {
  commit();
  savePieces();
  savedLength = length;
  difference = 0;
}

// @inline
export function isBackAtCheckpoint(): bool {
  return difference == 0 && length == savedLength;
}

/** Whether another move could outgrow the room to undo it. */
// @inline
export function isJournalFull(): bool {
  return journal[0] > 3 * 4 * MOST_EXCHANGES;
}

export function rollBack(): void {
  undoAll(edges, journal);
  restorePieces();
  length = savedLength;
  settle(0);
}
