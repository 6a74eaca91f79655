import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { factorPacked } from '#core/models/shared/covariance.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import type { BvarProblem } from './problem.ts';

/** The density of the usable rows under given parameters. Dummy observations never count. */
export class RowLikelihood {
  private readonly series: string[];
  /** [X Y]', a column for each row. */
  private readonly data: Matrix;
  private readonly factor: Matrix;
  private readonly whitener: Matrix;
  private readonly shocks: Matrix;

  constructor({ regressors, responses, observations, spec }: BvarProblem) {
    const n = responses.length;
    this.series = spec.series;
    this.data = fromRows([...regressors, ...responses].map(({ values }) => values));
    this.factor = matrix(n, n);
    this.whitener = matrix(n, regressors.length + n);
    this.shocks = matrix(n, observations.length);
  }

  /** Writes each row's log density under N(x_t'B, s_t²Σ). `scales` holds s_t for the last rows; before them it is 1. */
  logDensities(out: Float64Array, { coef, sigma }: Draw, scales: Float64Array): void {
    const { factor, whitener, shocks } = this;
    const { rows: n, cols: count } = shocks;
    const k = whitener.cols - n;
    factorPacked(factor, sigma, this.series);
    // L⁻¹(y − B'x) = L⁻¹[−B' I](x, y): one product gives every row's shocks.
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < k; j++) whitener.set(i, j, -coef[i * k + j]);
      for (let j = 0; j < n; j++) whitener.set(i, k + j, i === j ? 1 : 0);
    }
    solveL(whitener, factor, whitener);
    multiply(shocks, whitener, this.data);

    const constant = -(n * LOG_TWO_PI + logDetCholesky(factor)) / 2;
    const firstScaled = count - scales.length;
    const { data } = shocks;
    for (let t = 0; t < count; t++) {
      let squares = 0;
      for (let at = t; at < data.length; at += count) squares += data[at] * data[at];
      const scale = t < firstScaled ? 1 : scales[t - firstScaled];
      out[t] =
        scale === 1 ? constant - squares / 2 : constant - n * Math.log(scale) - squares / (2 * scale * scale);
    }
  }
}
