// On a few dozen cities a proof is quicker than a search, so it goes first. Its effort is counted in rounds. Where
// they run out, the search starts from the best tour that the proof has met.

import type { Steps, Work } from "../../base/steps";
import type { StopReason } from "../../base/types";
import type { Core } from "../../core/kernels";
import type { Incumbent } from "../../method/incumbent";
import type { Context, Method, Status } from "../../method/method";
import type { SwarmMethod } from "../../presets/swarm-method";
import { proveInfeasible } from "../../problem/feasibility/feasibility";
import { costOf } from "../../problem/model/metrics";
import { tourOf } from "../../problem/model/cycle";
import type { Model } from "../../problem/model/model";

/** What `advanceSmallProof` answers. */
const RUNNING: number = 0;
const PROVED: number = 1;

/** Up to here the proof gets all the rounds that it could reasonably want. The usual problem takes 15. */
const ALWAYS_PROVED: number = 30;
const AMPLE_ROUNDS: number = 4000;

/** Up to here the usual proof is still quicker than the search. A hard one is not, so it gets few rounds for each city. */
const LARGEST_TRIED: number = 50;
const ROUNDS_PER_CITY: number = 1.2;

/** Rounds between two pauses: a millisecond or two on the largest problem, and all of an easy proof. */
const ROUNDS_PER_STEP: number = 16;

/** Costs that all lie within this share of the lowest are taken for one charge and small change. */
const CHARGED_SPREAD: number = 0.01;

export class SmallProofMethod implements Method {
  readonly status: Status;
  private isSearching: boolean = false;

  constructor(private readonly context: Context, private readonly search: SwarmMethod) {
    this.status = search.status;
  }

  /** Whoever sizes the swarm wants to see it run. */
  static suits({ model: { size }, settings: { preset, particles } }: Context): boolean {
    return preset !== "paper" && particles === undefined && size <= LARGEST_TRIED;
  }

  *start(): Steps<undefined> {}

  *run(): Work<StopReason> {
    if (yield* this.prove(this.search.status.core)) return "optimal";
    yield* this.startSearch();
    return yield* this.search.run();
  }

  hasNews(to: Incumbent, length: number): boolean {
    return this.isSearching && this.search.hasNews(to, length);
  }

  *offerBest(to: Incumbent): Steps<void> {
    if (this.isSearching) yield* this.search.offerBest(to);
  }

  *finish(): Steps<void> {
    if (!this.isSearching && this.context.incumbent.length < Infinity) return;
    if (!this.isSearching) yield* this.startSearch();
    yield* this.search.finish();
  }

  release(): void {
    this.search.release();
  }

  private *startSearch(): Steps<void> {
    yield* this.search.start();
    this.isSearching = true;
  }

  /** True if the incumbent is then optimal. Throws NO_TOUR_EXISTS. */
  private *prove(core: Core): Steps<boolean> {
    const { model, model: { size }, incumbent } = this.context;
    const { kernels } = core;
    load(core, model);
    if (!kernels.startSmallProof()) yield* proveInfeasible(model);
    let state = RUNNING;
    let offered = Infinity;
    for (let left = size <= ALWAYS_PROVED ? AMPLE_ROUNDS : ROUNDS_PER_CITY * size; state === RUNNING && left > 0; yield) {
      state = kernels.advanceSmallProof(ROUNDS_PER_STEP);
      left -= ROUNDS_PER_STEP;
      if (kernels.smallProofLength() >= offered) continue;
      offered = kernels.smallProofLength();
      yield* incumbent.offer(tourOf(model, core.ints(kernels.smallProofCycle()).slice()), 0);
    }
    if (state === PROVED && offered === Infinity) yield* proveInfeasible(model);
    return state === PROVED;
  }
}

function load(core: Core, model: Model): void {
  const { size, cycleSize, directed, fixed: { pairs } } = model;
  const { kernels } = core;
  const costs = core.reals(kernels.beginSmallProof(cycleSize, directed));
  // A charge that every edge bears would blur the rest. Among numbers so close, taking it off is exact.
  const { lowest, highest } = model.costs.kind === "matrix" ? model.costs : { lowest: 0, highest: 0 };
  const charge = highest - lowest < CHARGED_SPREAD * Math.abs(lowest) ? lowest : 0;
  // The edges of an open path's dummy stay at 0.
  for (let from = 1; from < size; from++) {
    for (let to = 0; to < from; to++) {
      costs[from * cycleSize + to] = costOf(model, from, to) - charge;
      if (directed) costs[to * cycleSize + from] = costOf(model, to, from) - charge;
    }
  }
  for (let k = 0; k < pairs.length; k += 2) kernels.fixSmallEdge(pairs[k], pairs[k + 1]);
}
