import { readFileSync } from "node:fs";
import { type Instance, Norm } from "../../src/core/instance";
import { createJsCore } from "../../src/core/js-core";
import type { Core } from "../../src/core/kernels";
import { createWasmCore } from "../../src/core/wasm-core";
import { seededRandom } from "../support/oracle";

/** The WebAssembly core that checks every array access and every move's gain. */
export const debugModule = new WebAssembly.Module(readFileSync("build/core/debug.wasm"));

export const CORES: [string, () => Core][] = [
  ["debug", () => createWasmCore(debugModule)],
  ["wasm", () => createWasmCore(new WebAssembly.Module(readFileSync("build/swarmtour.wasm")))],
  ["js", createJsCore],
];

export function shuffled(size: number, random: () => number) {
  return Array.from({ length: size }, (_, i) => [random(), i]).sort(([a], [b]) => a - b).map(([, i]) => i);
}

/** Each seed gives another mix of size, cost kind, ties, dummy and fixed edges. */
export function randomInstance(seed: number): Instance {
  const random = seededRandom(seed);
  const size = 5 + Math.floor(random() ** 2 * 120);
  const side = seed % 3 === 0 ? 8 : 10_000;
  const chain = shuffled(size, random);
  const fixed = seed % 2 ? [] : chain.slice(1).flatMap((city, i) => (random() < 0.3 ? [chain[i], city] : []));
  const fixedEdges = Int32Array.from(fixed);
  const kind = seed % 7;
  if (kind === 6) {
    const weights = new Int32Array(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) weights[a * size + b] = weights[b * size + a] = random() * side;
    }
    return { size, fixedEdges, costs: { kind: "table", directed: false, weights } };
  }
  const norm = Object.values(Norm)[kind];
  const dimensions = norm === Norm.sphere || random() < 0.25 ? 3 : 2;
  const hasDummy = random() < 0.3;
  const points = Array.from({ length: size - Number(hasDummy) }, () => {
    const point = Array.from({ length: dimensions }, () => Math.floor(random() * side) - side / 2 + 0.5);
    return norm === Norm.sphere ? point.map((value) => value / Math.hypot(...point)) : point;
  });
  const coordinates = Float64Array.from(points.flat());
  const costs = { kind: "geometry", norm, dimensions, coordinates, bias: 0.5, radius: 6001, hasDummy } as const;
  return { size, fixedEdges, costs };
}

/** An edge's cost, straight from the description of an Instance. */
export function plainCost({ size, costs }: Instance, a: number, b: number) {
  if (costs.kind === "table" && costs.directed) {
    const [exit, entrance] = a % 2 ? [a, b] : [b, a];
    return (costs.weights as Int32Array)[((exit - 1) * size) / 4 + entrance / 2];
  }
  if (costs.kind === "table") return (costs.weights as Int32Array)[a * size + b];
  const { norm, dimensions, coordinates = [], bias, radius, hasDummy } = costs;
  if (hasDummy && Math.max(a, b) === size - 1) return 0;
  const sides = Array.from({ length: dimensions }, (_, k) =>
    Math.abs(coordinates[a * dimensions + k] - coordinates[b * dimensions + k]));
  const squared = sides.reduce((sum, side) => sum + side * side, 0);
  if (norm === Norm.ceiling) return Math.ceil(Math.sqrt(squared));
  if (norm === Norm.att) return Math.ceil(Math.sqrt(squared / 10));
  if (norm === Norm.manhattan) return Math.floor(sides.reduce((sum, side) => sum + side) + bias);
  if (norm === Norm.chebyshev) return Math.floor(Math.max(...sides) + bias);
  if (norm === Norm.sphere) return Math.floor(2 * radius * Math.asin(Math.min(1, Math.sqrt(squared) / 2)) + bias);
  return Math.floor(Math.sqrt(squared) + bias);
}

export function plainLength(instance: Instance, tour: number[]) {
  return tour.reduce((sum, city, i) => sum + plainCost(instance, city, tour[(i + 1) % tour.length]), 0);
}

export function isFixed({ fixedEdges }: Instance, a: number, b: number) {
  return fixedEdges.some((city, i) => city === a && fixedEdges[i ^ 1] === b);
}

/** Whether a tour is a permutation that holds every fixed edge. */
export function isTour(instance: Instance, tour: number[]) {
  const kept = tour.filter((city, i) => isFixed(instance, city, tour[(i + 1) % tour.length])).length;
  const isPermutation = tour.length === instance.size && tour.toSorted((a, b) => a - b).every((city, i) => city === i);
  return isPermutation && kept === instance.fixedEdges.length / 2;
}
