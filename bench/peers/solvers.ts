import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { XY } from "../support/generators";
import { loadLibrary } from "../support/library";
import { timed } from "../support/timing";
import { type Instance, loadInstance } from "./instances";
import type { Peer } from "./natives";
import { runProcess } from "./process";
import { OURS, type Solver } from "./run";

/** Between them these reach the code for small and large inputs, so that it is compiled before it is timed. */
const WARM_UP: readonly string[] = ["uniform-100", "uniform-1000", "clustered-20000"];
const WARM_UP_MS: number = 300;

/** Launches with nothing to solve, of which the quickest is taken as the cost of starting the program. */
const EMPTY_LAUNCHES: number = 5;

/** Added to what a peer is allowed before it counts as hung. */
const GRACE_MS: number = 2000;

/** The built library, warmed up. */
export async function ourSolver(): Promise<Solver> {
  const { solve } = await loadLibrary();
  for (const name of WARM_UP) await solve(loadInstance(name).problem, { timeLimitMs: WARM_UP_MS });
  return {
    name: OURS,
    accepts: () => true,
    async solve({ problem }, { limitMs, target }, seed) {
      const { value, ms } = await timed(() => solve(problem, { timeLimitMs: limitMs, target, seed }));
      return { tour: value.tour, wallMs: ms };
    },
  };
}

function tsplibFile({ name, problem, size, path }: Instance, folder: string): string {
  if (path) return resolve(path);
  const header = `NAME : ${name}\nTYPE : TSP\nDIMENSION : ${size}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n`;
  const cities = (problem.points as XY[]).map(([x, y], i) => `${i + 1} ${x} ${y}\n`);
  const file = join(folder, `${name}.tsp`);
  writeFileSync(file, `${header}${cities.join("")}EOF\n`);
  return file;
}

function fromFirstCity(tour: readonly number[]): number[] {
  const first = tour.indexOf(0);
  return tour.map((_, i) => tour[(first + i) % tour.length]);
}

export async function nativeSolver(peer: Peer, binary: string): Promise<Solver> {
  let launchMs = Infinity;
  for (let i = 0; i < EMPTY_LAUNCHES; i++) {
    launchMs = Math.min(launchMs, (await runProcess(binary, { args: [], cwd: tmpdir() })).wallMs);
  }
  return {
    name: peer.name,
    accepts: peer.accepts,
    async solve(instance, budget, seed) {
      const { limitMs = 0, race } = budget;
      const cwd = mkdtempSync(join(tmpdir(), "swarmtour-peer-"));
      const job = { ...budget, file: tsplibFile(instance, cwd), cwd, seconds: limitMs / 1000, seed };
      const killAfterMs = race ? limitMs : 2 * limitMs + GRACE_MS + peer.graceMsPerCity * instance.size;
      const exit = await runProcess(binary, { ...peer.launch(job), cwd, killAfterMs });
      try {
        const wallMs = Math.max(0, exit.wallMs - launchMs);
        return { tour: exit.timedOut ? undefined : fromFirstCity(peer.readTour(job, exit.lines)), wallMs };
      } catch (cause) {
        const lastWords = exit.lines.slice(-3).join("\n");
        throw new Error(`${peer.name} left no tour of ${instance.name}:\n${lastWords}`, { cause });
      } finally {
        rmSync(cwd, { recursive: true });
      }
    },
  };
}
