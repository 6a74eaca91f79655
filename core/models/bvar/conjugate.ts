import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { add, transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtA, weightedAtA } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { logMultivariateGamma } from '#core/special/gamma.ts';
import { CholeskyBasis, type Basis } from './basis.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import { dummyRows, priorVariances } from './moments.ts';
import type { BvarProblem } from './problem.ts';
import { SpectralBasis, type Spectrum } from './spectrum.ts';

/**
 * Adds the m dummy observations to a normal-inverse-Wishart law with row covariance V, mean C and scale S₀:
 * F = diag(w²) + X_d V X_d', G = E_d − X_d C, and S = S₀ + G'F⁻¹G. Dividing the rows by their weights and
 * adding them to X'X would lose most digits when the weights are small.
 */
class DummyUpdate {
  /** The caller fills this with [X_d V X_d', X_d C; C'X_d', −S₀]. Afterwards its blocks hold the factors. */
  readonly bordered: Matrix;
  readonly f: Matrix;
  readonly s: Matrix;
  private readonly g: Matrix;
  private readonly dummyErrors: Matrix;

  constructor(dummyErrors: Matrix) {
    const { rows: m, cols: n } = dummyErrors;
    this.dummyErrors = dummyErrors;
    this.bordered = matrix(m + n, m + n);
    this.f = this.bordered.block(0, 0, m, m);
    this.g = this.bordered.block(0, m, m, n);
    this.s = this.bordered.block(m, m, n, n);
  }

  /** Returns (n/2) log|F| + (df/2) log|S|, or NaN if a factorisation fails. */
  apply(weights: Float64Array, df: number): number {
    const { f, g, s } = this;
    for (let i = 0; i < weights.length; i++) f.set(i, i, f.get(i, i) + weights[i] * weights[i]);
    if (!tryCholesky(f, f)) return NaN;
    add(g, this.dummyErrors, -1);
    solveL(g, f, g);
    multiplyAtA(s, g, 1, -1);
    if (!tryCholesky(s, s)) return NaN;
    return (s.rows * logDetCholesky(f) + df * logDetCholesky(s)) / 2;
  }
}

/** The posterior of B and Σ at one γ, and the marginal likelihood that comes with it. */
export class ConjugatePosterior {
  readonly basis: Basis;
  /** w: μ or τ for each dummy row. */
  readonly weights: Float64Array;
  /** E_d. */
  readonly dummyErrors: Matrix;
  /** H' = W'X_d'. */
  readonly dummyLoadings: Matrix;
  /** Holds the Cholesky factors of F and S. */
  readonly update: DummyUpdate;
  /** ν = d + T + m. */
  readonly df: number;
  private readonly problem: BvarProblem;
  private readonly omega: Float64Array;
  private readonly dummyColumns: Matrix;
  private readonly dummiesAlone: DummyUpdate;
  private readonly priorDf: number;
  private readonly constant: number;

  /** With a `spectrum`, γ may differ from the problem's only in λ, μ and τ. */
  constructor(problem: BvarProblem, spectrum?: Spectrum) {
    const [k, n, m] = [problem.regressors.length, problem.responses.length, problem.dummies.length];
    const rows = problem.observations.length;
    const dummies = dummyRows(problem);
    this.problem = problem;
    this.basis = spectrum ? new SpectralBasis(problem, spectrum) : new CholeskyBasis(problem);
    this.weights = vector(m);
    this.omega = vector(k);
    this.dummyErrors = dummies.block(0, k, m, n);
    this.dummyLoadings = this.basis.loadings.block(0, 0, k, m);
    this.dummyColumns = matrix(k, m);
    transpose(this.dummyColumns, dummies.block(0, 0, m, k));
    this.update = new DummyUpdate(this.dummyErrors);
    this.dummiesAlone = new DummyUpdate(this.dummyErrors);
    this.priorDf = n + 2 + m;
    this.df = this.priorDf + rows;
    this.constant =
      logMultivariateGamma(n, this.df / 2) -
      logMultivariateGamma(n, this.priorDf / 2) -
      (n * rows * Math.log(Math.PI)) / 2;
  }

  /** Conditions on γ, and returns log p(Y | γ): −Infinity where the arithmetic breaks down. */
  moveTo(gamma: Hyperparameters): number {
    const { problem, weights, omega, basis, update, dummiesAlone } = this;
    for (let i = 0; i < weights.length; i++) {
      weights[i] = problem.dummies[i].weight === 'soc' ? gamma.soc[0] : gamma.sur[0];
    }
    priorVariances(omega, problem, gamma);

    // The dummies are part of the prior, so their own marginal likelihood is divided out: V = Ω, C = 0, S₀ = Ψ.
    dummiesAlone.bordered.fill(0);
    weightedAtA(dummiesAlone.f, this.dummyColumns, omega);
    for (let j = 0; j < gamma.psi.length; j++) dummiesAlone.s.set(j, j, -gamma.psi[j]);
    const before = dummiesAlone.apply(weights, this.priorDf);

    const logDeterminant = basis.moveTo(gamma, omega);
    weightedAtA(update.bordered, basis.loadings, basis.variances);
    add(update.s, basis.squares, -1);
    const after = update.apply(weights, this.df) + (update.s.rows * logDeterminant) / 2;

    const logLikelihood = this.constant + before - after;
    return Number.isFinite(logLikelihood) ? logLikelihood : -Infinity;
  }
}
