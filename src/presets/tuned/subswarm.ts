// One thread's share of the tuned swarm. Every thread holds a copy of every particle, moves only its own, and tells
// the others of each move as a small patch. So a particle's guide may belong to any thread.

import type { Core, Ints, Kernels } from "../../core/kernels";
import { loadInstance } from "../../core/load";
import { inChunks } from "../../base/chunks";
import type { Steps } from "../../base/steps";
import { MOST_PARTICLES } from "../swarm";
import { LocalSearch } from "../local-search";
import type { Instance } from "../../core/instance";
import type { Briefing, Team } from "../../method/team";
import { BROOD, CITIES_PER_STEP, type Reach } from "./parameters";
import { ParticleMaker } from "./particle-maker";
import { Penalties } from "./penalties";

export type TunedTeam = Team<Subswarm>;

export interface SubswarmBriefing extends Briefing {
  readonly instance: Instance;
  readonly seed: number;
  readonly threads: number;
  /** The time left for each city, which may be too short for the full set-up. */
  readonly msPerCity: number;
  /** Whether each thread makes only its part of the candidate lists, and they then exchange them. */
  readonly sharesLists: boolean;
}

/** What one thread has to tell the others. */
export interface News {
  /** The tours of new particles. */
  readonly tours?: Map<number, Int32Array>;
  /** Moves, one after another: a particle, the size of its patch, then the patch. */
  readonly moves?: Int32Array;
}

export interface SweepReport extends News {
  /** Summed over the moves tried: the share of cities at which particle and guide differed. */
  readonly difference: number;
  /** The sum of the sizes of their patches. */
  readonly changes: number;
}

interface Part {
  readonly tour: Int32Array;
  readonly from: number;
  readonly to: number;
  readonly reach: Reach;
  readonly kickSteps?: number;
}

/** Called with each tour that a thread comes by. `save` writes it out. */
export type Offer = (cost: number, save: (tour: Ints) => void) => void;

export class Subswarm {
  private readonly kernels: Kernels;
  private readonly scratch: Ints;
  /** The particles in their order round the ring. */
  private ring: number[] = [];
  /** By particle: the tour that it started from. */
  private starts: Int32Array[] = [];
  private maker: ParticleMaker | undefined;
  private penalties: Penalties | undefined;

  private constructor(
    private readonly core: Core,
    private readonly briefing: SubswarmBriefing,
    readonly search: LocalSearch,
    private readonly offer: Offer,
  ) {
    this.kernels = core.kernels;
    this.scratch = core.kernels.newTour();
  }

  static *prepare(core: Core, briefing: SubswarmBriefing, offer: Offer = () => undefined): Steps<Subswarm> {
    yield* loadInstance(core, briefing.instance, briefing.seed, briefing.rank);
    const [part, parts] = briefing.sharesLists ? [briefing.rank, briefing.threads] : [0, 1];
    const search = yield* LocalSearch.prepare(core, briefing.instance, briefing.msPerCity, part, parts);
    return new Subswarm(core, briefing, search, offer);
  }

  /** The candidate lists that this thread has made, with zeros for the rest. */
  *ownLists(): Steps<Int32Array> {
    yield;
    return this.core.ints(this.kernels.candidateLists()).slice();
  }

  *takeLists(others: readonly Int32Array[]): Steps<void> {
    for (const theirs of others) {
      yield* inChunks(theirs.length, (from, to) => {
        const lists = this.core.ints(this.kernels.candidateLists());
        for (let at = from; at < to; at++) lists[at] |= theirs[at];
      }, 1 / 8);
    }
  }

  /** This thread's share of the penalties. */
  ascend(): Steps<Int32Array> {
    const { instance, threads, rank } = this.briefing;
    this.penalties = new Penalties(this.core, instance, threads);
    return this.penalties.ascend(rank);
  }

  /** All threads take the same penalties, so that their patches fit each other's particles. */
  *penalise(parts: readonly Int32Array[]): Steps<void> {
    if (this.penalties) yield* this.penalties.apply(parts);
  }

  /** The explosion: all particles are dropped, but the `kept` latest go back to where they started. */
  *explode(kept: number): Steps<void> {
    const { kernels } = this;
    if (this.ring.length > 0) kernels.clearParticles();
    else kernels.beginEdgeAssembly(MOST_PARTICLES + 1);
    this.starts = this.starts.slice(this.starts.length - kept);
    this.ring = [...this.starts.keys()];
    for (const particle of this.ring) yield this.placeStart(particle, this.starts[particle]);
  }

