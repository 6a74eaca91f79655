import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal, copy, transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL, solveLt } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import { dummyRows, Moments, priorVariances } from './moments.ts';
import type { BvarProblem } from './problem.ts';

/**
 * What the data alone, without dummy observations, say of B given γ. It is held in coordinates θ, with
 * B = B₀ + Wθ, in which the posterior is diagonal: (X'X + Ω⁻¹)⁻¹ = W diag(v) W'.
 */
export interface Basis {
  /** v. */
  readonly variances: Float64Array;
  /** [H' c] = W'[X_d' X'E], k × (m + n). */
  readonly loadings: Matrix;
  /** Ψ + E'E. */
  readonly squares: Matrix;
  /**
   * Sets the above for γ. Returns log|Ω| + log|X'X + Ω⁻¹| + 2 Σ log s_t, or NaN if the
   * arithmetic breaks down.
   */
  moveTo(gamma: Hyperparameters): number;
  /** out = (Wθ)', a row for each equation. It may use up θ. */
  toCoefficients(out: Matrix, theta: Matrix): void;
}

/** For any γ, in O(k³): W = L⁻ᵀ and v = 1, where L L' = X'X + Ω⁻¹. */
export class CholeskyBasis implements Basis {
  readonly variances: Float64Array;
  readonly loadings: Matrix;
  readonly squares: Matrix;
  private readonly problem: BvarProblem;
  private readonly omega: Float64Array;
  private readonly moments: Moments;
  private readonly product: Matrix;
  private readonly factor: Matrix;
  private readonly crossed: Matrix;
  private readonly targets: Matrix;
  private readonly dataTargets: Matrix;

  constructor(problem: BvarProblem) {
    const [k, n, m] = [problem.regressors.length, problem.responses.length, problem.dummies.length];
    this.problem = problem;
    this.omega = vector(k);
    this.moments = new Moments(problem);
    this.product = matrix(k + n, k + n);
    this.factor = this.product.block(0, 0, k, k);
    this.crossed = this.product.block(0, k, k, n);
    this.squares = this.product.block(k, k, n, n);
    this.targets = matrix(k, m + n);
    this.dataTargets = this.targets.block(0, m, k, n);
    transpose(this.targets.block(0, 0, k, m), dummyRows(problem).block(0, 0, m, k));
    this.loadings = matrix(k, m + n);
    this.variances = vector(k).fill(1);
  }

  moveTo(gamma: Hyperparameters): number {
    const { factor, omega } = this;
    priorVariances(omega, this.problem, gamma);
    const logScales = this.moments.at(this.product, gamma);
    addDiagonal(this.squares, gamma.psi);
    let logOmega = 0;
    for (let i = 0; i < omega.length; i++) {
      factor.set(i, i, factor.get(i, i) + 1 / omega[i]);
      logOmega += Math.log(omega[i]);
    }
    if (!tryCholesky(factor, factor)) return NaN;
    copy(this.dataTargets, this.crossed);
    solveL(this.loadings, factor, this.targets);
    return logOmega + logDetCholesky(factor) + 2 * logScales;
  }

  toCoefficients(out: Matrix, theta: Matrix): void {
    solveLt(theta, this.factor, theta);
    transpose(out, theta);
  }
}
