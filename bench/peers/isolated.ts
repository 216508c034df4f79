// Solves one instance in a process of its own, so that the peak memory is that of the solve and its input alone.
import { existsSync, readFileSync } from "node:fs";
import { loadInstance, measure } from "./instances";
import { ourSolver } from "./solvers";

const STATUS: string = "/proc/self/status";

/** On Linux, maxRSS starts from the parent's peak, whereas VmHWM is this program's own. */
function peakBytes(): number {
  const own = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  return 1024 * Number(own ?? process.resourceUsage().maxRSS);
}

const [name, limitMs, seed] = process.argv.slice(2);
const solver = await ourSolver();
const instance = loadInstance(name);
const { tour = [], wallMs } = await solver.solve(instance, { limitMs: Number(limitMs) }, Number(seed));
console.log(JSON.stringify({ peakBytes: peakBytes(), wallMs, length: measure(instance, tour) }));
