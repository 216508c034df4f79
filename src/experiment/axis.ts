import { scaleLinear, scaleLog, scaleSymlog } from "d3-scale";

export interface Axis {
  label: string;
  /** Names for the values 0, 1, 2, ... */
  categories?: readonly string[];
  /** Put a tick at each value of the data rather than at round numbers. */
  discrete?: boolean;
}

/** An axis laid out in pixels. */
export interface Ruler {
  place: (value: number) => number;
  ticks: { at: number; label: string }[];
}

type Scale = { place: (value: number) => number; ticks: number[] };

/** Beyond this ratio of the largest value to the smallest, a linear axis would flatten the small ones. */
const LOGARITHMIC_RATIO: number = 30;

const TICK_COUNT: number = 6;

function logarithmic(smallest: number, largest: number, withZero: boolean, pixels: number[]): Scale {
  const first = Math.floor(Math.log10(smallest));
  const powers = Array.from({ length: Math.ceil(Math.log10(largest)) - first + 1 }, (_, i) => 10 ** (first + i));
  const top = powers[powers.length - 1];
  // A gap of zero is common, and the symmetric logarithm has a place for it.
  if (withZero) return { place: scaleSymlog([0, top], pixels).constant(powers[0] / 2), ticks: [0, ...powers] };
  return { place: scaleLog([powers[0], top], pixels), ticks: powers };
}

function continuous(values: readonly number[], pixels: number[]): Scale {
  const [lowest, largest] = [Math.min(...values), Math.max(0, ...values)];
  const smallest = Math.min(...values.filter((value) => value > 0));
  const wide = lowest >= 0 && largest > LOGARITHMIC_RATIO * smallest;
  if (wide) return logarithmic(smallest, largest, lowest === 0, pixels);
  const place = scaleLinear([Math.min(0, lowest), largest || 1], pixels).nice(TICK_COUNT);
  return { place, ticks: place.ticks(TICK_COUNT) };
}

/** Evenly spaced, with half a step of margin at each end. */
function discrete(values: readonly number[], pixels: number[]): Scale {
  const ticks = [...new Set(values)].sort((a, b) => a - b);
  const slot = scaleLinear([-0.5, ticks.length - 0.5], pixels);
  return { place: (value) => slot(ticks.indexOf(value)), ticks };
}

/** Fits an axis to its values, logarithmically where they span orders of magnitude. */
export function ruler(axis: Axis, values: readonly number[], pixels: [from: number, to: number]): Ruler {
  const scale = (axis.discrete || axis.categories ? discrete : continuous)(values, pixels);
  const place = (value: number): number => Math.round(scale.place(value) * 10) / 10;
  const label = (value: number): string => axis.categories?.[value] ?? String(Number(value.toPrecision(6)));
  return { place, ticks: scale.ticks.map((value) => ({ at: place(value), label: label(value) })) };
}
