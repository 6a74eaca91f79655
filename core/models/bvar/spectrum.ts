import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { decomposeSymmetric } from '#core/linalg/eigen.ts';
import { addDiagonal, scaleRows, transpose } from '#core/linalg/entrywise.ts';
import { fromArray, fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyABt, multiplyAtA, multiplyAtB } from '#core/linalg/products.ts';
import { invertL, solveL, solveLt } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Basis } from './basis.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import { dummyRows, Moments, priorVariances } from './moments.ts';
import type { BvarProblem } from './problem.ts';

/** One basis that serves every λ, as plain data. Its first directions are those of the regressors that are not lags. */
export interface Spectrum {
  /** e, for the remaining directions. */
  eigenvalues: Float64Array;
  /** W', k × k. */
  directions: Float64Array;
  loadings: Float64Array;
  squares: Float64Array;
  /** The part of the log determinant that λ does not enter. */
  logDeterminant: number;
}

/** One eigendecomposition does for all γ when only λ and the dummies' weights move. */
export function hasSpectrum({ hyperpriors }: BvarProblem): boolean {
  return hyperpriors.every(({ block }) => block === 'lambda' || block === 'soc' || block === 'sur');
}

/**
 * With f the constant and exogenous regressors, l the lags, A = X_f'X_f + Ω_f⁻¹, K = A⁻¹X_f'X_l and Ω_l = λ²D:
 * D^½ (X_l'X_l − X_l'X_f K) D^½ = U diag(e) U', and W has the blocks W_ff = chol(A)⁻ᵀ, W_ll = D^½U and
 * W_fl = −K W_ll. Taking f out first keeps the constant's huge variance from swamping the small eigenvalues.
 */
export function spectrumOf(problem: BvarProblem): Spectrum | undefined {
  const [k, n, m] = [problem.regressors.length, problem.responses.length, problem.dummies.length];
  const lags = countFrom(1, n * problem.spec.lags);
  const fixed = [0, ...countFrom(lags.length + 1, k - 1)];
  const product = matrix(k + n, k + n);
  const logScales = new Moments(problem).at(product, problem.initial);
  const part = (rows: number[], columns: number[]): Matrix =>
    fromRows(rows.map((i) => columns.map((j) => product.get(i, j))));
  const omega = new Float64Array(k);
  priorVariances(omega, problem, { ...problem.initial, lambda: Float64Array.of(1) });
  const rootD = Float64Array.from(lags, (i) => Math.sqrt(omega[i]));

  const a = part(fixed, fixed);
  addDiagonal(
    a,
    fixed.map((i) => 1 / omega[i]),
  );
  if (!tryCholesky(a, a)) return undefined;
  const slopes = part(fixed, lags);
  const remainder = part(lags, lags);
  solveL(slopes, a, slopes);
  multiplyAtA(remainder, slopes, -1, 1);
  solveLt(slopes, a, slopes);
  const { eigenvalues, wLags } = diagonalise(remainder, rootD);

  const wFixed = matrix(fixed.length, k);
  const inverse = matrix(fixed.length, fixed.length);
  invertL(inverse, a);
  transpose(wFixed.block(0, 0, fixed.length, fixed.length), inverse);
  multiply(wFixed.block(0, fixed.length, fixed.length, lags.length), slopes, wLags, -1);
  const w = matrix(k, k);
  fixed.forEach((regressor, i) => w.row(regressor).set(wFixed.row(i)));
  lags.forEach((regressor, i) => w.row(regressor).set(wLags.row(i), fixed.length));

  const directions = matrix(k, k);
  const loadings = matrix(k, m + n);
  const squares = product.block(k, k, n, n);
  transpose(directions, w);
  multiplyABt(loadings.block(0, 0, k, m), directions, dummyRows(problem).block(0, 0, m, k));
  multiply(loadings.block(0, m, k, n), directions, product.block(0, k, k, n));
  addDiagonal(squares, problem.initial.psi);
  return {
    eigenvalues: eigenvalues.map((e) => Math.max(e, 0)),
    directions: directions.toArray(),
    loadings: loadings.toArray(),
    squares: squares.toArray(),
    logDeterminant: fixed.reduce((sum, i) => sum + Math.log(omega[i]), logDetCholesky(a) + 2 * logScales),
  };
}

/** e and D^½U, where D^½ M D^½ = U diag(e) U'. It uses up M. */
function diagonalise(m: Matrix, rootD: Float64Array): { eigenvalues: Float64Array; wLags: Matrix } {
  const [eigenvalues, scaled, wLags] = [new Float64Array(m.rows), matrix(m.rows, m.rows), m];
  scaleRows(m, m, rootD);
  transpose(scaled, m);
  scaleRows(scaled, scaled, rootD);
  decomposeSymmetric(eigenvalues, scaled, scaled);
  transpose(wLags, scaled);
  scaleRows(wLags, wLags, rootD);
  return { eigenvalues, wLags };
}

/** For any λ, in O(k): only v changes, to 1 / (e + λ⁻²). */
export class SpectralBasis implements Basis {
  readonly variances: Float64Array;
  readonly loadings: Matrix;
  readonly squares: Matrix;
  private readonly directions: Matrix;
  private readonly eigenvalues: Float64Array;
  private readonly logDeterminant: number;

  constructor(problem: BvarProblem, spectrum: Spectrum) {
    const [k, n, m] = [problem.regressors.length, problem.responses.length, problem.dummies.length];
    this.variances = vector(k).fill(1);
    this.loadings = fromArray(k, m + n, spectrum.loadings);
    this.squares = fromArray(n, n, spectrum.squares);
    this.directions = fromArray(k, k, spectrum.directions);
    this.eigenvalues = spectrum.eigenvalues;
    this.logDeterminant = spectrum.logDeterminant;
  }

  moveTo(gamma: Hyperparameters): number {
    const { variances, eigenvalues } = this;
    const first = variances.length - eigenvalues.length;
    const lambda2 = gamma.lambda[0] * gamma.lambda[0];
    // A logarithm costs many products, so one is taken only when the running product grows large.
    let sum = this.logDeterminant;
    let product = 1;
    for (let i = 0; i < eigenvalues.length; i++) {
      const gain = 1 + lambda2 * eigenvalues[i];
      variances[first + i] = lambda2 / gain;
      product *= gain;
      if (product < 1e100) continue;
      sum += Math.log(product);
      product = 1;
    }
    return sum + Math.log(product);
  }

  toCoefficients(out: Matrix, theta: Matrix): void {
    multiplyAtB(out, theta, this.directions);
  }
}
