// The swarm at its smallest: the best tour alone, kicked.

import { rotated } from "../../problem/model/cycle";
import type { Work } from "../../base/steps";
import type { Swarm } from "../swarm";
import type { TunedTeam } from "./subswarm";
import { EARLY_ITERATIONS, type Reach, STEPS_PER_CITY, TARGET_REACH } from "./parameters";

/** Kicks in whole iterations, at least one, until all threads together have taken `steps`. Gives the steps taken. */
export function* kickBest(swarm: Swarm, team: TunedTeam, size: number, steps: number): Work<number> {
  const { kernels } = swarm.core;
  const { search } = team.own;
  const work = STEPS_PER_CITY * size;
  swarm.diversity = 0;
  if (team.size === 1) yield* search.load(swarm.bestTour());
  let taken = 0;
  do {
    const reach = swarm.iterations < EARLY_ITERATIONS ? "earlyKick" : "kick";
    if (team.size === 1) yield* search.kick(reach, work, () => swarm.offer(kernels.workingLength(), kernels.storeTour));
    else yield* searchSideBySide(swarm, team, size, reach, work);
    swarm.iterations++;
    taken += work * team.size;
    yield;
  } while (taken < steps);
  return taken;
}

/** Doubles the `steps` of kicks so far, which began at the cost `before`, for as long as the target seems in reach. */
export function* kickTowardTarget(swarm: Swarm, team: TunedTeam, size: number, steps: number, before: number): Work<void> {
  while (before > swarm.bestCost && swarm.bestCost - swarm.targetCost < TARGET_REACH * (before - swarm.bestCost)) {
    before = swarm.bestCost;
    steps += yield* kickBest(swarm, team, size, steps);
  }
}

/** Each thread takes a stretch of the tour. The cuts fall anew each time, so no edge stays locked. */
export function* searchSideBySide(swarm: Swarm, team: TunedTeam, size: number, reach: Reach, kickSteps?: number): Work<void> {
  const { core, core: { kernels } } = swarm;
  const best = swarm.bestTour();
  const tour = rotated(core.ints(best), Math.floor(kernels.random() * size));

  const cut = (rank: number): number => Math.floor((rank * size) / team.size);
  const parts = yield* team.round("searchPart", (rank) => ({ tour, from: cut(rank), to: cut(rank + 1), reach, kickSteps }));
  swarm.bestTour(); // so that this thread's own gains are not saved later, over the joined tour
  parts.forEach((part, rank) => core.ints(best).set(part, cut(rank)));
  swarm.offer(kernels.tourCost(best), () => undefined);
  swarm.bestTour(); // it is in place already
}
