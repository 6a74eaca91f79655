import { invertCholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { factorPacked } from '#core/models/shared/covariance.ts';
import type { PoissonVarProblem } from './problem.ts';

/** The model at one set of parameters. Tables have a row for each series or regressor and a column for each period. */
export class State {
  readonly problem: PoissonVarProblem;
  readonly counts: Matrix;
  /** The centred regressors, with room below them for the standardised latent effects. */
  readonly design: Matrix;
  /** θ: a row for each equation, for the centred regressors. */
  readonly coef: Matrix;
  /** L, with L L′ = Σ, and Ω = Σ⁻¹. */
  readonly root: Matrix;
  readonly precision: Matrix;
  /** a, n and η. */
  readonly offset: Matrix;
  readonly linear: Matrix;
  readonly latent: Matrix;
  /** The coefficients and the regressors that make up n. */
  readonly logCoef: Matrix;
  readonly logDesign: Matrix;
  private readonly addedCoef: Matrix;
  private readonly addedDesign: Matrix;

  constructor(problem: PoissonVarProblem) {
    const { counts, regressors, centres, added } = problem;
    const [m, k, periods] = [counts.length, regressors.length, counts[0].values.length];
    this.problem = problem;
    this.counts = fromRows(counts.map(({ values }) => values));
    this.design = matrix(k + m, periods);
    regressors.forEach(({ values }, j) => this.design.row(j).set(values.map((value) => value - centres[j])));
    this.coef = matrix(m, k);
    this.root = matrix(m, m);
    this.precision = matrix(m, m);
    this.offset = matrix(m, periods);
    this.linear = matrix(m, periods);
    this.latent = matrix(m, periods);
    this.logCoef = this.coef.block(0, added, m, k - added);
    this.logDesign = this.design.block(added, 0, k - added, periods);
    this.addedCoef = this.coef.block(0, 0, m, added);
    this.addedDesign = this.design.block(0, 0, added, periods);
  }

  /** Brings a and n up to date with θ. */
  refreshMeans(): void {
    if (this.problem.added > 0) multiply(this.offset, this.addedCoef, this.addedDesign);
    multiply(this.linear, this.logCoef, this.logDesign);
  }

  refreshPrecision(): void {
    invertCholesky(this.precision, this.root);
  }

  /** Takes θ, L, a and n from a stored draw. */
  load({ coef, sigma }: Draw): void {
    this.coef.load(coef);
    this.shiftIntercepts(this.coef.data, 1);
    factorPacked(this.root, sigma, this.problem.spec.series);
    this.refreshMeans();
  }

  /** Writes the coefficients for the regressors as they are. */
  report(out: Float64Array): void {
    this.shiftIntercepts(this.coef.toArray(out), -1);
  }

  private shiftIntercepts(coef: Float64Array, direction: 1 | -1): void {
    const { centres, constant } = this.problem;
    for (let row = 0; row < coef.length; row += centres.length) {
      for (let j = 0; j < centres.length; j++) coef[row + constant] += direction * coef[row + j] * centres[j];
    }
  }
}
