import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import type { LinearStretch } from '../dynamics.ts';
import { cumulate, Recursion } from './recursion.ts';
import { Responses } from './responses.ts';

/** Given a draw, step h is normal about the path with no shocks, with covariance Σ_r s²_{h−r} Θ_r Θ_r'. */
export class NormalMoments {
  /** steps × n. */
  readonly means: Float64Array;
  /** An n × n matrix for each step. */
  readonly covariances: Float64Array;
  private readonly cumulative: readonly boolean[];
  private readonly recursion: Recursion;
  private readonly responses: Responses;
  /** A row for each series: its responses at every horizon. */
  private readonly loadings: Matrix;
  private readonly horizons: { theta: Matrix; square: Matrix }[];

  /** The moments are those of running sums for the series that `cumulative` marks. */
  constructor(stretch: LinearStretch, cumulative: readonly boolean[]) {
    const { n } = stretch.system;
    const steps = stretch.scales.length;
    this.means = new Float64Array(steps * n);
    this.covariances = new Float64Array(steps * n * n);
    this.cumulative = cumulative;
    this.recursion = new Recursion(stretch);
    this.responses = new Responses(stretch.system, steps - 1);
    this.loadings = matrix(n, steps * n);
    this.horizons = Array.from({ length: steps }, (_, h) => ({
      theta: this.loadings.block(0, h * n, n, n),
      square: matrix(n, n),
    }));
  }

  /** `root` is any factor of Σ. */
  update(stretch: LinearStretch, root: Float64Array): void {
    const { means, cumulative, loadings, responses } = this;
    means.set(this.recursion.withoutShocks(stretch));
    cumulate(means, cumulative);
    responses.load(stretch.system, root);
    cumulative.forEach((summed, i) => loadings.data.set(responses.reported(i, summed), i * loadings.cols));
    for (const { theta, square } of this.horizons) multiplyAAt(square, theta);
    this.sumSquares(stretch.scales);
  }

  /** A running sum as if every s were 1, and then a correction for each step where it is not. */
  private sumSquares(scales: Float64Array): void {
    const { covariances, horizons } = this;
    const size = this.cumulative.length ** 2;
    horizons.forEach(({ square }, h) => {
      for (let k = 0; k < size; k++) {
        covariances[h * size + k] = square.data[k] + (h > 0 ? covariances[(h - 1) * size + k] : 0);
      }
    });
    for (let step = 0; step < scales.length; step++) {
      const excess = scales[step] ** 2 - 1;
      for (let h = step; excess !== 0 && h < scales.length; h++) {
        const { data } = horizons[h - step].square;
        for (let k = 0; k < size; k++) covariances[h * size + k] += excess * data[k];
      }
    }
  }
}
