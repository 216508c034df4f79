// Turns a matrix into the core's table, in one to three passes: a survey, the magnitudes of its costs, and the table.
//
// The survey finds a nearest-neighbour tour, and row and column minima. A symmetric matrix that fits skips it, unless
// a time limit needs that tour as a last resort. Costs that are whole and fit need no magnitudes. Afterwards,
// a nearly symmetric table may be folded into a second one, for a first search.

import { byRows } from "../base/chunks";
import type { Steps } from "../base/steps";
import { MAX_COST } from "../core/instance";
import type { Core } from "../core/kernels";
import { backtrack } from "../problem/feasibility/backtrack";
import { rejectInfeasible } from "../problem/feasibility/feasibility";
import { measure } from "../problem/model/metrics";
import { cycleOf, doubled, doubledEdges, tourOf, undoubled } from "../problem/model/cycle";
import { type Matrix, type Model, NONE } from "../problem/model/model";
import { ReducedCosts } from "./reduced-costs";
import type { Input, Reduction, Symmetrised } from "./reduction";
import { BUDGET, chooseScaling, findCostClasses, type Scaling, UNSCALED } from "./scaling";

/** Starting the search again pays only for costs this many times finer. */
const WORTH_RESCALING: number = 16;

/** A matrix is nearly symmetric if a cycle, less its potentials, costs at most this many times as much backwards. */
const MOST_BACKWARD_RATIO: number = 1.25;

/** It may also lack the way back along this share of the cycle's edges. */
const MOST_ONE_WAY_SHARE: number = 0.1;

/** Under a time limit the survey comes first, since its cycle is the answer if no time is left for more. */
export function* matrixInput(core: Core, model: Model, matrix: Matrix, isTimed: boolean): Steps<Input> {
  const { complete, whole, lowest, highest } = matrix;
  const fits = complete && whole && lowest >= 0 && highest <= BUDGET;
  const needsPotentials = model.directed || !fits;
  const reduced = new ReducedCosts(core, model, matrix);
  let quick = isTimed ? yield* reduced.survey(needsPotentials) : undefined;

  function* tabulate(scaling: Scaling): Steps<Reduction> {
    const { cycleSize: rows, directed, fixed, fixed: { pairs } } = model;
    const { scale, dearFrom, dearCost, dearScale } = scaling;
    yield* byRows(rows, (from) => {
      reduced.loadRow(from);
      core.kernels.writeRow(from, directed ? NONE : fixed.partner(from, 0), fixed.partner(from, 1), scale, dearFrom, dearCost, dearScale);
    });
    const fixedEdges = Int32Array.from(directed ? doubledEdges(rows, pairs) : pairs);
    const isNearlySymmetric = directed && runsBackwards(core, quick as Int32Array);
    let base: ReturnType<ReducedCosts["base"]> | undefined;
    return {
      instance: { size: directed ? 2 * rows : rows, fixedEdges, costs: { kind: "table", directed, isNearlySymmetric } },
      *toInput(coreTour) {
        yield;
        return tourOf(model, directed ? undoubled(coreTour) : coreTour.slice());
      },
      *toCore(tour) {
        yield;
        const cycle = cycleOf(model, tour);
        return directed ? doubled(cycle) : cycle.slice();
      },
      symmetrise: () => (isNearlySymmetric ? symmetrise(core, model) : undefined),
      costAt(length) {
        const { sum, magnitude } = (base ??= reduced.base());
        const terms = magnitude + Math.abs(length);
        if (scaling === UNSCALED && terms < Number.MAX_SAFE_INTEGER / 2) return Math.floor(length) - sum;
        const bound = Math.ceil((length - sum + terms * rows * Number.EPSILON) * scale) + rows;
        return Number.isNaN(bound) ? Infinity : bound;
      },
    };
  }

  function* reduce(): Steps<Reduction> {
    if (needsPotentials && !quick) quick = yield* reduced.survey(true);
    if (fits) return yield* tabulate(UNSCALED);

    let cycle = quick;
    if (!complete && (yield* measure(model, tourOf(model, cycle as Int32Array))) === Infinity) {
      yield* rejectInfeasible(model);
      cycle = yield* backtrack(model, (city) => reduced.loadRow(city));
    }
    const bound = cycle ? reduced.ofCycle(cycle) : Infinity;
    const classes = findCostClasses(model.cycleSize, yield* reduced.magnitudes(), whole ? 0 : reduced.noise());
    const scaling = yield* chooseScaling(model, reduced, classes, bound);
    const reduction = { ...(yield* tabulate(scaling)), feasibleTour: cycle && !complete ? tourOf(model, cycle) : undefined };
    if (scaling === UNSCALED) return reduction;
    return {
      ...reduction,
      *rescale(tour) {
        const finer = yield* chooseScaling(model, reduced, classes, Math.min(bound, reduced.ofCycle(cycleOf(model, tour))));
        const pays = finer === UNSCALED ? scaling.scale < 1 : finer.scale > WORTH_RESCALING * scaling.scale;
        return pays ? yield* tabulate(finer) : undefined;
      },
    };
  }

  return {
    reduce,
    *quickTour() {
      // Without one, the solve has been cut short, and may have left a survey half done.
      if (!quick) quick = yield* new ReducedCosts(core, model, matrix).survey(false);
      return tourOf(model, quick);
    },
  };
}

/** What the edges of a cycle that can be run both ways cost in each, and how many are missing in each. */
function bothWays({ kernels }: Core, cities: Int32Array): [forward: number, backward: number, gapsForward: number, gapsBackward: number] {
  const sums: ReturnType<typeof bothWays> = [0, 0, 0, 0];
  for (let k = 0, size = cities.length; k < size; k++) {
    const there = kernels.tableCost(cities[k], cities[(k + 1) % size]);
    const back = kernels.tableCost(cities[(k + 1) % size], cities[k]);
    const isOneWay = Math.max(there, back) === MAX_COST;
    sums[isOneWay ? 2 : 0] += isOneWay ? Number(there === MAX_COST) : there;
    sums[isOneWay ? 3 : 1] += isOneWay ? Number(back === MAX_COST) : back;
  }
  return sums;
}

function runsBackwards(core: Core, cycle: Int32Array): boolean {
  const [forward, backward, ...gaps] = bothWays(core, cycle);
  return Math.max(...gaps) <= MOST_ONE_WAY_SHARE * cycle.length && backward <= MOST_BACKWARD_RATIO * forward;
}

/** An undirected search finds a tour's outline many times as quickly as a directed one, which then starts from its best. */
function symmetrise(core: Core, model: Model): Symmetrised | undefined {
  const { cycleSize: size, fixed: { pairs } } = model;
  // It could run two chains of fixed edges against each other.
  const chains = new Set(pairs).size - pairs.length / 2;
  if (chains > 1 || pairs.length > size) return undefined;
  return {
    instance: { size, costs: { kind: "table", directed: false, folded: true }, fixedEdges: Int32Array.from(pairs) },
    toInput(coreTour) {
      const [there, back, gapsThere, gapsBack] = bothWays(core, coreTour);
      const isForward = pairs.length > 0
        ? coreTour[(coreTour.indexOf(pairs[0]) + 1) % size] === pairs[1]
        : (gapsThere - gapsBack || there - back) <= 0;
      return tourOf(model, isForward ? coreTour : coreTour.slice().reverse());
    },
  };
}
