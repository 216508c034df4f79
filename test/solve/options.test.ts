import { expect, it } from "vitest";
import { solve, solveSync, SwarmtourError } from "../../src/index";
import { randomPoints } from "../support/oracle";

const problem = { points: randomPoints(20, 1) };

it.each([
  [null, /options must be an object/],
  [{ timeLimit: 5 }, /Did you mean "timeLimitMs"/],
  [{ preset: "tunde" }, /preset cannot be "tunde". Did you mean "tuned"/],
  [{ core: 3 }, /core cannot be 3. Use one of: wasm, js/],
  [{ timeLimitMs: -1 }, /timeLimitMs must be a finite number, 0 or more, not -1/],
  [{ timeLimitMs: "5" }, /timeLimitMs must be/],
  [{ iterations: 1.5 }, /iterations must be a whole number/],
  [{ target: NaN }, /target must be a finite number/],
  [{ seed: 0.5 }, /seed must be a whole number/],
  [{ threads: 0 }, /threads must be "auto" or a whole number from 1/],
  [{ particles: 0 }, /particles must be a whole number from 1/],
  [{ signal: {} }, /signal must be an AbortSignal/],
  [{ onProgress: 1 }, /onProgress must be a function/],
  [{ wasmModule: new Uint8Array(8) }, /wasmModule must be a WebAssembly.Module/],
  [{ wasmModule: new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)) }, /wasmModule.*swarmtour\.wasm/],
  [{ initialTour: [0, 1] }, /initialTour/],
  [{ preset: "paper", threads: 2 }, /threads is used only when preset is "tuned"/],
  ...["c1", "c2", "diversity", "vMax", "flsRate"].flatMap((key) => [
    [{ [key]: 0.5 }, new RegExp(`${key} is used only when preset is "paper"`)],
    [{ preset: "paper", [key]: 1.1 }, new RegExp(`${key} must be a number from 0 to 1, not 1.1`)],
  ]),
])("refuses the options %j", async (options, message) => {
  const error = await solve(problem, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SwarmtourError);
  expect(error).toMatchObject({ code: "INVALID_OPTION", message: expect.stringMatching(message) });
});

it("takes an undefined option as absent", () => {
  expect(solveSync(problem, { seed: undefined, flsRate: undefined }).tour).toEqual(solveSync(problem).tour);
});

it("sends a caller of solveSync who wants workers to solve", () => {
  expect(() => solveSync(problem, { threads: 2 })).toThrow(/threads needs solve/);
  expect(() => solveSync(problem, { worker: true })).toThrow(/worker needs solve/);
  expect(solveSync(problem, { threads: "auto" }).tour).toEqual(solveSync(problem).tour);
});

it.each(Object.entries({ particles: 5, c1: 0.2, c2: 0.9, diversity: 0, vMax: 0.1, flsRate: 1 }))(
  "the paper's %s changes its search",
  (key, value) => {
    const larger = { points: randomPoints(150, 2) };
    const options = { preset: "paper", iterations: 30 } as const;
    expect(solveSync(larger, { ...options, [key]: value }).tour).not.toEqual(solveSync(larger, options).tour);
  },
);
