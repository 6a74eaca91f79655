import { isPresent } from '#core/data/coverage.ts';
import type { Table } from '#core/data/table.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { autoregression } from '#core/models/shared/least-squares.ts';
import { usualLags } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { normalPredictive } from '../forecast/marginals.ts';
import { stepScore } from '../forecast/scores.ts';
import { seriesOfUnit } from './hindsight.ts';
import type { Origin } from './origins.ts';
import type { Score, Target } from './scores.ts';

/** An autoregression has at most one lag for so many rows. */
const ROWS_PER_LAG = 6;

/** y_t = c + a_1 y_{t−1} + … + a_p y_{t−p} + a normal error. */
interface Rule {
  constant: number;
  slopes: number[];
  variance: number;
}

export interface Benchmark {
  /** Its label in quantities. */
  name: string;
  title: string;
  /** Undefined if the history is too short. */
  fit(history: Float64Array, mostLags: number): Rule | undefined;
}

function randomWalk(history: Float64Array): Rule | undefined {
  if (history.length < 3) return undefined;
  const squares = history.subarray(1).map((value, t) => (value - history[t]) ** 2);
  return { constant: 0, slopes: [1], variance: mean(squares) };
}

/** By least squares, with the number of lags that BIC prefers on the same rows. */
function simpleAutoregression(values: Float64Array, mostLags: number): Rule | undefined {
  const most = Math.min(mostLags, Math.floor(values.length / ROWS_PER_LAG));
  if (most < 1) return undefined;
  const series = { name: '', values };
  const rows = values.length - most;
  const bic = countFrom(1, most).map(
    (lags) => rows * Math.log(autoregression(series, lags, most).sumOfSquares) + lags * Math.log(rows),
  );
  const { coefficients, variance } = autoregression(series, 1 + bic.indexOf(Math.min(...bic)));
  const [constant, ...slopes] = coefficients;
  return { constant, slopes, variance };
}

export const benchmarks: readonly Benchmark[] = [
  { name: 'random-walk', title: 'Random walk', fit: randomWalk },
  { name: 'autoregression', title: 'Autoregression', fit: simpleAutoregression },
];

export interface NormalStep {
  centre: number;
  sd: number;
}

function project({ constant, slopes, variance }: Rule, history: Float64Array, steps: number): NormalStep[] {
  const continued = (past: number[]): number =>
    slopes.reduce((sum, slope, lag) => sum + slope * (past.at(-1 - lag) ?? 0), 0);
  const path = [...history.subarray(-slopes.length)];
  const weights: number[] = [];
  let total = 0;
  return countFrom(1, steps).map((step) => {
    const [centre, weight] = [constant + continued(path), step === 1 ? 1 : continued(weights)];
    path.push(centre);
    weights.push(weight);
    total += variance * weight ** 2;
    return { centre, sd: Math.sqrt(total) };
  });
}

/** From the series' last unbroken stretch up to the origin. Empty if that is too short, or never varies. */
export function benchmarkSteps(
  benchmark: Benchmark,
  values: Float64Array,
  origin: Origin,
  { frequency }: Table,
): NormalStep[] {
  const known = values.subarray(origin.first, origin.row + 1);
  const present = known.subarray(0, known.findLastIndex(isPresent) + 1);
  const history = present.subarray(present.findLastIndex(Number.isNaN) + 1);
  const rule = benchmark.fit(history, usualLags(frequency));
  const gap = known.length - present.length;
  return rule && rule.variance > 0 ? project(rule, history, gap + origin.steps).slice(gap) : [];
}

export function scoreNormal(target: Target, { centre, sd }: NormalStep, outcome: number): Score {
  const moments = { means: Float64Array.of(centre), covariances: Float64Array.of(sd ** 2) };
  const logScore = normalLogDensity((outcome - centre) / sd) - Math.log(sd);
  return { ...target, ...stepScore(normalPredictive(moments, 1).marginals[0], outcome, logScore) };
}

/** A benchmark's scores on the targets that a model forecast from one origin. */
export function scoreBenchmark(benchmark: Benchmark, own: Score[], origin: Origin, table: Table): Score[] {
  const groups = Map.groupBy(own, ({ unit, series }) => JSON.stringify([unit, series]));
  return [...groups.values()].flatMap((scores) => {
    const [{ unit, series }] = scores;
    const steps = benchmarkSteps(benchmark, seriesOfUnit(table, unit, series).values, origin, table);
    if (steps.length === 0) return [];
    return scores.map(({ step, outcome }) =>
      scoreNormal({ origin: origin.period, unit, series, step }, steps[step - 1], outcome),
    );
  });
}
