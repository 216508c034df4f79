import { isTinyMatrix } from "../square";
import { firstDataRow, type Head } from "./head";
import { countNumeric, countsUp, looksNumeric, numberIn } from "./numbers";
import { findHeader } from "./points-layout";
import { isComment, type Row, widthOf } from "./rows";

/** How people and programs write that there is no way from one city to another. */
export const NO_EDGE: RegExp = /^(?:[-–—x∞]|--|\+?inf(?:inity)?|null|none|nan?|#?n\/a)$/i;

/** Points have three numbers at most. */
const MIN_PLAIN_MATRIX: number = 4;

export interface MatrixLayout {
  /** The cells of the row that may label the columns, corner included. */
  header?: string[];
  firstLine: number;
  /** Empty columns to the left of the table. */
  margin: number;
}

function isCost(cell: string): boolean {
  return cell === "" || NO_EDGE.test(cell) || looksNumeric(cell);
}

/** Whether `row` lists the labels that start the rows below it. */
function labelsColumns(row: string[], below: string[][]): boolean {
  const firsts = below.map((cells) => cells[0]);
  const names = new Set(row.filter(Boolean));
  if (firsts.length < 2 || new Set(firsts).size < firsts.length || !firsts.every((name) => names.has(name))) return false;
  if (!below.every((cells) => cells.slice(1).every(isCost))) return false;
  if (!firsts.every(looksNumeric)) return true;
  // A symmetric matrix repeats its first row down its first column too, but its corner is one of its diagonal.
  return !looksNumeric(row[0]) && (row[0] !== below[0][1] || countsUp(firsts));
}

function withoutMargin(head: Head): { rows: Row[]; cells: string[][]; margin: number } {
  const rows = head.rows.filter((row) => !isComment(row));
  const margin = Math.min(...rows.map(({ cells }) => cells.findIndex(Boolean)));
  return { rows, cells: rows.map(({ cells }) => cells.slice(margin)), margin };
}

/** The layout of a matrix whose rows and columns bear the same labels. */
export function labelledLayout(head: Head): MatrixLayout | undefined {
  const { rows, cells, margin } = withoutMargin(head);
  const at = cells.findIndex((row, i) => i <= Math.max(firstDataRow(head), 0) && labelsColumns(row, cells.slice(i + 1)));
  return at < 0 ? undefined : { header: cells[at], firstLine: rows[at + 1].line, margin };
}

/** The layout of a matrix with labels on one side at most. */
export function plainLayout(head: Head): MatrixLayout {
  const { rows, cells, margin } = withoutMargin(head);
  const firstLine = head.rows[firstDataRow(head)]?.line ?? 1;
  const above = cells[rows.findIndex(({ line }) => line >= firstLine) - 1];
  const width = Math.max(...cells.filter((_, i) => rows[i].line >= firstLine).map(widthOf));
  const isHeader = above?.filter(Boolean).length >= Math.max(2, width - 1) && widthOf(above) <= width + 1;
  return { header: isHeader ? above : undefined, firstLine, margin };
}

export function isPlainMatrix(head: Head, warnings: string[]): boolean {
  const first = firstDataRow(head);
  if (first < 0 || findHeader(head)) return false;
  const data = withoutMargin({ ...head, rows: head.rows.slice(first) }).cells;
  if (2 * data.filter((cells) => cells.slice(1).every(isCost)).length <= data.length) return false;
  const costs = data.map((cells) => cells.slice(isCost(cells[0]) ? 0 : 1, widthOf(cells)));
  if (costs.some((cells) => cells.length >= MIN_PLAIN_MATRIX && countNumeric(cells) >= 2)) {
    // One stray cell in a list of points makes no matrix.
    return costs.filter((cells) => cells.length >= MIN_PLAIN_MATRIX).length >= data.length - MIN_PLAIN_MATRIX + 1;
  }
  return isTinyMatrix(costs.map((cells) => cells.map((cell) => numberIn(cell, "."))), warnings);
}
