import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { rotated } from "../support/timing";
import { type Instance, loadInstance, measure } from "./instances";
import { type Peer, PEERS } from "./natives";
import { type Budget, OURS, type Run, type Solver } from "./run";
import { nativeSolver, ourSolver } from "./solvers";

export interface Flags {
  seeds: number;
  instances?: string[];
  solvers: string[];
  limits?: number[];
  peerCap: number;
  plot: string;
}

export type Suite = (bench: Bench) => Promise<void>;

/** The solvers at hand, what the flags choose, and every run so far. */
export class Bench {
  readonly runs: Run[] = [];
  readonly missing: Peer[] = [];
  private readonly solvers: Solver[] = [];
  private readonly done: Map<string, Run> = new Map();

  private constructor(readonly flags: Flags) {}

  static async open(flags: Flags): Promise<Bench> {
    const bench = new Bench(flags);
    if (flags.solvers.includes(OURS)) bench.solvers.push(await ourSolver());
    for (const peer of PEERS.filter(({ name }) => flags.solvers.includes(name))) {
      const binary = process.env[peer.variable];
      if (binary && existsSync(binary)) bench.solvers.push(await nativeSolver(peer, resolve(binary)));
      else bench.missing.push(peer);
    }
    return bench;
  }

  seeds(): number[] {
    return Array.from({ length: this.flags.seeds }, (_, i) => i + 1);
  }

  /** Loaded one at a time, so that a large one is not held while the others run. */
  *instances(defaults: readonly string[]): Generator<Instance> {
    for (const name of this.flags.instances ?? defaults) yield loadInstance(name);
  }

  limitsMs(defaultSeconds: readonly number[]): number[] {
    return (this.flags.limits ?? defaultSeconds).map((seconds) => seconds * 1000);
  }

  /** Those of the named solvers that are at hand. */
  present(...names: string[]): Solver[] {
    return this.solvers.filter(({ name }) => names.includes(name));
  }

  /** Runs each solver on each seed, taking turns. */
  async compare(solvers: Solver[], instance: Instance, budget: Budget, seeds: number[] = this.seeds()): Promise<Run[]> {
    const runs: Run[] = [];
    for (const seed of seeds) {
      for (const solver of rotated(solvers, seed)) runs.push(await this.run(solver, instance, budget, seed));
    }
    return runs;
  }

  /** One run. Suites that ask for the same one share it. */
  async run(solver: Solver, instance: Instance, budget: Budget, seed: number): Promise<Run> {
    const request = { solver: solver.name, instance: instance.name, seed, ...budget };
    const key = JSON.stringify(request);
    const earlier = this.done.get(key);
    if (earlier) return earlier;
    const { tour, wallMs } = await solver.solve(instance, budget, seed);
    const length = tour ? measure(instance, tour) : Infinity;
    const run = { ...request, wallMs, length, gap: length / (instance.optimum ?? NaN) - 1 };
    this.done.set(key, run);
    this.runs.push(run);
    return run;
  }
}
