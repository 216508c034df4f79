/**
 * The one problem that the presets' kernels see: a closed, symmetric tour with integer costs and some edges fixed.
 * Every cost lies in 0..MAX_COST. A reduction leaves the coordinates or weights in its core, and not in this object.
 */
export interface Instance {
  /** The number of cities, at least 5. */
  readonly size: number;
  readonly costs: Geometry | Table;
  /** Fixed edge k joins cities `[2k]` and `[2k + 1]`. They form disjoint paths: no cycle, no edge twice. */
  readonly fixedEdges: Int32Array;
}

/** Small enough that the gain of the deepest move fits in 31 bits. Also the cost of a missing edge. */
export const MAX_COST: number = 2 ** 25;

/** How the distance d between two cities becomes a cost. The values are those of assembly/geometry/metrics.ts. */
export const Norm = {
  /** floor(d + bias), d Euclidean. */
  euclidean: 0,
  /** ceil(d), d Euclidean. */
  ceiling: 1,
  /** ceil(sqrt(d^2 / 10)), d Euclidean. */
  att: 2,
  /** floor(d + bias), d the sum over the axes. */
  manhattan: 3,
  /** floor(d + bias), d the largest over the axes. */
  chebyshev: 4,
  /** floor(radius * d + bias), d the angle between two unit vectors. */
  sphere: 5,
} as const;

/** Costs computed from coordinates. Cities are numbered along a space-filling curve. */
export interface Geometry {
  readonly kind: "geometry";
  readonly norm: (typeof Norm)[keyof typeof Norm];
  readonly dimensions: 2 | 3;
  /** Axis a of city c is at `[c * dimensions + a]`, already scaled. The dummy has no entry. */
  readonly coordinates?: Float64Array;
  readonly bias: number;
  readonly radius: number;
  /** Whether the last city is a dummy, at no cost from every other: it closes an open path. */
  readonly hasDummy: boolean;
}

/**
 * Costs looked up in a square table, where an open path's dummy is one more row and column.
 * A directed table has `size / 2` rows: row r is entered at city 2r and left at city 2r + 1, the edge
 * between the two is among `fixedEdges` and costs nothing, and the edge from 2r + 1 to 2s costs `weights[r][s]`.
 */
export interface Table {
  readonly kind: "table";
  readonly directed: boolean;
  /** Of a directed table: whether a tour costs little more backwards, as on roads. */
  readonly isNearlySymmetric?: boolean;
  /** Whether `weights` are directed, though the table is not: an edge then costs the sum of its two directions. */
  readonly folded?: boolean;
  /** Row by row, with zeros on the diagonal. */
  readonly weights?: Int32Array;
}

export function isDirected({ costs }: Instance): boolean {
  return costs.kind === "table" && costs.directed;
}

export function isNearlySymmetric({ costs }: Instance): boolean {
  return costs.kind === "table" && costs.isNearlySymmetric === true;
}
