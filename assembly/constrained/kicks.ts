// Changes that take the route out of a local optimum. Each keeps the precedences by the way it is made.

import { Ints, newInts, NO_INTS } from "../platform";
import { random, randomBelow } from "../random";
import { listEnd, lists, listStart, PREDECESSORS, size, SUCCESSORS } from "./network";
import { AIMED_SHARE, WIDEST_KICK } from "./parameters";
import { addWork, arcCost, commit, draft, head, last, position, route, routeWarp } from "./route";
import { warpOf } from "./stretch";

/** By node, and all 0 between kicks. */
let isCarried: Ints = NO_INTS;
let carried: Ints = NO_INTS;

export function allocateKicks(): void {
  isCarried = newInts(size);
  carried = newInts(size);
}

/** From 1 to `most`, and more often small. */
function randomLength(most: i32): i32 {
  return 1 + i32(random() * random() * f64(most));
}

/** The last position, going one `way` from p, before an arc that is not fixed. */
function chainEnd(p: i32, way: i32): i32 {
  p = max(1, min(last - 1, p));
  while (p + way > 0 && p + way < last && arcCost(way > 0 ? p : p - 1) < 0) p += way;
  return p;
}

/**
 * Carries a stretch one `way` past some nodes. Those that precedence ties to it are carried along:
 *
 *   before   [S S] x T y z     S the stretch, T a successor of it
 *   after    x y z [S S] T
 */
function carry(start: i32, way: i32, length: i32, distance: i32): void {
  start = chainEnd(start, -way);
  const stretchEnd = chainEnd(start + way * (length - 1), way);
  const end = chainEnd(stretchEnd + way * distance, way);
  const kind = way > 0 ? PREDECESSORS : SUCCESSORS;
  let count = 0;
  let free = start;
  for (let p = start; p !== end + way; p += way) {
    const node = route[p];
    let goesAlong = (stretchEnd - p) * way >= 0;
    for (let k = listStart(node, kind); !goesAlong && k < listEnd(node, kind); k++) goesAlong = isCarried[lists[k]] > 0;
    if (goesAlong) {
      isCarried[node] = 1;
      carried[count++] = node;
    } else {
      draft[free] = node;
      free += way;
    }
  }
  for (let k = 0; k < count; k++) {
    draft[free + way * k] = carried[k];
    isCarried[carried[k]] = 0;
  }
  addWork(8 + 2 * abs(end - start));
  commit(min(start, end), max(start, end), 0);
}

/** One carry, or two close together. A late route is often kicked where it is late. */
export function kickRoute(): void {
  let centre = 1 + randomBelow(last - 1);
  if (routeWarp() > 0 && random() < AIMED_SHARE) {
    const warp = random() * routeWarp();
    for (centre = 1; warpOf(head(centre)) < warp; ) centre++;
  }
  const span = 2 + randomLength(min(last, WIDEST_KICK));
  for (let count = 1 + randomBelow(2); count > 0; count--) {
    const way = 2 * randomBelow(2) - 1;
    carry(centre - way * randomBelow(span), way, randomLength(span), 1 + randomBelow(span));
  }
}

/** Order crossover: the nodes of a stretch take the order that they have in the guide. */
export function crossWith(guide: Ints): void {
  const length = 2 + randomLength(last);
  const start = randomBelow(last + length) - length;
  const from = max(1, start);
  const to = min(last - 1, start + length);
  if (from >= to) return;
  for (let p = 1, free = from; free <= to; p++) {
    if (position[guide[p]] >= from && position[guide[p]] <= to) draft[free++] = guide[p];
  }
  addWork(last);
  commit(from, to, 0);
}
