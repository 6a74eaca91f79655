import { addProducts, root } from '../../../../linalg/kernels/assembly/entries';
import { product } from '../../../../linalg/kernels/assembly/products';
import { fillNormal } from '../../../../linalg/kernels/assembly/random';
import { filterWalks, smoothWalks, weightWalks } from '../../../../linalg/kernels/assembly/random-walks';
import { affine, mirror } from '../../../../linalg/kernels/assembly/vectors';
import { Matrix, matrix, Vector, vector } from '../../../../linalg/kernels/assembly/workspace';

/** One pass of the filter, with the drifts that it assumed. */
class Pass {
  readonly drift: Vector;
  readonly gains: Matrix;
  readonly variances: Vector;

  constructor(height: i32, width: i32) {
    this.drift = vector(width);
    this.gains = matrix(height, width);
    this.variances = vector(height);
  }
}

/**
 * y_t = z_t' (β + s ∘ w_t) + N(0, noise_t), for t = 1…T, where β_j ~ N(0, spread_j²) and each w_j is a sum of
 * standard normal steps from t = 0. The filter costs O(T k²) and a draw of the walks O(T k), with no
 * factorisation and no division by s.
 */
export class Regression {
  /** The caller fills these in. */
  readonly z: Matrix;
  readonly y: Vector;
  readonly noise: Vector;
  readonly spread: Vector;
  /** After `drawWalks`: w for t = 1…T, and for each walk the sum of its squared steps. */
  readonly walks: Matrix;
  readonly squaredSteps: Vector;
  /** The kernels take even numbers of coefficients and periods. What is added has no regressor. */
  private readonly width: i32;
  private readonly height: i32;
  private readonly steps: Matrix;
  private readonly work: Vector;
  private readonly scratch: Vector;
  private readonly errors: Vector;
  private readonly deviations: Vector;
  private readonly design: Matrix;
  private kept: Pass;
  private latest: Pass;

  constructor(periods: i32, k: i32) {
    const width = (this.width = k + (k & 1));
    const height = (this.height = periods + (periods & 1));
    const noise = vector(height);
    noise[height - 1] = 1;
    const steps = (this.steps = matrix(periods + 1, width));
    this.z = matrix(height, width).block(0, 0, periods, k);
    this.y = vector(height).part(0, periods);
    this.noise = noise.part(0, periods);
    this.spread = vector(width).part(0, k);
    this.walks = steps.block(1, 0, periods, k);
    this.squaredSteps = vector(width).part(0, k);
    this.work = vector((width + 5) * width);
    this.scratch = vector(height);
    this.errors = vector(periods);
    this.deviations = vector(periods);
    this.design = matrix(periods + 1, 1 + 2 * k);
    this.kept = new Pass(height, width);
    this.latest = new Pass(height, width);
  }

  /** The log-likelihood of the drifts s, with β and w integrated out, less its constant. */
  filter(drift: Vector): f64 {
    const pass = this.latest;
    pass.drift.copyFrom(drift);
    // prettier-ignore
    return -0.5 * filterWalks(
      pass.gains.address, pass.variances.address, this.z.address, this.y.address, this.noise.address,
      this.spread.address, pass.drift.address, this.height, this.width, this.z.cols, this.work.address,
    );
  }

  /** Makes the latest `filter` the one that `drawWalks` uses. */
  keep(): void {
    const kept = this.kept;
    this.kept = this.latest;
    this.latest = kept;
  }

  /** Once `noise` is filled in, before the next two methods. */
  noiseChanged(): void {
    root(this.deviations.address, this.noise.address, this.noise.length);
  }

  /** Draws w given the data, with β integrated out (Durbin and Koopman 2002). */
  drawWalks(): void {
    const periods = this.z.rows;
    const state = this.squaredSteps;
    fillNormal(this.steps.address, this.steps.rows * this.width);
    fillNormal(state.address, state.length);
    fillNormal(this.errors.address, periods);
    for (let j = 0; j < state.length; j++) state[j] *= this.spread[j];
    affine(this.scratch.address, this.y.address, this.height, 1, 0);
    addProducts(this.scratch.address, this.errors.address, this.deviations.address, periods, -1);
    // prettier-ignore
    smoothWalks(
      this.steps.address, state.address, this.scratch.address, this.kept.gains.address, this.kept.variances.address,
      this.z.address, this.kept.drift.address, periods, this.width,
    );
  }

  /** Given w, this is a plain regression. Its cross-products are those of (y, z, z ∘ w), weighted by 1 / noise. */
  crossProducts(out: Matrix): void {
    const design = this.design;
    const periods = this.z.rows;
    // prettier-ignore
    weightWalks(
      design.address, this.y.address, this.z.address, this.walks.address, this.deviations.address,
      periods, this.width, this.z.cols,
    );
    // prettier-ignore
    product(
      out.address, out.rowBytes, design.address, 8, design.rowBytes, design.address, design.rowBytes,
      out.rows, out.cols, periods, 1, 0, true,
    );
    mirror(out.address, out.rowBytes, out.rows);
  }
}
