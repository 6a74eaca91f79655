import { sum } from '#core/diagnostics/statistics.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { multiplyEntries, transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyABt, multiplyAtx } from '#core/linalg/products.ts';
import { filterTwoRegimes } from '#core/linalg/regimes.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { axpy, expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import type { Parameters, Regime } from './parameters.ts';

/** A regime's log density counts as at most so far below another's, which keeps every chance above zero. */
const widestGap = 300;

/** out = P⁻¹ [−B, I], which turns a row w into the regime's standardised errors. */
export function whitening(out: Matrix, { coef, root }: Regime): void {
  out.fill(0);
  for (let i = 0; i < coef.rows; i++) {
    for (let j = 0; j < coef.cols; j++) out.set(i, j, -coef.get(i, j));
    out.set(i, coef.cols + i, 1);
  }
  solveL(out, root, out);
}

/** Hamilton's (1989) filter, with the backward passes that use it. Tables have a row for each regime. */
export class Filter {
  /** f: the chance of each regime, given the data up to each period. */
  readonly filtered: Matrix;
  /** a: the same, given the data before each period. */
  private readonly predicted: Matrix;
  private readonly revisions: Matrix;
  /** The data, a column for each period. */
  private readonly columns: Matrix;
  private readonly whitener: Matrix;
  private readonly errors: Matrix;
  private readonly ones: Float64Array;
  /** A log density of each period, and the period's predictive density relative to that. */
  private readonly references: Float64Array;
  private readonly relative: Float64Array;
  private readonly terms: Float64Array;
  private readonly chances: Float64Array;

  constructor(rows: Matrix, series: number, regimes: number) {
    const periods = rows.rows;
    this.columns = matrix(rows.cols, periods);
    transpose(this.columns, rows);
    this.filtered = matrix(regimes, periods);
    this.predicted = matrix(regimes, periods);
    this.revisions = matrix(regimes, periods);
    this.whitener = matrix(series, rows.cols);
    this.errors = matrix(series, periods);
    this.ones = vector(series).fill(1);
    this.references = vector(periods);
    this.relative = vector(periods);
    this.terms = vector(periods);
    this.chances = vector(regimes);
  }

  run({ regimes, transition }: Parameters): void {
    regimes.forEach((regime, r) => this.writeLogDensities(regime, r));
    const { filtered, predicted, references, relative } = this;
    if (regimes.length === 2)
      filterTwoRegimes({ filtered, predicted, references, relative }, transition, widestGap);
    else this.forward(transition.data);
  }

  /** ℓ: the log density of each period given its past, with the regimes summed out. */
  logDensities(): Float64Array {
    const { terms, references } = this;
    logEach(terms, this.relative);
    axpy(terms, references);
    return terms;
  }

  logLikelihood(): number {
    return sum(this.logDensities());
  }

  /**
   * A path of regimes from its joint law, drawn backwards (Chib 1996) a spell at a time: a spell goes on while
   * the chance of its lasting so long exceeds one uniform draw.
   */
  drawPath(rng: Rng, transition: Matrix, path: Uint8Array): void {
    const { rows: h, cols: periods, data: f } = this.filtered;
    const { chances } = this;
    const predicted = this.predicted.data;
    for (let i = 0; i < h; i++) chances[i] = f[(i + 1) * periods - 1];
    for (let t = periods - 1; t >= 0;) {
      const regime = drawCategorical(rng, chances);
      const stay = transition.get(regime, regime);
      const row = regime * periods;
      const cut = rng.uniform();
      let lasting = 1;
      do {
        path[t--] = regime;
        if (t < 0) return;
        lasting *= (f[row + t] * stay) / predicted[row + t + 1];
      } while (lasting >= cut);
      for (let i = 0; i < h; i++)
        chances[i] = i === regime ? 0 : f[i * periods + t] * transition.get(i, regime);
    }
  }

  /** The chances of the regimes given all the data, and the expected number of each move (Kim 1994). */
  smooth(transition: Matrix, smoothed: Matrix, moves: Matrix): void {
    const { rows: h, cols: periods, data: f } = this.filtered;
    const q = transition.data;
    const predicted = this.predicted.data;
    const gamma = smoothed.data;
    // What the later data make of each prediction: γ/a, which stands a period early.
    const revisions = this.revisions.data;
    for (let i = 1; i <= h; i++) gamma[i * periods - 1] = f[i * periods - 1];
    for (let t = periods - 2; t >= 0; t--) {
      for (let at = t; at < f.length; at += periods) revisions[at] = gamma[at + 1] / predicted[at + 1];
      for (let i = 0; i < h; i++) {
        let total = 0;
        for (let j = 0; j < h; j++) total += q[i * h + j] * revisions[j * periods + t];
        gamma[i * periods + t] = f[i * periods + t] * total;
      }
    }
    multiplyABt(moves, this.filtered, this.revisions);
    multiplyEntries(moves, moves, transition);
  }

  private writeLogDensities(regime: Regime, r: number): void {
    const { errors } = this;
    whitening(this.whitener, regime);
    multiply(errors, this.whitener, this.columns);
    multiplyEntries(errors, errors, errors);
    const out = this.filtered.row(r).fill(errors.rows * LOG_TWO_PI + logDetCholesky(regime.root));
    multiplyAtx(out, errors, this.ones, -0.5, -0.5);
  }

  /** Densities relative to each period's largest, or one outlier would turn them all to zero. */
  private scaleDensities(): void {
    const { cols: periods, data } = this.filtered;
    const { references } = this;
    for (let t = 0; t < periods; t++) {
      let peak = data[t];
      for (let at = t + periods; at < data.length; at += periods) if (data[at] > peak) peak = data[at];
      for (let at = t; at < data.length; at += periods) data[at] = Math.max(data[at] - peak, -widestGap);
      references[t] = peak;
    }
    expEach(data, data);
  }

  /** Turns the log densities into filtered chances, in place. */
  private forward(q: Float64Array): void {
    this.scaleDensities();
    const { rows: h, cols: periods, data: f } = this.filtered;
    const { relative } = this;
    const predicted = this.predicted.data;
    for (let t = 0; t < periods; t++) {
      let total = 0;
      for (let j = 0, at = t; j < h; j++, at += periods) {
        let chance = t === 0 ? 1 / h : 0;
        if (t > 0) for (let i = 0; i < h; i++) chance += f[i * periods + t - 1] * q[i * h + j];
        predicted[at] = chance;
        total += f[at] *= chance;
      }
      relative[t] = total;
      for (let at = t; at < f.length; at += periods) f[at] /= total;
    }
  }
}
