import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { axpy } from '#core/linalg/vectors.ts';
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

  constructor(state: ChainState) {
    const { roots, skew } = state.parameters;
    const count = state.weights.length;
    this.state = state;
    this.size = skew.length + state.halves.rows;
    this.logs = roots.map(() => vector(count));
    this.distances = roots.map(() => vector(count));
    this.own = vector(count);
    this.shocks = matrix(skew.length, count);
  }

  /** Works out the residuals and δ. */
  measure(): void {
    const { shocks } = this;
    const { parameters, residuals, halves } = this.state;
    residuals.update(parameters);
    this.distances.forEach((distances, j) => {
      copy(shocks, residuals.byRegime[j]);
      for (let a = 0; a < halves.rows; a++) axpy(shocks.row(a), halves.row(a), -parameters.skew[a]);
      solveL(shocks, parameters.roots[j], shocks);
      addSquares(distances.fill(0), shocks);
      addSquares(distances, halves);
    });
  }

  /** Turns δ into `logs`. */
  evaluate(): Float64Array[] {
    const { law, parameters } = this.state;
    this.logs.forEach((logs, j) => {
      law.mixing.logKernel(logs, this.distances[j], this.size, parameters.shape);
      const logRoot = logDetCholesky(parameters.roots[j]) / 2;
      for (let t = 0; t < logs.length; t++) logs[t] -= logRoot;
    });
    return this.logs;
  }

  pickOwn(): void {
    const { own, distances } = this;
    const { regimes } = this.state;
    for (let t = 0; t < own.length; t++) own[t] = distances[regimes[t]][t];
  }
}

function addSquares(out: Float64Array, { rows, stride, data }: Matrix): void {
  for (let a = 0; a < rows; a++) {
    for (let t = 0, at = a * stride; t < out.length; t++, at++) out[t] += data[at] * data[at];
  }
}
