import { relativeLoss, type Score } from '#core/analyses/backtest/scores.ts';
import { drawnPredictive } from '#core/analyses/forecast/marginals.ts';
import { stepScore } from '#core/analyses/forecast/scores.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { logSumExp } from '#core/special/log-sum-exp.ts';
import { POINTS, type Outline } from './outlines.ts';

export const POOL_SIZE = 3;

/** A few forecasts of rare counts may be exactly right. */
const LEAST_LOSS = 1e-3;

/** A forecaster's outline at each origin; undefined where it could not be fitted. Origins are consecutive. */
export type TrackRecord = (Outline | undefined)[];

/** Where a forecaster failed, the random walk stands in, so that it gains nothing by missing a hard period. */
export function scoresByOrigin(record: TrackRecord, walk: TrackRecord): Score[][] {
  return walk.map((standIn, k) => (record[k] ?? standIn)?.scores ?? []);
}

/**
 * The weights at origin `k`, from the outcomes seen by then. The best few by relative CRPS share them, in inverse
 * proportion to its square (after Bates and Granger 1969). Before any outcome, all count alike.
 */
export function weightsAt(k: number, records: readonly TrackRecord[], walk: TrackRecord): number[] {
  const seen = (record: TrackRecord): Score[] =>
    scoresByOrigin(record, walk).flatMap((scores, origin) => scores.filter(({ step }) => origin + step <= k));
  const loss = relativeLoss(seen(walk));
  const merits = records.map((record) =>
    !record[k] ? 0 : k === 0 ? 1 : Math.max(LEAST_LOSS, mean(seen(record).map(loss))) ** -2,
  );
  const least = merits.toSorted((a, b) => b - a).at(POOL_SIZE - 1) ?? 0;
  const kept = merits.map((merit) => (merit >= least ? merit : 0));
  const total = sum(kept);
  return kept.map((merit) => merit / total);
}

/** The mixture of distributions, each given as equally likely values. */
export function mix(parts: readonly { weight: number; points: Float64Array }[]): Float64Array {
  const atoms = parts
    .flatMap(({ weight, points }) => Array.from(points, (value) => ({ value, mass: weight / points.length })))
    .sort((a, b) => a.value - b.value);
  const count = POOL_SIZE * POINTS;
  let [at, below] = [0, 0];
  return Float64Array.from({ length: count }, (_, k) => {
    while (at < atoms.length - 1 && below + atoms[at].mass < (k + 0.5) / count) below += atoms[at++].mass;
    return atoms[at].value;
  });
}

/** The pool's forecast at origin `k`. For `counts`, what a continuous member forecasts is rounded to a count. */
export function poolAt(
  k: number,
  records: readonly TrackRecord[],
  weights: number[],
  counts: boolean,
): Outline {
  const members = records.flatMap(({ [k]: outline }, m) =>
    outline && weights[m] > 0 ? { weight: weights[m], ...outline } : [],
  );
  const points = members[0].points.map((_, at) => {
    const mixed = mix(members.map(({ weight, points: own }) => ({ weight, points: own[at] })));
    return counts ? mixed.map((value) => Math.max(0, Math.round(value))) : mixed;
  });
  const { marginals } = drawnPredictive(points, 1, { exact: false, chains: 0 });
  const scores = members[0].scores.map((score, at) => {
    const logScore = logSumExp(members.map(({ weight, scores: own }) => Math.log(weight) + own[at].logScore));
    return { ...score, ...stepScore(marginals[at], score.outcome, logScore) };
  });
  return { points, scores };
}
