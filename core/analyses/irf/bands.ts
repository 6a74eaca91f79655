import { mean, quantiles, standardDeviation, sum } from '#core/diagnostics/statistics.ts';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt, multiplyAtx } from '#core/linalg/products.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { normalQuantile } from '#core/special/normal.ts';

export const BAND_KINDS = ['percentile', 'normal', 'eigen-normal', 'eigen', 'eigen-stacked'] as const;
export type BandKind = (typeof BAND_KINDS)[number];

const SHARES_REPORTED = 3;

export interface BandOptions {
  bands: BandKind;
  level: number;
  /** From 1. */
  component: number;
}

export interface Bands {
  /** One for each column. Eigenvector bands may cross, and are never sorted. */
  low: number[];
  high: number[];
  /** The first components' shares of the variance. NaN if the columns do not vary. */
  shares: number[];
}

/** The error bands of Sims and Zha (1999), from the draws of a response at each horizon. */
export function errorBands(columns: Float64Array[], { bands, level, component }: BandOptions): Bands {
  const tails = [(1 - level) / 2, (1 + level) / 2];
  const centres = columns.map((column) => mean(column));
  const { variance, direction, scores, shares } = principalComponent(columns, centres, component);
  const normalEnds = (sd: number): number[] => tails.map((tail) => sd * normalQuantile(tail));
  const alongDirection = (reach: number[]): number[][] =>
    centres.map((centre, k) => reach.map((distance) => centre + distance * direction[k]));
  const ends = {
    percentile: () => columns.map((column) => quantiles(column, tails)),
    normal: () =>
      columns.map((column, k) => normalEnds(standardDeviation(column)).map((end) => centres[k] + end)),
    'eigen-normal': () => alongDirection(normalEnds(Math.sqrt(variance))),
    eigen: () => alongDirection(quantiles(scores, tails)),
  }[bands === 'eigen-stacked' ? 'eigen' : bands]();
  return { low: ends.map(([low]) => low), high: ends.map(([, high]) => high), shares };
}

function principalComponent(
  columns: Float64Array[],
  centres: number[],
  component: number,
): { variance: number; direction: Float64Array; scores: Float64Array; shares: number[] } {
  const draws = columns[0].length;
  return withWorkspace(() => {
    const centred = matrix(columns.length, draws);
    columns.forEach((column, k) => centred.row(k).set(column.map((value) => value - centres[k])));
    const covariance = matrix(columns.length, columns.length);
    multiplyAAt(covariance, centred, 1 / (draws - 1));
    const { values, vectors } = symmetricEigen(covariance.toRows());
    const chosen = values.length - component;
    const axis = Float64Array.from(vectors, (row) => row[chosen]);
    const direction = sum(axis) < 0 ? axis.map((entry) => -entry) : axis;
    const scores = new Float64Array(draws);
    multiplyAtx(scores, centred, direction);
    const variances = values.map((value) => Math.max(0, value));
    const shares = variances
      .toReversed()
      .slice(0, SHARES_REPORTED)
      .map((value) => value / sum(variances));
    return { variance: variances[chosen], direction, scores, shares };
  });
}
