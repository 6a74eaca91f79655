import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { weightedAtA } from '#core/linalg/products.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import type { BvarProblem } from './problem.ts';

/**
 * The dummy observations belong to the prior, so their own marginal likelihood is divided out. That takes
 * F = diag(w²) + X_d Ω X_d' and S = Ψ + E_d'F⁻¹E_d. No two sum-of-coefficients rows share a regressor, so F is
 * diagonal but for the single-unit-root row, and one pass over the series eliminates it.
 */
export class DummyPrior {
  private readonly problem: BvarProblem;
  /** Each series' sum-of-coefficients row, or −1. */
  private readonly socRows: number[];
  /** What the constant and the exogenous regressors add to the single-unit-root row's entry of F. */
  private readonly fixedPart: number;
  /** E_d, unless it is zero, as it is under random-walk means. */
  private readonly errors?: Matrix;
  /** With F = L diag(1 / precisions) L' for a unit triangle L, this is L⁻¹E_d. */
  private readonly reduced: Matrix;
  private readonly precisions: Float64Array;
  private readonly s: Matrix;

  constructor(problem: BvarProblem, errors: Matrix) {
    const { dummies, responses, fixedVariances, spec } = problem;
    const restingRow = dummies.find(({ series }) => series === undefined)?.x ?? [];
    this.problem = problem;
    this.socRows = responses.map((_, j) => dummies.findIndex(({ series }) => series === j));
    this.fixedPart = restingRow
      .toSpliced(1, responses.length * spec.lags)
      .reduce((sum, x, i) => sum + x * x * fixedVariances[i], 0);
    this.errors = errors.toArray().some((entry) => entry !== 0) ? errors : undefined;
    this.reduced = matrix(errors.rows, errors.cols);
    this.precisions = vector(errors.rows);
    this.s = matrix(errors.cols, errors.cols);
  }

  /** (n/2) log|F| + (df/2) log|S|, or NaN if the arithmetic breaks down. */
  logNormaliser(gamma: Hyperparameters, df: number): number {
    return (this.s.rows * this.eliminate(gamma) + df * this.logDetScale(gamma.psi)) / 2;
  }

  /** Returns log|F|. */
  private eliminate({ lambda, alpha, soc, sur, psi }: Hyperparameters): number {
    const { problem, socRows, errors, reduced, precisions } = this;
    const last = precisions.length - 1;
    let tightness = 0;
    for (let lag = 1; lag <= problem.spec.lags; lag++) tightness += (lambda[0] * lambda[0]) / lag ** alpha[0];
    if (errors) copy(reduced, errors);
    let logDeterminant = 0;
    let lastPivot = this.fixedPart;
    for (let j = 0; j < psi.length; j++) {
      const shared = (problem.dummyMean[j] ** 2 * tightness) / psi[j];
      const row = socRows[j];
      if (row < 0) {
        lastPivot += shared;
        continue;
      }
      precisions[row] = 1 / (soc[0] * soc[0] + shared);
      logDeterminant -= Math.log(precisions[row]);
      const multiple = shared * precisions[row];
      lastPivot += multiple * soc[0] * soc[0];
      if (!errors || sur.length === 0) continue;
      for (let i = 0; i < psi.length; i++)
        reduced.set(last, i, reduced.get(last, i) - multiple * errors.get(row, i));
    }
    if (sur.length === 0) return logDeterminant;
    precisions[last] = 1 / (lastPivot + sur[0] * sur[0]);
    return logDeterminant - Math.log(precisions[last]);
  }

  private logDetScale(psi: Float64Array): number {
    const { s } = this;
    if (!this.errors) {
      let sum = 0;
      for (let j = 0; j < psi.length; j++) sum += Math.log(psi[j]);
      return sum;
    }
    weightedAtA(s, this.reduced, this.precisions);
    addDiagonal(s, psi);
    return tryCholesky(s, s) ? logDetCholesky(s) : NaN;
  }
}
