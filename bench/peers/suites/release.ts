import { namesInData } from "../../support/data";
import { THE_NINE } from "../../support/tsplib";
import type { Bench } from "../bench";
import { compareGaps, gapWithin } from "../gap-table";
import { printTargets } from "../report";
import { OURS, RELEASE, type Run, runsOf } from "../run";

const MAX_SHARE_OF_ROAD_GAP: number = 0.5;

/** None is held out, since a loss here is meant to be looked into. */
const FOR_SHORT_LIMITS: readonly string[] = [...THE_NINE, "fl3795", "usa13509", "pla33810", "rbg358"];
const FOR_LONG_LIMITS: readonly string[] = ["fnl4461", "usa13509", "pla85900"];
const LONG_FROM_MS: number = 5000;

export async function road(bench: Bench): Promise<void> {
  const solvers = await bench.solvers(OURS, RELEASE);
  for (const limitMs of bench.limitsMs([0.1, 1])) {
    const comparison = { title: "Road matrices", solvers, instances: namesInData("road"), seeds: bench.seeds(10), budget: { limitMs } };
    printTargets([gapWithin(await compareGaps(bench, comparison), RELEASE, MAX_SHARE_OF_ROAD_GAP)]);
  }
}

/** How many instances have each of our tours longer than each of the release's. A mean can hide such a loss. */
function clearLosses(runs: readonly Run[]): number {
  if (runsOf(runs, OURS).length === 0 || runsOf(runs, RELEASE).length === 0) return NaN;
  const lengths = (solver: string, name: string): number[] => runsOf(runs, solver, name).map((run) => run.length);
  const names = [...new Set(runs.map((run) => run.instance))];
  return names.filter((name) => Math.min(...lengths(OURS, name)) > Math.max(...lengths(RELEASE, name))).length;
}

/** That the gaps at 1 s and 10 s are no worse than the release's. */
export async function release(bench: Bench): Promise<void> {
  const solvers = await bench.solvers(OURS, RELEASE);
  for (const limitMs of bench.limitsMs([1, 10])) {
    const long = limitMs >= LONG_FROM_MS;
    const runs = await compareGaps(bench, {
      title: "Against the release",
      solvers,
      instances: long ? FOR_LONG_LIMITS : FOR_SHORT_LIMITS,
      seeds: bench.seeds(long ? 2 : 3),
      budget: { limitMs },
      stopAtOptimum: true,
    });
    printTargets([gapWithin(runs, RELEASE, 1), ["instances lost on every pair of seeds", clearLosses(runs), 0, String]]);
  }
}
