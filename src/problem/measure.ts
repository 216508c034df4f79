import { Norm } from "../core/instance";
import type { Steps } from "../steps";
import { inChunks } from "./chunks";
import { costOf } from "./metrics";
import type { Task } from "./task";

/** A great circle takes four sines and an arcsine. */
const TURNS_PER_ARC: number = 4;

/** The length of a tour in the input's units. Infinity if it uses a missing edge. */
export function* measure(task: Task, tour: Int32Array): Steps<number> {
  const { costs, size } = task;
  let length = 0;
  yield* inChunks(size - 1, (from, to) => {
    length = addLegs(task, tour, from, to, length);
  }, costs.kind === "points" && costs.norm === Norm.sphere ? TURNS_PER_ARC : 1);
  return task.roundTrip ? length + costOf(task, tour[size - 1], tour[0]) : length;
}

function addLegs(task: Task, tour: Int32Array, from: number, to: number, length: number): number {
  for (let k = from; k < to; k++) length += costOf(task, tour[k], tour[k + 1]);
  return length;
}
