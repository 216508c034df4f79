import { type Command, InvalidArgumentError, Option } from "commander";
import type { Sweep } from "../../experiment/settings";
import type { ExperimentFlags } from "../experiment/run";
import { parseSweep, VARIABLE } from "../experiment/sweep-flags";
import { parseNumber } from "../parse-flag";
import { addProblemFlags } from "../problem-flags";
import { addReadFlags } from "../read-flags";
import { addSolveFlags } from "../solve-flags";

/** As in the paper's Table 2. */
const DEFAULT_RUNS: number = 10;

/** Every run's figures are kept, so a slip of the keyboard must not fill the memory. */
const MAX_RUNS: number = 1_000_000;

/** The flags of `solve` that mean something else here. */
const REWORDED: Record<string, string | undefined> = {
  preset: "the algorithm: tuned, or paper where one of its parameters is set or varied",
  seed: "seed of the first run; each further run adds 1 (default: 1)",
  threads: "how many runs go at once, on a thread each (default: auto)",
};

const EXAMPLES: string = `
Examples:
  swarmtour experiment pr76.tsp --optimum 108159 --vary fls-rate=0.25,0      hybrid against pure
  swarmtour experiment *.tsp --optima optima.tsv --vary preset -o plot.svg   tuned against paper
  swarmtour experiment pr76.tsp pr299.tsp --optima optima.tsv --staged       the paper's sweep`;

function parseRuns(text: string): number {
  const runs = parseNumber(text);
  if (Number.isInteger(runs) && runs >= 1 && runs <= MAX_RUNS) return runs;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_RUNS}.`);
}

export function registerExperiment(program: Command): void {
  const command: Command = program
    .command("experiment")
    .description("repeat seeded runs, compare settings and sweep parameters")
    .argument("<files...>", "the instances, in any format that solve reads")
    .option("--runs <n>", "runs of each setting on each instance", parseRuns, DEFAULT_RUNS)
    .option(
      "--vary <name[=a,b,...]>",
      `try each value, by default those of the paper; may be repeated. Names: ${VARIABLE.join(", ")}`,
      (text: string, earlier?: Sweep[]) => parseSweep(command, text, earlier),
    )
    .option("--staged", "vary one parameter at a time and carry its two best values forward")
    .option("--optimum <lengths>", "one for each file, with commas between", (text) => text.split(",").map(parseNumber))
    .addOption(new Option("--optima <file>", "a name and an optimal length a line").conflicts("optimum"))
    .option("--json", "print JSON, with every run, in place of the table")
    .addOption(new Option("--csv", "print CSV in place of the table").conflicts("json"))
    .option(
      "-o, --output <file>",
      "also write a .md, .csv, .json or .svg file; may be repeated",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .addHelpText("after", EXAMPLES)
    .action(async (paths: string[], flags: ExperimentFlags) => {
      const { runExperiment } = await import("../experiment/run");
      await runExperiment(paths, flags);
    });
  addReadFlags(addProblemFlags(addSolveFlags(command)));
  for (const option of command.options) option.description = REWORDED[option.name()] ?? option.description;
}
