import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { copy, multiplyEntries } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtx } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { affineEach, axpy } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { ChainState } from './state.ts';

/**
 * Every observation under every regime, with w integrated out and v held. In a skewed law v counts as k further
 * entries of the noise, so δ gains v'v and the dimension doubles.
 */
export class RowDensities {
  /** The dimension of the noise. */
  readonly size: number;
  /** For each regime, each observation's log density, up to a constant. */
  readonly logs: Float64Array[];
  /** δ in each observation's own regime, once `pickOwn` has run. */
  readonly own: Float64Array;
  private readonly state: ChainState;
  private readonly distances: Float64Array[];
  private readonly shocks: Matrix;
  /** One for each series. */
  private readonly ones: Float64Array;
  private evaluated = false;

  constructor(state: ChainState) {
    const { roots, skew } = state.parameters;
    const count = state.weights.length;
    this.state = state;
    this.size = skew.length + state.halves.rows;
    this.logs = roots.map(() => vector(count));
    this.distances = roots.map(() => vector(count));
    this.own = vector(count);
    this.shocks = matrix(skew.length, count);
    this.ones = vector(skew.length).fill(1);
  }

  /** Works out the residuals and δ. */
  measure(): void {
    const { shocks } = this;
    const { parameters, residuals, halves } = this.state;
    residuals.update(parameters);
    for (const [j, distances] of this.distances.entries()) {
      copy(shocks, residuals.byRegime[j]);
      for (let a = 0; a < halves.rows; a++) axpy(shocks.row(a), halves.row(a), -parameters.skew[a]);
      solveL(shocks, parameters.roots[j], shocks);
      multiplyEntries(shocks, shocks, shocks);
      multiplyAtx(distances, shocks, this.ones);
      if (halves.rows === 0) continue;
      multiplyEntries(shocks, halves, halves);
      multiplyAtx(distances, shocks, this.ones, 1, 1);
    }
    this.evaluated = false;
  }

  /** Turns δ into `logs`. */
  evaluate(): Float64Array[] {
    const { law, parameters } = this.state;
    for (const [j, logs] of this.logs.entries()) {
      law.mixing.logKernel(logs, this.distances[j], this.size, parameters.shape);
      affineEach(logs, logs, 1, -logDetCholesky(parameters.roots[j]) / 2);
    }
    this.evaluated = true;
    return this.logs;
  }

  /** Fills `own`. Returns Σ log g(δ) over it, if `evaluate` has already paid for that. */
  pickOwn(): number | undefined {
    const { own } = this;
    const { ordering, cuts, parameters } = this.state;
    const { order } = ordering;
    let total = 0;
    for (let j = 0; j < this.logs.length; j++) {
      const distances = this.distances[j];
      const logs = this.logs[j];
      for (let place = cuts[j], end = cuts[j + 1]; place < end; place++) {
        own[order[place]] = distances[order[place]];
        total += logs[order[place]];
      }
      total += ((cuts[j + 1] - cuts[j]) * logDetCholesky(parameters.roots[j])) / 2;
    }
    return this.evaluated ? total : undefined;
  }
}
