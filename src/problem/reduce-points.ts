import { inChunks } from "../chunks";
import { Norm } from "../core/instance";
import type { Steps } from "../steps";
import { gather } from "./coordinates";
import { cycleOf, tourOf } from "./cycle";
import type { Reduction } from "./reduction";
import { LONGEST, scaleFlat, scaleSphere } from "./scale-points";
import { contract, expand, findSites, siteOfEach, type Sites } from "./sites";
import type { Points, Task } from "./task";

export function* reducePoints(task: Task, points: Points): Steps<Reduction> {
  const sites = yield* findSites(task, points);
  const size = sites.count + task.cycleSize - task.size;
  const gathered = yield* gatherSites(points, sites);
  const { dimensions, coordinates, bias, radius, span } = points.norm === Norm.sphere
    ? yield* scaleSphere(points, gathered)
    : yield* scaleFlat(points, gathered);

  const { pairs } = task.fixed;
  const fixedEdges = new Int32Array(pairs.length);
  let siteOf: Int32Array | undefined;
  if (pairs.length > 0) {
    const renumbered = (siteOf = yield* siteOfEach(task, sites));
    yield* inChunks(pairs.length, (from, to) => {
      for (let k = from; k < to; k++) fixedEdges[k] = renumbered[pairs[k]];
    });
  }
  // GEO charges 1 even between two cities at one point.
  const withinSites = points.rounded && points.norm === Norm.sphere ? task.size - sites.count : 0;
  const hasDummy = !task.roundTrip;
  return {
    instance: {
      size, fixedEdges, costs: { kind: "geometry", norm: points.norm, dimensions, coordinates, bias, radius, hasDummy },
    },
    *toInput(coreTour) {
      return tourOf(task, yield* expand(task, sites, coreTour));
    },
    *toCore(tour) {
      return yield* contract(cycleOf(task, tour), (siteOf ??= yield* siteOfEach(task, sites)), size);
    },
    costAt(length) {
      if (span === undefined) return Math.floor(length) - withinSites;
      // Rounding may take up to a unit from each edge in the input, and add up to one in the core.
      return Math.ceil(((length + (points.rounded ? size : 0)) / span) * LONGEST) + size;
    },
  };
}

function* gatherSites(points: Points, { count, members, starts }: Sites): Steps<Float64Array> {
  const gathered = new Float64Array(count * points.dimensions);
  yield* inChunks(count, (from, to) => {
    const cities = starts ? starts.subarray(from, to).map((start) => members[start]) : members.subarray(from, to);
    gather(points, cities, gathered, from);
  });
  return gathered;
}
