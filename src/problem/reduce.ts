import type { Steps } from "../steps";
import { reduceMatrix } from "./reduce-matrix";
import { reducePoints } from "./reduce-points";
import type { Reduction } from "./reduction";
import type { Task } from "./task";

export type { Reduction };

/** Turns a Task of more than EXACT_LIMIT cities into the core's one problem. Throws NO_TOUR_EXISTS. */
export function reduce(task: Task): Steps<Reduction> {
  return task.costs.kind === "matrix" ? reduceMatrix(task, task.costs) : reducePoints(task, task.costs);
}
