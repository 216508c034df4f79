// Gets an Instance into a core, and prepares what both presets search with.

import type { Steps } from "../steps";
import type { Geometry, Instance, Table } from "./instance";
import type { Core } from "./kernels";

/** Simple operations, such as copying a number or computing a cost, that take about half a millisecond. */
const STEP_WORK: number = 100_000;

/** What listing one city's candidates through the k-d tree costs, in those operations. */
const TREE_SEARCH_WORK: number = 400;

/** Covers 0..count-1 in ranges, with a pause between two. Each item costs about `workEach` simple operations. */
export function* inRanges(count: number, workEach: number, handle: (from: number, to: number) => void): Steps<void> {
  const length = Math.ceil(STEP_WORK / workEach);
  for (let from = 0; from < count; from += length) {
    if (from > 0) yield;
    handle(from, Math.min(from + length, count));
  }
}

/** Replaces all that the core holds. Each thread of a solve has its own `stream` of random numbers. */
export function* loadInstance(core: Core, instance: Instance, seed: number, stream: number): Steps<void> {
  const { kernels } = core;
  const { size, costs, fixedEdges } = instance;
  yield* costs.kind === "table" ? loadTable(core, size, costs) : loadGeometry(core, size, costs);
  core.ints(kernels.beginFixedEdges(fixedEdges.length / 2)).set(fixedEdges);
  yield* inRanges(fixedEdges.length / 2, 4, kernels.tieFixedEdges);
  kernels.seedRandom(seed | 0, Math.floor(seed / 2 ** 32), stream);
}

function* loadGeometry(core: Core, size: number, geometry: Geometry): Steps<void> {
  const { norm, dimensions, coordinates, bias, radius, hasDummy } = geometry;
  const target = core.kernels.beginGeometry(size, size - Number(hasDummy), norm, dimensions, bias, radius);
  yield* inRanges(coordinates.length, 1, (from, to) => core.reals(target).set(coordinates.subarray(from, to), from));
}

function* loadTable(core: Core, size: number, { directed, weights }: Table): Steps<void> {
  const rows = directed ? size / 2 : size;
  core.kernels.beginTable(size, directed);
  yield* inRanges(rows, rows, (from, to) => {
    for (let row = from; row < to; row++) {
      core.ints(core.kernels.addRow(row)).set(weights.subarray(row * rows, (row + 1) * rows));
    }
  });
}

/** Gives each city `length` candidates, `eachQuadrant` of them in each direction where there are any. */
export function* listCandidates(core: Core, instance: Instance, length: number, eachQuadrant: number): Steps<void> {
  const { kernels } = core;
  const hasCoordinates = instance.costs.kind === "geometry";
  if (hasCoordinates) {
    kernels.beginTree();
    do yield;
    while (!kernels.growTree(STEP_WORK));
  }
  kernels.beginCandidates(length, eachQuadrant);
  yield* inRanges(instance.size, hasCoordinates ? TREE_SEARCH_WORK : 2 * instance.size, kernels.listCandidates);
}

/** Computes every cost once, so that from here on they are looked up. */
export function* tabulate(core: Core, instance: Instance): Steps<void> {
  if (instance.costs.kind === "geometry") yield* inRanges(instance.size, instance.size, core.kernels.tabulate);
}
