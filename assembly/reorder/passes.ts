// Three passes over the strokes. Each has a `prepare...`, and then takes them a range at a time, in rising order.
// Between the two, those that look for near strokes need `growTree`.

import { beginPointSet, findNearestTo, found, removePoint } from "../instance/nearest";
import { Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";
import { bestStart, chosen, detour, ends, firstStart, link, next, outlines, previous, sampleStride, travel, starts } from "./strokes";

/** A stroke is tried next to this many others from each of its sampled starts. */
const NEIGHBOURS: i32 = 5;

// Nearest first: always on to the nearest point at which a stroke that is left may start.

/** By point of the set: its stroke. By stroke: its first point. */
let strokeAt: Ints = NO_INTS;
let firstPoint: Ints = NO_INTS;

export function prepareNearestFirst(): void {
  strokeAt = newInts(firstStart[ends]);
  firstPoint = newInts(ends + 1);
  let count = 0;
  for (let stroke = 0; stroke < ends; stroke++) {
    for (let start = firstStart[stroke]; start < firstStart[stroke + 1]; start += sampleStride(stroke)) strokeAt[count++] = stroke;
    firstPoint[stroke + 1] = count;
  }
  const points = beginPointSet(count);
  for (let at = 0; at < 2 * count; at++) points[at] = starts[4 * startAt(at >> 1) + (at & 1)];
  link(ends, ends);
}

function startAt(point: i32): i32 {
  const stroke = strokeAt[point];
  return firstStart[stroke] + (point - firstPoint[stroke]) * sampleStride(stroke);
}

export function takeNearest(from: i32, to: i32): void {
  for (; from < to; from++) {
    const last = previous[ends];
    findNearestTo(starts[4 * chosen[last] + 2], starts[4 * chosen[last] + 3], 1, Infinity);
    const stroke = strokeAt[found[0]];
    chosen[stroke] = startAt(found[0]);
    for (let point = firstPoint[stroke]; point < firstPoint[stroke + 1]; point++) removePoint(point);
    link(last, stroke);
    link(stroke, ends);
  }
}

// Relocation: a loop can be entered anywhere along it, so its best place in the order may be far from where it starts now.
//
//    before:  p -> (loop at s) -> q  ...  a -> b          after:  p -> q  ...  a -> (loop at s') -> b

/** By stroke: a number that never falls along the ring. It is even at first, and odd for one moved in between. */
let ranks: Ints = NO_INTS;
/** By outline: at least the rank of each stroke within it. */
let innerRanks: Ints = NO_INTS;

export function prepareRelocation(): void {
  ranks = newInts(ends + 1);
  innerRanks = newInts(ends + 1);
  for (let stroke = 0; stroke < ends; stroke++) innerRanks[outlines[stroke]] = ranks[stroke] = 2 * stroke + 2;
  const points = beginPointSet(ends);
  for (let at = 0; at < 2 * ends; at++) points[at] = starts[4 * chosen[at >> 1] + 2 + (at & 1)];
}

/** Takes out each stroke in turn, and puts it back in the place and with the start that add least. */
export function relocate(from: i32, to: i32): void {
  for (let stroke = from; stroke < to; stroke++) {
    const outline = outlines[stroke];
    let place = previous[stroke];
    link(place, next[stroke]);
    let least = detour(bestStart(stroke, place, next[place]), place, next[place]);
    for (let start = firstStart[stroke]; start < firstStart[stroke + 1]; start += sampleStride(stroke)) {
      // Each neighbour offers two places: after it, and before it.
      for (let k = 2 * findNearestTo(starts[4 * start], starts[4 * start + 1], NEIGHBOURS, Infinity) - 1; k >= 0; k--) {
        const near = found[k >> 1];
        const before = k & 1 ? previous[near] : near;
        const rank = ranks[before] | 1;
        if (near == stroke || rank <= innerRanks[stroke] || (outline != ends && rank >= ranks[outline])) continue;
        const added = detour(start, before, next[before]);
        if (added >= least) continue;
        least = added;
        place = before;
      }
    }
    if (place != previous[stroke]) ranks[stroke] = ranks[place] | 1;
    innerRanks[outline] = max(innerRanks[outline], ranks[stroke]);
    chosen[stroke] = bestStart(stroke, place, next[place]);
    link(stroke, next[place]);
    link(place, stroke);
  }
}

// The best starts for the order as it is: a shortest path through one layer of starts for each stroke, and last for `ends`.

/** By start: the length of the shortest path to it, and the start before it on that path. */
let lengths: Reals = NO_REALS;
let cameFrom: Ints = NO_INTS;
/** The starts that have been offered, layer after layer, and the range of the last whole layer. */
let offered: Ints = NO_INTS;
let offeredCount: i32 = 0;
let layerFirst: i32 = 0;
let layerEnd: i32 = 0;

export function prepareChoice(): void {
  const startCount = firstStart[ends + 1];
  lengths = newReals(startCount);
  cameFrom = newInts(startCount);
  offered = newInts(startCount + 2 * ends + 1);
  offered[0] = chosen[ends];
  layerFirst = 0;
  offeredCount = layerEnd = 1;
}

export function chooseStarts(from: i32, to: i32): void {
  for (let stroke = from; stroke < to; stroke++) {
    const stride = sampleStride(stroke);
    for (let start = firstStart[stroke]; start < firstStart[stroke + 1]; start += stride) offer(start);
    if (stride > 1) {
      offer(chosen[stroke]);
      offer(bestStart(stroke, previous[stroke], stroke + 1));
    }
    layerFirst = layerEnd;
    layerEnd = offeredCount;
  }
  if (to < ends) return;
  offer(chosen[ends]);
  for (let stroke = ends; stroke > 0; stroke--) chosen[stroke - 1] = cameFrom[chosen[stroke]];
}

function offer(start: i32): void {
  let least: f64 = Infinity;
  for (let k = layerFirst; k < layerEnd; k++) {
    const through = lengths[offered[k]] + travel(offered[k], start);
    if (through >= least) continue;
    least = through;
    cameFrom[start] = offered[k];
  }
  lengths[start] = least;
  offered[offeredCount++] = start;
}
