// Pen strokes often meet end to end. The pen is then lifted mostly between the ends that meet no other, but
// the nearest cities of such a loose end are nearly all joints. So it gives half of its list to other loose ends.
//
//    o===o o===o . . . . o===o o===o        ===  strokes      . .  the edge wanted

import { Ints, newInts, NO_INTS } from "../platform";
import { candidates, keepNearest, list, listLength, listStride } from "./candidates";
import { cost, n, pointCount } from "./costs";
import { alongChain, fixedDegree } from "./fixed-edges";
import { ANY_QUADRANT, findNearest, found, searchAmong } from "./nearest";

/** Ends meet if they are this many times closer than a stroke is long. */
const MEETING_RATIO: f64 = 100;

/** By city: 2 for a joint or the inside of a chain, which searches pass over, and 0 for a loose end. */
let tied: Ints = NO_INTS;
let jointCount: i32 = 0;

export function allocateLooseEnds(): void {
  tied = newInts(n);
  jointCount = 0;
  searchAmong(tied);
}

/** Ends that meet pair off, so where an odd number of them do, any may be the loose one. */
export function findJoints(from: i32, to: i32): void {
  for (let city = from; city < to; city++) {
    const isJoint = fixedDegree[city] == 1 && (endsMet(city) & 1) == 1;
    jointCount += i32(isJoint);
    tied[city] = isJoint || fixedDegree[city] == 2 ? 2 : 0;
  }
}

function endsMet(city: i32): i32 {
  const reach = f64(cost(city, alongChain(-1, city))) / MEETING_RATIO;
  let count = 0;
  for (let at = city * listStride; f64(candidates[at + 1]) < reach; at += 2) count += i32(candidates[at] != pointCount);
  return count;
}

export function listLooseEnds(from: i32, to: i32): void {
  for (let city = from; city < to && jointCount > 0; city++) {
    if (tied[city] != 0) continue;
    const count = findNearest(city, alongChain(-1, city), listLength >> 1, ANY_QUADRANT);
    keepNearest(city, (listStride >> 1) - 1 - count);
    for (let k = 0; k < count; k++) list(city, found[k]);
  }
}
