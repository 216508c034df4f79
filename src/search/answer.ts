import { measure } from "../problem/measure";
import { present } from "../problem/present";
import type { Task } from "../problem/task";
import type { Steps } from "../steps";

/** The shortest tour so far, in the input's own cities and units. The core's costs are only a model of those. */
export class Answer {
  tour: Int32Array | undefined;
  length: number = Infinity;
  iteration: number = 0;

  constructor(private readonly task: Task) {}

  *offer(tour: Int32Array, iteration: number): Steps<void> {
    const length = yield* measure(this.task, tour);
    if (this.tour && length >= this.length) return;
    this.tour = tour;
    this.length = length;
    this.iteration = iteration;
  }

  *listed(): Steps<number[]> {
    return this.tour ? yield* present(this.task, this.tour) : [];
  }
}
