import { duration, percent, printTable, verdict } from "../support/table";
import { meanOf, type Run, runsOf, solversOf } from "./run";

/** Enough to show a gap of one unit on most of the nine. */
const GAP_DECIMALS: number = 3;

export function heading(title: string): void {
  console.log(`### ${title}\n`);
}

export function gapText(gap: number): string {
  return Number.isFinite(gap) ? percent(gap, GAP_DECIMALS) : "-";
}

/** What was asked for, what was measured, and whether it is within the bound. */
export type Target = [claim: string, measured: number, bound: number, format: (value: number) => string];

/** A target whose figure or bound is NaN, for want of a solver, is reported as not measured. */
export function printTargets(targets: readonly Target[]): void {
  if (targets.length === 0) return;
  const rows = targets.map(([claim, measured, bound, format]) => {
    const text = (value: number): string => (Number.isNaN(value) ? "-" : format(value));
    const result = Number.isNaN(measured + bound) ? "not measured" : verdict(measured <= bound);
    return [claim, text(measured), text(bound), result];
  });
  printTable(["target", "measured", "at most", "result"], rows);
}

/** Each solver's mean gap and mean wall time, by instance and over all. */
export function printGaps(runs: readonly Run[]): void {
  const solvers = solversOf(runs);
  const row = (instance?: string): string[] => [
    instance ?? "mean",
    ...solvers.flatMap((solver) => {
      const own = runsOf(runs, solver, instance);
      return [gapText(meanOf(own, "gap")), duration(meanOf(own, "wallMs"))];
    }),
  ];
  const header = ["instance", ...solvers.flatMap((solver) => [`${solver} gap`, "wall time"])];
  printTable(header, [...[...new Set(runs.map((run) => run.instance))].map(row), row()]);
}
