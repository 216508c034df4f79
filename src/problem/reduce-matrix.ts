import { byRows } from "../chunks";
import { MAX_COST } from "../core/instance";
import type { Steps } from "../steps";
import { backtrack } from "./backtrack";
import { findBands } from "./bands";
import { cycleOf, tourOf } from "./cycle";
import { doubled, doubledEdges, undoubled } from "./doubling";
import { Excess } from "./excess";
import { rejectInfeasible } from "./feasibility";
import { measure } from "./measure";
import { nearestNeighbourCycle } from "./quick-tour";
import type { Reduction } from "./reduction";
import { BUDGET, chooseScaling, type Scaling, UNSCALED } from "./scaling";
import { sketchOf } from "./sketch";
import type { Matrix, Task } from "./task";

/** The cost of an edge too long for any good cycle: above the budget, and below a missing edge. */
const CLAMPED: number = (BUDGET + MAX_COST) / 2;

/** Starting the search again pays only for costs this many times finer. */
const WORTH_REFINING: number = 16;

export function* reduceMatrix(task: Task, matrix: Matrix): Steps<Reduction> {
  const { complete, whole, lowest, highest } = matrix;
  const excess = new Excess(task, matrix);
  const fits = complete && whole && lowest >= 0 && highest <= BUDGET;
  if (task.directed || !fits) yield* excess.levy();
  if (fits) return yield* tabulate(task, excess, UNSCALED);

  const cycle = yield* feasibleCycle(task, matrix, excess);
  const bound = cycle ? excess.ofCycle(cycle) : Infinity;
  const bands = yield* findBands(task.cycleSize, excess, whole ? 0 : excess.noise());
  const scaling = yield* chooseScaling(task, excess, bands, bound);
  const feasibleTour = cycle && !complete ? tourOf(task, cycle) : undefined;
  const reduction = { ...(yield* tabulate(task, excess, scaling)), feasibleTour };
  if (scaling === UNSCALED) return reduction;
  return {
    ...reduction,
    *refine(tour) {
      const finer = yield* chooseScaling(task, excess, bands, Math.min(bound, excess.ofCycle(cycleOf(task, tour))));
      const pays = finer === UNSCALED ? scaling.scale < 1 : finer.scale > WORTH_REFINING * scaling.scale;
      return pays ? yield* tabulate(task, excess, finer) : undefined;
    },
  };
}

/** A cycle that uses no missing edge, if one is easily found. Throws NO_TOUR_EXISTS. */
function* feasibleCycle(task: Task, matrix: Matrix, excess: Excess): Steps<Int32Array | undefined> {
  const cycle = yield* nearestNeighbourCycle(task, matrix);
  if (matrix.complete || (yield* measure(task, tourOf(task, cycle))) < Infinity) return cycle;
  yield* rejectInfeasible(task);
  return yield* backtrack(task, excess);
}

function* tabulate(task: Task, excess: Excess, scaling: Scaling): Steps<Reduction> {
  const { cycleSize: rows, directed, fixed: { pairs } } = task;
  const weights = new Int32Array(rows * rows);
  yield* byRows(rows, (from) => {
    writeCosts(excess.row(from), scaling, weights, from * rows);
    weights[from * rows + from] = 0;
  });
  for (let k = 0; k < pairs.length; k += 2) {
    weights[pairs[k] * rows + pairs[k + 1]] = 0;
    if (!directed) weights[pairs[k + 1] * rows + pairs[k]] = 0;
  }
  const size = directed ? 2 * rows : rows;
  const fixedEdges = Int32Array.from(directed ? doubledEdges(rows, pairs) : pairs);
  const { sum, magnitude } = excess.base();
  return {
    instance: { size, fixedEdges, costs: { kind: "table", directed, weights } },
    *toInput(coreTour) {
      yield;
      return tourOf(task, directed ? undoubled(coreTour) : coreTour.slice());
    },
    *toCore(tour) {
      yield;
      const cycle = cycleOf(task, tour);
      return directed ? doubled(cycle) : cycle.slice();
    },
    *sketch() {
      if (!directed) return undefined;
      return yield* sketchOf(task, weights, yield* nearestNeighbourCycle(task, task.costs as Matrix));
    },
    costAt(length) {
      const terms = magnitude + Math.abs(length);
      if (scaling === UNSCALED && terms < Number.MAX_SAFE_INTEGER / 2) return Math.floor(length) - sum;
      const bound = Math.ceil((length - sum + terms * rows * Number.EPSILON) * scaling.scale) + rows;
      return Number.isNaN(bound) ? Infinity : bound;
    },
  };
}

function writeCosts(row: Float64Array, scaling: Scaling, weights: Int32Array, at: number): void {
  const { scale, dearFrom, dearCost, dearScale } = scaling;
  for (let k = 0; k < row.length; k++) {
    const value = row[k];
    const cost = value < dearFrom ? value * scale : dearCost + (value - dearFrom) * dearScale;
    if (cost < CLAMPED) weights[at + k] = (cost + 0.5) | 0;
    else weights[at + k] = value === Infinity ? MAX_COST : CLAMPED;
  }
}
