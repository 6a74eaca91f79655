import { kurtosis, skewness } from '#core/diagnostics/shape.ts';
import { allFinite, covariance, extent, mean, standardDeviation } from '#core/diagnostics/statistics.ts';

/** A series, laid out for its statistics. Gaps are left out, and no pair reaches across one. */
interface Prepared {
  /** NaN in the gaps. */
  whole: Float64Array;
  present: Float64Array;
  changes: Float64Array;
}

/** A feature of a series that a model may or may not reproduce. */
export interface TestStatistic {
  title: string;
  /** Whether it says anything of this observed series. It always does by default. */
  suits?(observed: Float64Array): boolean;
  of(series: Prepared): number;
}

function withoutGaps(values: Float64Array): Float64Array {
  return allFinite(values) ? values : values.filter((value) => !Number.isNaN(value));
}

/** y_t − slope × y_{t−1}. */
function differences(values: Float64Array, slope: number): Float64Array {
  const out = values.slice(1);
  for (let t = 0; t < out.length; t++) out[t] -= slope * values[t];
  return out;
}

function correlationWithLast(values: Float64Array): number {
  const paired = (_: number, t: number): boolean => !Number.isNaN(values[t] + values[t + 1]);
  const sides = [values.subarray(0, -1), values.subarray(1)];
  const [before, after] = allFinite(values) ? sides : sides.map((side) => side.filter(paired));
  return covariance(before, after) / (standardDeviation(before) * standardDeviation(after));
}

/** The size of each period's departure from the series' own AR(1), whose persistence shows volatile spells. */
function surprises({ whole }: Prepared): Float64Array {
  const errors = differences(whole, correlationWithLast(whole));
  const centre = mean(withoutGaps(errors));
  for (let t = 0; t < errors.length; t++) errors[t] = Math.abs(errors[t] - centre);
  return errors;
}

export const testStatistics: readonly TestStatistic[] = [
  { title: 'Mean', of: ({ present }) => mean(present) },
  { title: 'Standard deviation', of: ({ present }) => standardDeviation(present) },
  { title: 'Skewness', of: ({ present }) => skewness(present) },
  { title: 'Kurtosis', of: ({ present }) => kurtosis(present) },
  { title: 'Minimum', of: ({ present }) => extent(present)[0] },
  { title: 'Maximum', of: ({ present }) => extent(present)[1] },
  { title: 'Autocorrelation', of: ({ whole }) => correlationWithLast(whole) },
  { title: 'Kurtosis of changes', of: ({ changes }) => kurtosis(changes) },
  { title: 'Volatility clustering', of: (series) => correlationWithLast(surprises(series)) },
  {
    title: 'Share of zeros',
    suits: (observed) => withoutGaps(observed).every((value) => Number.isInteger(value) && value >= 0),
    of: ({ present }) => present.filter((value) => value === 0).length / present.length,
  },
];

/** NaN where a statistic is undefined, as the skewness of a constant is. */
export function measure(whole: Float64Array, statistics: readonly TestStatistic[]): number[] {
  const changes = withoutGaps(differences(whole, 1));
  const prepared = { whole, present: withoutGaps(whole), changes };
  return statistics.map((statistic) => statistic.of(prepared));
}
