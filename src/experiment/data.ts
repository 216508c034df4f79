import Papa from "papaparse";
import type { Stage } from "./experiment";
import { parametersOf } from "./labels";

/** Figures that are not defined come out as null. */
export function toJson(stages: readonly Stage[]): string {
  return `${JSON.stringify({ stages }, null, 2)}\n`;
}

/** A line for each stage, setting and instance, with the keys of the JSON as columns. */
export function toCsv(stages: readonly Stage[]): string {
  const parameters = parametersOf(stages.flatMap(({ rows }) => rows));
  const lines = stages.flatMap(({ rows }, index) =>
    rows.map(({ instance, setting, runs, ...figures }) => ({
      stage: index + 1,
      instance,
      ...Object.fromEntries(parameters.map((parameter) => [parameter, setting[parameter]])),
      runs: runs.length,
      ...Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, Number.isFinite(+value) ? value : ""])),
    })),
  );
  return `${Papa.unparse(lines, { newline: "\n", escapeFormulae: true })}\n`;
}
