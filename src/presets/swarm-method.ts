// Solves by a preset: reduces the problem to an Instance, runs the preset on that, and maps its best tour back.

import type { Steps, Work } from "../base/steps";
import type { StopReason } from "../base/types";
import { borrowCore, returnCore } from "../core/cores";
import type { Core } from "../core/kernels";
import type { Incumbent } from "../method/incumbent";
import type { Context, Method } from "../method/method";
import { noTourFound } from "../problem/feasibility/feasibility";
import type { Model } from "../problem/model/model";
import { matrixInput } from "../reduce/matrix";
import { pointInput } from "../reduce/points";
import type { Input, Reduction } from "../reduce/reduction";
import { runPaper } from "./paper/paper";
import { Swarm } from "./swarm";
import { COLD_GRACE_MS, FEWEST_PRESOLVED, GRACE_MS, MOST_WITH_GRACE } from "./tuned/parameters";
import { type Presolve, presolve } from "./tuned/presolve";
import { runTuned } from "./tuned/tuned";

/** Handing over a tour takes about as long as loading the input took. It takes no longer than this, though a matrix does. */
const SLOWEST_HAND_OVER_MS_PER_CITY: number = 3e-4;

/** Until its first search, a process has compiled none of this. */
let isCold: boolean = true;

export function loadInput(core: Core, model: Model, isTimed: boolean = false): Steps<Input> {
  return model.costs.kind === "points" ? pointInput(core, model, model.costs) : matrixInput(core, model, model.costs, isTimed);
}

export class SwarmMethod implements Method {
  readonly status: Swarm;
  private input!: Input;
  private presolve: Presolve | undefined;
  private reduction: Reduction | undefined;
  /** The core cost of the last tour that each was offered. */
  private readonly offered: Map<Incumbent, number> = new Map();

  constructor(private readonly context: Context) {
    this.status = new Swarm(borrowCore(context.source), context.settings, context.msLeft);
  }

  *start(): Steps<undefined> {
    const { status: swarm, context: { model, settings, incumbent, source } } = this;
    const isFirst = isCold;
    isCold = false;
    const isTimed = settings.timeLimitMs !== undefined;
    const before = isTimed ? performance.now() : 0;
    this.input = yield* loadInput(swarm.core, model, isTimed);
    if (!isTimed) return;
    if (model.size <= MOST_WITH_GRACE && settings.preset !== "paper" && !incumbent.tour) {
      swarm.graceMs = isFirst ? COLD_GRACE_MS : GRACE_MS;
      // On the JS core, or on a matrix, the greedy tour could take many times the limit.
      swarm.awaitsGreedy = isFirst && model.costs.kind === "points" && source !== null && settings.timeLimitMs !== 0;
    }
    swarm.handOverMs = Math.min(performance.now() - before, SLOWEST_HAND_OVER_MS_PER_CITY * model.size);
  }

  *run(): Work<StopReason> {
    const { status: swarm, context: { model, settings, incumbent } } = this;
    const reduction = yield* this.input.reduce();
    if (reduction.feasibleTour) yield* incumbent.offer(reduction.feasibleTour, 0);
    const symmetrised = settings.preset !== "paper" && model.size >= FEWEST_PRESOLVED && reduction.symmetrise?.();
    if (symmetrised) yield* (this.presolve = presolve(symmetrised, swarm, incumbent)).running;
    this.presolve = undefined;
    if (incumbent.tour) swarm.graceMs = 0;
    const running = yield* this.launch(reduction);
    const { costs } = reduction.instance;
    // A first good tour can show that the costs were scaled too coarsely. The swarm then starts again from it.
    // It also shows whether all points are one.
    while (swarm.iterations === 0) {
      if (swarm.bestCost === 0 && costs.kind === "geometry") return "optimal";
      const step = running.next();
      if (step.done) return step.value;
      yield step.value;
    }
    if (!reduction.rescale) return yield* running;
    const finer = yield* reduction.rescale(yield* reduction.toInput(swarm.core.ints(swarm.bestTour()).slice()));
    if (!finer) return yield* running;
    yield* this.offerBest(incumbent);
    return yield* yield* this.launch(finer);
  }

  hasNews(to: Incumbent, length: number): boolean {
    const { reduction, status: { bestCost } } = this;
    if (!reduction || bestCost >= (this.offered.get(to) ?? Infinity)) return false;
    return length === Infinity || bestCost <= reduction.costAt(length);
  }

  *offerBest(to: Incumbent): Steps<void> {
    const { reduction, status: swarm, status: { bestCost, bestIteration } } = this;
    if (!reduction || !this.hasNews(to, Infinity)) return;
    yield* to.offer(yield* reduction.toInput(swarm.copyOfBest()), bestIteration, this.input.measure);
    this.offered.set(to, bestCost);
  }

  *finish(): Steps<void> {
    const { input, context: { model, settings, incumbent } } = this;
    yield* this.presolve ? this.presolve.offerBest() : this.offerBest(incumbent);
    // In a matrix, the first tour of a search that is cut short may be the longer. The paper's swarm keeps its own.
    const mayBeWorse = model.costs.kind === "matrix" && settings.timeLimitMs !== undefined && settings.preset !== "paper";
    if (mayBeWorse || !incumbent.tour) yield* incumbent.offer(yield* input.quickTour(), 0, input.measure);
    if (incumbent.length === Infinity) throw noTourFound(model);
  }

  release(): void {
    returnCore(this.context.source, this.status.core);
  }

  private *launch(reduction: Reduction): Steps<Work<StopReason>> {
    const { status: swarm, context: { settings, incumbent, recruit } } = this;
    const warmStart = incumbent.tour && (yield* reduction.toCore(incumbent.tour));
    this.reduction = reduction;
    this.offered.clear();
    swarm.forgetBest();
    if (settings.target !== undefined) swarm.targetCost = reduction.costAt(settings.target);
    return settings.preset === "paper"
      ? runPaper(swarm, reduction.instance, warmStart)
      : runTuned(swarm, reduction.instance, warmStart, recruit);
  }
}
