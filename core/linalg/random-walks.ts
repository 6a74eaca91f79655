import { kernels } from './kernels/kernels.ts';
import { matrix, requireShapes, type Matrix } from './matrix.ts';
import { addProducts, rootEach } from './vectors.ts';
import { vector } from './workspace.ts';

/** One pass of the filter, with the drifts that it assumed. */
interface Pass {
  drift: Float64Array;
  gains: Matrix;
  variances: Float64Array;
}

/**
 * y_t = z_t' (β + s ∘ w_t) + N(0, noise_t), for t = 1…T, where β_j ~ N(0, spread_j²) and each w_j is a sum of
 * standard normal steps from t = 0. The filter costs O(T k²) and a draw of the walks O(T k), with no
 * factorisation and no division by s. The caller fills `z`, `y`, `noise` and `spread`.
 */
export class RandomWalkRegression {
  readonly z: Matrix;
  readonly y: Float64Array;
  readonly noise: Float64Array;
  readonly spread: Float64Array;
  /** After `drawWalks`: w for t = 1…T, and for each walk the sum of its squared steps. */
  readonly walks: Matrix;
  readonly squaredSteps: Float64Array;
  /** The kernels take even numbers of coefficients and periods. What is added has no regressor. */
  private readonly width: number;
  private readonly height: number;
  private readonly steps: Matrix;
  private readonly work: Float64Array;
  private readonly scratch: Float64Array;
  private readonly errors: Float64Array;
  private readonly deviations: Float64Array;
  private kept: Pass;
  private latest: Pass;

  constructor(periods: number, k: number) {
    const width = (this.width = k + (k % 2));
    const height = (this.height = periods + (periods % 2));
    const pass = (): Pass => ({
      drift: vector(width),
      gains: matrix(height, width),
      variances: vector(height),
    });
    this.z = matrix(height, width).block(0, 0, periods, k);
    this.y = vector(height).subarray(0, periods);
    this.noise = vector(height).fill(1).subarray(0, periods);
    this.spread = vector(width).subarray(0, k);
    this.steps = matrix(periods + 1, width);
    this.walks = this.steps.block(1, 0, periods, k);
    this.squaredSteps = vector(width).subarray(0, k);
    this.work = vector((width + 5) * width);
    this.scratch = vector(height).subarray(0, periods);
    this.errors = vector(periods);
    this.deviations = vector(periods);
    this.kept = pass();
    this.latest = pass();
  }

  /** The log-likelihood of the drifts s, with β and w integrated out, less its constant. */
  filter(drift: Float64Array): number {
    const { latest, z, y, noise, spread, work } = this;
    requireShapes(drift.length === z.cols, 'filter');
    latest.drift.set(drift);
    // prettier-ignore
    return -0.5 * kernels().filterWalks(
      latest.gains.address, latest.variances.byteOffset, z.address, y.byteOffset, noise.byteOffset,
      spread.byteOffset, latest.drift.byteOffset, this.height, this.width, work.byteOffset,
    );
  }

  /** Makes the latest `filter` the one that `drawWalks` uses. */
  keep(): void {
    const { kept } = this;
    this.kept = this.latest;
    this.latest = kept;
  }

  /** Draws w given the data, with β integrated out (Durbin and Koopman 2002). */
  drawWalks(rng: { fillNormal(out: Float64Array): void }): void {
    const { kept, z, y, noise, spread, steps, scratch, errors, deviations, squaredSteps: state } = this;
    rng.fillNormal(steps.data);
    rng.fillNormal(state);
    rng.fillNormal(errors);
    for (let j = 0; j < z.cols; j++) state[j] *= spread[j];
    rootEach(deviations, noise);
    scratch.set(y);
    addProducts(scratch, errors, deviations, -1);
    // prettier-ignore
    kernels().smoothWalks(
      steps.address, state.byteOffset, scratch.byteOffset, kept.gains.address, kept.variances.byteOffset,
      z.address, kept.drift.byteOffset, z.rows, this.width,
    );
  }
}
