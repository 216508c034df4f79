import { writeFileSync } from "node:fs";
import { plotSvg } from "../../../src/experiment/plot";
import { duration, printTable } from "../../support/table";
import { THE_NINE } from "../../support/tsplib";
import type { Bench } from "../bench";
import { EAX, LINKERN, LKH } from "../natives";
import { gapText, heading } from "../report";
import { meanOf, OURS, runsOf, solversOf } from "../run";
import { atLimit } from "./equal-time";

const QUICK_LIMITS: readonly number[] = [0.01, 0.03, 0.1, 0.3, 1];

/** LKH and GA-EAX spend most of a short run on set-up, so more limits would only repeat these points. */
const SLOW_LIMITS: readonly number[] = [0.1, 1];

/** Mean gap against mean wall time, which charges every solver for its set-up. */
export async function plot(bench: Bench): Promise<void> {
  heading(`Gap against time, ${bench.seeds().length} seeds`);
  const groups = [
    { solvers: bench.present(OURS, LINKERN.name), limits: QUICK_LIMITS },
    { solvers: bench.present(LKH.name, EAX.name), limits: SLOW_LIMITS },
  ];
  const series = new Map<string, [number, number][]>();
  const rows: string[][] = [];
  for (const { solvers, limits } of groups) {
    for (const limitMs of bench.limitsMs(limits)) {
      const runs = await atLimit(bench, solvers, THE_NINE, limitMs);
      for (const solver of solversOf(runs)) {
        const [wallMs, gap] = [meanOf(runsOf(runs, solver), "wallMs"), meanOf(runsOf(runs, solver), "gap")];
        series.set(solver, [...(series.get(solver) ?? []), [wallMs / 1000, 100 * gap]]);
        rows.push([solver, duration(limitMs), duration(wallMs), gapText(gap)]);
      }
    }
  }
  printTable(["solver", "limit", "mean wall time", "mean gap"], rows.sort((a, b) => b[0].localeCompare(a[0])));
  const chart = {
    title: `Gap against time on ${bench.flags.instances?.join(", ") ?? "the paper's nine instances"}`,
    x: { label: "mean wall time, set-up included (s)" },
    y: { label: "mean gap (%)" },
    series: [...series].map(([name, points]) => ({ name, points })),
  };
  writeFileSync(bench.flags.plot, plotSvg([chart]));
  console.log(`The plot is in ${bench.flags.plot}.\n`);
}
