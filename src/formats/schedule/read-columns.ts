// Finds the columns of a table of stops that constrain a tour, and warns of those that are left out.

import { MAX_CHOICE_POINTS, MAX_CONSTRAINED_CITIES } from "../../base/limits";
import { cityCount } from "../cities";
import { ambiguous, badOption, pastLimit, tooManyStops } from "../faults";
import { chosenOrFail, flagOf, listColumns } from "../table/choices";
import { HEAD_ROWS, type Sample, textOf } from "../table/table";
import { kindOf, unitInName, unitNamed } from "../table/units";
import type { ProblemFile, ReadOptions, Units } from "../types";
import { inputAttributes } from "../write/attributes";
import { warnOfUnchosen } from "./choices";
import { findTimeColumns, namesTimeColumns, type TimeColumns, wantsTimeColumns } from "./columns";
import type { Column } from "./ranges";
import { isTimed } from "./timed";
import { warnOfUnasked, warnOfUnknown } from "./unused-columns";

const CHOICE_ROLES = ["prize", "group"] as const;

export type Columns = Partial<Record<keyof TimeColumns | (typeof CHOICE_ROLES)[number], Column>>;

function tableOf(file: ProblemFile, rows: number): { header: string[]; sample: Sample } {
  const { table, records } = file;
  if (!table && !records) return { header: [], sample: [] };
  const { columns, valuesAt } = inputAttributes({ ...file, records: records?.slice(0, rows) });
  const length = Math.min(rows, cityCount(file.problem));
  return { header: columns, sample: Array.from({ length }, (_, city) => valuesAt(city).map(textOf)) };
}

export function checkSize(file: ProblemFile): void {
  const count = cityCount(file.problem);
  if (count > MAX_CONSTRAINED_CITIES) throw tooManyStops(`the input, with ${count} stops,`);
}

function unitOf(name: string, cells: readonly string[], declared: string = ""): Units | undefined {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  // "Opening hours" are times of day, unless they are written like 8.5.
  const isOpeningHours = /^(?:.*(?:open|business|shop|store|work).*)?hours$/i.test(spaced)
    && cells.some((cell) => /\d\D+\d/.test(cell.replace(/[.,:]/g, ""))) && !cells.some((cell) => /\d[.,]\d(?![\d:])/.test(cell));
  return unitNamed(declared) ?? (isOpeningHours ? undefined : unitInName(spaced));
}

export function timeUnitOf(units: Units | undefined): Units | undefined {
  return units && kindOf(units) === "time" ? units : undefined;
}

export function readColumns(file: ProblemFile, options: ReadOptions): Columns {
  const { warnings, problem } = file;
  const [count, wantsTimes] = [cityCount(problem), wantsTimeColumns(options)];
  const roles = CHOICE_ROLES.filter((role) => options[role] !== undefined);
  if (!wantsTimes && roles.length === 0 && options.schedule === false) return {};
  if (wantsTimes) checkSize(file);
  if (roles.length > 0 && count > MAX_CHOICE_POINTS) {
    throw pastLimit(`the input, with ${count} stops, exceeds the limit of ${MAX_CHOICE_POINTS.toLocaleString("en")} with prizes or groups`);
  }
  // Few stops may have a window, so all are looked at where they could be kept.
  const { header, sample } = tableOf(file, roles.length === 0 && count > MAX_CONSTRAINED_CITIES ? HEAD_ROWS : Infinity);
  if (header.length === 0) {
    const lacksTimes = namesTimeColumns(options) && !(options.schedule && (isTimed(problem) || problem.precedences));
    const subject = lacksTimes ? "--schedule and its columns need" : roles.length > 0 && `${flagOf(roles[0])} needs`;
    if (subject) throw badOption(`${subject} a table of stops; to give it a matrix, use --matrix`);
    return {};
  }
  const choices = Object.fromEntries(roles.map((role) => [role, chosenOrFail(header, role, options[role] ?? "")]));
  const taken = Object.values(choices);
  // The names of prizes and groups are hidden from the search for times.
  const names = header.map((name, column) => (taken.includes(column) ? "" : name));
  const times = wantsTimes ? findTimeColumns(names, sample, options) : {};
  if (namesTimeColumns(options) && Object.keys(times).length + taken.length === 0) {
    throw ambiguous("no column has both the name and the cells of a time or a range of times: choose with --earliest, --latest, --window, --opening-hours, "
      + `--service or --after, among ${listColumns(header)}`);
  }
  if (options.schedule !== false) {
    if (wantsTimes) warnOfUnknown(names, sample, times, warnings);
    else warnOfUnasked(names, sample, (options.speed ?? options.depart ?? options.durations) !== undefined, warnings);
    warnOfUnchosen(header, sample, [...taken, ...Object.values(times)], options, warnings);
  }
  return Object.fromEntries(Object.entries({ ...times, ...choices }).map(([role, column]) => {
    const cells = sample.map((row) => row[column] ?? "");
    const unit = unitOf(header[column], cells, file.table?.units?.[column]);
    return [role, { name: header[column], unit: role === "prize" ? unit : timeUnitOf(unit), cells }];
  }));
}
