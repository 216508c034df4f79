// Usage: npm run bench:memory
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { uniform } from "./support/generators.js";
import { loadLibrary } from "./support/library.js";
import { figure, machine, percent, printTable, verdict, type Cell } from "./support/table.js";
import { runBatch, writeBatch } from "./throughput/batch-files.js";

const SOLVES: number = 100_000;
const SAMPLES: number = 5;

/** The first batch ends before V8's heaps have reached their working size, which takes a few seconds. */
const BATCH_LINES: readonly number[] = [30_000, 300_000, 3_000_000];

/** Enough for the swarm to run. */
const CITIES: number = 20;

/** The batches test the streaming, so their problems are the quickest to solve. */
const BATCH_CITIES: number = 6;

/** Growth within this share counts as flat: the allocator and the collector alone move the figure that much. */
const FLAT: number = 0.1;

/** Loaded before the command, to print its peak resident kibibytes, all threads included. */
const PEAK_REPORTER: string =
  'data:text/javascript,process.on("exit", () => console.log(String(process.resourceUsage().maxRSS)))';

function mebibytes(bytes: number): string {
  return `${figure(bytes / 2 ** 20)} MiB`;
}

function printGrowth(sizes: number[]): void {
  const growth = sizes[sizes.length - 1] / sizes[0] - 1;
  console.log(`\nGrowth in resident memory: ${percent(growth, 1)}. Flat: ${verdict(growth <= FLAT)}.\n`);
}

async function benchSolves(): Promise<void> {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc") as () => void;
  const { solve } = await loadLibrary();
  const rows: Cell[][] = [];
  const resident: number[] = [];
  for (let solved = 1; solved <= SOLVES; solved++) {
    await solve({ points: uniform(CITIES, solved) });
    if (solved % (SOLVES / SAMPLES) !== 0) continue;
    collectGarbage();
    const { rss, heapUsed, external } = process.memoryUsage();
    resident.push(rss);
    rows.push([solved, ...[rss, heapUsed, external].map(mebibytes)]);
  }
  printTable([`solves of ${CITIES} cities`, "resident", "heap", "buffers and WebAssembly"], rows);
  printGrowth(resident);
}

function benchBatches(): void {
  const peaks = BATCH_LINES.map(
    (lines) => 1024 * Number(runBatch(writeBatch(lines, BATCH_CITIES), 2, ["--import", PEAK_REPORTER]).printed),
  );
  const rows = BATCH_LINES.map((lines, i) => [lines, mebibytes(peaks[i])]);
  printTable(["lines of a batch on two threads", "peak resident"], rows);
  for (const last of [1, 2]) printGrowth(peaks.slice(last - 1, last + 1));
}

console.log(`${machine()}\n`);
// On Linux a child's peak starts from its parent's size, so the batches go first, while this process is small.
benchBatches();
await benchSolves();
