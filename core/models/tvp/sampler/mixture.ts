import { expEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';

// The normal mixture for log χ²₁ of Omori, Chib, Shephard and Nakajima (2007).
const WEIGHT = [0.00609, 0.04775, 0.13057, 0.20674, 0.22715, 0.18842, 0.12047, 0.05591, 0.01575, 0.00115];
const MEAN = Float64Array.of(
  1.92677,
  1.34744,
  0.73504,
  0.02266,
  -0.85173,
  -1.97278,
  -3.46788,
  -5.55246,
  -8.68384,
  -14.65,
);
const VARIANCE = Float64Array.of(
  0.11265,
  0.17788,
  0.26768,
  0.40611,
  0.62699,
  0.98583,
  1.57469,
  2.54498,
  4.16591,
  7.33342,
);

// Each component's density is taken relative to the last one's. That is the widest, so no ratio overflows and
// their sum is at least 1. The log of a ratio is a quadratic in the error.
const WIDEST = 9;
const relative = (term: (c: number) => number): Float64Array =>
  Float64Array.from({ length: WIDEST }, (_, c) => term(c) - term(WIDEST));
const CONSTANT = relative(
  (c) => Math.log(WEIGHT[c] / Math.sqrt(VARIANCE[c])) - MEAN[c] ** 2 / (2 * VARIANCE[c]),
);
const LINEAR = relative((c) => MEAN[c] / VARIANCE[c]);
const QUADRATIC = relative((c) => -0.5 / VARIANCE[c]);

export class LogChiSquareMixture {
  private readonly ratios: Float64Array;

  constructor(periods: number) {
    this.ratios = vector(periods * WIDEST);
  }

  /** Given log η² in `signal`, draws each period's component, subtracts its mean and puts its variance in `noise`. */
  drawComponents(rng: Rng, signal: Float64Array, noise: Float64Array, h: Float64Array): void {
    const { ratios } = this;
    for (let t = 0, at = 0; t < h.length; t++) {
      const error = signal[t] - h[t];
      for (let c = 0; c < WIDEST; c++)
        ratios[at++] = CONSTANT[c] + error * (LINEAR[c] + error * QUADRATIC[c]);
    }
    expEach(ratios, ratios);
    for (let t = 0, at = 0; t < h.length; t++, at += WIDEST) {
      let total = 0;
      for (let c = 0; c < WIDEST; c++) ratios[at + c] = total += ratios[at + c];
      const point = rng.uniform() * (total + 1);
      // Counting has no branch to mispredict.
      let chosen = 0;
      for (let c = 0; c < WIDEST; c++) chosen += Number(ratios[at + c] < point);
      signal[t] -= MEAN[chosen];
      noise[t] = VARIANCE[chosen];
    }
  }
}
