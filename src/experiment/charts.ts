import type { Stage } from "./experiment";
import { differing, flagsOf, groupBy, nameOf, valueOf } from "./labels";
import { type Chart, plotSvg } from "./plot";
import type { Summary } from "./summary";

const MEASURES = { meanGap: "mean gap (%)", meanMs: "mean time (ms)" } as const;

type Measure = keyof typeof MEASURES;

/** Of two values, such as hybrid and pure, it is clearer to draw a line for each across the instances. */
const VALUES_FOR_A_CURVE: number = 3;

/** Against the stage's one numeric parameter if it has such a one, else against the instances. */
function chartOf({ varies, rows }: Stage, measure: Measure): Chart {
  const y = { label: MEASURES[measure] };
  const lines = (name: (row: Summary) => string, x: (row: Summary) => number): Chart["series"] =>
    [...groupBy(rows, name)].map(([name, own]) => ({ name, points: own.map((row) => [x(row), row[measure]]) }));
  const apart = differing(rows);
  const swept = varies.find((parameter) => {
    const values = new Set(rows.map(({ setting }) => setting[parameter]));
    return values.size >= VALUES_FOR_A_CURVE && [...values].every((value) => typeof value === "number");
  });
  if (swept) {
    const others = apart.filter((parameter) => parameter !== swept);
    const name = (row: Summary): string => `${row.instance} ${flagsOf(row.setting, others)}`.trim();
    const series = lines(name, (row) => Number(valueOf(row.setting, swept)));
    return { title: `${y.label} by ${nameOf(swept)}`, x: { label: nameOf(swept), discrete: true }, y, series };
  }
  const categories = [...new Set(rows.map((row) => row.instance))];
  const name = (row: Summary): string => flagsOf(row.setting, apart.length > 0 ? apart : ["preset"]);
  const series = lines(name, (row) => categories.indexOf(row.instance));
  return { title: `${y.label} by instance`, x: { label: "instance", categories }, y, series };
}

/** The gap in each stage, and the time too where there is only one. */
export function toSvg(stages: readonly Stage[]): string {
  const measures: Measure[] = stages.length === 1 ? ["meanGap", "meanMs"] : ["meanGap"];
  return plotSvg(stages.flatMap((stage) => measures.map((measure) => chartOf(stage, measure))));
}
