// One problem on two threads against one: how much sooner it reaches the same quality.

import { loadLibrary } from "./support/library";
import { geometricMean } from "./support/statistics";
import { type Cell, duration, machine, percent, printTable, verdict } from "./support/table";
import { rotated } from "./support/timing";
import { loadTsplib, tsplibOptimum } from "./support/tsplib";

const WANTED_SPEED_UP: number = 1.5;
const CAP_MS: number = 60_000;

/** An instance, the gap to reach and the seeds. Short runs need many, as their times vary severalfold. */
const CASES: [name: string, gap: number, seeds: number][] = [
  ["d2103", 0.0005, 100],
  ["usa13509", 0.002, 5],
  ["pla85900", 0.005, 5],
];

const { solve } = await loadLibrary();
await solve(loadTsplib("pr1002"), { threads: 2 });

const rows: Cell[][] = [];
for (const [name, gap, seeds] of CASES) {
  const problem = loadTsplib(name);
  const target = tsplibOptimum(name) * (1 + gap);
  const times: Record<number, number[]> = { 1: [], 2: [] };
  for (let seed = 1; seed <= seeds; seed++) {
    for (const threads of rotated([1, 2], seed)) {
      const result = await solve(problem, { seed, threads, target, timeLimitMs: CAP_MS });
      if (result.stopReason !== "target") throw new Error(`${name} missed ${percent(gap)} on ${threads} threads.`);
      times[threads].push(result.elapsedMs);
    }
  }
  const [one, two] = [geometricMean(times[1]), geometricMean(times[2])];
  const speedUp = one / two;
  const met = verdict(speedUp >= WANTED_SPEED_UP);
  rows.push([name, percent(gap), seeds, duration(one), duration(two), speedUp.toFixed(2), met]);
}
console.log(`${machine()}. Geometric means over the seeds, in a warm process.\n`);
printTable(["Instance", "Gap", "Seeds", "1 thread", "2 threads", "Speed-up", `Target: ${WANTED_SPEED_UP}`], rows);
