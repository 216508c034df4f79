import { createRequire } from "node:module";
import type { XY } from "../support/generators.js";

export type TourFinder = (points: XY[]) => number[] | Promise<number[]>;

/** Names held in variables, so that the project type-checks without these packages. */
const OR_TOOLS: string = "or-tools-wasm/routing";
const SALESMAN: string = "salesman.js";

export function distance([x1, y1]: XY, [x2, y2]: XY): number {
  return Math.hypot(x1 - x2, y1 - y2);
}

/** As in OR-Tools' own TSP guide: whole-number costs, the cheapest-arc start, and its default local search. */
async function orTools(): Promise<TourFinder> {
  const routing = await import(OR_TOOLS);
  await routing.initRouting();
  return async (points) => {
    const manager = new routing.RoutingIndexManager(points.length, 1, 0);
    const model = new routing.RoutingModel(manager);
    const costs = points.map((from) => points.map((to) => Math.round(distance(from, to))));
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(costs));
    const parameters = routing.DefaultRoutingSearchParameters();
    parameters.firstSolutionStrategy = routing.FirstSolutionStrategy.PATH_CHEAPEST_ARC;
    const solution = await model.SolveWithParameters(parameters);
    const tour: number[] = [];
    for (let index = model.Start(0); !model.IsEnd(index); index = solution.Value(model.NextVar(index))) {
      tour.push(manager.IndexToNode(index));
    }
    model.delete();
    manager.delete();
    return tour;
  };
}

async function salesman(): Promise<TourFinder> {
  const { solve, Point } = createRequire(import.meta.url)(SALESMAN);
  return (points) => solve(points.map(([x, y]) => new Point(x, y)));
}

export const PEERS: Record<string, () => Promise<TourFinder>> = { "or-tools-wasm": orTools, "salesman.js": salesman };
