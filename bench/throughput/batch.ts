import { readFileSync } from "node:fs";
import { uniform } from "../support/generators.js";
import { loadLibrary } from "../support/library.js";
import { median } from "../support/statistics.js";
import { figure, medianDuration, printTable, verdict, type Cell } from "../support/table.js";
import { interleave } from "../support/timing.js";
import { runBatch, writeBatch } from "./batch-files.js";

const SIZES: readonly number[] = [50, 1_000];
const GOAL: number = 1.7;

/** About how long the batches take on one thread. The short one shows what starting and warming each thread costs. */
const BATCH_SECONDS: readonly number[] = [6, 30];
const CALIBRATION_MS: number = 500;

async function linesFor(cities: number, seconds: number): Promise<number> {
  const { solveSync } = await loadLibrary();
  const start = performance.now();
  let solved = 0;
  while (performance.now() - start < CALIBRATION_MS) solveSync({ points: uniform(cities, solved++) });
  return Math.ceil((solved * seconds * 1000) / (performance.now() - start));
}

function toursIn(path: string): string {
  return readFileSync(path, "utf8").replaceAll(/"elapsedMs":[^,}]*/g, "");
}

/** The whole `swarmtour batch` command, from start to exit, on two threads against one. */
export async function benchBatch(): Promise<void> {
  const rows: Cell[][] = [];
  for (const [cities, seconds] of SIZES.flatMap((size) => BATCH_SECONDS.map((time) => [size, time]))) {
    const lines = await linesFor(cities, seconds);
    const input = writeBatch(lines, cities);
    const outputs = new Set<string>();
    const run = (threads: number) => (): unknown => outputs.add(runBatch(input, threads).output);
    const { one, two } = await interleave({ one: run(1), two: run(2) }, { rounds: 3, warmUps: 0 });
    const identical = new Set([...outputs].map(toursIn)).size === 1;
    const gain = median(one) / median(two);
    const met = verdict(identical && gain >= GOAL);
    rows.push([cities, lines, medianDuration(one), medianDuration(two), figure(gain), identical ? "yes" : "no", met]);
  }
  printTable(["cities", "lines", "one thread", "two threads", "speed-up", "identical tours", `goal of ${GOAL}`], rows);
}
