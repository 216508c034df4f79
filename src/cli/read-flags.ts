import { type Command, Option } from "commander";
import type { ReadOptions } from "../formats/types";

/** Where the library takes the content of a file, the command takes its path. */
export type ReadFlags = Omit<ReadOptions, "matrix" | "durations"> & { matrix?: string; durations?: string };

/** Adds a flag for each of `ReadOptions` that is not among the flags of the problem, under the same name. */
export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup("Reading, where the file does not tell:")
    .option("--sheet <name>", "sheet of a workbook, by name or by position from 1")
    .option("--x <column>", "column of x, by name or by position from 1")
    .option("--y <column>", "column of y")
    .option("--z <column>", "column of z")
    .option("--lat <column>", "column of latitude")
    .option("--lon <column>", "column of longitude")
    .option("--label <column>", "column that names the cities")
    .option("--from <column>", "column where an edge starts, in rows of from, to and cost")
    .option("--to <column>", "column where it ends")
    .addOption(new Option("--axes <order>", "of two numbers in one cell").choices(["lat,lon", "lon,lat", "x,y"]))
    .addOption(new Option("--layout <kind>", "what rows of numbers are").choices(["points", "matrix", "edges"]))
    .option("--mirror", "a cost that is given one way holds both ways")
    .option("--no-mirror", "take a half of zeros or gaps literally")
    .option("--delimiter <character>", 'between cells; also "tab" or "space"')
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .option("--encoding <name>", "of the text, such as windows-1250 or shift_jis")
    .option("--costs <name>", '"durations", "distances", or the column of costs')
    .option("--unit <unit>", "of the costs or of x and y, such as min, s, km or mm")
    .optionsGroup("Times, order and the choice of stops:")
    .option("--schedule", "keep the columns earliest, latest, window, service and after")
    .option("--no-schedule", "keep only the columns that are named below, and warn of no others")
    .option("--earliest <column>", "column of the earliest time at each stop")
    .option("--latest <column>", "column of the latest time")
    .option("--window <column>", "column with both, as in 9:00-11:00, or with several ranges")
    .option("--opening-hours <column>", "column of hours within which each whole visit must lie, as in 9-12; 14-17")
    .option("--service <column>", "column of the time spent at each stop")
    .option("--after <column>", "column that names the stops to visit first")
    .option("--prize <column>", "column of what each stop is worth; one with a number may be skipped")
    .option("--group <column>", "column of groups, of each of which one stop is visited")
    .option("--depart <time>", "when the day begins, before the start's own service; such as 8:00")
    .option("--speed <speed>", "such as 30km/h or 20mph")
    .option("--matrix <file>", "the costs between the stops, such as road times")
    .option("--durations <file>", "the travel times, where the costs are something else")
    .option("--matrix-sheet <name>", "the sheet of either, if it is a workbook")
    .addOption(new Option("--time-unit <unit>", "of times that are plain numbers").choices(["ms", "s", "min", "h"]))
    .addOption(new Option("--dates <order>", "of day, month and year in 2/3/2026").choices(["dmy", "mdy"]))
    .optionsGroup("Options:");
}
