import type { Core, Ints } from "../core/kernels";
import type { Settings, Status } from "../method/method";

export const MOST_PARTICLES: number = 1000;

/** What both presets keep of a running swarm: its best tour (BGS) and its counters. */
export class Swarm implements Status {
  iterations: number = 0;
  isUnderway: boolean = false;
  explosions: number = 0;
  diversity: number = 0;
  bestCost: number = Infinity;
  /** How many of the tuned swarm's particles are in the core. */
  particles: number = 0;
  bestIteration: number = 0;
  /** The caller's target, as a cost of the core. */
  targetCost: number = -Infinity;
  /** How long it takes to map a tour back and measure it. */
  handOverMs: number = 0;
  /** How far past the time limit the set-up may run, to end with a fair tour. */
  graceMs: number = 0;
  /** Whether the set-up goes on as far as the greedy tour, however late that is. */
  awaitsGreedy: boolean = false;

  private best: Ints | undefined;
  private spare: Ints | undefined;
  private saveBest: ((tour: Ints) => void) | undefined;

  constructor(
    readonly core: Core,
    readonly settings: Settings,
    private readonly msToLimit: () => number,
  ) {}

  get finishMs(): number {
    if (this.awaitsGreedy) return -Infinity;
    return this.isUnderway ? this.handOverMs : this.handOverMs - this.graceMs;
  }

  /** Until the search should stop. */
  msLeft(): number {
    return this.msToLimit() - this.handOverMs;
  }

  /** What the set-up plans by. If it has been slow so far, the code is cold, and compiling the rest will take as long again. */
  msPerCity(size: number): number {
    const left = this.msLeft();
    const { timeLimitMs } = this.settings;
    return (timeLimitMs === undefined ? left : left - (timeLimitMs - left)) / size;
  }

  /**
   * Notes a tour if it is the best so far. Copying a huge tour at each small gain would cost more than the search,
   * so `save` runs only when `bestTour` is called: call that before the tour's source changes for the worse.
   */
  offer(cost: number, save: (tour: Ints) => void): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.bestIteration = this.iterations + Number(this.isUnderway);
    this.saveBest = save;
  }

  bestTour(): Ints {
    this.best ??= this.core.kernels.newTour();
    this.saveBest?.(this.best);
    this.saveBest = undefined;
    return this.best;
  }

  /** For onlookers. The source may yet change to another tour of the same cost, so this must not save it as the best. */
  copyOfBest(): Int32Array {
    if (!this.saveBest) return this.core.ints(this.bestTour()).slice();
    this.spare ??= this.core.kernels.newTour();
    this.saveBest(this.spare);
    return this.core.ints(this.spare).slice();
  }

  /** For when the core is about to hold another instance. */
  forgetBest(): void {
    this.bestCost = Infinity;
    this.best = this.spare = this.saveBest = undefined;
  }
}
