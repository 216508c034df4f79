import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { mean } from "../support/statistics.js";
import { figure, percent, printTable, verdict, type Cell } from "../support/table.js";
import { PEERS } from "./peers.js";

interface Solve {
  ms: number;
  length: number;
}

const SIZES: readonly number[] = [20, 50, 200, 1_000];
const CORES: readonly string[] = ["wasm", "js"];

/** For one solver at one size, start-up included. */
const CAP_SECONDS: number = 40;

const GOAL = { cities: 50, peer: "or-tools-wasm", times: 50 } as const;

/** Two sums of the same edges in different orders differ by less than this share. */
const ROUNDING: number = 1e-12;

function measure(solver: string, cities: number): Solve[] {
  const script = fileURLToPath(new URL("contender.ts", import.meta.url));
  const args = ["--import", "tsx", script, solver, `${cities}`];
  const { stdout, stderr, status, error } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: CAP_SECONDS * 1000,
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  });
  const capped = (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
  if (status !== 0 && !capped) throw new Error(`${solver} failed at ${cities} cities:\n${stderr}`);
  return stdout.split("\n").filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
}

function rate(solves: Solve[]): number {
  return 1000 / mean(solves.map(({ ms }) => ms));
}

/** For each problem that both solved, the share by which the solver's tour is longer than the reference's. */
function excesses(solves: Solve[], reference: Solve[]): number[] {
  return solves.slice(0, reference.length).map(({ length }, i) => length / reference[i].length - 1);
}

function cells(solves: Solve[], reference: Solve[]): Cell[] {
  if (solves.length === 0) return [0, `capped: none in ${CAP_SECONDS} s`, "", ""];
  const excess = excesses(solves, reference);
  const shorter = excess.filter((share) => share < -ROUNDING).length;
  return [solves.length, figure(rate(solves)), percent(mean(excess)), `${shorter} of ${excess.length}`];
}

function judge(ours: Solve[], theirs: Solve[]): string {
  if (theirs.length === 0) return `${GOAL.peer} solved nothing at ${GOAL.cities} cities, so the goal was not judged.`;
  const times = rate(ours) / rate(theirs);
  const noLonger = mean(excesses(theirs, ours)) >= -ROUNDING;
  const goal = `At ${GOAL.cities} cities, ${GOAL.times} times ${GOAL.peer}'s rate with tours no longer on average`;
  return `${goal}: ${figure(times)} times, ${verdict(times >= GOAL.times && noLonger)}.`;
}

/** Solves per second on one thread, with each solver's defaults, on the same uniform problems. */
export function benchRates(): void {
  const modules = new URL("../node_modules/", import.meta.url);
  const installed = Object.keys(PEERS).filter((name) => existsSync(new URL(name, modules)));
  if (installed.length === 0) console.log("The other solvers are left out; to add them: npm ci --prefix bench\n");
  const rows: Cell[][] = [];
  let judgement = "";
  for (const cities of SIZES) {
    const runs = Object.fromEntries([...CORES, ...installed].map((solver) => [solver, measure(solver, cities)]));
    for (const [solver, solves] of Object.entries(runs)) {
      rows.push([cities, solver in PEERS ? solver : `swarmtour, ${solver}`, ...cells(solves, runs.wasm)]);
    }
    if (cities === GOAL.cities && GOAL.peer in runs) judgement = judge(runs.wasm, runs[GOAL.peer]);
  }
  printTable(["cities", "solver", "problems", "solves a second", "tours longer than wasm's by", "tours shorter"], rows);
  console.log(`\n${judgement}\n`);
}
