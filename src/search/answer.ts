import { measure } from "../problem/measure";
import { present } from "../problem/present";
import type { Task } from "../problem/task";
import type { Steps } from "../steps";

/** The shortest tour so far, in the input's own cities and units. The core's costs are only a model of those. */
export class Answer {
  tour: Int32Array | undefined;
  /** The same tour, as a Result has it. */
  listed: number[] = [];
  length: number = Infinity;
  iteration: number = 0;

  constructor(private readonly task: Task) {}

  /** Measures the tour as it will be listed, since a sum of real numbers depends on where it starts. */
  *offer(found: Int32Array, iteration: number): Steps<void> {
    const listed = yield* present(this.task, found);
    const tour = new Int32Array(listed);
    const length = yield* measure(this.task, tour);
    if (this.tour && length >= this.length) return;
    this.tour = tour;
    this.listed = listed;
    this.length = length;
    this.iteration = iteration;
  }
}
