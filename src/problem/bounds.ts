import type { Steps } from "../steps";
import { inChunks } from "./chunks";

/** A box along the axes. Both lists have three entries, the last 0 in the plane. */
export interface Bounds {
  readonly low: readonly number[];
  readonly sides: readonly number[];
}

/** The smallest box around the given cities, or around all of them. */
export function* boundsOf(coordinates: Float64Array, dimensions: number, cities?: Int32Array): Steps<Bounds> {
  const low = [Infinity, Infinity, dimensions === 3 ? Infinity : 0];
  const high = low.map((value) => -value);
  yield* inChunks(cities?.length ?? coordinates.length / dimensions, (from, to) => {
    for (let axis = 0; axis < dimensions; axis++) {
      let least = low[axis];
      let most = high[axis];
      for (let k = from; k < to; k++) {
        const value = coordinates[(cities ? cities[k] : k) * dimensions + axis];
        if (value < least) least = value;
        if (value > most) most = value;
      }
      low[axis] = least;
      high[axis] = most;
    }
  });
  return { low, sides: high.map((value, axis) => Math.abs(value - low[axis])) };
}
