import Papa from "papaparse";
import type { ProblemSource } from "../types";
import type { Attributes } from "./attributes";

/** What a spreadsheet would run. A signed number is left alone. */
const FORMULA: RegExp = /^(?![+-][\d.,]+(?:[eE][+-]?\d+)?$)(?:\s*[=+\-@]|[\t\r])/;
/** Rows are turned into text a batch at a time, so that their cells never all exist at once. */
const BATCH_ROWS: number = 4096;

/** In the input's dialect if that is the semicolon and decimal comma of European spreadsheets; otherwise plain. */
export function writeCsv({ table }: ProblemSource, route: Attributes, count: number): string {
  const decimalComma = table?.decimal === ",";
  const delimiter = decimalComma || table?.delimiter === ";" ? ";" : ",";
  const cellOf = (value: unknown): string => {
    if (typeof value === "number") return decimalComma ? String(value).replace(".", ",") : String(value);
    return typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
  };
  const linesOf = (rows: string[][]): string =>
    `${Papa.unparse(rows, { delimiter, newline: "\n", escapeFormulae: FORMULA })}\n`;

  let text = linesOf([route.columns]);
  for (let from = 0; from < count; from += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, count - from);
    text += linesOf(Array.from({ length }, (_, k) => route.valuesAt(from + k).map(cellOf)));
  }
  // Without a byte-order mark, Excel reads UTF-8 as the local code page.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
