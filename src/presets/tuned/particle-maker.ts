// A new particle of the tuned swarm: a random start, a descent, and a few kicks.

import type { Steps } from "../../base/steps";
import { type Instance, isDirected, isNearlySymmetric } from "../../core/instance";
import type { Core, Ints } from "../../core/kernels";
import type { LocalSearch } from "../local-search";
import { DIRECTED_RECIPE, FEWEST_PENALISED, type Recipe, RECIPES, ROAD_RECIPE, TRUSTED_PARTICLES } from "./parameters";

export class ParticleMaker {
  private readonly size: number;
  private readonly recipe: Recipe;
  private made: number = 0;

  constructor(private readonly core: Core, private readonly search: LocalSearch, instance: Instance) {
    this.size = instance.size;
    const directed = isNearlySymmetric(instance) ? ROAD_RECIPE : DIRECTED_RECIPE;
    this.recipe = isDirected(instance) ? directed : RECIPES.filter(([cities]) => instance.size <= cities)[0][1];
  }

  /** Writes it to `tour`. */
  *make(tour: Ints): Steps<void> {
    const { core, search, size, recipe: { insertedOneIn, noise, kicks } } = this;
    const isTrusted = ++this.made <= TRUSTED_PARTICLES;
    if (this.made % insertedOneIn < 1) yield* search.insert(tour);
    else yield* search.greedy(tour, noise);
    if (this.recipe === ROAD_RECIPE) return yield* search.threeOpt(tour);
    yield* search.load(tour);
    yield* search.descend(isTrusted || size < FEWEST_PENALISED ? "kick" : "shallow");
    yield* search.kick("kick", kicks * size);
    core.kernels.storeTour(tour);
    if (isTrusted) core.kernels.trustTour(tour);
  }
}
