// The strokes of one pen, as a ring. A stroke has one or more starts: either end of a line, or any corner of a loop.
// One more node, `ends`, closes the ring: it is left where the pen is beforehand, and entered where it goes afterwards.

import { lengthBy } from "../geometry/metrics";
import { freeAll, Ints, newInts, newReals, NO_INTS, NO_REALS, Reals } from "../platform";

export let ends: i32 = 0;
/** At 4 * start: x and y where the pen goes down, then where it is lifted. NaN stands for an end that is free. */
export let starts: Reals = NO_REALS;
/** By stroke: its first start. The next stroke's first ends its range. */
export let firstStart: Ints = NO_INTS;
/** By stroke: the start that it is drawn from. */
export let chosen: Ints = NO_INTS;
/** By stroke: the outline that must come after it, or `ends`. */
export let outlines: Ints = NO_INTS;
export let next: Ints = NO_INTS;
export let previous: Ints = NO_INTS;

let norm: i32 = 0;
let mostSamples: i32 = 0;

/** Frees everything, and gives `starts` to fill in. The strokes are in the order of their numbers. */
export function beginStrokes(count: i32, startCount: i32, kind: i32, samples: i32): Reals {
  freeAll();
  ends = count;
  norm = kind;
  mostSamples = samples;
  firstStart = newInts(count + 2);
  chosen = newInts(count + 1);
  outlines = newInts(count + 1);
  next = newInts(count + 1);
  previous = newInts(count + 1);
  for (let stroke = 0; stroke < count; stroke++) link(stroke, stroke + 1);
  link(count, 0);
  return (starts = newReals(4 * startCount));
}

/** The arrays that the host fills in or reads: `firstStart`, `chosen`, `outlines` and `next`, by number. */
export function strokeArray(which: i32): Ints {
  return which == 0 ? firstStart : which == 1 ? chosen : which == 2 ? outlines : next;
}

export function link(a: i32, b: i32): void {
  next[a] = b;
  previous[b] = a;
}

/** The travel between two strokes that are drawn from these starts. */
export function travel(from: i32, to: i32): f64 {
  const dx = Math.abs(starts[4 * from + 2] - starts[4 * to]);
  const dy = Math.abs(starts[4 * from + 3] - starts[4 * to + 1]);
  return dx != dx ? 0 : lengthBy(norm, false, dx, dy, 0);
}

/** Where all the starts of a loop would cost too much, every so many of them stand for it. */
export function sampleStride(stroke: i32): i32 {
  return i32(Math.ceil(f64(firstStart[stroke + 1] - firstStart[stroke]) / f64(mostSamples)));
}

/** The start that makes the least detour between two other strokes, as those are drawn now. */
export function bestStart(stroke: i32, before: i32, after: i32): i32 {
  let best = chosen[stroke];
  let least = detour(best, before, after);
  for (let start = firstStart[stroke]; start < firstStart[stroke + 1]; start++) {
    const added = detour(start, before, after);
    if (added >= least) continue;
    least = added;
    best = start;
  }
  return best;
}

export function detour(start: i32, before: i32, after: i32): f64 {
  return travel(chosen[before], start) + travel(start, chosen[after]) - travel(chosen[before], chosen[after]);
}
