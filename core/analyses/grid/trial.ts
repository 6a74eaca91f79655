import { mean } from '#core/diagnostics/statistics.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { pointOf, type Findings, type Label } from '#core/results/quantities.ts';
import type { PointwiseCriteria, Verdict } from '#core/results/results.ts';
import type { TrialContext } from '../analysis.ts';
import type { ForecastDetail } from '../forecast/run.ts';
import { averageScores } from '../forecast/scores.ts';
import { criterionNames, type Criterion } from './criteria.ts';

export interface Candidate {
  /** One for each axis. They name its quantities: `grid.looic[student-t,2]`. */
  labels: Label[];
  /** The top-level fields that it replaces in the spec. They must put every candidate on the same observations. */
  fields: RawSpec;
}

export interface Trial extends Candidate {
  spec: RawSpec;
}

export interface Outcome {
  /** Those that exist. */
  figures: Partial<Record<Criterion, number>>;
  pointwise?: PointwiseCriteria;
  verdict?: Verdict;
  /** Why it could not be fitted. */
  failure?: string;
}

/** A candidate that is refused does not stop the others. */
export function runTrial({ spec }: Trial, context: TrialContext): Outcome {
  try {
    const { results, analyses } = context.run(spec);
    const scores = forecastScores([...analyses.values()].at(0) as Findings<ForecastDetail> | undefined);
    const figures = criterionNames.map(
      (name) => [name, scores[name] ?? pointOf(results.quantities.get(name))] as const,
    );
    return {
      figures: Object.fromEntries(figures.filter(([, value]) => Number.isFinite(value))),
      pointwise: results.pointwise,
      verdict: results.convergence?.verdict,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { figures: {}, failure: error.message };
  }
}

/** The point errors are averaged over the series too. */
function forecastScores(forecast?: Findings<ForecastDetail>): Outcome['figures'] {
  const scores = forecast?.detail.parts.map((part) => part.scores) ?? [];
  const joint = scores.flatMap((part) => part.joint);
  const averages = scores.flatMap(({ bySeries }) =>
    [...Map.groupBy(bySeries, ({ series }) => series).values()].map(averageScores),
  );
  const ofSeries = (name: 'mae' | 'rmse' | 'mape'): number =>
    mean(averages.map((average) => average[name] ?? NaN));
  return {
    logScore: mean(joint.map(({ logScore }) => logScore)),
    energyScore: mean(joint.map(({ energyScore }) => energyScore)),
    mae: ofSeries('mae'),
    rmse: ofSeries('rmse'),
    mape: ofSeries('mape'),
  };
}
