import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Equation } from './equation.ts';

/** A drift whose effect is below this, in typical errors, would give too little slack to be worth its normals. */
const LEAST_EFFECT = 0.5;

/**
 * Where the last equation drifts fast, its volatility can fall so low that its shock pins the earlier ones, through
 * the loadings. But a random walk is a smoother path plus white noise with a quarter of its steps' variance. This
 * draws the smoother path, (b₋ + 2b + b₊ + s (ε + ε₊)) / 4 for standard normal ε, so that the earlier equations may
 * count the noise as error. The last one's own turn then redraws its states. Any other equation's shock is also a
 * regressor, so noise could not join it.
 */
export class Slack {
  /** Of the shock and the white noise together. */
  readonly precision: Float64Array;
  private readonly equation: Equation;
  private readonly sizes: Float64Array;
  private readonly normals: Float64Array;

  /** `sizes` are from `regressorSizes`. */
  constructor(equation: Equation, sizes: Float64Array) {
    this.equation = equation;
    this.sizes = sizes;
    this.precision = vector(equation.fitted.length);
    this.normals = vector(equation.fitted.length);
  }

  /** Before each `draw`. */
  remove(): void {
    this.precision.set(this.equation.precision);
  }

  /** Takes the white noise out of the equation's fit, and so into its shock. False if there is none to speak of. */
  draw(rng: Rng): boolean {
    const { states, x } = this.equation;
    let isAny = false;
    for (let j = 0; j < x.cols; j++) {
      const drift = Math.abs(this.equation.member(states.cols + j));
      if (!(drift * this.sizes[j] > LEAST_EFFECT)) continue;
      this.takeFrom(j, drift, rng);
      isAny = true;
    }
    return isAny;
  }

  private takeFrom(j: number, drift: number, rng: Rng): void {
    const { precision, normals } = this;
    const { states, x, fitted, shocks } = this.equation;
    rng.fillNormal(normals);
    for (let t = 1; t < precision.length - 1; t++) {
      const bend = states.get(t - 1, j) - 2 * states.get(t, j) + states.get(t + 1, j);
      const regressor = x.get(t, j);
      const shift = (regressor * (bend + drift * (normals[t] + normals[t + 1]))) / 4;
      fitted[t] += shift;
      shocks[t] -= shift;
      precision[t] /= 1 + (precision[t] * drift * drift * regressor * regressor) / 4;
    }
  }
}
