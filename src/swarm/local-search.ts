import type { Instance } from "../core/instance";
import type { Core, Ints, Kernels } from "../core/kernels";
import { inRanges, listCandidates } from "../core/load";
import type { Steps } from "../steps";
import { T } from "./tuned/knobs";

/** Steps of search between two pauses: about a third of a millisecond. */
export const SEARCH_STEP: number = 5000;

/** What loading one city of a tour costs, in simple operations: it writes to several scattered places. */
const LOAD_WORK: number = 8;

/** The core's working tour and the Lin-Kernighan search on it. */
export class LocalSearch {
  private constructor(
    private readonly kernels: Kernels,
    private readonly size: number,
  ) {}

  static *prepare(core: Core, instance: Instance): Steps<LocalSearch> {
    const { kernels } = core;
    yield* listCandidates(core, instance, T.cands, T.quad);
    kernels.beginGreedy();
    kernels.beginWorkingTour();
    kernels.beginLinKernighan();
    kernels.beginKicks();
    return new LocalSearch(kernels, instance.size);
  }

  /** Writes a greedy tour, on costs that are each inflated by a random share of up to `noise`. */
  *greedy(tour: Ints, noise: number): Steps<void> {
    this.kernels.startGreedy(noise);
    while (!this.kernels.growGreedy(SEARCH_STEP)) yield;
    yield* inRanges(this.size, LOAD_WORK, (from, to) => this.kernels.writeGreedy(tour, from, to));
  }

  /** Makes `tour` the working tour. */
  load(tour: Ints): Steps<void> {
    return inRanges(this.size, LOAD_WORK, (from, to) => this.kernels.loadTour(tour, from, to));
  }

  /** Sets every activation bit, and searches until none is set. */
  *descend(reach: "shallow" | "deep", onStep?: () => void): Steps<void> {
    const { kernels } = this;
    kernels.shapeSearch(...T[reach]);
    yield* inRanges(this.size, 2, kernels.activateRange);
    for (let done = false; !done; ) {
      done = Boolean(kernels.descend(SEARCH_STEP));
      onStep?.();
      yield;
    }
  }

  /** Kicks for `work` steps of search. */
  *kick(work: number, onStep?: () => void): Steps<void> {
    this.kernels.shapeSearch(...T.kick);
    for (; work > 0; work -= SEARCH_STEP) {
      T.kicks += this.kernels.kick(Math.min(work, SEARCH_STEP));
      onStep?.();
      yield;
    }
  }
}
