// Gets an Instance into a core, and prepares what both presets search with.

import { byRows, CELLS_PER_TURN, inChunks } from "../base/chunks";
import type { Steps } from "../base/steps";
import type { Instance } from "./instance";
import type { Core } from "./kernels";

/** Steps of making candidate lists between two pauses. */
const CANDIDATES_STEP: number = 100_000;

/** Replaces the core's instance. Each thread of a solve has its own `stream` of random numbers. */
export function* loadInstance(core: Core, instance: Instance, seed: number, stream: number): Steps<void> {
  const { kernels } = core;
  const { size, costs, fixedEdges } = instance;
  const fixedCount = fixedEdges.length / 2;
  if (costs.kind === "table" ? costs.weights : costs.coordinates) yield* loadCosts(core, instance);
  kernels.beginInstance(size, fixedCount);
  if (costs.kind === "table") kernels.useTable(size, costs.directed);
  else kernels.useGeometry(size, size - Number(costs.hasDummy), costs.norm, costs.dimensions, costs.bias, costs.radius);
  core.ints(kernels.fixedEdgeEnds()).set(fixedEdges);
  yield* inChunks(fixedCount, kernels.tieFixedEdges);
  if (costs.kind === "table" && costs.folded) yield* inChunks(size, kernels.foldTable, size / CELLS_PER_TURN);
  kernels.seedRandom(seed | 0, Math.floor(seed / 2 ** 32), stream);
}

function* loadCosts(core: Core, { size, costs }: Instance): Steps<void> {
  const { kernels } = core;
  const rows = costs.kind === "table" ? size >> Number(costs.directed) : 0;
  kernels.beginCosts(costs.kind === "table" ? 0 : size * costs.dimensions, rows);
  if (costs.kind === "geometry") return core.reals(kernels.siteCoordinates()).set(costs.coordinates as Float64Array);
  const weights = costs.weights as Int32Array;
  yield* byRows(rows, (row) => core.ints(kernels.tableRow(row)).set(weights.subarray(row * rows, (row + 1) * rows)));
}

/** The same Instance with a copy of its costs, so that it can be sent to another core. */
export function* withCosts(core: Core, instance: Instance): Steps<Instance> {
  const { size, costs } = instance;
  if (costs.kind === "geometry") {
    const coordinates = core.reals(core.kernels.siteCoordinates()).slice(0, (size - Number(costs.hasDummy)) * costs.dimensions);
    return { ...instance, costs: { ...costs, coordinates } };
  }
  const rows = size >> Number(costs.directed);
  const weights = new Int32Array(rows * rows);
  yield* byRows(rows, (row) => weights.set(core.ints(core.kernels.tableRow(row)), row * rows));
  return { ...instance, costs: { ...costs, weights } };
}

/** The arguments of `beginCandidates`. */
export type ListShape = readonly [length: number, eachQuadrant: number, withLooseEnds: boolean];

export function* listCandidates({ kernels }: Core, shape: ListShape, part: number = 0, parts: number = 1): Steps<void> {
  kernels.beginCandidates(...shape, part, parts);
  while (!kernels.growCandidates(CANDIDATES_STEP)) yield;
}

/** Computes every cost once, so that from here on they are looked up. */
export function* tabulate(core: Core, instance: Instance): Steps<void> {
  if (instance.costs.kind === "geometry") yield* inChunks(instance.size, core.kernels.tabulate, instance.size);
}
