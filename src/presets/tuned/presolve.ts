// The search of a symmetrised problem that comes before the real one. It is part of the set-up: it counts no
// iterations, and its tours reach the incumbent at counted points, so that watching it changes nothing.

import type { Steps, Work } from "../../base/steps";
import type { Incumbent } from "../../method/incumbent";
import type { Symmetrised } from "../../reduce/reduction";
import { Swarm } from "../swarm";
import { MOST_PRESOLVE_SHARE, PRESOLVE_SHARE_PER_ROW } from "./parameters";
import { runTuned } from "./tuned";

export interface Presolve {
  readonly running: Work<void>;
  /** For a solve that ends while this is still running. */
  offerBest(): Steps<void>;
}

export function presolve({ instance, toInput }: Symmetrised, main: Swarm, incumbent: Incumbent): Presolve {
  const { core, settings: { seed, threads, particles, iterations = Infinity } } = main;
  const startMs = main.msLeft();
  const share = Math.min(MOST_PRESOLVE_SHARE, PRESOLVE_SHARE_PER_ROW * instance.size);
  let reservedMs = startMs < Infinity ? startMs * (1 - share / threads) : 0;
  const swarm = new Swarm(core, { seed, threads: 1, particles }, () => main.msLeft() - reservedMs);
  let offeredCost = Infinity;

  function* offerBest(): Steps<void> {
    const cost = swarm.bestCost;
    if (cost < offeredCost) yield* incumbent.offer(toInput(core.ints(swarm.bestTour()).slice()), 0);
    offeredCost = cost;
  }

  function* run(): Work<void> {
    const running = runTuned(swarm, instance);
    for (let isOver = false, seenIteration = -1; !isOver; yield) {
      const wasUnderway = swarm.isUnderway;
      isOver = Boolean(running.next().done);
      // The directed search takes as long again to set up. If that would be all it did, this one has its time too.
      if (swarm.isUnderway && !wasUnderway && startMs - main.msLeft() > Math.min(reservedMs, main.msLeft())) reservedMs = 0;
      isOver ||= swarm.isUnderway && (swarm.msLeft() <= 0 || swarm.iterations >= iterations);
      const isDue = swarm.isUnderway && (swarm.iterations > seenIteration || isOver);
      if (!isDue || swarm.bestCost === offeredCost) continue;
      seenIteration = swarm.iterations;
      yield* offerBest();
    }
  }
  return { running: run(), offerBest };
}
