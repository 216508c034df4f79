import { MAX_COST } from "../core/instance";
import type { Steps } from "../steps";
import { byRows } from "./chunks";
import type { Excess } from "./excess";
import { findObstacle } from "./feasibility";
import type { Matrix, Task } from "./task";

/**
 * How an edge's excess x becomes a cost. It never costs more than x * scale, rounded.
 *
 *     x < dearFrom     x * scale
 *     x >= dearFrom    dearCost + (x - dearFrom) * dearScale
 */
export interface Scaling {
  readonly scale: number;
  readonly dearFrom: number;
  readonly dearCost: number;
  readonly dearScale: number;
}

/** The excesses from `low` to `high`, with a wide gap on either side. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

export const UNSCALED: Scaling = linear(1);

/** The most that an edge of a good cycle, or where edges are missing the whole of it, may cost. */
export const BUDGET: number = MAX_COST / 2;

/** Excesses are counted in buckets of eight binary exponents, so no gap narrower than this is seen. */
const BUCKET_RATIO: number = 256;
const BUCKETS: number = 256;

/** How many dear edges together must cost less than a missing one. More would leave the cheap ones too few steps. */
const DEAR_EDGES: number = 32;

/** A band whose highest edge costs this much is told apart finely enough. */
const ENOUGH_STEPS: number = 2 ** 14;

/** Keeps a scale finite when costs are near the smallest doubles. */
const LARGEST_SCALE: number = 1e308;

const double: Float64Array = new Float64Array(1);
const doubleWords: Uint32Array = new Uint32Array(double.buffer);

/** Groups the excesses, lowest first, so that one edge of a band outweighs a whole cycle from those below. */
export function* findBands({ cycleSize }: Task, excess: Excess): Steps<Band[]> {
  const lows = new Float64Array(BUCKETS).fill(Infinity);
  const highs = new Float64Array(BUCKETS);
  yield* byRows(cycleSize, (from) => widenBuckets(excess.row(from), lows, highs));
  const gap = Math.max(BUCKET_RATIO, 2 * cycleSize);
  const bands = [{ low: 0, high: 0 }];
  lows.forEach((low, bucket) => {
    if (low === Infinity) return;
    const last = bands[bands.length - 1];
    if (low > gap * last.high) bands.push({ low, high: highs[bucket] });
    else last.high = highs[bucket];
  });
  return bands;
}

function widenBuckets(row: Float64Array, lows: Float64Array, highs: Float64Array): void {
  for (let k = 0; k < row.length; k++) {
    const value = row[k];
    if (value === Infinity || value <= 0) continue;
    double[0] = value;
    // The exponent's first eight bits. WebAssembly hosts are little-endian.
    const bucket = doubleWords[1] >>> 23;
    if (value < lows[bucket]) lows[bucket] = value;
    if (value > highs[bucket]) highs[bucket] = value;
  }
}

/** `bound` is the excess of some cycle, or Infinity. No better cycle has an edge above it. */
export function* chooseScaling(task: Task, excess: Excess, bands: readonly Band[], bound: number): Steps<Scaling> {
  const { cycleSize } = task;
  const { complete, whole } = task.costs as Matrix;
  const needed = bands.filter((band) => band.low <= bound);
  const fitting = (top: number, isLast: boolean): number => {
    const span = Math.min(bound, complete && isLast ? top : cycleSize * top) || bands[1]?.low || 1;
    return Math.min(whole ? 1 : LARGEST_SCALE, BUDGET / span);
  };
  const plain = fitting(needed[needed.length - 1].high, needed.length === bands.length);
  if (whole && plain === 1) return UNSCALED;

  for (let k = 1; k < needed.length; k++) {
    const [cheap, dear] = [needed[k - 1], needed[k]];
    const dearCost = BUDGET / (complete && k === bands.length - 1 ? 2 : Math.min(cycleSize, DEAR_EDGES));
    const width = Math.max(cheap.high, dear.high - dear.low);
    if (width > 0 && dear.low > 2 * cycleSize * width) {
      // One big number plus small change: all that counts is to use it as seldom as possible, so a smaller one will do.
      const scale = Math.min(whole ? 1 : LARGEST_SCALE, dearCost / (cycleSize * width));
      if (scale > plain) return { scale, dearFrom: dear.low, dearCost, dearScale: scale };
    }
    if (cheap.high === 0 || cheap.high * plain >= ENOUGH_STEPS) continue;
    if (yield* findObstacle(task, (from, to) => excess.of(from, to) <= cheap.high)) continue;
    // The cheap edges seem to be enough for a cycle, so the dear ones need only keep their order.
    const scale = Math.min(whole ? 1 : LARGEST_SCALE, dearCost / (cycleSize * cheap.high));
    if (scale > plain) return { scale, dearFrom: dear.low, dearCost, dearScale: dearCost / dear.high };
  }
  return linear(plain);
}

function linear(scale: number): Scaling {
  return { scale, dearFrom: Infinity, dearCost: MAX_COST, dearScale: 0 };
}