  /** Makes this thread's share of the particles from..to-1. Particle 0 may be given, as `first`. */
  *populate({ from, to, first }: { from: number; to: number; first?: Int32Array }): Steps<News> {
    this.maker ??= new ParticleMaker(this.core, this.search, this.briefing.instance);
    const tours = new Map<number, Int32Array>();
    for (let particle = from; particle < to; particle++) {
      this.ring.push(particle);
      if (!this.owns(particle)) continue;
      if (first && particle === 0) this.core.ints(this.scratch).set(first);
      else yield* this.maker.make(this.scratch);
      this.starts[particle] = this.core.ints(this.scratch).slice();
      this.place(particle, this.scratch);
      tours.set(particle, this.starts[particle]);
    }
    return { tours };
  }

  /** `sweeps` times over, each own particle below `active` moves toward its neighbour on a freshly shuffled ring. */
  *sweep({ sweeps, active, eSet }: { sweeps: number; active: number; eSet: number }): Steps<SweepReport> {
    const { kernels } = this;
    const ring = (this.ring = this.ring.filter((particle) => particle < active));
    const moves: number[] = [];
    let difference = 0;
    let changes = 0;
    let sinceYield = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      this.shuffleRing();
      for (let i = 0; i < ring.length; i++) {
        if (!this.owns(ring[i])) continue;
        const patchSize = yield* this.move(ring[i], ring[(i + 1) % ring.length], BROOD, eSet);
        difference += kernels.lastDifference();
        changes += patchSize;
        if (this.hasCompany && patchSize > 0) {
          const patch = this.core.ints(kernels.lastPatch());
          moves.push(ring[i], patchSize);
          for (let at = 0; at < patchSize; at++) moves.push(patch[at]);
        }
        if ((sinceYield += this.briefing.instance.size) < CITIES_PER_STEP) continue;
        sinceYield = 0;
        yield;
      }
    }
    return { moves: Int32Array.from(moves), difference, changes };
  }

  /**
   * Searches the stretch from..to of a tour and leaves the rest alone, so that all threads' stretches fit together.
   * Without `kickSteps`, the search is a descent.
   */
  *searchPart({ tour, from, to, reach, kickSteps }: Part): Steps<Int32Array> {
    const { kernels, scratch, search } = this;
    const size = tour.length;
    this.core.ints(scratch).set(tour);
    yield* search.load(scratch);
    kernels.lockEdges(scratch, 0, from);
    kernels.lockEdges(scratch, to, size);
    const offer = (): void => this.offer(kernels.workingLength(), kernels.storeTour);
    yield* kickSteps ? search.kick(reach, kickSteps, offer) : search.descend(reach, offer);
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
  *move(particle: number, guide: number, brood: number, eSet: number): Steps<number> {
    let patchSize = this.kernels.moveToward(particle, guide, brood, eSet);
    for (; patchSize < 0; patchSize = this.kernels.resumeMove()) yield;
    if (patchSize > 0) this.offerParticle(particle);
    return patchSize;
  }

  /** Brings the copies of other threads' particles up to date. */
  *hear(news: readonly News[]): Steps<void> {
    const { core, kernels } = this;
    for (const { tours = [], moves = [] } of news) {
      for (const [particle, cities] of tours) yield this.placeStart(particle, cities);
      const patch = core.ints(kernels.lastPatch());
      for (let at = 0; at < moves.length; at += 2 + moves[at + 1]) {
        for (let i = 0; i < moves[at + 1]; i++) patch[i] = moves[at + 2 + i];
        kernels.patchParticle(moves[at], 0, moves[at + 1]);
        this.offerParticle(moves[at]);
      }
    }
  }

  private placeStart(particle: number, cities: Int32Array): void {
    this.starts[particle] = cities;
    this.core.ints(this.scratch).set(cities);
    this.place(particle, this.scratch);
  }

  private get hasCompany(): boolean {
    return this.briefing.threads > 1;
  }

  private owns(particle: number): boolean {
    return particle % this.briefing.threads === this.briefing.rank;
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
