import { plainNumber } from "../plain-number";
import type { DecimalMark } from "../types";

/** Digits in groups of three, then perhaps a fraction. */
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d*)?$/,
};
/** Degrees, perhaps with minutes and seconds, and a hemisphere before or after. */
const ANGLE: RegExp =
  /^([NSEW-]?) ?([\d.,]+) ?(?:[°º] ?(?:([\d.,]+) ?['′’] ?(?:([\d.,]+) ?(?:["″”]|''))?)?)? ?([NSEW]?)$/i;
const MINUTES_PER_DEGREE: number = 60;

/** The value of a cell, or NaN. */
export function numberIn(cell: string, decimal: DecimalMark): number {
  if (decimal === ".") {
    const value = plainNumber(cell);
    if (!Number.isNaN(value)) return value;
  }
  // "40," is a number and a delimiter, where "40." is just a number.
  if (cell.endsWith(",")) return NaN;
  let text = cell.replace("\u2212", "-");
  if (GROUPED[decimal].test(text)) text = text.replace(decimal === "." ? /[,\s'’]/g : /[.\s'’]/g, "");
  if (decimal === ".") return plainNumber(text);
  return text.includes(".") ? NaN : plainNumber(text.replace(",", "."));
}

/** A latitude or longitude, or NaN. Degrees never reach a thousand, so either mark is a decimal mark. */
export function degreesIn(cell: string, hemispheres: "NS" | "EW"): number {
  const valueOf = (text: string): number => plainNumber(text.replace(",", "."));
  const plain = valueOf(cell);
  if (!Number.isNaN(plain)) return plain;
  const match = ANGLE.exec(cell.replace("\u2212", "-"));
  if (!match) return NaN;
  const [degrees, minutes, seconds] = match.slice(2, 5).map((part) => valueOf(part ?? "0"));
  const side = (match[1] + match[5]).toUpperCase();
  if (!["", "-", ...hemispheres].includes(side) || Math.max(minutes, seconds) >= MINUTES_PER_DEGREE) return NaN;
  const size = degrees + (minutes + seconds / MINUTES_PER_DEGREE) / MINUTES_PER_DEGREE;
  return side === "-" || side === hemispheres[1] ? -size : size;
}

/** Whether a cell is a number under some convention. */
export function looksNumeric(cell: string): boolean {
  if (!/\d/.test(cell)) return false;
  if (!Number.isNaN(numberIn(cell, ".")) || !Number.isNaN(numberIn(cell, ","))) return true;
  const marked = /[°º]|\.\d+ ?[NSEW]$/.test(cell);
  return marked && !(Number.isNaN(degreesIn(cell, "NS")) && Number.isNaN(degreesIn(cell, "EW")));
}

export function countNumeric(cells: readonly string[]): number {
  return cells.filter(looksNumeric).length;
}

/** Whether the cells count up by one from 0 or 1, as row numbers do. */
export function countsUp(cells: readonly string[]): boolean {
  const first = cells[0] === "0" ? 0 : 1;
  return cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === first + i);
}
