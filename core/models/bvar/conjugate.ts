import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { add } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtA, weightedAtA } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { logMultivariateGamma } from '#core/special/gamma.ts';
import { CholeskyBasis, type Basis } from './basis.ts';
import { DummyPrior } from './dummy-prior.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import { dummyRows } from './moments.ts';
import type { BvarProblem } from './problem.ts';
import { SpectralBasis, type Spectrum } from './spectrum.ts';

/**
 * The posterior of B and Σ at one γ, and the marginal likelihood that comes with it. The m dummy observations
 * enter as a rank-m update of what the data alone say:
 *
 *     F = diag(w²) + H diag(v) H',   G = H diag(v) c − E_d,   S = Ψ + E'E − c' diag(v) c + G'F⁻¹G.
 *
 * Dividing those rows by their weights w and adding them to X'X would lose most digits when w is small.
 */
export class ConjugatePosterior {
  readonly basis: Basis;
  /** w: μ or τ for each dummy row. */
  readonly weights: Float64Array;
  /** E_d. */
  readonly dummyErrors: Matrix;
  /** H' = W'X_d'. */
  readonly dummyLoadings: Matrix;
  /** The Cholesky factors of F and S. */
  readonly f: Matrix;
  readonly s: Matrix;
  /** ν = d + T + m. */
  readonly df: number;
  /** [H' c]' diag(v) [H' c], whose blocks become F, G and S in place. */
  private readonly products: Matrix;
  private readonly g: Matrix;
  private readonly socRows: number;
  private readonly prior: DummyPrior;
  private readonly priorDf: number;
  private readonly constant: number;

  /** With a `spectrum`, γ may differ from the problem's only in λ, μ and τ. */
  constructor(problem: BvarProblem, spectrum?: Spectrum) {
    const [k, n, m] = [problem.regressors.length, problem.responses.length, problem.dummies.length];
    const rows = problem.observations.length;
    this.basis = spectrum ? new SpectralBasis(problem, spectrum) : new CholeskyBasis(problem);
    this.weights = vector(m);
    this.socRows = m - problem.initial.sur.length;
    this.dummyErrors = dummyRows(problem).block(0, k, m, n);
    this.dummyLoadings = this.basis.loadings.block(0, 0, k, m);
    this.products = matrix(m + n, m + n);
    this.f = this.products.block(0, 0, m, m);
    this.g = this.products.block(0, m, m, n);
    this.s = this.products.block(m, m, n, n);
    this.prior = new DummyPrior(problem, this.dummyErrors);
    this.priorDf = n + 2 + m;
    this.df = this.priorDf + rows;
    this.constant =
      logMultivariateGamma(n, this.df / 2) -
      logMultivariateGamma(n, this.priorDf / 2) -
      (n * rows * Math.log(Math.PI)) / 2;
  }

  /** Conditions on γ, and returns log p(Y | γ): −Infinity where the arithmetic breaks down. */
  moveTo(gamma: Hyperparameters): number {
    const { basis, weights, f, g, s } = this;
    const logDeterminant = basis.moveTo(gamma);
    weightedAtA(this.products, basis.loadings, basis.variances);
    for (let i = 0; i < weights.length; i++) {
      weights[i] = i < this.socRows ? gamma.soc[0] : gamma.sur[0];
      f.set(i, i, f.get(i, i) + weights[i] * weights[i]);
    }
    if (!tryCholesky(f, f)) return -Infinity;
    add(g, this.dummyErrors, -1);
    solveL(g, f, g);
    add(s, basis.squares, -1);
    multiplyAtA(s, g, 1, -1);
    if (!tryCholesky(s, s)) return -Infinity;

    const logNormaliser = (s.rows * (logDeterminant + logDetCholesky(f)) + this.df * logDetCholesky(s)) / 2;
    const logLikelihood = this.constant + this.prior.logNormaliser(gamma, this.priorDf) - logNormaliser;
    return Number.isFinite(logLikelihood) ? logLikelihood : -Infinity;
  }
}
