import type { Series } from '#core/data/table.ts';
import type { LinearStretch, Mover } from '../dynamics.ts';
import type { Identified } from '../identification/identify.ts';
import { withOther } from '../identification/schema.ts';
import type { Scheme } from '../identification/scheme.ts';
import { RealisedShocks } from '../linear/history.ts';
import { Recursion } from '../linear/recursion.ts';
import type { Report } from '../report.ts';
import { stretchesOf, type Setting } from '../setting.ts';
import { summariseSweep, type Sweep } from '../summaries.ts';

export interface HdPlan {
  setting: Setting;
  scheme: Scheme;
  /** The row of the first of the periods that are reported. */
  from: number;
  periods: string[];
  /** From the first usable row to the last that is reported. */
  mover: Mover;
}

/** Splits the data of a stretch into a baseline and each shock's contribution, for one draw after another. */
export class Decomposition {
  private readonly realised: RealisedShocks;
  private readonly recursion: Recursion;
  private readonly causes: number;

  constructor(stretch: LinearStretch, observed: readonly Series[], first: number, causes: number) {
    this.realised = new RealisedShocks(stretch, observed, first);
    this.recursion = new Recursion(stretch);
    this.causes = causes;
  }

  /** Any part, as a path: each cause's contribution (the last takes all later shocks), the baseline, the shocks. */
  of(stretch: LinearStretch, impact: Float64Array): (part: number) => Float64Array {
    const { causes, recursion } = this;
    const shocks = this.realised.structural(stretch, impact);
    return (part) => {
      if (part > causes) return shocks;
      if (part === causes) return recursion.withoutShocks(stretch);
      return recursion.contribution(
        stretch,
        impact,
        shocks,
        part,
        part === causes - 1 ? stretch.system.n : part + 1,
      );
    };
  }
}

export function reportDecomposition(
  report: Report,
  { setting, scheme, from, periods, mover }: HdPlan,
  identified: Identified,
): void {
  const { series, firstRow } = setting;
  const n = series.length;
  const causes = withOther(scheme.shocks, n);
  const width = periods.length * n;
  let decomposition: Decomposition | undefined;
  const run: Sweep['run'] = (record) =>
    identified.forEach(
      stretchesOf(mover),
      ({ system }) => system,
      (stretch, impact) => {
        decomposition ??= new Decomposition(stretch, mover.observed, firstRow, causes.length);
        const partOf = decomposition.of(stretch, impact);
        record((part) => partOf(part).subarray((from - firstRow) * n));
      },
    );
  const summaries = summariseSweep(
    { draws: identified.count, parts: causes.length + 2, width, run },
    identified.provenance,
  );
  const add = (name: string, labels: string[], part: number, column: number): void =>
    periods.forEach((period, t) =>
      report.add(name, [...labels, period], summaries[part * width + t * n + column]),
    );
  series.forEach((name, i) => causes.forEach((cause, j) => add('', [name, cause], j, i)));
  series.forEach((name, i) => add('baseline', [name], causes.length, i));
  scheme.shocks.forEach((shock, j) => add('shock', [shock], causes.length + 1, j));
}
