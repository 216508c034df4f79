// Benchmarks the tuned preset beside LKH-3, Concorde's linkern and GA-EAX-restart. Run with --help for the flags.
import { writeFileSync } from "node:fs";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { Bench, type Flags, type Suite } from "./peers/bench";
import { PEERS } from "./peers/natives";
import { OURS } from "./peers/run";
import { atsp } from "./peers/suites/atsp";
import { deadline } from "./peers/suites/deadline";
import { large, nine } from "./peers/suites/equal-time";
import { million } from "./peers/suites/million";
import { noBudget } from "./peers/suites/no-budget";
import { optimum } from "./peers/suites/optimum";
import { plot } from "./peers/suites/plot";
import { variants } from "./peers/suites/variants";
import { weak } from "./peers/suites/weak";
import { machine } from "./support/table";

const SUITES: Record<string, Suite> = {
  nine, plot, optimum, large, million, "no-budget": noBudget, deadline, weak, atsp, variants,
};

const SOLVERS: string[] = [OURS, ...PEERS.map((peer) => peer.name)];

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a positive number.");
  return Number(text);
}

function solverNames(text: string): string[] {
  return text.split(",").map((wanted) => {
    const name = SOLVERS.find((solver) => solver.toLowerCase().endsWith(wanted.toLowerCase()));
    if (!name) throw new InvalidArgumentError(`Expected some of ${SOLVERS.join(", ")}.`);
    return name;
  });
}

const command = new Command("npm run bench:peers --")
  .description(`Reads TSPLIB from TSPLIB_DIR and the peers from ${PEERS.map((peer) => peer.variable).join(", ")}.`)
  .addArgument(new Argument("[suites...]", "default: all").choices(Object.keys(SUITES)))
  .option("--seeds <n>", "runs of each solver on each instance", positive, 5)
  .option("--instances <list>", "TSPLIB names, or generated ones such as clustered-5000", (text) => text.split(","))
  .addOption(new Option("--solvers <list>", "which to run").argParser(solverNames).default(SOLVERS))
  .option("--limits <list>", "time limits in seconds, for the suite's own", (text) => text.split(",").map(positive))
  .option("--peer-cap <seconds>", "the longest that a peer may look for the optimum", positive, 10)
  .option("--plot <file>", "where the plot suite writes", "docs/gap-against-time.svg")
  .option("--json <file>", "save every run")
  .parse();

const flags = command.opts<Flags & { json?: string }>();
const bench = await Bench.open(flags);
console.log(`${machine()}.\n`);
console.log("One thread each, one run at a time, taking turns. Every tour is measured again by the benchmark.");
console.log("swarmtour runs in a warm process; its clock covers all set-up but not the parsing of the file.");
console.log("A peer's limit leaves out its set-up, so its wall time is shown, less the time to launch a process.\n");
for (const { name, variable } of bench.missing) console.log(`${name} is missing: set ${variable} to its binary.\n`);

for (const name of command.args.length > 0 ? command.args : Object.keys(SUITES)) {
  await SUITES[name](bench);
  if (flags.json) writeFileSync(flags.json, JSON.stringify({ machine: machine(), runs: bench.runs }, null, 1));
}
