// The edges that a child takes from its parent form segments of the parent's order, and the child's other edges
// group the segments into subtours. Working on segments, not cities, keeps a child's cost near the size of its change.

import { n } from "../instance/costs";
import { Ints, newInts, NO_INTS } from "../platform";
import { countBelow, sortInts } from "../sorted";

/** Segment s ends at position [s]. The positions after the last cut belong to segment 0. */
export let segmentEnd: Ints = NO_INTS;
export let segmentCount: i32 = 0;
/** By segment: the one that stands for its subtour. One more entry repeats the first. */
let leader: Ints = NO_INTS;
/** By segment: the next of its subtour, in a ring. */
export let nextSegment: Ints = NO_INTS;
/** By leading segment: the cities in its subtour. */
let subtourSize: Ints = NO_INTS;
export let subtourCount: i32 = 0;

export function allocateSegments(): void {
  segmentEnd = newInts(n);
  leader = newInts(n + 1);
  nextSegment = newInts(n);
  subtourSize = newInts(n);
  segmentCount = 0;
}

export function clearCuts(): void {
  segmentCount = 0;
}

/** The position that stands for the edge between two positions. */
// @inline
export function edgeAt(i: i32, j: i32): i32 {
  return abs(i - j) == 1 ? min(i, j) : n - 1;
}

// @inline
export function cutBetween(i: i32, j: i32): void {
  segmentEnd[segmentCount++] = edgeAt(i, j);
}

/** After the cuts: each segment starts as a subtour of its own. */
export function numberSegments(): void {
  const count = segmentCount;
  sortInts(segmentEnd, 0, count);
  for (let segment = 0, start = segmentEnd[count - 1] - n; segment < count; start = segmentEnd[segment++]) {
    leader[segment] = nextSegment[segment] = segment;
    subtourSize[segment] = segmentEnd[segment] - start;
  }
  leader[count] = 0;
  subtourCount = count;
}

/** Past the last cut it gives `segmentCount`, which stands for segment 0. */
// @inline
export function segmentAt(position: i32): i32 {
  return countBelow(segmentEnd, 0, segmentCount, position);
}

// @inline
export function subtourAt(position: i32): i32 {
  return leader[segmentAt(position)];
}

/** Records an edge between two positions. The subtour with fewer cities takes the other's leader. */
export function uniteAt(i: i32, j: i32): void {
  const first = subtourAt(i);
  const second = subtourAt(j);
  if (first == second) return;
  const kept = subtourSize[first] >= subtourSize[second] ? first : second;
  const absorbed = first + second - kept;
  for (let segment = absorbed; leader[segment] != kept; segment = nextSegment[segment]) leader[segment] = kept;
  leader[segmentCount] = leader[0];
  const next = nextSegment[kept];
  nextSegment[kept] = nextSegment[absorbed];
  nextSegment[absorbed] = next;
  subtourSize[kept] += subtourSize[absorbed];
  subtourCount--;
}

export function smallestSubtour(): i32 {
  let smallest = leader[0];
  for (let segment = 1; segment < segmentCount; segment++) {
    if (subtourSize[leader[segment]] < subtourSize[smallest]) smallest = leader[segment];
  }
  return smallest;
}
