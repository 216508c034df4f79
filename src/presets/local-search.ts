import { inChunks } from "../base/chunks";
import { type Instance, isDirected } from "../core/instance";
import type { Core, Ints, Kernels } from "../core/kernels";
import { listCandidates } from "../core/load";
import type { Steps } from "../base/steps";
import { DIRECTED_LISTS, HURRIED, HURRIED_IN_PLANE, INSERTION_STEP, LISTS, type Reach, SEARCH_STEP, SHAPES } from "./tuned/parameters";

/** The core's working tour and the Lin-Kernighan search on it. */
export class LocalSearch {
  private hasInserted: boolean = false;

  private constructor(
    private readonly kernels: Kernels,
    private readonly size: number,
  ) {}

  static *prepare(core: Core, instance: Instance, msPerCity: number = Infinity, part: number = 0, parts: number = 1): Steps<LocalSearch> {
    const { kernels } = core;
    const [hurriedBelow, hurried] = kernels.isEuclideanPlane() ? HURRIED_IN_PLANE : HURRIED;
    yield* listCandidates(core, msPerCity < hurriedBelow ? hurried : isDirected(instance) ? DIRECTED_LISTS : LISTS, part, parts);
    kernels.beginLocalSearch();
    if (isDirected(instance)) kernels.beginThreeOpt();
    return new LocalSearch(kernels, instance.size);
  }

  /** Writes a greedy tour, on costs that are each inflated by a random share of up to `noise`. */
  *greedy(tour: Ints, noise: number): Steps<void> {
    this.kernels.startGreedy(noise);
    while (!this.kernels.growGreedy(SEARCH_STEP)) yield;
    yield* inChunks(this.size, (from, to) => this.kernels.writeGreedy(tour, from, to));
  }

  /** Writes a tour by random insertion. */
  *insert(tour: Ints): Steps<void> {
    const { kernels } = this;
    if (!this.hasInserted) kernels.beginInsertion();
    this.hasInserted = true;
    kernels.startInsertion();
    while (!kernels.growInsertion(INSERTION_STEP)) yield;
    kernels.writeInsertion(tour);
  }

  /** Improves a directed tour in place, by moves that may turn a stretch round. The working tour's cannot. */
  *threeOpt(tour: Ints): Steps<void> {
    const { kernels } = this;
    kernels.startThreeOpt(tour);
    while (!kernels.runThreeOpt(SEARCH_STEP)) yield;
    kernels.storeThreeOpt(tour);
  }

  /** Makes `tour` the working tour. */
  load(tour: Ints): Steps<void> {
    return inChunks(this.size, (from, to) => this.kernels.loadTour(tour, from, to));
  }

  /** Sets the activation bits, or only those at edges `longEdge` times the mean, and searches until none is set. */
  *descend(reach: Reach, onStep?: () => void, longEdge: number = 0): Steps<void> {
    yield* inChunks(this.size, (from, to) => this.kernels.activateRange(from, to, longEdge));
    yield* this.searchActive(reach, onStep);
  }

  /** The same, for a tour whose equal `stretches` have each been searched alone: it starts where they touch. */
  *descendAcross(reach: Reach, stretches: number, onStep: () => void): Steps<void> {
    yield* inChunks(this.size, (from, to) => this.kernels.activateAcross(from, to, this.size / stretches));
    yield* this.searchActive(reach, onStep);
  }

  private *searchActive(reach: Reach, onStep?: () => void): Steps<void> {
    const { kernels } = this;
    kernels.shapeSearch(...SHAPES[reach]);
    for (let done = false; !done; ) {
      done = Boolean(kernels.descend(SEARCH_STEP));
      onStep?.();
      yield;
    }
  }

  /** Kicks for `work` steps of search. */
  *kick(reach: Reach, work: number, onStep?: () => void): Steps<void> {
    this.kernels.shapeSearch(...SHAPES[reach]);
    for (; work > 0; work -= SEARCH_STEP) {
      this.kernels.kick(Math.min(work, SEARCH_STEP));
      onStep?.();
      yield;
    }
  }
}
