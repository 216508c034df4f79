import { type Command, InvalidArgumentError } from "commander";
import { PAPER_SWEEPS, type Parameter, type Sweep } from "../../experiment/settings";
import { toOptions } from "../solve-flags";

export const VARIABLE: readonly string[] = [
  "preset", "core", "time-limit", "iterations", "particles", "c1", "c2", "v-max", "diversity", "fls-rate",
];

/** Adds `name=a,b,c` to the sweeps so far. Values are read by the command's flag of that name. */
export function parseSweep(command: Command, text: string, earlier: readonly Sweep[] = []): Sweep[] {
  const [name, ...list] = text.split("=");
  const flag = command.options.find((option) => option.name() === name || option.attributeName() === name);
  if (!flag || !VARIABLE.includes(flag.name())) throw new InvalidArgumentError(`It can vary ${VARIABLE.join(", ")}.`);
  const entryOf = (value: unknown): [string, unknown] =>
    Object.entries(toOptions({ [flag.attributeName()]: value }))[0];
  const parameter = entryOf(1)[0] as Parameter;
  if (earlier.some((sweep) => sweep.parameter === parameter)) {
    throw new InvalidArgumentError(`${name} is varied twice.`);
  }

  const texts = list.length > 0 ? list.join("=").split(",") : flag.argChoices;
  const values =
    texts?.map((value) => entryOf(flag.parseArg?.(value.trim(), undefined))[1] as string | number) ??
    PAPER_SWEEPS.find((sweep) => sweep.parameter === parameter)?.values;
  if (!values) throw new InvalidArgumentError(`List its values, as in ${name}=10,20.`);
  return [...earlier, { parameter, values: [...new Set(values)] }];
}
