import { ambiguous, invalid, quote } from "../faults";
import type { ReadOptions } from "../types";
import { axisChoices, type Columns, findColumns, findNames, namesCoordinates } from "./columns";
import { firstDataRow, type Head, isData, namesIn } from "./head";
import { countsUp, looksNumeric } from "./numbers";
import { isComment, type Row, splitsOnBlanks, widthOf } from "./rows";

export interface PointsLayout {
  /** Empty strings where the file has no header. */
  header: string[];
  columns: Columns;
  /** The data starts here or later. */
  firstLine: number;
}

/** The last row to name coordinates before the data: a title may mention them too. */
export function findHeader({ rows, delimiter }: Head, options: ReadOptions = {}): Row | undefined {
  let header: Row | undefined;
  for (const row of rows) {
    if (header && isData(row)) break;
    if (namesCoordinates(namesIn(row, delimiter), options)) header = row;
  }
  return header;
}

function columnsWhere(data: Row[], test: (cell: string) => boolean): number[] {
  const columns = [...Array(Math.max(...data.map(({ cells }) => cells.length))).keys()];
  return columns.filter((i) => 2 * data.filter(({ cells }) => test(cells[i] ?? "")).length > data.length);
}

function firstTextColumn(data: Row[], taken: (number | undefined)[]): number | undefined {
  const varies = (i: number): boolean => data.length === 1 || data.some(({ cells }) => cells[i] !== data[0].cells[i]);
  return columnsWhere(data, (cell) => cell !== "" && !looksNumeric(cell)).find((i) => !taken.includes(i) && varies(i));
}

/** Without names: x y, or id x y, or x y z. */
function guessColumns(data: Row[], warnings: string[]): Pick<Columns, "axes" | "id"> {
  const numeric = columnsWhere(data, looksNumeric);
  if (numeric.length === 2) return { axes: numeric };
  const fix = "choose by position with --x and --y (and --z), or with --lat and --lon";
  if (numeric.length < 2) throw invalid(`expected two coordinates, found ${quote(data[0].source)}`, data[0].line);
  if (numeric.length > 3) throw ambiguous(`there are ${numeric.length} columns of numbers and no header: ${fix}`);

  const firsts = data.map(({ cells }) => cells[numeric[0]] ?? "");
  if (countsUp(firsts)) {
    warnings.push(`with no header, the numbers were read as id, x, y; otherwise ${fix}`);
    return { id: numeric[0], axes: numeric.slice(1) };
  }
  if (firsts.every((cell) => /^\d+$/.test(cell)) && new Set(firsts).size === firsts.length) {
    throw ambiguous(`three columns of numbers with no header may be id, x, y or x, y, z: ${fix}`);
  }
  warnings.push(`with no header, the numbers were read as x, y, z; otherwise ${fix}`);
  return { axes: numeric };
}

/** For a table whose first rows name no coordinates. */
function unnamedLayout(head: Head, options: ReadOptions, warnings: string[]): PointsLayout {
  const first = firstDataRow(head);
  if (first < 0) throw invalid("found no rows of numbers: expected a TSPLIB, CSV, JSON or GeoJSON file");
  const data = head.rows.slice(first).filter((row) => !isComment(row));
  if (data.length === 0) throw invalid("there are no rows of data");
  const width = Math.max(...data.map(({ cells }) => widthOf(cells)));
  const above = head.rows[first - 1];
  const chosen = axisChoices(options).length > 0;
  const filled = above && !isComment(above) ? above.cells.filter(Boolean).length : 0;
  // Split on blanks, a title has several cells too, but seldom as many as the data.
  if (splitsOnBlanks(head.delimiter) ? filled === width : filled >= 2) {
    const header = namesIn(above, head.delimiter);
    return { header, columns: findColumns(header, options), firstLine: data[0].line };
  }
  if (above && !isComment(above)) warnings.push(`line ${above.line}: skipped ${quote(above.source)} as a title`);
  const header = Array<string>(width).fill("");
  const columns: Columns = chosen
    ? findColumns(header, options)
    : { kind: "points", ...findNames(header, [], options.label), ...guessColumns(data, warnings) };
  return { header, columns, firstLine: data[0].line };
}

export function findPointsLayout(head: Head, options: ReadOptions, warnings: string[]): PointsLayout {
  const row = findHeader(head, options);
  let layout: PointsLayout;
  if (row) {
    const header = namesIn(row, head.delimiter);
    layout = { header, columns: findColumns(header, options), firstLine: row.line + 1 };
    const stray = head.rows.find((above) => above.line < row.line && isData(above));
    if (stray) warnings.push(`line ${stray.line}: skipped ${quote(stray.source)}, which is above the header`);
  } else {
    layout = unnamedLayout(head, options, warnings);
  }
  const { columns, firstLine } = layout;
  const data = head.rows.filter((below) => below.line >= firstLine && !isComment(below));
  if (data.length > 0) columns.label ??= firstTextColumn(data, [...columns.axes, columns.id]);
  return layout;
}
