import { benchmarks } from '#core/analyses/backtest/benchmarks.ts';
import type { Forecaster } from '#core/analyses/backtest/scores.ts';
import { datesAround, fanOf } from '#core/analyses/fans/fan.ts';
import { spreadOfDraws } from '#core/analyses/fans/spread.ts';
import type { ForecastDetail } from '#core/analyses/forecast/run.ts';
import { seriesNamed } from '#core/analyses/outside.ts';
import { Report } from '#core/analyses/report.ts';
import type { Table } from '#core/data/table.ts';
import { mean, quantiles, standardDeviation } from '#core/diagnostics/statistics.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Findings, Quantities } from '#core/results/quantities.ts';
import { standingsOf, type Field } from '../standings.ts';
import { benchmarkOutline, type Outline } from './outlines.ts';
import { poolAt, scoresByOrigin, weightsAt, type TrackRecord } from './pool.ts';
import type { FindProblem } from './problem.ts';

export type Outcome = (Outline & { doubt?: string }) | { failure: string };

export interface Member extends Forecaster {
  role: 'model' | 'walk' | 'autoregression' | 'pool';
  /** What opens it as a model of its own. */
  spec?: RawSpec;
  /** Its weight in the pool at each origin, and then in the forecast. None for the pool. */
  weights: number[];
}

export interface FindDetail extends Omit<Field<Member>, 'yardstick'> {
  window?: number;
  forecast: ForecastDetail;
}

/** A model that could not be fitted at a larger share of the origins is not ranked. */
const MOST_FAILED = 0.25;

export function fieldOf(detail: FindDetail): Field<Member> {
  const [yardstick] = detail.entries.filter(({ role }) => role === 'walk');
  return { ...detail, yardstick };
}

/** `outcomes` run over the origins of each candidate in turn. */
export function gather(
  name: string,
  problem: FindProblem,
  table: Table,
  outcomes: Outcome[],
): Findings<FindDetail> {
  const { spec, candidates, origins, counts } = problem;
  const end = origins.length - 1;
  const tried = candidates.map((_, c) => outcomes.slice(c * origins.length, (c + 1) * origins.length));
  const [walk, autoregression] = benchmarks.map((benchmark) =>
    origins.map((origin, k) => benchmarkOutline(benchmark, table, spec.series, origin, k < end)),
  );
  const records: TrackRecord[] = [
    ...tried.map((own) => own.map((outcome) => ('failure' in outcome ? undefined : outcome))),
    walk,
    autoregression,
  ];
  const weights = origins.map((_, k) => weightsAt(k, records, walk));
  const pool = origins.map((_, k) => poolAt(k, records, weights[k], counts));

  const identities: Pick<Member, 'title' | 'role' | 'spec'>[] = [
    ...candidates.map(({ title, spec: own }) => ({ title, spec: own, role: 'model' as const })),
    { title: benchmarks[0].title, role: 'walk' },
    { title: benchmarks[1].title, role: 'autoregression' },
  ];
  const isRanked = (m: number): boolean =>
    weights[end][m] > 0 || records[m].filter((outline) => !outline).length <= MOST_FAILED * origins.length;
  const members = identities.map((identity, m) => ({
    ...identity,
    scores: scoresByOrigin(records[m], walk).flat(),
    weights: weights.map((own) => own[m]),
  }));
  const detail: FindDetail = {
    entries: [
      ...members.filter((_, m) => isRanked(m)),
      { title: 'Pool', role: 'pool', scores: pool.flatMap(({ scores }) => scores), weights: [] },
    ],
    series: spec.series,
    origins: origins.slice(0, end).map(({ period }) => period),
    logScores: !counts,
    window: spec.window,
    forecast: forecastOf(problem, table, pool[end].points),
  };
  const warnings = candidates.flatMap(({ title }, c) => [
    ...failureWarning(title, tried[c], problem, isRanked(c)),
    ...doubtWarning(title, tried[c], problem),
  ]);
  return { quantities: quantitiesOf(name, detail, pool[end].points), warnings, detail };
}

function failureWarning(
  title: string,
  outcomes: Outcome[],
  { origins }: FindProblem,
  ranked: boolean,
): string[] {
  const failures = outcomes.flatMap((outcome, k) =>
    'failure' in outcome ? `At ${origins[k].period}: ${outcome.failure}` : [],
  );
  if (failures.length === 0) return [];
  const effect = ranked ? 'the random walk stands in for it there' : 'it is not ranked';
  return [
    `“${title}” failed in ${failures.length} of its ${outcomes.length} fits, so ${effect}. ${failures.at(-1)}`,
  ];
}

function doubtWarning(title: string, outcomes: Outcome[], { origins }: FindProblem): string[] {
  const doubts = outcomes.flatMap((outcome, k) =>
    'doubt' in outcome && outcome.doubt ? `At ${origins[k].period}: ${outcome.doubt}` : [],
  );
  if (doubts.length === 0) return [];
  return [
    `“${title}” did not converge in ${doubts.length} of its ${outcomes.length} fits, so its place is unsure. ${doubts.at(-1)}`,
  ];
}

function forecastOf(
  { spec, origins, counts }: FindProblem,
  table: Table,
  points: Float64Array[],
): ForecastDetail {
  const { row, steps } = origins[origins.length - 1];
  const fans = spec.series.map((name, i) =>
    fanOf(seriesNamed(table, name), row, points.slice(i * steps, (i + 1) * steps).map(spreadOfDraws)),
  );
  return {
    ...datesAround(table, row, steps),
    parts: [{ labels: [], fans, levels: [], tallies: [], scores: { bySeries: [], joint: [] } }],
    notes: ['The model is the pool: a mixture of the forecasts that did best in the backtest.'],
    counts,
  };
}

function quantitiesOf(name: string, detail: FindDetail, points: Float64Array[]): Quantities {
  const quantities: Quantities = new Map();
  const report = new Report(quantities, name);
  report.value('origins', [], detail.origins.length);
  for (const { entry, contest, rmse } of standingsOf(fieldOf(detail))) {
    const figures = {
      crpsRatio: contest.figure,
      crpsPValue: contest.p,
      rmseRatio: rmse,
      weight: entry.weights.at(-1) ?? NaN,
    };
    for (const [part, value] of Object.entries(figures)) report.value(part, [entry.title], value);
  }
  const steps = points.length / detail.series.length;
  points.forEach((values, at) => {
    const [q05, q16, q50, q84, q95] = quantiles(values, [0.05, 0.16, 0.5, 0.84, 0.95]);
    const labels = [detail.series[Math.floor(at / steps)], (at % steps) + 1];
    report.add('forecast', labels, {
      mean: mean(values),
      sd: standardDeviation(values),
      q05,
      q16,
      q50,
      q84,
      q95,
    });
  });
  return quantities;
}
