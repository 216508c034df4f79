import type { Instance } from "../../core/instance";
import type { Work } from "../../steps";
import type { StopReason } from "../../types";
import type { Flight } from "../flight";
import { Crew, type Recruit } from "./crew";
import { T } from "./knobs";
import { type News, Subswarm } from "./subswarm";

const FEWEST_SHARED: number = 300;
const KICK_WORK_PER_CITY: number = 16;

export function* flyTuned(flight: Flight, instance: Instance, warmStart?: Int32Array, recruit?: Recruit): Work<StopReason> {
  const { core, settings } = flight;
  const { kernels } = core;
  const threads = recruit && instance.size >= FEWEST_SHARED ? settings.threads : 1;
  const briefing = { instance, seed: settings.seed, rank: 0, threads };
  const helpers = recruit ? Array.from({ length: threads - 1 }, (_, i) => recruit({ ...briefing, rank: i + 1 })) : [];
  const own = yield* Subswarm.prepare(core, briefing, (cost, save) => flight.offer(cost, save));
  const crew = new Crew(own, helpers);

  const start = kernels.newTour();
  yield* own.search.greedy(start, 0);
  flight.offer(kernels.tourCost(start), (tour) => kernels.copyTour(tour, start));
  flight.bestTour();
  if (warmStart) {
    core.ints(start).set(warmStart);
    flight.offer(kernels.tourCost(start), (tour) => kernels.copyTour(tour, start));
  }
  yield* own.search.load(flight.bestTour());
  yield* own.search.descend("deep", () => flight.offer(kernels.workingLength(), kernels.storeTour));
  flight.isUnderway = true;
  yield;

  const size = settings.particles ?? (instance.size > 20000 ? 1 : 30);
  yield* kickBest(flight, crew, instance.size, size === 1 ? (flight.hasBudget ? Infinity : 30) : T.first);
  while (size > 1) {
    yield* converge(flight, crew, size);
    if (!flight.hasBudget || T.once) break;
    flight.explosions++;
  }
  return "converged";
}

function* kickBest(flight: Flight, crew: Crew, size: number, iterations: number): Work<void> {
  const { core, core: { kernels } } = flight;
  const { search } = crew.own;
  const work = KICK_WORK_PER_CITY * size;
  yield* search.load(flight.bestTour());
  for (let i = 0; i < iterations; i++) {
    if (crew.size === 1) {
      yield* search.kick(work, () => flight.offer(kernels.workingLength(), kernels.storeTour));
    } else {
      const bestTour = flight.bestTour();
      const best = core.ints(bestTour);
      const shift = Math.floor(kernels.random() * size);
      const tour = new Int32Array(size);
      tour.set(best.subarray(shift));
      tour.set(best.subarray(0, shift), size - shift);
      const bound = (rank: number): number => Math.floor((rank * size) / crew.size);
      const parts = yield* crew.round("kickPart", (rank) => ({ tour, from: bound(rank), to: bound(rank + 1), work }));
      flight.bestTour();
      parts.forEach((part, rank) => core.ints(bestTour).set(part, bound(rank)));
      flight.offer(kernels.tourCost(bestTour), () => undefined);
    }
    flight.iterations++;
    yield;
  }
}

function* converge(flight: Flight, crew: Crew, size: number): Work<void> {
  const { own } = crew;
  const { kernels } = flight.core;
  const best = flight.bestTour();
  const t0 = performance.now();
  let news: News[] = yield* crew.round("hatch", () => ({ size }));
  const t1 = performance.now();
  own.place(size, best);
  for (let stalled = 0, g = 0; stalled < T.stall; g++) {
    const total = (): number => { let s = 0; for (let i = 0; i < size; i++) s += kernels.particleLength(i); return s; };
    const before = total();
    const heard = news;
    const reports = yield* crew.round("sweep", () => ({ news: heard, sweeps: 1 }));
    news = reports;
    flight.diversity = reports.reduce((sum, { difference }) => sum + difference, 0) / size;
    own.move(size, Math.floor(kernels.random() * size));
    stalled = total() === before ? stalled + 1 : 0;
    if (T.log && g % 20 === 0) console.log(g, (t1 - t0).toFixed(0), (performance.now() - t1).toFixed(0), Math.round(total() / size), flight.bestCost, flight.diversity.toFixed(4));
    flight.iterations++;
    yield;
    if (flight.diversity === 0) break;
  }
  yield* own.hear(news);
}
