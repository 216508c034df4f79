// The set-up's tours. Each stage pays as it goes: a greedy tour, a search from its longest edges, penalties if there is
// time to profit by them, and a descent as deep as the time allows.

import type { Steps, Work } from "../../base/steps";
import { type Instance, isDirected, isNearlySymmetric } from "../../core/instance";
import type { Swarm } from "../swarm";
import { searchSideBySide } from "./kick-best";
import {
  ASCENT_MS_PER_CITY, DEEP_MS_PER_CITY, FEWEST_DESCENDED_TOGETHER, FEWEST_MENDED_FIRST, FEWEST_PENALISED,
  GRACE_MS, LONG_EDGE_FACTOR, MENDED_MS_PER_CITY, type Reach,
} from "./parameters";
import type { TunedTeam } from "./subswarm";

/** Starts from the greedy tour, or from the warm start if that is shorter. */
export function* findFirstTour(swarm: Swarm, team: TunedTeam, instance: Instance, warmStart?: Int32Array): Work<void> {
  const { core, core: { kernels } } = swarm;
  const { search } = team.own;
  const { size } = instance;
  const start = kernels.newTour();
  const offerStart = (): void => {
    swarm.offer(kernels.tourCost(start), (tour) => kernels.copyTour(tour, start));
    swarm.bestTour();
  };
  const offerWorking = (): void => swarm.offer(kernels.workingLength(), kernels.storeTour);
  function* descend(reach: Reach, longEdge?: number): Steps<void> {
    yield* search.load(swarm.bestTour());
    yield* search.descend(reach, offerWorking, longEdge);
  }

  yield* search.greedy(start, 0);
  offerStart();
  swarm.awaitsGreedy = false;
  yield;
  if (warmStart) {
    core.ints(start).set(warmStart);
    yield offerStart();
  }
  if (isNearlySymmetric(instance)) {
    kernels.copyTour(start, swarm.bestTour());
    yield* search.threeOpt(start);
    yield offerStart();
  }
  const msPerCity = swarm.msPerCity(size);
  if (size >= FEWEST_MENDED_FIRST || msPerCity < MENDED_MS_PER_CITY) yield* descend("quick", LONG_EDGE_FACTOR);
  swarm.graceMs = Math.min(swarm.graceMs, GRACE_MS);
  if (msPerCity >= ASCENT_MS_PER_CITY && size >= FEWEST_PENALISED && !isDirected(instance)) {
    swarm.bestTour();
    const parts = yield* team.round("ascend", () => undefined);
    yield* team.tell("penalise", () => parts);
  }
  const reach = msPerCity >= DEEP_MS_PER_CITY ? "deep" : "quick";
  if (team.size === 1 || size < FEWEST_DESCENDED_TOGETHER) return yield* descend(reach);
  yield* searchSideBySide(swarm, team, size, reach);
  yield* search.load(swarm.bestTour());
  yield* search.descendAcross(reach, team.size, offerWorking);
}
