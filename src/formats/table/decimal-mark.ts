import { ambiguous, quote } from "../faults";
import type { DecimalMark } from "../types";
import { type Head, rowsFrom } from "./head";
import { numberIn } from "./numbers";
import type { Row } from "./rows";

/** Either a fraction or a number of thousands. */
const TWO_WAYS: RegExp = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads on until a cell can be taken one way only. If none can, the delimiter's own convention may decide. */
export function decimalMarkOf(head: Head, firstLine: number, numbersOf: (row: Row) => string[]): DecimalMark {
  // Semicolons go with decimal commas. There, "1.250" among whole numbers may well be 1250.
  const european = head.delimiter === ";";
  if (!european && !head.text.includes(head.delimiter === "," ? '"' : ",")) return ".";

  const twoWays: Partial<Record<DecimalMark, { cell: string; line: number }>> = {};
  let wholeNumbers = false;
  for (const row of rowsFrom(head, firstLine)) {
    for (const cell of numbersOf(row)) {
      if (!/[.,]/.test(cell)) wholeNumbers ||= /[1-9]/.test(cell);
      else if (TWO_WAYS.test(cell)) twoWays[cell.includes(",") ? "," : "."] ??= { cell, line: row.line };
      else if (!Number.isNaN(numberIn(cell, "."))) return ".";
      else if (!Number.isNaN(numberIn(cell, ","))) return ",";
    }
  }
  if (european && twoWays[","] && !twoWays["."]) return ",";
  const doubtful = twoWays[","] ?? (european && wholeNumbers ? twoWays["."] : undefined);
  if (!doubtful) return ".";
  const fix = 'set the decimal mark with --decimal "." or --decimal ","';
  throw ambiguous(`${quote(doubtful.cell)} may be a fraction or thousands: ${fix}`, doubtful.line);
}
