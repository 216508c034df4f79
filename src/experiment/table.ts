import type { Stage } from "./experiment";
import { differing, flagsOf, groupBy, nameOf, parametersOf, valueOf } from "./labels";
import { type Cell, markdownTable } from "./markdown";
import { mean } from "./mean";
import { keyOf } from "./settings";
import type { Summary } from "./summary";

/** Each figure's heading and decimals. Percentages have three, as in the paper. */
const FIGURES = [
  ["bestGap", "best gap %", 3],
  ["meanGap", "mean gap %", 3],
  ["bestExcess", "best excess %", 3],
  ["meanExcess", "mean excess %", 3],
  ["meanBestIteration", "iteration", 0],
  ["effort", "effort", 0],
  ["meanMs", "time ms", 1],
] as const;

/** Enough for any whole length of TSPLIB, and short of rounding noise. */
const LENGTH_DIGITS: number = 10;

function figures(rows: readonly Summary[]): string[] {
  return FIGURES.map(([key, , decimals]) => {
    const value = mean(rows.map((row) => row[key]));
    return Number.isFinite(value) ? value.toFixed(decimals) : "-";
  });
}

function stageTable({ rows }: Stage): string {
  const parameters = differing(rows);
  const values = ({ setting }: Summary): Cell[] => parameters.map((parameter) => valueOf(setting, parameter) ?? "-");
  const line = (row: Summary): Cell[] => [
    row.instance + (row.referenceIsOptimum ? "" : " *"),
    ...values(row),
    row.runs.length,
    Number(row.bestLength.toPrecision(LENGTH_DIGITS)),
    ...figures([row]),
  ];
  const lines = [...groupBy(rows, ({ setting }) => keyOf(setting)).values()].flatMap((group) => [
    ...group.map(line),
    ...(group.length > 1 ? [["mean", ...values(group[0]), "", "", ...figures(group)]] : []),
  ]);
  const header = ["instance", ...parameters.map(nameOf), "runs", "best length", ...FIGURES.map(([, title]) => title)];
  const common = parametersOf(rows).filter((parameter) => !parameters.includes(parameter));
  return (common.length > 0 ? `With ${flagsOf(rows[0].setting, common)}\n\n` : "") + markdownTable(header, lines);
}

/** The experiment for people: a Markdown table for each stage, and what its figures mean. */
export function toTable(stages: readonly Stage[]): string {
  const parts = stages.flatMap((stage, index) => {
    const { varies: [parameter], kept } = stage;
    if (!kept) return [stageTable(stage)];
    const best = kept.map((setting) => valueOf(setting, parameter)).join(", then ");
    return [`Stage ${index + 1}: ${nameOf(parameter)}\n`, stageTable(stage), `Best ${nameOf(parameter)}: ${best}\n`];
  });
  const winner = stages.at(-1)?.kept?.[0];
  if (winner) parts.push(`Best setting: ${flagsOf(winner)}\n`);
  parts.push(
    "gap = length / optimum - 1; excess = 1 - optimum / length.\n" +
      "iteration = the mean iteration of the best tour; effort = that times the particles.\n",
  );
  if (stages.some(({ rows }) => rows.some((row) => !row.referenceIsOptimum))) {
    parts.push("* No optimum was given, so the shortest tour found stands in for it.\n");
  }
  return parts.join("\n");
}
