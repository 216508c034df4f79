import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Launch } from "./process";
import type { Budget } from "./run";

export interface Job extends Budget {
  /** The instance's TSPLIB file. */
  file: string;
  /** An empty folder to work in. */
  cwd: string;
  seconds: number;
  seed: number;
}

/** How to call a native solver, and how to read its tour. */
export interface Peer {
  name: string;
  /** The environment variable that names its binary. */
  variable: string;
  /** Far more set-up than it needs. Beyond that it has hung, as linkern does on heavily repeated points. */
  graceMsPerCity: number;
  accepts(limitMs: number): boolean;
  launch(job: Job): Pick<Launch, "args" | "until">;
  readTour(job: Job, output: string[]): number[];
}

/** More kicks, trials or runs than any limit leaves time for. */
const ENDLESS: number = 1_000_000_000;

const TOUR_FILE: string = "tour";

const words = (text: string): number[] => text.trim().split(/\s+/).map(Number);

export const LINKERN: Peer = {
  name: "linkern",
  variable: "LINKERN_BIN",
  graceMsPerCity: 0.2,
  accepts: () => true,
  // It is given no target, since with one it ignores its time limit.
  launch: ({ file, seconds, seed }) => ({
    args: ["-s", seed, "-t", seconds, "-R", ENDLESS, "-o", TOUR_FILE, file].map(String),
  }),
  // Two counts, then "from to cost" for each edge in order.
  readTour: ({ cwd }) => words(readFileSync(join(cwd, TOUR_FILE), "utf8")).slice(2).filter((_, i) => i % 3 === 0),
};

export const LKH: Peer = {
  name: "LKH",
  variable: "LKH_BIN",
  graceMsPerCity: 20,
  accepts: () => true,
  launch({ file, cwd, seconds, target, race, seed }) {
    // TIME_LIMIT and OPTIMUM each end one run, not the program. So a timed search is one endless run, and a race
    // is LKH's default of restarting after n trials, ended from outside when a run reports the target.
    const parameters = {
      PROBLEM_FILE: file,
      TOUR_FILE,
      SEED: race ? seed * 1000 : seed, // Each restart adds one, and seeds must not share their runs.
      ...(target ? { OPTIMUM: target } : {}),
      ...(race ? { RUNS: ENDLESS } : { RUNS: 1, MAX_TRIALS: ENDLESS, TIME_LIMIT: seconds }),
    };
    writeFileSync(join(cwd, "par"), Object.entries(parameters).map((entry) => `${entry.join(" = ")}\n`).join(""));
    const reached = (line: string): boolean => Number(/^Run \d+: Cost = (\d+)/.exec(line)?.[1]) <= (target ?? 0);
    return { args: ["par"], until: race ? reached : undefined };
  },
  readTour({ cwd }) {
    const ids = words(readFileSync(join(cwd, TOUR_FILE), "utf8").split("TOUR_SECTION")[1]);
    return ids.slice(0, ids.indexOf(-1)).map((id) => id - 1);
  },
};

const EAX_POPULATION: number = 100;
const EAX_CHILDREN: number = 30;

export const EAX: Peer = {
  name: "GA-EAX",
  variable: "EAX_BIN",
  graceMsPerCity: 20,
  // It takes whole seconds only, and looks at the clock every 50 generations.
  accepts: (limitMs) => limitMs % 1000 === 0,
  launch: ({ file, seconds, target, seed }) => ({
    args: [file, EAX_POPULATION, EAX_CHILDREN, target ?? -1, Math.ceil(seconds), seed].map(String),
  }),
  // The tour is the line before its closing "Successful" or "Unsuccessful".
  readTour: (_, output) => words(output[output.length - 2]).map((id) => id - 1),
};

export const PEERS: readonly Peer[] = [LINKERN, LKH, EAX];
