import { geometricMean } from "../../support/statistics";
import { duration, printTable } from "../../support/table";
import { rotated } from "../../support/timing";
import { THE_NINE } from "../../support/tsplib";
import type { Bench } from "../bench";
import { EAX, LKH } from "../natives";
import { heading, printTargets } from "../report";
import { meanOf, OURS, type Run, runsOf } from "../run";

const OUR_CAP_SECONDS: number = 60;

const reached = (run: Run): boolean => run.length <= (run.target ?? NaN);

/** Time to the optimum. A peer's run that is cut off counts as the cap, which can only flatter the peer. */
export async function optimum(bench: Bench): Promise<void> {
  const [ourCapMs] = bench.limitsMs([OUR_CAP_SECONDS]);
  const peerCapMs = bench.flags.peerCap * 1000;
  heading(`Time to the optimum, mean of ${bench.seeds().length} seeds`);
  console.log(`Runs end at ${duration(ourCapMs)} (peers: ${duration(peerCapMs)}) and then count as that long.\n`);
  const solvers = bench.present(OURS, LKH.name, EAX.name);
  const runs: Run[] = [];
  const names: string[] = [];
  for (const instance of bench.instances(THE_NINE)) {
    names.push(instance.name);
    for (const seed of bench.seeds()) {
      for (const solver of rotated(solvers, seed)) {
        const limitMs = solver.name === OURS ? ourCapMs : peerCapMs;
        runs.push(await bench.run(solver, instance, { limitMs, target: instance.target, race: true }, seed));
      }
    }
  }

  const time = (solver: string, name: string): number => meanOf(runsOf(runs, solver, name), "wallMs");
  const overall = (solver: string): number => geometricMean(names.map((name) => time(solver, name)));
  const cells = (solver: string, name: string): string[] => {
    const own = runsOf(runs, solver, name);
    return [duration(time(solver, name)), `${own.filter(reached).length}/${own.length}`];
  };
  printTable(
    ["instance", ...solvers.flatMap((solver) => [solver.name, "reached"])],
    [
      ...names.map((name) => [name, ...solvers.flatMap((solver) => cells(solver.name, name))]),
      ["geometric mean", ...solvers.flatMap((solver) => [duration(overall(solver.name)), ""])],
    ],
  );
  const fasterPeer = geometricMean(names.map((name) => Math.min(time(LKH.name, name), time(EAX.name, name))));
  const ours = runsOf(runs, OURS);
  printTargets([
    ["runs that miss the optimum", ours.length > 0 ? ours.filter((run) => !reached(run)).length : NaN, 0, String],
    ["geometric mean within that of the faster peer on each instance", overall(OURS), fasterPeer, duration],
    ["goal: within half of it", overall(OURS), fasterPeer / 2, duration],
  ]);
}
