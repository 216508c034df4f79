import { SwarmtourError } from "../errors";
import { applyProblemFlags, type ProblemFlags } from "../formats/overrule";
import type { ReadOptions } from "../formats/types";
import { checkTour } from "../problem/check-tour";
import { measure } from "../problem/measure";
import { validate } from "../problem/validate";
import { finish } from "../steps";
import { loadProblem, loadTour } from "./input";

export type MeasureFileFlags = ProblemFlags & ReadOptions;

/** The `length` command. A tour that breaks a constraint has no length. */
export async function measureFile(path: string, tourPath: string, flags: MeasureFileFlags): Promise<void> {
  const file = await loadProblem(path, flags);
  const task = finish(validate(applyProblemFlags(file, flags)));
  const listed = await loadTour(tourPath, file);
  try {
    process.stdout.write(`${finish(measure(task, finish(checkTour(task, listed))))}\n`);
  } catch (error) {
    if (!(error instanceof SwarmtourError)) throw error;
    throw new SwarmtourError("INVALID_FILE", `${tourPath}: ${error.message.replace("initialTour", "the tour")}`);
  }
}
