// The kernels that the host may call. The build derives their types. Each `begin...` is the one way into a stage, and
// docs/architecture.md has their order.

export { bytesHeld } from "./platform";
export { random, seedRandom } from "./random";

export { growCurve } from "./geometry/curve";
export { addLegs, beginPoints, beginSites, contractCities, cycleBuffer, expandSites, growSites, siteMap, siteSpan } from "./input/points";
export * from "./input/matrix";

export { beginCandidates, candidateLists, growCandidates } from "./instance/candidate-stage";
export { isEuclideanPlane, tableRow, tabulate, useGeometry, useTable } from "./instance/costs";
export { fixedEdgeEnds, tieFixedEdges } from "./instance/fixed-edges";
export * from "./instance/instance-stage";
export { growTree } from "./instance/kd-tree";
export { copyTour, indexOf, newTour, tourCost } from "./tour/tours";

export { beginExact, exactCycle, setExactEdge } from "./exact/recurrence";

export { distance } from "./paper/distance";
export { activationBits, flsLength, runFls, startFls } from "./paper/fast-local-search";
export { orderCrossover, randomTour } from "./paper/permutations";
export { reverse } from "./paper/reversal";
export { beginPaper } from "./paper/stage";

export { applyPenalties, ascendBlock, beginPenalties, endBlock, startBlock } from "./penalties/blocks";

export { growGreedy, startGreedy, writeGreedy } from "./lin-kernighan/greedy";
export { beginInsertion, growInsertion, startInsertion, writeInsertion } from "./lin-kernighan/insertion";
export { kick } from "./lin-kernighan/kicks";
export { descend, shapeSearch, trustTour } from "./lin-kernighan/lin-kernighan";
export { beginLocalSearch } from "./lin-kernighan/stage";
export {
  activateAcross, activateRange, loadTour, lockEdges, storeTour, workingLength,
} from "./lin-kernighan/working-tour";

export { beginThreeOpt, runThreeOpt, startThreeOpt, storeThreeOpt } from "./directed/three-opt";

export { lastPatch } from "./eax/patch";
export { beginEdgeAssembly, lastDifference, moveToward, resumeMove } from "./eax/edge-assembly";
export { clearParticles, particleLength, patchParticle, placeParticle, storeParticle } from "./eax/particles";

export * from "./bound/index";
export * from "./constrained/index";
export * from "./reorder/index";
