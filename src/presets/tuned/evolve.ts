// One run of the swarm: from an explosion until no particle can move.

import type { Work } from "../../base/steps";
import { type Instance, isDirected } from "../../core/instance";
import type { Swarm } from "../swarm";
import type { Planner } from "./planner";
import type { News, TunedTeam } from "./subswarm";
import {
  AGREEING_PARTICLES, CITIES_PER_ROUND, FEWEST_ACTIVE, LINGERING_DIVERSITY, MOST_SWEEPS_PER_ROUND, paceOf, PATIENCE,
  SHED_FROM_SHARE, SHED_SHARE, STALL_SHARE,
} from "./parameters";

export function* evolve(swarm: Swarm, team: TunedTeam, instance: Instance): Work<void> {
  const { own } = team;
  const { size } = instance;
  const { largestESet, shareAgreed, citiesAgreed } = paceOf(instance);
  const { kernels } = swarm.core;
  const best = swarm.bestTour();
  const { particles } = swarm;
  // BGS moves beside the ring. It takes every child that gains, but guides none, or all would fall in with it.
  const bgs = particles;
  own.place(bgs, best);

  swarm.diversity = 1;
  const shedFromMs = SHED_FROM_SHARE * swarm.msLeft();
  const sweeps = sweepsPerRound(team, size * particles);
  for (let eSet = 1, active = particles, mostChanges = 0; eSet <= largestESet && swarm.diversity > 0; eSet *= 2) {
    for (let stalled = 0; stalled < PATIENCE && swarm.diversity > 0; ) {
      const startedAt = performance.now();
      const reports = yield* team.round("sweep", () => ({ sweeps, active, eSet }));
      yield* share(team, reports);
      yield* own.move(bgs, Math.floor(kernels.random() * active), 1, 1);
      swarm.diversity = reports.reduce((sum, { difference }) => sum + difference, 0) / (sweeps * active);
      const changes = reports.reduce((sum, report) => sum + report.changes, 0) / active;
      mostChanges = Math.max(mostChanges, changes);
      stalled = changes > STALL_SHARE * mostChanges ? 0 : stalled + sweeps;

      // Most of the gain comes as the swarm converges, so a smaller one that does beats a larger one that is cut off.
      const agreed = sweeps * (shareAgreed + citiesAgreed / size);
      const toAgree = eSet === 1 ? Math.max(swarm.diversity, LINGERING_DIVERSITY) : swarm.diversity;
      const roundsToGo = (toAgree / agreed) * Math.min(1, Math.sqrt(active / AGREEING_PARTICLES));
      const isLate = roundsToGo * (performance.now() - startedAt) > swarm.msLeft();
      if (isLate && swarm.msLeft() < shedFromMs && active > FEWEST_ACTIVE) active -= Math.ceil(active * SHED_SHARE);
      swarm.iterations++;
      yield;
    }
  }

  // With no diversity left to lose, the best particle and BGS take from each other.
  const lengths = Array.from({ length: particles }, (_, particle) => kernels.particleLength(particle));
  const leader = lengths.indexOf(Math.min(...lengths));
  while ((yield* own.move(leader, bgs, 1, largestESet)) + (yield* own.move(bgs, leader, 1, largestESet)) > 0) yield;
}

/** Each thread hears what the others did to their particles. */
function share(team: TunedTeam, news: readonly News[]): Work<void> {
  return team.tell("hear", (rank) => news.filter((_, sender) => sender !== rank));
}

function sweepsPerRound(team: TunedTeam, swarmCities: number): number {
  if (team.size === 1) return 1;
  return Math.min(MOST_SWEEPS_PER_ROUND, Math.ceil((CITIES_PER_ROUND * team.size) / swarmCities));
}

/** Explodes the swarm, and makes as many of the `wanted` particles as there is time to converge. */
export function* populate(swarm: Swarm, team: TunedTeam, instance: Instance, planner: Planner, wanted: number): Work<void> {
  const best = swarm.bestTour(); // before the particle that holds it is dropped
  // New directed particles seldom have a good outline, which the best tour has from the symmetrised search.
  const first = isDirected(instance) && swarm.particles === 0 ? swarm.core.ints(best).slice() : undefined;
  const kept = planner.keptFor(wanted);
  yield* team.tell("explode", () => kept);
  swarm.particles = kept;
  const startedAt = performance.now();
  // Threads wait after each round, so few are best.
  for (let batch = FEWEST_ACTIVE; batch > 0 && swarm.particles < wanted; ) {
    const from = swarm.particles;
    const to = Math.min(from + team.size * Math.ceil(batch / team.size), wanted);
    yield* share(team, yield* team.round("populate", () => ({ from, to, first })));
    swarm.particles = to;
    planner.recordMaking(to - kept, performance.now() - startedAt);
    batch = Math.min(wanted, (planner.affordable(to) - to) / 2); // half way, and then the forecast is better
  }
}
