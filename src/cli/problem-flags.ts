import type { Command } from "commander";
import { SwarmtourError } from "../errors";
import { findCity } from "../formats/cities";
import type { ProblemSource } from "../formats/types";
import type { Metric, Problem } from "../types";

export interface ProblemFlags {
  open?: boolean;
  start?: string;
  end?: string;
  metric?: Metric;
}

/** Adds the flags that change what is solved. */
export function addProblemFlags(command: Command): Command {
  return command
    .optionsGroup("Problem:")
    .option("--open", "find a path that does not return to its start")
    .option("--start <id>", "the first city, by its label or id")
    .option("--end <id>", "the last city; one other than the start makes the path open")
    .option("--metric <name>", "for points: euclidean, manhattan, chebyshev, or TSPLIB's EUC_2D, GEO, ...")
    .optionsGroup("Options:");
}

function cityOf(file: ProblemSource, flag: string, id: string): number {
  try {
    return findCity(file, id);
  } catch (error) {
    throw error instanceof SwarmtourError ? new SwarmtourError(error.code, `${flag} ${error.message}`) : error;
  }
}

/** A copy of the file's Problem, in which the flags overrule the file. */
export function applyProblemFlags(file: ProblemSource, flags: ProblemFlags): Problem {
  const problem = { ...file.problem };
  if (flags.open) problem.roundTrip = false;
  if (flags.start !== undefined) problem.start = cityOf(file, "--start", flags.start);
  if (flags.end !== undefined) problem.end = cityOf(file, "--end", flags.end);
  if (flags.metric !== undefined) problem.metric = flags.metric;
  return problem;
}
