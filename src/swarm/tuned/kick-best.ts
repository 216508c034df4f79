// The swarm at its smallest: the best tour alone, kicked.

import type { Work } from "../../steps";
import type { Flight } from "../flight";
import type { Crew } from "./crew";
import { KICK_STEPS_PER_CITY } from "./planner";

export function* kickBest(flight: Flight, crew: Crew, size: number, iterations: number): Work<void> {
  const { kernels } = flight.core;
  const { search } = crew.own;
  const work = KICK_STEPS_PER_CITY * size;
  flight.diversity = 0;
  if (crew.size === 1) yield* search.load(flight.bestTour());
  for (let i = 0; i < iterations; i++) {
    if (crew.size === 1) yield* search.kick(work, () => flight.offer(kernels.workingLength(), kernels.storeTour));
    else yield* kickSideBySide(flight, crew, size, work);
    flight.iterations++;
    yield;
  }
}

/** Each thread takes a stretch of the tour. The cuts fall anew each time, so no edge stays locked. */
function* kickSideBySide(flight: Flight, crew: Crew, size: number, work: number): Work<void> {
  const { core, core: { kernels } } = flight;
  const best = flight.bestTour();
  const shift = Math.floor(kernels.random() * size);
  const tour = new Int32Array(size);
  tour.set(core.ints(best).subarray(shift));
  tour.set(core.ints(best).subarray(0, shift), size - shift);

  const cut = (rank: number): number => Math.floor((rank * size) / crew.size);
  const parts = yield* crew.round("kickPart", (rank) => ({ tour, from: cut(rank), to: cut(rank + 1), work }));
  flight.bestTour(); // so that this thread's own gains are not saved later, over the joined tour
  parts.forEach((part, rank) => core.ints(best).set(part, cut(rank)));
  flight.offer(kernels.tourCost(best), () => undefined);
}
