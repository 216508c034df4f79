// Starts an instance on the coordinates or the table in the core. It frees all else, and the caller then fills in the
// fixed edges.

import { freeAll, freeUnkept, keepAllocated, Reals } from "../platform";
import { allocateRandom } from "../random";
import { allocateCoordinates, allocateTable, coordinates } from "./costs";
import { allocateFixedEdges } from "./fixed-edges";

/** For a core that is sent its costs: replaces all that it holds by room for them, in `siteCoordinates` or `tableRow`. */
export function beginCosts(coordinateCount: i32, rowCount: i32): void {
  freeAll();
  allocateCoordinates(coordinateCount);
  allocateTable(rowCount);
  keepAllocated();
}

export function siteCoordinates(): Reals {
  return coordinates;
}

/** `useGeometry` or `useTable` comes next. */
export function beginInstance(size: i32, fixedCount: i32): void {
  freeUnkept();
  allocateRandom();
  allocateFixedEdges(size, fixedCount);
}
