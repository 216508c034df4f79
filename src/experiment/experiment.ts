import { mean } from "./mean";
import { cross, grid, type Parameter, type Setting, type Sweep } from "./settings";
import { summariesOf, type Summary } from "./summary";
import { type Design, Trials } from "./trials";

export interface Stage {
  /** The parameters that it varies. */
  varies: Parameter[];
  rows: Summary[];
  /** Of a staged sweep: the settings that it carries forward, best first. */
  kept?: Setting[];
}

/** The paper carries the two best values forward. */
const KEPT_VALUES: number = 2;

/** Tries every combination of the sweeps' values. */
export async function runGrid(design: Design, start: Setting, sweeps: readonly Sweep[]): Promise<Stage[]> {
  const trials = new Trials(design);
  const settings = grid(start, sweeps);
  await trials.run(settings);
  return [{ varies: sweeps.map(({ parameter }) => parameter), rows: summariesOf(trials, settings) }];
}

/** The parameter's best values by mean gap, each in the setting where it did best. Ties go to the earlier. */
function bestSettings(trials: Trials, settings: readonly Setting[], parameter: Parameter): Setting[] {
  const ranked = settings
    .map((setting) => ({ setting, gap: mean(summariesOf(trials, [setting]).map((row) => row.meanGap)) }))
    .sort((a, b) => a.gap - b.gap)
    .map(({ setting }) => setting);
  const firstOfItsValue = (setting: Setting): boolean =>
    ranked.find((other) => other[parameter] === setting[parameter]) === setting;
  return ranked.filter(firstOfItsValue).slice(0, KEPT_VALUES);
}

/** The paper's section 4: one parameter at a time, each tried with the best settings of the stage before. */
export async function runStaged(design: Design, start: Setting, sweeps: readonly Sweep[]): Promise<Stage[]> {
  const trials = new Trials(design);
  const stages: { parameter: Parameter; settings: Setting[]; kept?: Setting[] }[] = [];
  let kept: Setting[] | undefined = [start];
  for (const sweep of sweeps) {
    const settings = cross(kept, sweep);
    await trials.run(settings);
    kept = design.signal?.aborted ? undefined : bestSettings(trials, settings, sweep.parameter);
    stages.push({ parameter: sweep.parameter, settings, kept });
    if (!kept) break;
  }
  // Summarised last, so that where no optimum is known every stage is measured against the same tour.
  return stages.map(({ parameter, settings, kept }) => ({
    varies: [parameter],
    rows: summariesOf(trials, settings),
    kept,
  }));
}
