import type { LatentAutoregression } from '#core/linalg/autoregression.ts';
import { fromRows, type Matrix } from '#core/linalg/matrix.ts';
import { axpy, pickClasses } from '#core/linalg/vectors.ts';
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

/** The log of component c's weighted density, as a + b x + c x². */
function logDensityTerms(c: number): number[] {
  const [mean, variance] = [MEAN[c], VARIANCE[c]];
  return [
    Math.log(WEIGHT[c] / Math.sqrt(variance)) - mean ** 2 / (2 * variance),
    mean / variance,
    -0.5 / variance,
  ];
}

export class LogChiSquareMixture {
  /** Each density relative to the last. That one is the widest, so no ratio overflows. */
  private readonly ratios: Matrix;
  private readonly picks: Float64Array;
  /** Padded as `pickClasses` needs, and without the padding. */
  private readonly errors: Float64Array;
  private readonly periodErrors: Float64Array;

  constructor(periods: number) {
    const terms = WEIGHT.map((_, c) => logDensityTerms(c));
    const widest = terms[terms.length - 1];
    this.ratios = fromRows(terms.slice(0, -1).map((row) => row.map((term, k) => term - widest[k])));
    this.picks = vector(4 * Math.ceil(periods / 4));
    this.errors = vector(this.picks.length);
    this.periodErrors = this.errors.subarray(0, periods);
  }

  /** Draws each period's component given log η² and h. `signal` becomes log η² less its mean, and `noise` its variance. */
  drawComponents(rng: Rng, { signal, noise, path }: LatentAutoregression, logSquares: Float64Array): void {
    const { picks, errors, periodErrors } = this;
    periodErrors.set(logSquares);
    axpy(periodErrors, path, -1);
    rng.fillUniform(picks);
    pickClasses(picks, errors, this.ratios);
    for (let t = 0; t < signal.length; t++) {
      const component = picks[t] | 0;
      signal[t] = logSquares[t] - MEAN[component];
      noise[t] = VARIANCE[component];
    }
  }
}
