import { countFrom } from '#core/results/quantities.ts';
import type { Replicates } from '#core/models/family.ts';
import { measure, testStatistics } from './statistics.ts';

/** One statistic of one series, in the data and in the replicates. */
export interface CheckedStatistic {
  title: string;
  observed: number;
  replicated: number[];
  /** The share of the replicates whose statistic is above the data's. Ties count half. */
  tail: number;
}

export interface CheckedSeries {
  name: string;
  observed: Float64Array;
  /** With the data's gaps. Those that overflowed are left out. */
  replicates: Float64Array[];
  overflowed: number;
  statistics: CheckedStatistic[];
}

/** Sets each series against its replicates (Gelman, Meng and Stern 1996). */
export function checkReplicates({ series, observed, simulated }: Replicates): CheckedSeries[] {
  return series.map((name, i) => {
    const data = observed[i];
    const seen = countFrom(0, data.length - 1).filter((t) => !Number.isNaN(data[t]));
    const replicates = simulated
      .map((replicate) => replicate[i])
      .filter((values) => seen.every((t) => Number.isFinite(values[t])))
      .map((values) =>
        seen.length === data.length
          ? values
          : values.map((value, t) => (Number.isNaN(data[t]) ? NaN : value)),
      );
    const overflowed = simulated.length - replicates.length;
    return { name, observed: data, replicates, overflowed, statistics: compare(data, replicates) };
  });
}

function compare(data: Float64Array, replicates: Float64Array[]): CheckedStatistic[] {
  const statistics = testStatistics.filter((statistic) => statistic.suits?.(data) ?? true);
  const measured = replicates.map((values) => measure(values, statistics));
  return measure(data, statistics).flatMap((observed, k) => {
    const replicated = measured.map((own) => own[k]).filter(Number.isFinite);
    const saysNothing = replicated.every((value) => value === observed);
    if (!Number.isFinite(observed) || saysNothing) return [];
    const above = replicated.reduce(
      (sum, value) => sum + (value === observed ? 0.5 : +(value > observed)),
      0,
    );
    return { title: statistics[k].title, observed, replicated, tail: above / replicated.length };
  });
}
