// The tuning numbers of the default search, each with its reason. A run is one swarm's life, from new particles until
// none can move. Effort is counted in steps of local search.

import { type Instance, isDirected } from "../../core/instance";
import type { ListShape } from "../../core/load";

// ---- Set-up

/** Fewer cities are solved before a second thread has started. */
export const FEWEST_SHARED: number = 300;

/** From these sizes, threads share the first descent, and the candidate lists. Below them a helper starts too late. */
export const FEWEST_DESCENDED_TOGETHER: number = 20_000;
export const FEWEST_LISTED_TOGETHER: number = 150_000;

/**
 * On so few cities, this much time past the limit makes the difference between the bare curve, some 40% too long, and a
 * fair tour. The first solve of a process loses much of its limit to compiling, and has more until its worst edges are mended.
 */
export const MOST_WITH_GRACE: number = 5000;
export const GRACE_MS: number = 2.5;
export const COLD_GRACE_MS: number = 7;

/** With less time than this, a deep first descent might not get round the tour. */
export const DEEP_MS_PER_CITY: number = 0.01;

/** Penalties take a quarter to a third off the gap at equal effort. With less time than this, they cost more than that. */
export const ASCENT_MS_PER_CITY: number = 0.04;

/** Among fewer cities, penalties make the particles too much alike. These get a wider search instead. */
export const FEWEST_PENALISED: number = 45;

/** More turns of the ascent gave no shorter tours. A small problem has one for so many cities. */
export const ASCENT_TURNS: number = 30;
export const CITIES_PER_ASCENT_TURN: number = 6;

/** The cities of one ascent. A turn on them takes about a millisecond, and their rim adds a sixth. */
export const ASCENT_BLOCK: number = 6000;

/**
 * Half of a greedy tour's excess lies in the few edges that are this many times the mean. From this size, or with less
 * time than this, a descent may be cut short, so they are searched first.
 */
export const LONG_EDGE_FACTOR: number = 8;
export const FEWEST_MENDED_FIRST: number = 5000;
export const MENDED_MS_PER_CITY: number = 0.004;

/** With fewer rows, a nearly symmetric matrix gains nothing from a search of its two directions together. */
export const FEWEST_PRESOLVED: number = 300;

/**
 * That search takes this share of a time limit for each row, up to the most, since a directed swarm does worse the
 * larger it is. It runs on one thread, so of several it takes less.
 */
export const PRESOLVE_SHARE_PER_ROW: number = 1 / 3000;
export const MOST_PRESOLVE_SHARE: number = 0.6;

// ---- Local search

/** Three candidates in each quadrant. Lists of the nearest alone do far worse on clusters and rows of points. */
export const LISTS: ListShape = [12, 3, true];

/** A directed table has only the nearest, and more of them. Choosing by direction made its tours longer. */
export const DIRECTED_LISTS: ListShape = [16, 0, false];

/** With fewer milliseconds for each city than this, the full lists would leave too little for a descent. These are quicker. */
type Hurried = readonly [msPerCity: number, lists: ListShape];
export const HURRIED_IN_PLANE: Hurried = [0.003, [8, 2, true]];
export const HURRIED: Hurried = [0.005, [6, 0, true]];

export type Reach = "deep" | "quick" | "shallow" | "earlyKick" | "kick";
type Shape = readonly [
  depth: number, first: number, second: number, third: number, bothEdges: boolean, isHasty: boolean, isTrusting: boolean,
];

/**
 * How far a move reaches: its depth, its breadth at the first three steps, and whether a city's shorter edge starts
 * moves too. Only the first tour repays a deep search. Elsewhere, more tours or kicks do better than deeper ones.
 * Haste takes a quarter off a descent, and a tenth off the gap after the first kicks, but in the long run hasty kicks
 * end in longer tours. Trust in the edges that the first particles share takes a tenth off the making of the rest.
 */
export const SHAPES: Readonly<Record<Reach, Shape>> = {
  deep: [20, 5, 3, 1, true, false, false],
  quick: [6, 3, 1, 1, false, true, false],
  shallow: [8, 3, 1, 1, false, true, true],
  earlyKick: [8, 3, 2, 1, false, true, false],
  kick: [10, 4, 2, 1, false, false, false],
};

/** Steps of search between two pauses: about half a millisecond. */
export const SEARCH_STEP: number = 5000;

/** Cities inserted between two pauses. */
export const INSERTION_STEP: number = 500;

/** An iteration of kicks is this many steps for each city, on each thread. */
export const STEPS_PER_CITY: number = 16;

/** For so many iterations, kicks find much to gain close by. */
export const EARLY_ITERATIONS: number = 16;

// ---- One run of the swarm

/** How new particles are made. */
export interface Recipe {
  /**
   * One in so many starts by random insertion. Those differ in their outlines, where greedy tours all take the clusters
   * in one order. Greedy ones have the better detail, and a swarm of both beats either alone.
   */
  readonly insertedOneIn: number;
  /** The others are greedy on costs that are inflated by up to this share. Greedier ones share too many mistakes. */
  readonly noise: number;
  /** Steps of kicks for each city, after the descent. They bring in the long edges that a descent seldom finds. */
  readonly kicks: number;
}

/**
 * By the most cities that each serves. A small problem's particles need much chance to differ at all. On a large one,
 * kicks take a third off the gap in the same time, though they leave room for fewer particles.
 */
export const RECIPES: readonly (readonly [cities: number, recipe: Recipe])[] = [
  [300, { insertedOneIn: 1.5, noise: 10, kicks: 0 }],
  [6000, { insertedOneIn: 4, noise: 5, kicks: 3 }],
  [Infinity, { insertedOneIn: Infinity, noise: 3, kicks: 5 }],
];

