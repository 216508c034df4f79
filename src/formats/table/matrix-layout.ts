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
  /** A row's label, if it has one, and then its costs. */
  cellsOf(row: Row): string[];
}

function isCost(cell: string): boolean {
  return cell === "" || NO_EDGE.test(cell) || looksNumeric(cell);
}

/** Whether `row` lists the labels that the rows below it have in `column`. */
function listsLabels(row: string[], below: string[][], column: number): boolean {
  const labels = below.map((cells) => (cells[column] ?? "").toLowerCase());
  const names = new Set(row.filter(Boolean).map((name) => name.toLowerCase()));
  if (labels.length < 2 || new Set(labels).size < labels.length) return false;
  if (!labels.every((label) => names.has(label))) return false;
  if (!labels.some(looksNumeric)) return true;
  // A symmetric matrix repeats its first row down its first column too, but its corner is one of its diagonal.
  return column === 0 && !looksNumeric(row[0]) && (row[0] !== below[0][1] || countsUp(labels));
}

function withoutMargin(head: Head): { rows: Row[]; cells: string[][]; margin: number } {
  const rows = head.rows.filter((row) => !isComment(row));
  const margin = Math.min(...rows.map(({ cells }) => cells.findIndex(Boolean)));
  return { rows, cells: rows.map(({ cells }) => cells.slice(margin)), margin };
}

/** The layout of a matrix whose rows and columns bear the same labels. Columns of remarks are left out. */
export function labelledLayout(head: Head): MatrixLayout | undefined {
  const { rows, cells, margin } = withoutMargin(head);
  const lastHeader = Math.min(Math.max(firstDataRow(head), 0), cells.length - 2);
  for (let at = 0; at <= lastHeader; at++) {
    const below = cells.slice(at + 1);
    const isText = (j: number): boolean => !isCost(below[0][j]) && !below.some((row) => looksNumeric(row[j] ?? ""));
    const texts = [...below[0].keys()].slice(1).filter(isText);
    const column = [0, ...texts.slice(0, 1)].find((j) => listsLabels(cells[at], below, j));
    if (column === undefined) continue;
    const dropped = new Set([column, ...texts]);
    const pick = (row: string[]): string[] => [row[column] ?? "", ...row.filter((_, j) => !dropped.has(j))];
    return { header: pick(cells[at]), firstLine: rows[at + 1].line, cellsOf: (row) => pick(row.cells.slice(margin)) };
  }
  return undefined;
}

/** The layout of a matrix with labels on one side at most. */
export function plainLayout(head: Head): MatrixLayout {
  const { rows, cells, margin } = withoutMargin(head);
  const firstLine = head.rows[firstDataRow(head)]?.line ?? 1;
  const above = cells[rows.findIndex(({ line }) => line >= firstLine) - 1];
  const width = Math.max(...cells.filter((_, i) => rows[i].line >= firstLine).map(widthOf));
  const isHeader = above?.filter(Boolean).length >= Math.max(2, width - 1) && widthOf(above) <= width + 1;
  return { header: isHeader ? above : undefined, firstLine, cellsOf: (row) => row.cells.slice(margin) };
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
