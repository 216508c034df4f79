// Floors under the quality of each preset. Budgets are counted, not timed, so the results are the same everywhere.

import { expect, it } from "vitest";
import { solve, solveSync } from "../../src/index";
import { roadsBetween } from "../problem/generate";
import { faultOf, lengthOf, randomPoints, seededRandom } from "../support/oracle";
import { loadTsplib, needTsplib, optimumOf } from "../support/tsplib";

const THE_NINE = ["pr76", "rat195", "pr299", "pr439", "d657", "pr1002", "rl1304", "d1655", "d2103"];

const gapOf = (name, options) => solveSync(loadTsplib(name), options).length / optimumOf(name) - 1;

it("left to itself, the tuned swarm is within 0.1% on the paper's nine instances", (context) => {
  needTsplib(context);
  expect(THE_NINE.reduce((sum, name) => sum + gapOf(name), 0) / THE_NINE.length).toBeLessThan(0.001);
});

const AWKWARD = ["brg180", "p654", "si175", "linhp318", "gr431", "ftv170", "rbg323", "p43"];

it.for(AWKWARD)("finds the optimum of %s", (name, context) => {
  needTsplib(context);
  expect(gapOf(name, { target: optimumOf(name) })).toBe(0);
});

it("the paper's hybrid does as well as its Table 2 on rat195, and the pure PSO as badly", (context) => {
  needTsplib(context);
  const excess = (flsRate) => 100 * (1 - 1 / (1 + gapOf("rat195", { preset: "paper", flsRate })));
  expect(excess(0.25)).toBeLessThan(1.148);
  expect(Math.abs(excess(0) - 76.757)).toBeLessThan(4);
});

it("finds the shortest tour of a grid, where ties are everywhere", () => {
  const points = Array.from({ length: 900 }, (_, i) => [(i * 7) % 30, Math.floor(i / 30)]);
  expect(solveSync({ points }, { target: 900 }).length).toBe(900);
});

it.each([{}, { roundTrip: false }, { start: 5, end: 6 }])("starts well on nearly symmetric roads, with %j", (ends) => {
  const points = randomPoints(300, 8);
  const roads = { matrix: roadsBetween(points, seededRandom(8)), ...ends };
  const asTheCrowFlies = lengthOf(roads, solveSync({ points, ...ends }).tour);
  // With no iterations the search of the symmetrised matrix makes one descent. A directed descent alone is over 3% longer.
  expect(solveSync(roads, { iterations: 0 }).length / asTheCrowFlies).toBeLessThan(1.015);
  // About one run in fifteen is over 1.003, so the mean of several is what tells.
  const lengths = [1, 2, 3, 4, 5, 6].map((seed) => solveSync(roads, { iterations: 2, seed }).length);
  expect(lengths.reduce((sum, length) => sum + length) / lengths.length / asTheCrowFlies).toBeLessThan(1.002);
});

it("lifts the pen no more for lines cut into strokes than for the lines whole", () => {
  const random = seededRandom(3);
  const lines = randomPoints(60, 3).map((start) => {
    const line = [start];
    while (line.length < 9) line.push(line.at(-1).map((value) => value + 60 * random() - 30));
    return line;
  });
  const penUp = (strokes) => {
    const fixedEdges = strokes.map((_, k) => [2 * k, 2 * k + 1]);
    const { length } = solveSync({ points: strokes.flat(), fixedEdges, roundTrip: false });
    return strokes.reduce((rest, [[x, y], [u, v]]) => rest - Math.hypot(x - u, y - v), length);
  };
  const cut = penUp(lines.flatMap((line) => line.slice(1).map((to, k) => [line[k], to])));
  expect(cut / penUp(lines.map((line) => [line[0], line.at(-1)]))).toBeLessThan(1.001);
});

it("sees past the repeats of a stop in a matrix", () => {
  const points = randomPoints(40, 2);
  const matrix = roadsBetween(Array(15).fill(points).flat(), () => 0);
  expect(solveSync({ matrix }).length).toBeCloseTo(solveSync({ points }).length, 6);
});

it("goes along a line and straight back", () => {
  const points = Array.from({ length: 2000 }, (_, i) => [3 * ((i * 37) % 2000), 4 * ((i * 37) % 2000)]);
  expect(solveSync({ points }, { iterations: 1 }).length).toBe(2 * 5 * 1999);
});

it.each([1, 2])("on %i threads, is within 3 per cent of the expected optimum of 30,000 points", async (threads) => {
  const problem = { points: randomPoints(30_000, 1) };
  const result = await solve(problem, { iterations: 4, threads });
  expect(faultOf(problem, result)).toBeUndefined();
  expect(result.length / (0.7124 * 1000 * Math.sqrt(30_000))).toBeLessThan(1.03);
});
