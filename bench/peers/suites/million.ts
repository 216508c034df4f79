import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { SIDE } from "../../support/generators";
import { duration, figure, percent, printTable } from "../../support/table";
import type { Bench } from "../bench";
import { LINKERN } from "../natives";
import { heading, printTargets } from "../report";
import { meanOf, OURS, type Run, runsOf, solversOf } from "../run";

const ISOLATED: string = fileURLToPath(new URL("../isolated.ts", import.meta.url));

const MAX_BYTES: number = 1e9;
const MAX_BEHIND: number = 0.005;

const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`;

function runIsolated(instance: string, limitMs: number, seed: number): Run {
  const args = [...process.execArgv, ISOLATED, instance, String(limitMs), String(seed)];
  const measured = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  return { solver: OURS, instance, seed, limitMs, gap: NaN, ...measured };
}

export async function million(bench: Bench): Promise<void> {
  const [limitMs] = bench.limitsMs([60]);
  for (const instance of bench.instances(["uniform-1000000"])) {
    heading(`${instance.name} at ${duration(limitMs)}, ${bench.seeds().length} seeds`);
    const runs: Run[] = [];
    for (const seed of bench.seeds()) {
      const ours = bench.present(OURS).map(() => runIsolated(instance.name, limitMs, seed));
      bench.runs.push(...ours);
      runs.push(...ours, ...(await bench.compare(bench.present(LINKERN.name), instance, { limitMs }, [seed])));
    }
    const length = (solver: string): number => meanOf(runsOf(runs, solver), "length");
    const row = (solver: string): string[] => [
      solver,
      length(solver).toFixed(0),
      (length(solver) / (SIDE * Math.sqrt(instance.size))).toFixed(4),
      duration(meanOf(runsOf(runs, solver), "wallMs")),
    ];
    printTable(["solver", "length", "length / sqrt(n * area)", "wall time"], solversOf(runs).map(row));
    const peak = Math.max(0, ...runs.map((run) => run.peakBytes ?? 0)) || NaN;
    printTargets([
      ["length over linkern's", length(OURS) / length(LINKERN.name) - 1, MAX_BEHIND, percent],
      ["peak resident memory, with Node and the input", peak, MAX_BYTES, megabytes],
    ]);
  }
}
