import { benchmarkSteps, scoreNormal, type Benchmark } from '#core/analyses/backtest/benchmarks.ts';
import type { Origin } from '#core/analyses/backtest/origins.ts';
import type { UnitForecast } from '#core/analyses/backtest/refit.ts';
import type { Score } from '#core/analyses/backtest/scores.ts';
import { seriesNamed } from '#core/analyses/outside.ts';
import type { Table } from '#core/data/table.ts';
import { quantileOfSorted } from '#core/diagnostics/statistics.ts';
import { countFrom } from '#core/results/quantities.ts';
import { normalQuantile } from '#core/special/normal.ts';

/** Enough for a CRPS to a part in a thousand, and for the widest band. */
export const POINTS = 200;

const LEVELS = Float64Array.from({ length: POINTS }, (_, k) => (k + 0.5) / POINTS);
const NORMAL_POINTS = LEVELS.map(normalQuantile);

/** One forecaster's forecast from one origin. Both lists run over the steps of each series in turn. */
export interface Outline {
  /** Each distribution, as equally likely values in rising order. */
  points: Float64Array[];
  /** Empty at the sample's end. */
  scores: Score[];
}

/** `scored` is false at the sample's end, even if the data go on. */
export function modelOutline(
  forecast: UnitForecast,
  series: string[],
  { steps }: Origin,
  scored: boolean,
): Outline {
  const points = series.flatMap((_, i) =>
    countFrom(1, steps).map((step) => {
      const sorted = forecast.draws(i, step).sort();
      return LEVELS.map((level) => quantileOfSorted(sorted, level));
    }),
  );
  const scores = scored
    ? series.flatMap((name) => forecast.scores.filter((score) => score.series === name))
    : [];
  return { points, scores };
}

/** Undefined if some series has too short a history for this benchmark. */
export function benchmarkOutline(
  benchmark: Benchmark,
  table: Table,
  names: string[],
  origin: Origin,
  scored: boolean,
): Outline | undefined {
  const outline: Outline = { points: [], scores: [] };
  for (const series of names) {
    const { values } = seriesNamed(table, series);
    const steps = benchmarkSteps(benchmark, values, origin, table);
    if (steps.length === 0) return undefined;
    for (const [h, normal] of steps.entries()) {
      outline.points.push(NORMAL_POINTS.map((z) => normal.centre + normal.sd * z));
      const target = { origin: origin.period, unit: '', series, step: h + 1 };
      if (scored) outline.scores.push(scoreNormal(target, normal, values[origin.row + 1 + h]));
    }
  }
  return outline;
}
