import { solveCholesky } from '#core/linalg/cholesky.ts';
import { add, scaleRows, transpose } from '#core/linalg/entrywise.ts';
import { fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtA, multiplyAtB } from '#core/linalg/products.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { packLower } from '#core/models/shared/covariance.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor } from '#core/random/wishart.ts';
import type { ConjugatePosterior } from './conjugate.ts';
import type { BvarProblem } from './problem.ts';

/** Writes one draw of `sigma` and `coef` from a posterior given γ. `normals`, from `noiseOf`, holds Z and Z_d. */
export type ExactDraw = (draw: Draw, posterior: ConjugatePosterior, normals: Matrix, rng: Rng) => void;

/** Room for the standard normals behind one draw of the coefficients. */
export function noiseOf({ regressors, dummies, responses }: BvarProblem): Matrix {
  return matrix(regressors.length + dummies.length, responses.length);
}

/** Draws in the posterior's own basis, so that no k × k matrix is factored. */
export function exactDrawer(problem: BvarProblem): ExactDraw {
  const [k, n, m] = [problem.regressors.length, problem.responses.length, problem.dummies.length];
  const priorMean = fromRows(problem.priorMean);
  const [root, rootTransposed, sigma] = [matrix(n, n), matrix(n, n), matrix(n, n)];
  const noise = noiseOf(problem);
  const deviations = vector(k + m);
  const theta = noise.block(0, 0, k, n);
  const surprise = noise.block(k, 0, m, n);
  const weighted = matrix(k, m + n);
  const gain = weighted.block(0, 0, k, m);
  const centre = weighted.block(0, m, k, n);
  const coefficients = matrix(n, k);

  /** Σ = R R' ~ inverse Wishart(S, ν). */
  function drawCovariance({ s, df }: ConjugatePosterior, rng: Rng): void {
    drawInverseWishartFactor(rng, root, s, df);
    transpose(rootTransposed, root);
    multiplyAtA(sigma, rootTransposed);
  }

  /** θ = diag(v) c + diag(√v) Z R', given the data alone; and the dummies' own noise, diag(w) Z_d R'. */
  function drawWithoutDummies({ basis, weights }: ConjugatePosterior, normals: Matrix): void {
    for (let i = 0; i < k; i++) deviations[i] = Math.sqrt(basis.variances[i]);
    for (let i = 0; i < m; i++) deviations[k + i] = weights[i];
    multiply(noise, normals, rootTransposed);
    scaleRows(noise, noise, deviations);
    scaleRows(weighted, basis.loadings, basis.variances);
    add(theta, centre);
  }

  /** θ −= diag(v) H'F⁻¹ (Hθ + noise − E_d), which turns that draw into one given the dummies too. */
  function conditionOnDummies({ dummyLoadings, f, dummyErrors }: ConjugatePosterior): void {
    multiplyAtB(surprise, dummyLoadings, theta, 1, 1);
    add(surprise, dummyErrors, -1);
    solveCholesky(surprise, f, surprise);
    multiply(theta, gain, surprise, -1, 1);
  }

  return (draw, posterior, normals, rng) => {
    drawCovariance(posterior, rng);
    drawWithoutDummies(posterior, normals);
    if (m > 0) conditionOnDummies(posterior);
    posterior.basis.toCoefficients(coefficients, theta);
    add(coefficients, priorMean);
    draw.coef.set(coefficients.data);
    packLower(draw.sigma, sigma);
  };
}
