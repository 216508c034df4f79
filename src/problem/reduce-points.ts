import { type Geometry, MAX_COST, Norm } from "../core/instance";
import type { Steps } from "../steps";
import { boundsOf } from "./bounds";
import { inChunks } from "./chunks";
import { cycleOf, tourOf } from "./cycle";
import { EARTH_METRES, GEO_KILOMETRES, lengthBy } from "./metrics";
import type { Reduction } from "./reduction";
import { contract, expand, findSites, siteOfEach, type Sites } from "./sites";
import type { Points, Task } from "./task";
import { asin, cos, RADIANS_PER_DEGREE, sin } from "./trigonometry";

/** The longest scaled distance. The margin is for rounding. */
const LONGEST: number = MAX_COST - 16;

/** In radians, about 60 cm. Spreading less than this over all the costs would only magnify rounding noise. */
const SMALLEST_EXTENT: number = 1e-7;

/** A unit vector takes four sines. */
const TURNS_PER_VECTOR: number = 4;

interface Scaled extends Pick<Geometry, "dimensions" | "coordinates" | "bias" | "radius"> {
  /** The distance in the input that costs LONGEST. Absent where the costs are the input's own. */
  readonly span?: number;
}

export function* reducePoints(task: Task, points: Points): Steps<Reduction> {
  const sites = yield* findSites(task, points);
  const size = sites.count + task.cycleSize - task.size;
  const gathered = yield* gather(points, sites);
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

/** The coordinates of each site. */
function* gather({ coordinates, dimensions }: Points, { count, members, starts }: Sites): Steps<Float64Array> {
  const gathered = new Float64Array(count * dimensions);
  yield* inChunks(count, (from, to) => {
    for (let site = from; site < to; site++) {
      const at = members[starts ? starts[site] : site] * dimensions;
      for (let axis = 0; axis < dimensions; axis++) gathered[site * dimensions + axis] = coordinates[at + axis];
    }
  });
  return gathered;
}

/** Centres and scales `coordinates` in place, unless they give whole costs that fit as they are. */
function* scaleFlat({ norm, rounded, dimensions }: Points, coordinates: Float64Array): Steps<Scaled> {
  const { low, sides } = yield* boundsOf(coordinates, dimensions);
  const span = lengthBy(norm, sides[0], sides[1], sides[2]) || 1;
  if (rounded && span <= LONGEST) return { dimensions, coordinates, bias: 0.5, radius: 0 };
  yield* inChunks(coordinates.length / dimensions, (from, to) => {
    for (let axis = 0; axis < dimensions; axis++) {
      const centre = low[axis] + sides[axis] / 2;
      // Dividing first, because LONGEST / span can overflow.
      for (let k = from * dimensions + axis; k < to * dimensions; k += dimensions) {
        coordinates[k] = ((coordinates[k] - centre) / span) * LONGEST;
      }
    }
  });
  return { dimensions, coordinates, bias: 0.5, radius: 0, span };
}

/** Turns degrees into unit vectors, on a sphere so large that the places' own extent uses all the costs. */
function* scaleSphere({ rounded }: Points, degrees: Float64Array): Steps<Scaled> {
  const count = degrees.length / 2;
  const coordinates = new Float64Array(3 * count);
  yield* inChunks(count, (from, to) => {
    for (let site = from; site < to; site++) {
      const lat = degrees[2 * site] * RADIANS_PER_DEGREE;
      const lon = degrees[2 * site + 1] * RADIANS_PER_DEGREE;
      const fromAxis = cos(lat);
      coordinates[3 * site] = fromAxis * cos(lon);
      coordinates[3 * site + 1] = fromAxis * sin(lon);
      coordinates[3 * site + 2] = sin(lat);
    }
  }, TURNS_PER_VECTOR);
  if (rounded) return { dimensions: 3, coordinates, bias: 1, radius: GEO_KILOMETRES };

  const { sides } = yield* boundsOf(coordinates, 3);
  const chord = lengthBy(Norm.euclidean, sides[0], sides[1], sides[2]);
  const extent = Math.max(SMALLEST_EXTENT, 2 * asin(Math.min(1, chord / 2)));
  return { dimensions: 3, coordinates, bias: 0.5, radius: LONGEST / extent, span: extent * EARTH_METRES };
}
