import { cityCount } from "../cities";
import type { ProblemSource } from "../types";
import { positionsOf, wrapped } from "./geometry";

/** Keeps a map of polar places from collapsing to a line. */
const MIN_STRETCH: number = 0.1;
const RADIANS_PER_DEGREE: number = Math.PI / 180;

/** Cities on a page: y runs down, and the longer side runs from 0 to `size`. */
export interface Page {
  points: number[][];
  width: number;
  height: number;
}

function extent(points: number[][], axis: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) [low, high] = [Math.min(low, point[axis]), Math.max(high, point[axis])];
  return [low, high];
}

/** An equirectangular map, true to scale at its middle, whose seam lies in the widest gap between the places. */
function flatten(positions: number[][]): number[][] {
  const longitudes = Float64Array.from(positions, ([lon]) => lon).sort();
  let [west, widest] = [longitudes[0], longitudes[0] + 360 - longitudes[longitudes.length - 1]];
  for (let k = 1; k < longitudes.length; k++) {
    if (longitudes[k] - longitudes[k - 1] > widest) [west, widest] = [longitudes[k], longitudes[k] - longitudes[k - 1]];
  }
  const middle = west + (360 - widest) / 2;
  const [south, north] = extent(positions, 1);
  const stretch = Math.max(MIN_STRETCH, Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE));
  return positions.map(([lon, lat]) => [wrapped(lon - middle) * stretch, lat]);
}

/** A matrix with no positions is drawn on a circle, in the order of its rows. */
function planeOf(file: ProblemSource): number[][] {
  const found = positionsOf(file);
  if (found) return found.onGlobe ? flatten(found.positions) : found.positions;
  const n = cityCount(file.problem);
  return Array.from({ length: n }, (_, i) => [Math.sin((2 * Math.PI * i) / n), Math.cos((2 * Math.PI * i) / n)]);
}

export function project(file: ProblemSource, size: number): Page {
  const plane = planeOf(file);
  const [[left, right], [bottom, top]] = [extent(plane, 0), extent(plane, 1)];
  const span = Math.max(right - left, top - bottom) || 1;
  const scaled = (distance: number): number => (distance / span) * size;
  return {
    points: plane.map(([x, y]) => [scaled(x - left), scaled(top - y)]),
    width: scaled(right - left),
    height: scaled(top - bottom),
  };
}
