import { invalid } from "../faults";
import type { ProblemSource, ReadOptions } from "../types";
import { axisChoices } from "./columns";
import { readHead } from "./head";
import { readMatrix } from "./matrix";
import { isPlainMatrix, labelledLayout, plainLayout } from "./matrix-layout";
import { readPoints } from "./points";
import { isComment } from "./rows";

/** Reads CSV, TSV or bare columns, of cities or of costs. */
export function readTable(text: string, options: ReadOptions, warnings: string[]): ProblemSource {
  const head = readHead(text, options.delimiter);
  if (head.rows.length === 0) throw invalid("the table is empty");
  const mayBeMatrix = options.layout !== "points" && axisChoices(options).length === 0 && !head.rows.every(isComment);
  if (mayBeMatrix) {
    const labelled = labelledLayout(head);
    if (labelled || options.layout === "matrix" || isPlainMatrix(head, warnings)) {
      return readMatrix(head, labelled ?? plainLayout(head), options, warnings);
    }
  }
  return readPoints(head, options, warnings);
}
