import { InputError } from '#core/errors.ts';
import { cholesky } from '#core/linalg/cholesky.ts';
import { add, addDiagonal, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAAt, multiplyABt } from '#core/linalg/products.ts';
import { multiplyLt, solveL, solveLt } from '#core/linalg/triangular.ts';
import { axpy } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { overrelaxNormals } from '#core/random/overrelaxed-normals.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor } from '#core/random/wishart.ts';
import type { State } from './state.ts';

export function illConditioned(): InputError {
  return new InputError(
    'Some series or outside series are so nearly copies of others that their effects cannot be told apart. Leave one out, or tighten the prior.',
    'series',
  );
}

/** The coefficients of n, then Σ, given the latent vectors: a normal regression. It mixes well for large counts. */
export class RegressionStep {
  private readonly state: State;
  private readonly rng: Rng;
  /** X′X, and the prior's precisions and precisions times means, stacked by equation. */
  private readonly gram: Matrix;
  private readonly priorPrecisions: number[];
  private readonly priorPull: Matrix;
  private readonly stacked: Matrix;
  private readonly crossed: Matrix;
  private readonly beta: Matrix;
  private readonly effects: Matrix;
  private readonly scale: Matrix;
  private readonly scratch: Float64Array;

  constructor(state: State, rng: Rng) {
    const { prior, added } = state.problem;
    const { rows: m, cols: k } = state.logCoef;
    this.state = state;
    this.rng = rng;
    this.gram = matrix(k, k);
    multiplyAAt(this.gram, state.logDesign);
    this.priorPrecisions = prior.precisions.flatMap((row) => row.slice(added));
    this.priorPull = matrix(m, k).load(
      prior.means.flatMap((row) => row.slice(added)).map((mean, at) => mean * this.priorPrecisions[at]),
    );
    this.stacked = matrix(m * k, m * k);
    this.crossed = matrix(m, k);
    this.beta = matrix(m, k);
    this.effects = matrix(m, state.latent.cols);
    this.scale = matrix(m, m);
    this.scratch = vector(m * k);
  }

  /** The precision is Ω ⊗ X′X plus the prior's. */
  drawCoefficients(): void {
    const { state, stacked, gram, beta } = this;
    const { rows: m, cols: k } = beta;
    for (let row = 0; row < m * k; row++) {
      const i = Math.floor(row / k);
      for (let j = 0; j <= i; j++) {
        const weight = state.precision.get(i, j);
        for (let c = 0; c < k; c++) stacked.set(row, j * k + c, weight * gram.get(row - i * k, c));
      }
    }
    addDiagonal(stacked, this.priorPrecisions);
    cholesky(stacked, stacked, illConditioned);
    multiplyABt(this.crossed, state.latent, state.logDesign);
    multiply(beta, state.precision, this.crossed);
    add(beta, this.priorPull);
    // The pull becomes the mean whitened, and `crossed` the standard normals that the present coefficients stand at.
    const { data: normals } = this.crossed;
    solveL(beta.data, stacked, beta.data);
    copy(this.crossed, state.logCoef);
    multiplyLt(normals, stacked, normals);
    axpy(normals, beta.data, -1);
    overrelaxNormals(this.rng, normals, this.scratch);
    axpy(beta.data, normals);
    solveLt(beta.data, stacked, beta.data);
    copy(state.logCoef, beta);
    state.refreshMeans();
  }

  drawCovariance(): void {
    const { state, effects, scale } = this;
    const { prior } = state.problem;
    copy(effects, state.latent);
    add(effects, state.linear, -1);
    multiplyAAt(scale, effects);
    addDiagonal(scale, prior.scale);
    cholesky(scale, scale, illConditioned);
    drawInverseWishartFactor(this.rng, state.root, scale, prior.nu + effects.cols);
    state.refreshPrecision();
  }
}
