// Standard errors by the delta method, from the derivatives J of the fitted values.
import { sum } from '#core/diagnostics/statistics.ts';
import { addDiagonal, scaleRows } from '#core/linalg/entrywise.ts';
import { fromArray, fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtB, multiplyAtx, quadraticForm } from '#core/linalg/products.ts';
import { qr } from '#core/linalg/qr.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Design } from './design.ts';
import type { Regression } from './regression.ts';

/** A lag with less than this share of a window's weight has none to speak of. */
const NEGLIGIBLE = 1e-6;

export function lagsWithWeight(theta: Float64Array): number {
  const sizes = theta.map(Math.abs);
  const least = NEGLIGIBLE * sum(sizes);
  return sizes.filter((size) => size > least).length;
}

/** Σ over pairs of periods of Bartlett's weight times e_t e_u q_t q_u′. Only its quadratic forms are used. */
function neweyWest(q: Matrix, residuals: Float64Array, periods: number[], lags: number): Matrix {
  const span = periods[periods.length - 1] - periods[0] + 1;
  const [scores, out] = [matrix(span, q.cols), matrix(q.cols, q.cols)];
  scaleRows(q, q, residuals);
  periods.forEach((period, t) => scores.row(period - periods[0]).set(q.row(t)));
  for (let lag = 0; lag <= Math.min(lags, span - 1); lag++) {
    const [earlier, later] = [0, lag].map((first) => scores.block(first, 0, span - lag, q.cols));
    multiplyAtB(out, earlier, later, lag === 0 ? 1 : 2 * (1 - lag / (lags + 1)), 1);
  }
  return out;
}

/** Parameters are numbered as in a trial: all the linear ones, and then the shapes. */
export class StandardErrors {
  /** The parameters that the data determine, given the others. */
  readonly determined: number[];
  /** The derivatives of the columns' coefficients in those. */
  private readonly slopes: Matrix;
  /** J = Q L′, and the covariance is L′⁻¹ middle L⁻¹. */
  private readonly l: Matrix;
  private readonly middle: Matrix;

  /** Without `hacLags`, the classical errors. */
  constructor(design: Design, { profile, minimum, residuals, residualSd }: Regression, hacLags?: number) {
    const x = fromArray(design.y.length, design.columns.length, rowMajor(design.columns));
    const inShapes = profile.shapeSlopes(minimum).toRows();
    const all = profile
      .linearSlopes(minimum.envelopes)
      .toRows()
      .map((row, i) => [...row, ...inShapes[i]]);
    // Weights that rest on a few lags can tell no more parameters than there are such lags.
    const shapes = profile.blocks.flatMap(({ weights, shape }, k) => {
      const count = Math.min(
        weights.features.length,
        lagsWithWeight(minimum.thetas[k]) - weights.terms.length,
      );
      return countFrom(0, count - 1).map((a) => profile.linearCount + shape + a);
    });
    const kept = [...countFrom(0, profile.linearCount - 1), ...shapes];
    let q: Matrix;
    for (;;) {
      this.slopes = fromRows(all.map((row) => kept.map((j) => row[j])));
      [q, this.l] = [matrix(x.rows, kept.length), matrix(kept.length, kept.length)];
      multiply(q, x, this.slopes);
      const collinear = qr(q, this.l, q);
      if (collinear < 0) break;
      kept.splice(collinear, 1);
    }
    this.determined = kept;
    this.middle =
      hacLags === undefined ? matrix(q.cols, q.cols) : neweyWest(q, residuals, design.used, hacLags);
    if (hacLags === undefined) addDiagonal(this.middle, residualSd ** 2);
  }

  ofParameter(parameter: number): number {
    return this.of(Float64Array.from(this.determined, (each) => Number(each === parameter)));
  }

  /** Of the sum of the coefficients of `count` columns. */
  ofColumns(first: number, count = 1): number {
    const gradient = new Float64Array(this.slopes.cols);
    multiplyAtx(
      gradient,
      this.slopes.block(first, 0, count, gradient.length),
      new Float64Array(count).fill(1),
    );
    return this.of(gradient);
  }

  private of(gradient: Float64Array): number {
    solveL(gradient, this.l, gradient);
    return Math.sqrt(Math.max(0, quadraticForm(this.middle, gradient)));
  }
}
