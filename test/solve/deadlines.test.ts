// Time limits, on a fake clock. It moves only when the test or a look at it says so, so no result depends on speed.
import { afterEach, describe, expect, it, vi } from "vitest";
import { reorderFile } from "../../src/formats/index";
import { solve, solveSync } from "../../src/index";
import { faultOf, randomPoints, seededRandom } from "../support/oracle";

const AN_HOUR = 3_600_000;

/** After its deadline a solve may look at the clock this often, to put its result together. */
const LAST_LOOKS = 8;

// The library keeps the end of its time slice between calls, so the clock never goes back.
const clock = { now: 0, msPerLook: 0 };

function useClock(msPerLook: number) {
  clock.msPerLook = msPerLook;
  vi.stubGlobal("performance", { timeOrigin: 0, now: () => (clock.now += clock.msPerLook) });
}

afterEach(() => void vi.unstubAllGlobals());

const random = seededRandom(5);
const points = randomPoints(400, 1);
const few = randomPoints(60, 2);
const matrix = points.slice(0, 150).map((_, i, all) => all.map((__, j) => (i === j ? 0 : 1 + Math.floor(random() * 1000))));

// The first solve of a process may run later. It has a test of its own.
solveSync({ points }, { iterations: 0 });

it("gives the first solve of a process a greedy tour, however much of its limit compiling took", async () => {
  vi.resetModules();
  const fresh = await import("../../src/index");
  useClock(50);
  const [first, second] = [1, 2].map(() => fresh.solveSync({ points }, { timeLimitMs: 10 }).length);
  expect(second).toBe(solveSync({ points }, { timeLimitMs: 0 }).length);
  expect(first / second).toBeLessThan(0.95);
});

describe.each([
  ["points", { points }, {}],
  ["many points", { points: randomPoints(5000, 3) }, {}],
  ["an open path on the JS core", { points, roundTrip: false }, { core: "js" }],
  ["a one-way matrix", { matrix }, {}],
  ["the paper's preset", { points }, { preset: "paper" }],
  ["a bound", { points }, { bound: true }],
  ["a proof", { points }, { gap: 0 }],
  ["precedences", { points: few, precedences: [[5, 1], [9, 5]] }, {}],
  ["time windows", { points: few, timeWindows: few.map(() => [0, 1e9]) }, {}],
])("%s", (_, problem, options) => {
  it.each([0, 3, 20, 100])("stops at a limit of %i ms, whatever the stage, with a true tour", (timeLimitMs) => {
    useClock(1);
    const result = solveSync(problem, { ...options, timeLimitMs });
    expect([result.stopReason, faultOf(problem, result)]).toEqual(["timeLimit", undefined]);
    expect(result.elapsedMs).toBeGreaterThanOrEqual(0.8 * timeLimitMs);
    expect(result.elapsedMs).toBeLessThanOrEqual(timeLimitMs + LAST_LOOKS);
  });

  it("stops at once when a long limit has passed", async () => {
    useClock(1);
    const onProgress = vi.fn(() => (clock.now += AN_HOUR));
    const { stopReason, iterations } = await solve(problem, { ...options, timeLimitMs: AN_HOUR, onProgress });
    expect([stopReason, onProgress.mock.calls]).toMatchObject(["timeLimit", [[{ iterations }]]]);
  });
});

it("counts the checking of the input against the limit", () => {
  useClock(0);
  const slow = { get points() {
    clock.now += 1000;
    return points;
  } };
  expect(solveSync(slow, { timeLimitMs: 1000, iterations: 5 })).toMatchObject({ stopReason: "timeLimit", iterations: 0 });
  expect(solveSync({ points }, { timeLimitMs: 1000, iterations: 5 })).toMatchObject({ stopReason: "iterations", iterations: 5 });
});

it("gives each of many solves its own deadline, and the event loop a turn at least every 50 ms", async () => {
  useClock(0.25);
  const limits = Array.from({ length: 12 }, (_, k) => 200 + 20 * k);
  const solving = Promise.all(limits.map((timeLimitMs) => solve({ points }, { timeLimitMs })));
  const turns = [clock.now];
  let isDone = false;
  void solving.finally(() => (isDone = true));
  while (!isDone) turns.push(await new Promise((resolve) => setImmediate(() => resolve(clock.now))));
  expect(Math.max(...turns.slice(1).map((time, k) => time - turns[k]))).toBeLessThanOrEqual(50);
  const overshoots = (await solving).map(({ elapsedMs }, k) => Math.abs(elapsedMs - limits[k]));
  expect(Math.max(...overshoots)).toBeLessThanOrEqual(50);
});

it("keeps all the pens of a drawing within one limit", async () => {
  useClock(0.25);
  const strokes = points.map(([x, y], k) => `<path stroke="#00${k % 8}" d="M${x} ${y}l1 1"/>`).join("");
  const { stopReason, elapsedMs } = await reorderFile(`<svg xmlns="http://www.w3.org/2000/svg" fill="none">${strokes}</svg>`, { timeLimitMs: 200 });
  expect(stopReason).toBe("timeLimit");
  expect(elapsedMs).toBeLessThanOrEqual(1.1 * 200);
});

it("reaches its deadline on an edge host whose clock stands still while code runs", async () => {
  useClock(0);
  const { setTimeout: later } = globalThis;
  vi.stubGlobal("EdgeRuntime", "edge-runtime");
  vi.stubGlobal("setTimeout", (task: () => void) => later(() => task((clock.now += 10))));
  vi.resetModules();
  const edge = await import("../../src/index");
  // The iterations only end a search that would otherwise never see the clock move.
  expect((await edge.solve({ points }, { timeLimitMs: 50, iterations: 2000 })).stopReason).toBe("timeLimit");
});
