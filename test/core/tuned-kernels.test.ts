import { describe, expect, it } from "vitest";
import { MAX_COST } from "../../src/core/instance";
import { loadInstance } from "../../src/core/load";
import { finish } from "../../src/base/steps";
import { LocalSearch } from "../../src/presets/local-search";
import { Penalties } from "../../src/presets/tuned/penalties";
import { doubled, doubledEdges, undoubled } from "../../src/problem/model/cycle";
import { seededRandom } from "../support/oracle";
import { CORES, isTour, plainLength, randomInstance } from "./support";

const SEEDS = Array.from({ length: 42 }, (_, i) => i + 1);

function roads(seed: number, most = 66) {
  const random = seededRandom(seed);
  const size = 6 + Math.floor(random() * (most - 6));
  const points = Array.from({ length: size }, () => [random() * 1000, random() * 1000]);
  const weights = Int32Array.from(points.flatMap((a) => points.map((b) => (a === b ? 0 : Math.hypot(a[0] - b[0], a[1] - b[1]) + random() * 80))));
  return { weights, size };
}

describe.each(CORES)("the tuned kernels on the %s core", (_, createCore) => {
  const core = createCore();
  const { kernels } = core;

  function penalise(instance) {
    const penalties = new Penalties(core, instance, 1);
    finish(penalties.apply([finish(penalties.ascend(0))]));
  }

  function prepare(seed: number) {
    const instance = randomInstance(seed);
    finish(loadInstance(core, instance, seed, 0));
    kernels.beginPaper();
    const search = finish(LocalSearch.prepare(core, instance));
    // Penalties must leave every length as it is.
    if (seed % 5 < 3) penalise(instance);
    const tour = kernels.newTour();
    /** Checks the tour that `store` writes against the length that the core tracked for it. */
    function check(store, tracked: number) {
      store(tour);
      const cities = Array.from(core.ints(tour));
      expect(isTour(instance, cities), `seed ${seed}`).toBe(true);
      expect(tracked).toBe(plainLength(instance, cities));
      return tracked;
    }
    return { instance, search, tour, check };
  }

  /** The tour starts as the rows in their own order. */
  function prepareDirected(weights: Int32Array, size: number, fixed: number[], seed: number) {
    const instance = { size: 2 * size, costs: { kind: "table", directed: true, weights } as const, fixedEdges: Int32Array.from(doubledEdges(size, fixed)) };
    finish(loadInstance(core, instance, seed, 0));
    kernels.beginPaper();
    const search = finish(LocalSearch.prepare(core, instance));
    const tour = kernels.newTour();
    core.ints(tour).set(doubled(Int32Array.from({ length: size }, (_, row) => row)));
    return { instance, search, tour, rowsOf: () => Array.from(undoubled(core.ints(tour))) };
  }

  it("builds greedy tours, with and without noise", () => {
    for (const seed of SEEDS) {
      const { instance, search, tour } = prepare(seed);
      for (const noise of [0, 2]) {
        finish(search.greedy(tour, noise));
        expect(isTour(instance, Array.from(core.ints(tour)))).toBe(true);
      }
    }
  });

  it("never lengthens a tour by descent or by kicks, and tracks its length", () => {
    let shortenedByKicks = 0;
    for (const seed of SEEDS) {
      const { search, tour, check } = prepare(seed);
      kernels.randomTour(tour);
      finish(search.load(tour));
      const start = check(kernels.storeTour, kernels.workingLength());
      finish(search.descend("shallow"));
      const descended = check(kernels.storeTour, kernels.workingLength());
      finish(search.kick("kick", 10_000));
      const kicked = check(kernels.storeTour, kernels.workingLength());
      expect(descended).toBeLessThanOrEqual(start);
      expect(kicked).toBeLessThanOrEqual(descended);
      shortenedByKicks += Number(kicked < descended);
    }
    expect(shortenedByKicks).toBeGreaterThan(SEEDS.length / 4);
  });

  it("moves a particle by EAX only to a shorter tour, and leaves its guide alone", () => {
    let moves = 0;
    for (const seed of SEEDS) {
      const { tour, check } = prepare(seed);
      kernels.beginEdgeAssembly(4);
      for (let particle = 0; particle < 4; particle++) {
        kernels.randomTour(tour);
        kernels.placeParticle(particle, tour);
      }
      const lengthOf = (particle) =>
        check((into) => kernels.storeParticle(particle, into), kernels.particleLength(particle));
      for (let step = 0; step < 24; step++) {
        const [particle, guide] = [step % 4, (step + 1) % 4];
        const before = [lengthOf(particle), lengthOf(guide)];
        const moved = kernels.moveToward(particle, guide, 10, 1 + (step % 5)) > 0;
        expect([Math.sign(before[0] - lengthOf(particle)), lengthOf(guide)]).toEqual([Number(moved), before[1]]);
        moves += Number(moved);
      }
    }
    expect(moves).toBeGreaterThan(10 * SEEDS.length);
  });

  it("folds a directed table into the sums of its two directions", () => {
    for (const seed of SEEDS) {
      const { weights, size } = roads(seed);
      const instance = { size, costs: { kind: "table", directed: false, folded: true, weights } as const, fixedEdges: new Int32Array(0) };
      finish(loadInstance(core, instance, seed, 0));
      const search = finish(LocalSearch.prepare(core, instance));
      if (seed % 2) penalise(instance);
      const tour = kernels.newTour();
      finish(search.greedy(tour, 3));
      finish(search.load(tour));
      finish(search.kick("kick", 200));
      kernels.storeTour(tour);
      const cities = Array.from(core.ints(tour));
      expect(isTour(instance, cities)).toBe(true);
      expect(kernels.workingLength()).toBe(plainLength(instance, cities) + plainLength(instance, cities.toReversed()));
    }
  });

  it("leaves no stretch of a small directed tour that would be cheaper turned round after a shorter first arc", () => {
    for (const seed of SEEDS) {
      const { weights, size } = roads(seed, 14);
      const { tour, search, rowsOf } = prepareDirected(weights, size, [], seed);
      const cost = (rows: number[]) => rows.reduce((sum, row, k) => sum + weights[row * size + rows[(k + 1) % size]], 0);
      // A pass that changes nothing has examined every city on the same tour.
      for (let before = Infinity; cost(rowsOf()) < before; finish(search.threeOpt(tour))) before = cost(rowsOf());
      const rows = rowsOf();
      for (let a = 0; a < size; a++) {
        const from = [...rows.slice(a), ...rows.slice(0, a)];
        for (let e = 2; e < size; e++) {
          if (weights[from[0] * size + from[e]] >= weights[from[0] * size + from[1]]) continue;
          expect(cost([from[0], ...from.slice(1, e + 1).reverse(), ...from.slice(e + 1)]), `seed ${seed}`).toBeGreaterThanOrEqual(cost(rows));
        }
      }
    }
  });

  it("keeps the fixed arcs of a directed tour through 3-opt and EAX, though breaking them would avoid many missing ones", () => {
    let moves = 0;
    for (const seed of SEEDS) {
      const { weights, size } = roads(seed);
      // Backwards is the only way without missing arcs, and the fixed ones run forwards.
      for (let from = 0; from < size; from++) for (let to = 0; to < size; to++) if (to > from && seed % 2) weights[from * size + to] = MAX_COST;
      const fixed = [0, 1, 3, 4];
      const { instance, tour, search } = prepareDirected(weights, size, fixed, seed);
      const check = () => {
        expect(isTour(instance, Array.from(core.ints(tour))), `seed ${seed}`).toBe(true);
        return plainLength(instance, Array.from(core.ints(tour)));
      };
      kernels.beginEdgeAssembly(4);
      for (let particle = 0; particle < 4; particle++) {
        if (particle > 0) kernels.randomTour(tour);
        const before = check();
        if (particle < 2) finish(search.threeOpt(tour));
        expect(check()).toBeLessThanOrEqual(before);
        kernels.placeParticle(particle, tour);
      }
      for (let step = 0; step < 12; step++) {
        moves += Number(kernels.moveToward(step % 4, (step + 1) % 4, 5, 1 + (step % 3)) > 0);
        kernels.storeParticle(step % 4, tour);
        expect(kernels.particleLength(step % 4)).toBe(check());
      }
    }
    expect(moves).toBeGreaterThan(2 * SEEDS.length);
  });
});

it("the debug core stops at a move whose gain is not as predicted", () => {
  const core = CORES[0][1]();
  const { kernels } = core;
  const instance = randomInstance(7);
  finish(loadInstance(core, instance, 1, 0));
  finish(LocalSearch.prepare(core, instance));
  kernels.beginPaper();
  const tour = kernels.newTour();
  kernels.randomTour(tour);
  kernels.startFls(tour, kernels.tourCost(tour) + 1);
  expect(() => kernels.runFls(1e6)).toThrow(/missed its predicted gain/);
});
