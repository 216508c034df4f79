import { duration } from "../../support/table";
import { tsplibNames } from "../../support/tsplib";
import type { Bench } from "../bench";
import { loadInstance } from "../instances";
import { gapText, heading, printGaps, printTargets } from "../report";
import { meanOf, OURS, type Run } from "../run";

const MAX_GAP: number = 0.001;

/** TSPLIB's asymmetric instances and its one with a fixed edge. Runs stop at the optimum. */
export async function atsp(bench: Bench): Promise<void> {
  const solvers = bench.present(OURS);
  if (solvers.length === 0) return;
  for (const limitMs of bench.limitsMs([1])) {
    heading(`Asymmetric instances at ${duration(limitMs)}, ${bench.seeds().length} seeds`);
    const runs: Run[] = [];
    for (const instance of bench.instances(tsplibNames("atsp"))) {
      runs.push(...(await bench.compare(solvers, instance, { limitMs, target: instance.target })));
    }
    printGaps(runs);
    printTargets([["mean gap", meanOf(runs, "gap"), MAX_GAP, gapText]]);

    const fixed = loadInstance("linhp318");
    const gap = meanOf(await bench.compare(solvers, fixed, { limitMs, target: fixed.target }), "gap");
    // Measuring a tour checks its constraints, so a dropped edge would have ended the benchmark.
    console.log(`${fixed.name} keeps its fixed edge in every run, at a mean gap of ${gapText(gap)}.\n`);
  }
}
