import { GENERATORS } from "../../support/generators";
import { duration, printTable } from "../../support/table";
import { tsplibNames } from "../../support/tsplib";
import type { Bench } from "../bench";
import { type Instance, loadInstance } from "../instances";
import { LINKERN } from "../natives";
import { gapText, heading, printTargets } from "../report";
import { meanOf, OURS, type Run, runsOf } from "../run";

const GENERATED_SIZES: readonly number[] = [1000, 10_000];

/** Every instance gets one seed. So many of those where we trail most then get all of them. */
const SECOND_LOOKS: number = 8;

/** How much longer our tours are than linkern's, as a share. */
function behind(runs: Run[]): number {
  return meanOf(runsOf(runs, OURS), "length") / meanOf(runsOf(runs, LINKERN.name), "length") - 1;
}

function row(runs: Run[]): (string | number)[] {
  const both = [runsOf(runs, OURS), runsOf(runs, LINKERN.name)];
  const cells = both.flatMap((own) => [gapText(meanOf(own, "gap")), duration(meanOf(own, "wallMs"))]);
  const hung = runs.some((run) => run.length === Infinity);
  return [runs[0].instance, both[0].length, hung ? "linkern hung" : gapText(behind(runs)), ...cells];
}

/** All of symmetric TSPLIB and each generated kind against linkern, worst first. Ours stops at a known optimum. */
export async function weak(bench: Bench): Promise<void> {
  const solvers = bench.present(OURS, LINKERN.name);
  const generated = Object.keys(GENERATORS).flatMap((kind) => GENERATED_SIZES.map((size) => `${kind}-${size}`));
  for (const limitMs of bench.limitsMs([1])) {
    heading(`Weak spots at ${duration(limitMs)}`);
    if (solvers.length < 2) return console.log(`Not measured: this needs ${OURS} and ${LINKERN.name}.\n`);
    const compare = (instance: Instance, seeds: number[]): Promise<Run[]> =>
      bench.compare(solvers, instance, { limitMs, target: instance.target }, seeds);
    const worstFirst = (a: Run[], b: Run[]): number => behind(b) - behind(a);

    const results: Run[][] = [];
    for (const instance of bench.instances([...tsplibNames("tsp"), ...generated])) {
      // linkern cannot read fixed edges.
      if (instance.problem.fixedEdges?.length) continue;
      results.push(await compare(instance, bench.flags.instances ? bench.seeds() : [1]));
    }
    results.sort(worstFirst);
    for (const [i, runs] of results.slice(0, SECOND_LOOKS).entries()) {
      if (behind(runs) > 0) results[i] = await compare(loadInstance(runs[0].instance), bench.seeds());
    }
    results.sort(worstFirst);

    const unequal = results.filter((runs) => behind(runs) !== 0);
    const header = ["instance", "seeds", "over linkern", `${OURS} gap`, "wall time", "linkern gap", "wall time"];
    printTable(header, unequal.map(row));
    console.log(`The lengths are equal on the other ${results.length - unequal.length} instances.\n`);
    printTargets([["instances where linkern is ahead", results.filter((runs) => behind(runs) > 0).length, 0, String]]);
  }
}
