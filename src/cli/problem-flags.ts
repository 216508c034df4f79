import type { Command } from "commander";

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
