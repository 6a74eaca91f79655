import { cholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import type { MsbvarProblem } from './problem.ts';

/** One regime, as the filter and the sampler hold it. */
export interface Regime {
  /** A row for each equation, for the centred data. */
  coef: Matrix;
  /** The Cholesky factor of Σ. */
  root: Matrix;
}

export interface Parameters {
  regimes: Regime[];
  /** A row for the regime left, a column for the regime entered. */
  transition: Matrix;
}

/** Parameters as users give and see them: plain rows, for the data as they are. */
export interface Point {
  coef: number[][][];
  sigma: number[][][];
  transition: number[][];
}

/** A transition never becomes impossible, so that no data are. */
export const leastChance = 1e-10;

export function emptyParameters({ spec, responses, regressors }: MsbvarProblem): Parameters {
  const m = responses.length;
  return {
    regimes: Array.from({ length: spec.regimes }, () => ({
      coef: matrix(m, regressors.length),
      root: matrix(m, m),
    })),
    transition: matrix(spec.regimes, spec.regimes),
  };
}

/** An equation's intercept for the data as they are, less that for the centred data. */
export function interceptShift(
  { centres, regressors }: MsbvarProblem,
  equation: number,
  coef: ArrayLike<number>,
  offset = 0,
): number {
  let shift = centres[regressors.length + equation];
  for (let j = 0; j < regressors.length; j++) shift -= coef[offset + j] * centres[j];
  return shift;
}

function shifted(problem: MsbvarProblem, rows: number[][], direction: 1 | -1): number[][] {
  const { constant } = problem;
  return rows.map((row, i) =>
    row.with(constant, row[constant] + direction * interceptShift(problem, i, row)),
  );
}

export function pointOf(problem: MsbvarProblem, { regimes, transition }: Parameters): Point {
  const sigma = matrix(problem.responses.length, problem.responses.length);
  return {
    coef: regimes.map(({ coef }) => shifted(problem, coef.toRows(), 1)),
    sigma: regimes.map(({ root }) => {
      multiplyAAt(sigma, root);
      return sigma.toRows();
    }),
    transition: transition.toRows(),
  };
}

/** Overwrites the parts that `point` gives. */
export function loadPoint(problem: MsbvarProblem, out: Parameters, point: Partial<Point>): void {
  point.coef?.forEach((rows, r) => out.regimes[r].coef.load(shifted(problem, rows, -1).flat()));
  point.sigma?.forEach((rows, r) => cholesky(out.regimes[r].root, fromRows(rows)));
  if (point.transition)
    out.transition.load(point.transition.flat().map((chance) => Math.max(leastChance, chance)));
}
