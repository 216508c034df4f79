// One thread's share of the tuned swarm. Every thread holds a copy of every particle, moves only its own, and tells
// the others of each move as a small patch. So a particle's guide may belong to any thread.

import type { Core, Ints, Kernels } from "../../core/kernels";
import { loadInstance } from "../../core/load";
import type { Steps } from "../../steps";
import { MOST_PARTICLES } from "../flight";
import { LocalSearch } from "../local-search";
import type { Briefing } from "./crew";
import { T } from "./knobs";

/** What one thread has to tell the others. */
export interface News {
  /** New particles: an index, then the cities. */
  readonly hatched?: Int32Array[];
  /** Moves, one after another: a particle, the size of its patch, then the patch. */
  readonly moves?: Int32Array;
}

export interface SweepReport extends News {
  /** Summed over the moves tried: the share of cities at which particle and guide differed. */
  readonly difference: number;
}

/** Called with each tour that a thread comes by. `save` writes it out. */
export type Offer = (cost: number, save: (tour: Ints) => void) => void;

export class Subswarm {
  private readonly kernels: Kernels;
  private readonly scratch: Ints;
  private hasParticles: boolean = false;
  /** The particles in their order round the ring. */
  private ring: number[] = [];

  private constructor(
    private readonly core: Core,
    private readonly briefing: Briefing,
    readonly search: LocalSearch,
    private readonly offer: Offer,
  ) {
    this.kernels = core.kernels;
    this.scratch = core.kernels.newTour();
  }

  static *prepare(core: Core, briefing: Briefing, offer: Offer): Steps<Subswarm> {
    yield* loadInstance(core, briefing.instance, briefing.seed, briefing.rank);
    return new Subswarm(core, briefing, yield* LocalSearch.prepare(core, briefing.instance), offer);
  }

  /** The explosion: drops all particles, and makes this thread's share of `size` new ones. */
  *hatch({ size }: { size: number }): Steps<News> {
    const { kernels, scratch, search, briefing: { rank, threads } } = this;
    if (this.hasParticles) kernels.clearParticles();
    else kernels.beginEdgeAssembly(MOST_PARTICLES + 1);
    this.hasParticles = true;
    this.ring = Array.from({ length: size }, (_, particle) => particle);
    const hatched: Int32Array[] = [];
    for (let particle = rank; particle < size; particle += threads) {
      yield* search.greedy(scratch, T.noise);
      yield* search.load(scratch);
      yield* search.descend("shallow");
      kernels.storeTour(scratch);
      this.place(particle, scratch);
      if (threads > 1) hatched.push(this.core.ints(scratch).slice());
    }
    return { hatched };
  }

  /** After hearing the others' news, `sweeps` times over: each own particle moves toward its ring neighbour. */
  *sweep({ news, sweeps }: { news: readonly News[]; sweeps: number }): Steps<SweepReport> {
    const { kernels, ring, briefing: { rank, threads } } = this;
    yield* this.hear(news);
    const moves: number[] = [];
    let difference = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      this.shuffleRing();
      for (let i = 0; i < ring.length; i++) {
        if (ring[i] % threads !== rank) continue;
        const patchSize = this.move(ring[i], ring[(i + 1) % ring.length]);
        difference += kernels.lastDifference();
        if (threads > 1 && patchSize > 0) {
          const patch = this.core.ints(kernels.lastPatch());
          moves.push(ring[i], patchSize);
          for (let at = 0; at < patchSize; at++) moves.push(patch[at]);
        }
        yield;
      }
    }
    return { moves: Int32Array.from(moves), difference };
  }

  /** Kicks the stretch from..to of a tour and leaves the rest alone, so that all threads' stretches fit together. */
  *kickPart({ tour, from, to, work }: { tour: Int32Array; from: number; to: number; work: number }): Steps<Int32Array> {
    const { kernels, scratch, search } = this;
    const size = tour.length;
    this.core.ints(scratch).set(tour);
    yield* search.load(scratch);
    kernels.lockEdges(scratch, 0, from);
    kernels.lockEdges(scratch, to, size);
    yield* search.kick(work, () => this.offer(kernels.workingLength(), kernels.storeTour));
    kernels.storeTour(scratch);

    const cities = this.core.ints(scratch);
    if (cities[(cities.indexOf(tour[from]) + 1) % size] === tour[(from + size - 1) % size]) cities.reverse();
    const start = cities.indexOf(tour[from]);
    const part = new Int32Array(to - from);
    for (let i = 0; i < part.length; i++) part[i] = cities[(start + i) % size];
    return part;
  }

  place(particle: number, tour: Ints): void {
    this.kernels.placeParticle(particle, tour);
    this.offerParticle(particle);
  }

  /** Gives the size of the move's patch, 0 if the particle stayed. */
  move(particle: number, guide: number): number {
    const patchSize = this.kernels.moveToward(particle, guide, T.children);
    if (patchSize > 0) this.offerParticle(particle);
    return patchSize;
  }

  /** Brings the copies of other threads' particles up to date. The news is by rank. */
  *hear(news: readonly News[]): Steps<void> {
    const { core, kernels, briefing: { rank, threads } } = this;
    for (const [sender, { hatched = [], moves = [] }] of news.entries()) {
      if (sender === rank) continue;
      for (const [i, cities] of hatched.entries()) {
        core.ints(this.scratch).set(cities);
        yield this.place(sender + i * threads, this.scratch);
      }
      const patch = core.ints(kernels.lastPatch());
      for (let at = 0; at < moves.length; at += 2 + moves[at + 1]) {
        for (let i = 0; i < moves[at + 1]; i++) patch[i] = moves[at + 2 + i];
        kernels.patchParticle(moves[at], kernels.lastPatch(), 0, moves[at + 1]);
        this.offerParticle(moves[at]);
      }
    }
  }

  private offerParticle(particle: number): void {
    this.offer(this.kernels.particleLength(particle), (tour) => this.kernels.storeParticle(particle, tour));
  }

  private shuffleRing(): void {
    const { ring, kernels } = this;
    for (let i = ring.length - 1; i > 0; i--) {
      const j = Math.floor(kernels.random() * (i + 1));
      [ring[i], ring[j]] = [ring[j], ring[i]];
    }
  }
}
