// Sizes the swarm. A swarm is worth running only if it can converge within the budget, and a larger one converges to a
// shorter tour. Effort is counted in steps of local search, so without a time limit every plan is the same everywhere.

import { type Instance, isDirected } from "../../core/instance";
import { hasBudget } from "../../method/method";
import type { Swarm } from "../swarm";
import {
  CITIES_PER_NEEDED_PARTICLE, CITIES_PER_PARTICLE, FEWEST_PARTICLES, FRUITLESS_KICK_SHARE, FRUITLESS_KICK_STEPS, GROWTH,
  KEPT_SHARE, KICK_SHARE, LARGEST_FIRST_SWARM, LARGEST_ONLY_SWARM, LARGEST_SWARM, LARGEST_SWARM_CITIES, LAST_RUN_FACTOR,
  LAST_RUN_FACTOR_FOR_TARGET, MOST_NEEDED_PARTICLES, paceOf, RUNS_FOR_TARGET, SMALLEST_DIRECTED_SWARM, SMALLEST_FIRST_SWARM,
  SPARE_PARTICLES, UNTIMED_STEPS,
} from "./parameters";

const fourthRoot = (value: number): number => Math.sqrt(Math.sqrt(value));

export class Planner {
  private runs: number = 0;
  private lastSwarm: number = 0;
  /** Making particles is linear in the cities. Converging takes more sweeps, the more there are. */
  private readonly stepsPerParticle: number;
  /** Below this, kicking one tour for the same time does better. */
  private readonly smallestSwarm: number;
  /** What it takes to make a particle: forecast at first, then measured. */
  private makingMs: number;
  /** A run of p particles then takes p^1.25 times this, since a larger swarm needs more sweeps. Undefined until measured. */
  private runningMs: number | undefined;
  /** The forecast of the one over the other. */
  private readonly runningPerMaking: number;

  constructor(
    private readonly swarm: Swarm,
    private readonly instance: Instance,
    msPerStep: number,
  ) {
    const { size } = instance;
    const { makingStepsPerCity, runningPerMaking } = paceOf(instance);
    // These are fitted on instances of 600 to 100,000 cities.
    this.stepsPerParticle = size * (16 + 3.5 * Math.sqrt(size / 1000));
    this.smallestSwarm = Math.min(MOST_NEEDED_PARTICLES, FEWEST_PARTICLES + size / CITIES_PER_NEEDED_PARTICLE);
    this.runningPerMaking = runningPerMaking * fourthRoot(size / 1000);
    this.makingMs = msPerStep * makingStepsPerCity * size;
  }

  /** The next run's particles: 1 for kicks alone, 0 when the search should stop by itself. */
  nextSwarm(): number {
    const { settings } = this.swarm;
    if (!hasBudget(settings) && this.runs >= (settings.target === undefined ? 1 : RUNS_FOR_TARGET)) return 0;
    this.runs++;
    return settings.particles ?? this.swarmSize();
  }

  /** How many of the last swarm's particles start again in a swarm of this size. */
  keptFor(particles: number): number {
    return Math.min(this.lastSwarm, Math.floor(KEPT_SHARE * particles));
  }

  recordMaking(particles: number, ms: number): void {
    this.makingMs = ms / particles;
  }

  /** Learns from the swarm that has just converged. */
  recordRun(particles: number, ms: number): void {
    this.lastSwarm = particles;
    this.runningMs = ms / (particles * fourthRoot(particles));
  }

  /** The largest swarm that would converge in the time left, if this many of its particles are made already. */
  affordable(made: number): number {
    const { makingMs, runningMs = this.runningPerMaking * makingMs } = this;
    const ms = Math.max(0, this.swarm.msLeft()) * (1 - KICK_SHARE) + made * makingMs;
    let particles = LARGEST_SWARM;
    // The root varies so little that a few turns settle it. A clock that stands still makes any size affordable.
    for (let turn = 0; turn < 3 && particles < Infinity; turn++) particles = ms / (makingMs + runningMs * fourthRoot(particles));
    return Number.isNaN(particles) ? Infinity : particles;
  }

  /** The steps of kicks that follow that swarm. */
  kickStepsAfterSwarm(wasFruitless: boolean): number {
    const effort = this.lastSwarm * this.stepsPerParticle;
    const extra = wasFruitless && this.runs > 1 ? Math.min(FRUITLESS_KICK_SHARE * effort, FRUITLESS_KICK_STEPS) : 0;
    return Math.max(KICK_SHARE * effort, extra);
  }

  /** The steps of a run that is kicks alone. */
  kickStepsAlone(): number {
    return hasBudget(this.swarm.settings)
      ? Infinity
      : Math.min(UNTIMED_STEPS, this.firstSwarm() * this.stepsPerParticle);
  }

  /** Swarms grow from run to run, so that an easy problem is solved early and the last one fills the time. */
  private swarmSize(): number {
    const largest = Math.min(LARGEST_SWARM, LARGEST_SWARM_CITIES / this.instance.size);
    const wanted = Math.min(largest, this.lastSwarm > 0 ? GROWTH * this.lastSwarm : this.firstSwarm());
    const msLeft = this.swarm.msLeft();
    let size = Math.min(wanted, UNTIMED_STEPS / this.stepsPerParticle);
    if (msLeft < Infinity) {
      const affordable = this.affordable(this.keptFor(Math.min(wanted, this.affordable(0))));
      const factor = this.swarm.settings.target === undefined ? LAST_RUN_FACTOR : LAST_RUN_FACTOR_FOR_TARGET;
      size = affordable < factor * wanted ? Math.min(affordable, largest) : wanted;
    }
    return size < this.smallestSwarm ? 1 : Math.round(size);
  }

  private firstSwarm(): number {
    const { settings } = this.swarm;
    const largest = hasBudget(settings) || settings.target !== undefined ? LARGEST_FIRST_SWARM : LARGEST_ONLY_SWARM;
    const { instance, instance: { size }, smallestSwarm } = this;
    const ample = isDirected(instance)
      ? Math.max(SMALLEST_DIRECTED_SWARM, size / 2)
      : Math.max(SMALLEST_FIRST_SWARM, SPARE_PARTICLES + size / CITIES_PER_PARTICLE);
    return Math.max(smallestSwarm, Math.min(ample, largest));
  }
}
