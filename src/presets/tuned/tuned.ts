// The tuned swarm. docs/algorithm.md says what it takes from the paper and what from elsewhere.

import type { Instance } from "../../core/instance";
import { withCosts } from "../../core/load";
import type { Work } from "../../base/steps";
import type { StopReason } from "../../base/types";
import type { Swarm } from "../swarm";
import { evolve, populate } from "./evolve";
import { type Recruit, recruitHelpers, Team } from "../../method/team";
import { findFirstTour } from "./first-tour";
import { kickBest, kickTowardTarget } from "./kick-best";
import { Planner } from "./planner";
import { Subswarm, type TunedTeam } from "./subswarm";
import { FEWEST_KICKED_TO_TARGET, FEWEST_LISTED_TOGETHER, FEWEST_SHARED } from "./parameters";

export function* runTuned(
  swarm: Swarm, instance: Instance, warmStart?: Int32Array, recruit?: Recruit,
): Work<StopReason> {
  const { size } = instance;
  const team = yield* gatherTeam(swarm, instance, recruit);
  yield* findFirstTour(swarm, team, instance, warmStart);
  swarm.isUnderway = true;
  yield;

  // One iteration of kicks shows the planner how fast this machine is on this problem.
  const descended = swarm.bestCost;
  let startedAt = performance.now();
  const steps = yield* kickBest(swarm, team, size, 0);
  const planner = new Planner(swarm, instance, (performance.now() - startedAt) / steps);
  if (size >= FEWEST_KICKED_TO_TARGET) yield* kickTowardTarget(swarm, team, size, steps, descended);

  for (let wanted = planner.nextSwarm(), swarms = 0; wanted > 0; wanted = planner.nextSwarm()) {
    if (wanted === 1) {
      yield* kickBest(swarm, team, size, planner.kickStepsAlone());
      continue;
    }
    if (swarms++ > 0) swarm.explosions++;
    const costBefore = swarm.bestCost;
    yield* populate(swarm, team, instance, planner, wanted);
    startedAt = performance.now();
    yield* evolve(swarm, team, instance);
    planner.recordRun(swarm.particles, performance.now() - startedAt);
    yield* kickBest(swarm, team, size, planner.kickStepsAfterSwarm(swarm.bestCost === costBefore));
  }
  return "converged";
}

function* gatherTeam(swarm: Swarm, instance: Instance, recruit?: Recruit): Work<TunedTeam> {
  const { seed } = swarm.settings;
  const threads = instance.size < FEWEST_SHARED ? 1 : swarm.settings.threads;
  const sharesLists = threads > 1 && instance.size >= FEWEST_LISTED_TOGETHER && instance.fixedEdges.length === 0;
  const briefing = { role: "subswarm", instance, seed, rank: 0, threads, msPerCity: swarm.msPerCity(instance.size), sharesLists };
  const sent = threads > 1 ? { ...briefing, instance: yield* withCosts(swarm.core, instance) } : briefing;
  const helpers = recruitHelpers(recruit, sent, threads);
  const team = new Team(yield* Subswarm.prepare(swarm.core, briefing, (cost, save) => swarm.offer(cost, save)), helpers);
  if (sharesLists) {
    const parts = yield* team.round("ownLists", () => undefined);
    yield* team.tell("takeLists", (rank) => parts.filter((_, maker) => maker !== rank));
  }
  return team;
}
