import { sum } from '#core/diagnostics/statistics.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';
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
  /** The data, a column for each period. */
  private readonly columns: Matrix;
  private readonly whitener: Matrix;
  private readonly errors: Matrix;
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
    this.whitener = matrix(series, rows.cols);
    this.errors = matrix(series, periods);
    this.references = vector(periods);
    this.relative = vector(periods);
    this.terms = vector(periods);
    this.chances = vector(regimes);
  }

  run({ regimes, transition }: Parameters): void {
    regimes.forEach((regime, r) => this.writeLogDensities(regime, r));
    if (regimes.length === 2) this.forwardOfTwo(transition.data);
    else this.forward(transition.data);
  }

  /** ℓ: the log density of each period given its past, with the regimes summed out. */
  logDensities(): Float64Array {
    const { terms, references } = this;
    logEach(terms, this.relative);
    for (let t = 0; t < terms.length; t++) terms[t] += references[t];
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
    const gamma = smoothed.fill(0).data;
    const counts = moves.fill(0).data;
    for (let i = 1; i <= h; i++) gamma[i * periods - 1] = f[i * periods - 1];
    for (let t = periods - 2; t >= 0; t--) {
      for (let j = 0; j < h; j++) {
        const revision = gamma[j * periods + t + 1] / predicted[j * periods + t + 1];
        for (let i = 0; i < h; i++) {
          const pair = f[i * periods + t] * q[i * h + j] * revision;
          gamma[i * periods + t] += pair;
          counts[i * h + j] += pair;
        }
      }
    }
  }

  private writeLogDensities(regime: Regime, r: number): void {
    const { rows: m, cols: periods, data: errors } = this.errors;
    whitening(this.whitener, regime);
    multiply(this.errors, this.whitener, this.columns);
    const out = this.filtered.row(r).fill(-0.5 * (m * LOG_TWO_PI + logDetCholesky(regime.root)));
    for (let start = 0; start < errors.length; start += periods) {
      for (let t = 0; t < periods; t++) out[t] -= 0.5 * errors[start + t] * errors[start + t];
    }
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

  /** The same for the usual two regimes, which need one exponential a period and no inner loops. */
  private forwardOfTwo([q11, q12, q21, q22]: Float64Array): void {
    const { cols: periods, data: f } = this.filtered;
    const { references, relative } = this;
    const predicted = this.predicted.data;
    for (let t = 0; t < periods; t++) {
      const gap = f[periods + t] - f[t];
      references[t] = gap > widestGap ? f[periods + t] - widestGap : f[t];
      relative[t] = gap > widestGap ? widestGap : gap < -widestGap ? -widestGap : gap;
    }
    expEach(relative, relative);
    for (let t = 0, first = 0.5, second = 0.5; t < periods; t++) {
      const one = (predicted[t] = first);
      const two = (predicted[periods + t] = second) * relative[t];
      const scale = 1 / (relative[t] = one + two);
      f[t] = one * scale;
      f[periods + t] = two * scale;
      first = (one * q11 + two * q21) * scale;
      second = (one * q12 + two * q22) * scale;
    }
  }
}
