import { mean } from "../support/statistics";
import type { Instance } from "./instances";

export const OURS: string = "swarmtour";

/** When a run is to stop. */
export interface Budget {
  limitMs?: number;
  target?: number;
  /** A peer restarts until it reaches the target, and is ended at the limit by the wall clock, set-up included. */
  race?: boolean;
}

/** What a solver answered. There is no tour if it was ended before it had one. */
export interface Answer {
  tour?: number[];
  wallMs: number;
}

export interface Solver {
  name: string;
  solve(instance: Instance, budget: Budget, seed: number): Promise<Answer>;
  /** Whether it can work to such a limit. */
  accepts(limitMs: number): boolean;
}

export interface Run extends Budget {
  solver: string;
  instance: string;
  seed: number;
  wallMs: number;
  /** Infinity if there was no tour. */
  length: number;
  /** length / optimum - 1, or NaN where the optimum is unknown. */
  gap: number;
  peakBytes?: number;
  stallMs?: number;
}

export function runsOf(runs: readonly Run[], solver: string, instance?: string): Run[] {
  return runs.filter((run) => run.solver === solver && (instance === undefined || run.instance === instance));
}

export function meanOf(runs: readonly Run[], key: "gap" | "wallMs" | "length"): number {
  return mean(runs.map((run) => run[key]));
}

export function solversOf(runs: readonly Run[]): string[] {
  return [...new Set(runs.map((run) => run.solver))].sort((a, b) => Number(b === OURS) - Number(a === OURS));
}
