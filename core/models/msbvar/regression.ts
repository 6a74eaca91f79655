import { InputError } from '#core/errors.ts';
import { cholesky, logDetCholesky, NotPositiveDefinite } from '#core/linalg/cholesky.ts';
import { add, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtA, weightedAtA } from '#core/linalg/products.ts';
import { multiplyL, multiplyRightL, solveL, solveRightL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { overrelaxNormals } from '#core/random/overrelaxed-normals.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor } from '#core/random/wishart.ts';
import { logMultivariateGamma } from '#core/special/gamma.ts';
import type { Regime } from './parameters.ts';
import { isProper } from './prior.ts';
import type { MsbvarProblem } from './problem.ts';

/** Under an improper prior, a pivot below this share of the whole sample's variation is rounding error. */
const leastPivot = 1e-12;

/** The rows (x′, y′), each less the centres times its entry for the constant. */
function centred({ centres, constant }: MsbvarProblem, rows: Matrix): Matrix {
  for (let i = 0; i < rows.rows; i++) {
    const weight = rows.get(i, constant);
    for (let j = 0; j < rows.cols; j++) rows.set(i, j, rows.get(i, j) - weight * centres[j]);
  }
  return rows;
}

/** Says why `Regression.factor` failed at `column`. `where` begins the sentence. */
export function undetermined(
  { spec, regressors, responses }: MsbvarProblem,
  column: number,
  where: string,
): InputError {
  const { name } = [...regressors, ...responses][column];
  if (isProper(spec)) {
    const problem = `${where}, rounding error swamps the variation of ${name}.`;
    return new InputError(
      `${problem} Take its mean from the series, or use milder settings for the prior.`,
      'prior',
    );
  }
  const cause =
    column < regressors.length
      ? `the regressor ${name} is constant or a combination of the others`
      : `"${name}" is fitted exactly, as a run of identical values is, so its variance collapses`;
  return new InputError(
    `${where}, ${cause}. Use the normal-wishart prior, with lambda4 and lambda5 above 0.`,
    'prior.type',
  );
}

/**
 * The conjugate regression of one regime on any set of periods. One Cholesky factor of the moments
 * M = M₀ + Σ w w′ does it all: with blocks R, G below it and C beside G, the posterior has the precision R R′,
 * the mean coefficients G R⁻¹ and the scale C C′.
 */
export class Regression {
  /** A centred row w′ for each period. */
  readonly rows: Matrix;
  /** M₀. */
  readonly priorMoments: Matrix;
  private readonly nu: number;
  private readonly floors: Float64Array;
  private readonly factored: Matrix;
  private readonly r: Matrix;
  private readonly g: Matrix;
  private readonly c: Matrix;
  private readonly scratch: Float64Array;

  constructor(problem: MsbvarProblem) {
    const { regressors, responses, prior, observations } = problem;
    const [k, m] = [regressors.length, responses.length];
    this.rows = centred(
      problem,
      matrix(observations.length, k + m).load(rowMajor([...regressors, ...responses])),
    );
    const artificial = matrix(prior.rows.length, k + m);
    prior.rows.forEach((row, i) => row.forEach(([j, value]) => artificial.set(i, j, value)));
    this.priorMoments = matrix(k + m, k + m);
    if (artificial.rows > 0) multiplyAtA(this.priorMoments, centred(problem, artificial));
    this.nu = prior.nu;
    this.factored = matrix(k + m, k + m);
    this.r = this.factored.block(0, 0, k, k);
    this.g = this.factored.block(k, 0, m, k);
    this.c = this.factored.block(k, k, m, m);
    this.scratch = vector(m * k);
    this.floors = new Float64Array(k + m);
    if (isProper(problem.spec)) return;
    multiplyAtA(this.factored, this.rows);
    this.floors = this.floors.map((_, j) => leastPivot * this.factored.get(j, j));
  }

  /** out = M, with each period counted by its weight. */
  moments(out: Matrix, weights: Float64Array): void {
    weightedAtA(out, this.rows, weights);
    add(out, this.priorMoments);
  }

  /** Readies the other methods. Returns the first column of w that the moments leave undetermined, or −1. */
  factor(moments: Matrix): number {
    const { factored, floors } = this;
    try {
      cholesky(factored, moments);
    } catch (error) {
      if (error instanceof NotPositiveDefinite) return error.pivot;
      throw error;
    }
    return floors.findIndex((floor, j) => factored.get(j, j) ** 2 <= floor);
  }

  /** The joint mode, for so many periods. */
  mode(out: Regime, periods: number): void {
    this.centre(out, this.nu + periods + this.factored.rows + 1);
  }

  mean(out: Regime, periods: number): void {
    this.centre(out, this.nu + periods - this.c.rows - 1);
  }

  /**
   * Σ = P P′ from its inverse Wishart law, then the coefficients (G + P Z) R⁻¹ with Z standard normal. With `relax`,
   * Z leans away from the Z of the present coefficients.
   */
  draw(rng: Rng, { coef, root }: Regime, periods: number, relax = false): void {
    if (relax) {
      multiplyRightL(coef, coef, this.r);
      add(coef, this.g, -1);
      solveL(coef, root, coef);
      overrelaxNormals(rng, coef.data, this.scratch);
    } else rng.fillNormal(coef.data);
    drawInverseWishartFactor(rng, root, this.c, this.nu + periods);
    multiplyL(coef, root, coef);
    add(coef, this.g);
    solveRightL(coef, coef, this.r);
  }

  /** The log of the integral of prior kernel times likelihood. The marginal likelihood is its gain from the data. */
  logNormaliser(periods: number): number {
    const m = this.c.rows;
    const df = this.nu + periods;
    return (
      logMultivariateGamma(m, df / 2) -
      0.5 * (periods * m * Math.log(Math.PI) + m * logDetCholesky(this.r) + df * logDetCholesky(this.c))
    );
  }

  private centre({ coef, root }: Regime, divisor: number): void {
    solveRightL(coef, this.g, this.r);
    copy(root, this.c, 1 / Math.sqrt(divisor));
  }
}
