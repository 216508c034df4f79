import { type Command, Option } from "commander";

/** Adds a flag for each of `ReadOptions`, under the same name. */
export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup("Reading, where the file does not tell:")
    .option("--x <column>", "column of x, by name or by position from 1")
    .option("--y <column>", "column of y")
    .option("--z <column>", "column of z")
    .option("--lat <column>", "column of latitude")
    .option("--lon <column>", "column of longitude")
    .option("--label <column>", "column that names the cities")
    .addOption(new Option("--layout <kind>", "what rows of numbers are").choices(["points", "matrix"]))
    .option("--delimiter <character>", 'between cells; also "tab" or "space"')
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .option("--encoding <name>", "of the text, such as windows-1250 or shift_jis")
    .addOption(new Option("--costs <table>", "of a routing service's answer").choices(["durations", "distances"]))
    .optionsGroup("Options:");
}
