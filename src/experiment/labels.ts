import type { Parameter, Setting } from "./settings";
import type { Summary } from "./summary";

/** A parameter as its flag spells it. */
export function nameOf(parameter: Parameter): string {
  if (parameter === "timeLimitMs") return "time-limit";
  return parameter.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A parameter's value in its flag's units. */
export function valueOf(setting: Setting, parameter: Parameter): string | number | undefined {
  return parameter === "timeLimitMs" && setting.timeLimitMs ? setting.timeLimitMs / 1000 : setting[parameter];
}

/** Such as "--preset paper --c1 0.7", ready to be given to `swarmtour solve`. */
export function flagsOf(setting: Setting, parameters: Parameter[] = Object.keys(setting) as Parameter[]): string {
  const given = parameters.filter((parameter) => setting[parameter] !== undefined);
  return given.map((parameter) => `--${nameOf(parameter)} ${valueOf(setting, parameter)}`).join(" ");
}

/** The parameters that any of the rows sets. */
export function parametersOf(rows: readonly Summary[]): Parameter[] {
  return [...new Set(rows.flatMap(({ setting }) => Object.keys(setting) as Parameter[]))];
}

/** The parameters that tell the rows apart. */
export function differing(rows: readonly Summary[]): Parameter[] {
  return parametersOf(rows).filter((key) => rows.some(({ setting }) => setting[key] !== rows[0].setting[key]));
}

export function groupBy(rows: readonly Summary[], keyOf: (row: Summary) => string): Map<string, Summary[]> {
  const groups = new Map<string, Summary[]>();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
  return groups;
}