/** On roads, a descent that may turn stretches round is what counts. On other directed tables it is depth, and greedy tours are poor. */
export const ROAD_RECIPE: Recipe = { insertedOneIn: 3, noise: 8, kicks: 0 };
export const DIRECTED_RECIPE: Recipe = { insertedOneIn: 1.25, noise: 5, kicks: 0 };

/** Each thread trusts the edges that this many of its first particles share. */
export const TRUSTED_PARTICLES: number = 2;

/** A particle takes the best child of each so many. With fewer, the swarm converges sooner and to longer tours. */
export const BROOD: number = 20;

/** Work on a small problem pauses only after passing over this many cities. */
export const CITIES_PER_STEP: number = 3000;

/** How a swarm's run goes, which differs between undirected and directed tours. The figures are measured. */
export interface Pace {
  /** Children take one AB-cycle while that moves any particle, which keeps the swarm diverse; then 2, 4 and so on up to this. */
  readonly largestESet: number;
  /** Making a particle takes about as long as this many steps of kicks for each city. */
  readonly makingStepsPerCity: number;
  /** On a thousand cities, a run of p particles takes this many times p^0.25 as long as making them. */
  readonly runningPerMaking: number;
  /** A sweep makes two particles agree at this share of the cities, and so many more. */
  readonly shareAgreed: number;
  readonly citiesAgreed: number;
}

const UNDIRECTED_PACE: Pace = { largestESet: 8, makingStepsPerCity: 11, runningPerMaking: 0.25, shareAgreed: 0.005, citiesAgreed: 16 };
const DIRECTED_PACE: Pace = { largestESet: 32, makingStepsPerCity: 3, runningPerMaking: 0.8, shareAgreed: 0.0025, citiesAgreed: 8 };

export function paceOf(instance: Instance): Pace {
  return isDirected(instance) ? DIRECTED_PACE : UNDIRECTED_PACE;
}

/** A sweep stalls if it changes less than this share of what the busiest did. */
export const STALL_SHARE: number = 0.05;

/** Stalled sweeps in a row, before E-sets grow or the run ends. */
export const PATIENCE: number = 2;

/** Between two exchanges a thread handles about this many cities, a millisecond's work, in at most so many sweeps. */
export const CITIES_PER_ROUND: number = 100_000;
export const MOST_SWEEPS_PER_ROUND: number = 4;

/** The pace of agreement is that of a swarm of this size. A smaller one is quicker, by the root of its size. */
export const AGREEING_PARTICLES: number = 130;

/** The last differences are the slowest to go, so until E-sets grow, the forecast takes at least this much to be left. */
export const LINGERING_DIVERSITY: number = 0.3;

/** However short the time, fewer particles than this have too little to teach each other. */
export const FEWEST_ACTIVE: number = 5;

/**
 * A late swarm sheds this share of its particles in each round, but only once that share of its time is left: the
 * first sweeps are the slowest, and a poor guide to the rest.
 */
export const SHED_SHARE: number = 1 / 32;
export const SHED_FROM_SHARE: number = 0.85;

// ---- Sizing the swarm

/** Kicks find what a swarm misses on clustered points, so each run ends with this share of its effort in them. */
export const KICK_SHARE: number = 0.05;

/** After a swarm that found nothing, kicks get up to this many times its effort, and up to a sixth of a second. */
export const FRUITLESS_KICK_SHARE: number = 2;
export const FRUITLESS_KICK_STEPS: number = 2e6;

/** What one run may cost when there is no time limit: ten to twenty seconds. */
export const UNTIMED_STEPS: number = 120e6;

/** Runs before a search with a target, and no other limit, gives up. */
export const RUNS_FOR_TARGET: number = 6;

/** The first swarm has a few particles, and one more for this many cities, up to the size below. */
export const SPARE_PARTICLES: number = 4;
export const CITIES_PER_PARTICLE: number = 3.4;

/** Just above the sizes that are proved, fewer particles than this too often agree on the wrong order of the towns. */
export const SMALLEST_FIRST_SWARM: number = 24;

/** With fewer particles, kicking one tour for the same time does better. A large problem needs more, up to the last. */
export const FEWEST_PARTICLES: number = 8;
export const CITIES_PER_NEEDED_PARTICLE: number = 1000;
export const MOST_NEEDED_PARTICLES: number = 15;

/** Local search is weaker on a directed tour, so its swarm has a particle for each row, and at least this many. */
export const SMALLEST_DIRECTED_SWARM: number = 64;

/** A first swarm that others follow is small, for the sake of easy problems. An only one is larger. */
export const LARGEST_FIRST_SWARM: number = 40;
export const LARGEST_ONLY_SWARM: number = 100;

export const GROWTH: number = 1.6;

/** Making particles takes much of a run, so up to this share of a swarm are the last one's, back where they started. */
export const KEPT_SHARE: number = 0.7;

/** Beyond this, more runs do as well as larger ones. */
export const LARGEST_SWARM: number = 300;

/** Cities over all particles, at 28 bytes each. */
export const LARGEST_SWARM_CITIES: number = 8e6;

/**
 * From this size a swarm takes seconds to overtake kicks, so they go first toward a target. They go on while it is
 * within so many times what their last doubling of effort gained.
 */
export const FEWEST_KICKED_TO_TARGET: number = 20_000;
export const TARGET_REACH: number = 6;

/**
 * Where the time left is under this many times what the next swarm needs, that swarm takes all of it. One large swarm
 * ends in a shorter tour than two small ones, but these may reach a target sooner.
 */
export const LAST_RUN_FACTOR: number = 4;
export const LAST_RUN_FACTOR_FOR_TARGET: number = 2;
