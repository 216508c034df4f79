import { duration } from "../../support/table";
import { THE_NINE } from "../../support/tsplib";
import type { Bench } from "../bench";
import { EAX, LINKERN, LKH } from "../natives";
import { gapText, heading, printGaps, printTargets, type Target } from "../report";
import { meanOf, OURS, type Run, runsOf, type Solver } from "../run";

const LARGE: readonly string[] = ["usa13509", "d18512", "pla85900"];

/** From this limit on, our gap on the nine is to be half of linkern's; below it, no more than linkern's. */
const HALF_GAP_FROM_MS: number = 1000;

/** Runs every solver that can work to the limit on every instance. */
export async function atLimit(
  bench: Bench, solvers: Solver[], names: readonly string[], limitMs: number,
): Promise<Run[]> {
  const able = solvers.filter((solver) => solver.accepts(limitMs));
  const runs: Run[] = [];
  for (const instance of bench.instances(names)) runs.push(...(await bench.compare(able, instance, { limitMs })));
  return runs;
}

function againstLinkern(claim: string, runs: Run[], share: number): Target {
  return [claim, meanOf(runsOf(runs, OURS), "gap"), share * meanOf(runsOf(runs, LINKERN.name), "gap"), gapText];
}

export async function nine(bench: Bench): Promise<void> {
  for (const limitMs of bench.limitsMs([0.1, 1])) {
    heading(`The nine at ${duration(limitMs)}, ${bench.seeds().length} seeds`);
    const runs = await atLimit(bench, bench.present(OURS, LINKERN.name, LKH.name, EAX.name), THE_NINE, limitMs);
    printGaps(runs);
    printTargets([
      limitMs >= HALF_GAP_FROM_MS
        ? againstLinkern("mean gap within half of linkern's", runs, 0.5)
        : againstLinkern("mean gap within linkern's", runs, 1),
    ]);
  }
}

/** LKH and GA-EAX are left out: at these sizes their set-up alone takes longer than the limit. */
export async function large(bench: Bench): Promise<void> {
  for (const limitMs of bench.limitsMs([10])) {
    heading(`Large instances at ${duration(limitMs)}, ${bench.seeds().length} seeds`);
    const runs = await atLimit(bench, bench.present(OURS, LINKERN.name), LARGE, limitMs);
    printGaps(runs);
    const target = (name: string): Target =>
      againstLinkern(`${name}: gap within linkern's`, runs.filter((run) => run.instance === name), 1);
    printTargets((bench.flags.instances ?? LARGE).map(target));
  }
}
