import type { Series } from '#core/data/table.ts';
import type { Summary } from '#core/results/quantities.ts';
import type { LinearStretch, Mover } from '../dynamics.ts';
import type { Identified } from '../identification/identify.ts';
import { withOther } from '../identification/schema.ts';
import type { Scheme } from '../identification/scheme.ts';
import { RealisedShocks } from '../linear/history.ts';
import { Recursion } from '../linear/recursion.ts';
import type { Report } from '../report.ts';
import { stretchesOf, type Setting } from '../setting.ts';
import type { Sweep } from '../summaries.ts';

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
class Decomposition {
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

/** The parts of each draw's decomposition, over the periods that are reported. */
export function decompositionSweep(
  { setting, scheme, from, periods, mover }: HdPlan,
  identified: Identified,
): Omit<Sweep, 'group'> {
  const n = setting.series.length;
  const causes = withOther(scheme.shocks, n).length;
  let decomposition: Decomposition | undefined;
  const run: Sweep['run'] = (record) =>
    identified.forEach(
      stretchesOf(mover),
      ({ system }) => system,
      (stretch, impact) => {
        decomposition ??= new Decomposition(stretch, mover.observed, setting.firstRow, causes);
        const partOf = decomposition.of(stretch, impact);
        record((part) => partOf(part).subarray((from - setting.firstRow) * n));
      },
    );
  return { draws: identified.count, parts: causes + 2, width: periods.length * n, run };
}

export function reportDecomposition(
  report: Report,
  { setting: { series }, scheme, periods }: HdPlan,
  summaries: Summary[],
): void {
  const n = series.length;
  const causes = withOther(scheme.shocks, n);
  const width = periods.length * n;
  const add = (name: string, labels: string[], part: number, column: number): void =>
    periods.forEach((period, t) =>
      report.add(name, [...labels, period], summaries[part * width + t * n + column]),
    );
  series.forEach((name, i) => causes.forEach((cause, j) => add('', [name, cause], j, i)));
  series.forEach((name, i) => add('baseline', [name], causes.length, i));
  scheme.shocks.forEach((shock, j) => add('shock', [shock], causes.length + 1, j));
}
