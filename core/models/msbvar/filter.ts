import { sum } from '#core/diagnostics/statistics.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import type { Parameters, Regime } from './parameters.ts';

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
  /** The data, a column for each period. */
  private readonly columns: Matrix;
  private readonly whitener: Matrix;
  private readonly errors: Matrix;
  /** Each period's largest log density, and its predictive density relative to that. */
  private readonly peaks: Float64Array;
  private readonly relative: Float64Array;
  private readonly terms: Float64Array;
  private readonly chances: Float64Array;

  constructor(rows: Matrix, series: number, regimes: number) {
    const periods = rows.rows;
    this.columns = matrix(rows.cols, periods);
    transpose(this.columns, rows);
    this.filtered = matrix(regimes, periods);
    this.whitener = matrix(series, rows.cols);
    this.errors = matrix(series, periods);
    this.peaks = vector(periods);
    this.relative = vector(periods);
    this.terms = vector(periods);
    this.chances = vector(regimes);
  }

  run({ regimes, transition }: Parameters): void {
    regimes.forEach((regime, r) => this.writeLogDensities(regime, r));
    this.scaleDensities();
    this.forward(transition.data);
  }

  /** ℓ: the log density of each period given its past, with the regimes summed out. */
  logDensities(): Float64Array {
    const { terms, peaks } = this;
    logEach(terms, this.relative);
    for (let t = 0; t < terms.length; t++) terms[t] += peaks[t];
    return terms;
  }

  logLikelihood(): number {
    return sum(this.logDensities());
  }

  /** A path of regimes from its joint law, drawn backwards (Chib 1996). */
  drawPath(rng: Rng, transition: Matrix, path: Uint8Array): void {
    const { rows: h, cols: periods, data: f } = this.filtered;
    const { chances } = this;
    const q = transition.data;
    for (let t = periods - 1, next = -1; t >= 0; t--) {
      let total = 0;
      for (let i = 0; i < h; i++) chances[i] = total += f[i * periods + t] * (next < 0 ? 1 : q[i * h + next]);
      const cut = rng.uniform() * total;
      next = 0;
      for (let i = 0; i < h - 1; i++) next += +(chances[i] < cut);
      path[t] = next;
    }
  }

  /** The chances of the regimes given all the data, and the expected number of each move (Kim 1994). */
  smooth(transition: Matrix, smoothed: Matrix, moves: Matrix): void {
    const { rows: h, cols: periods, data: f } = this.filtered;
    const q = transition.data;
    const gamma = smoothed.fill(0).data;
    const counts = moves.fill(0).data;
    for (let i = 1; i <= h; i++) gamma[i * periods - 1] = f[i * periods - 1];
    for (let t = periods - 2; t >= 0; t--) {
      for (let j = 0; j < h; j++) {
        let predicted = 0;
        for (let i = 0; i < h; i++) predicted += f[i * periods + t] * q[i * h + j];
        const revision = gamma[j * periods + t + 1] / predicted;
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
    const { peaks } = this;
    for (let t = 0; t < periods; t++) {
      let peak = data[t];
      for (let at = t + periods; at < data.length; at += periods) if (data[at] > peak) peak = data[at];
      for (let at = t; at < data.length; at += periods) data[at] -= peak;
      peaks[t] = peak;
    }
    expEach(data, data);
  }

  /** Turns the densities into filtered chances, in place. */
  private forward(q: Float64Array): void {
    const { rows: h, cols: periods, data: f } = this.filtered;
    const { relative } = this;
    for (let t = 0; t < periods; t++) {
      let total = 0;
      for (let j = 0; j < h; j++) {
        let predicted = t === 0 ? 1 / h : 0;
        if (t > 0) for (let i = 0; i < h; i++) predicted += f[i * periods + t - 1] * q[i * h + j];
        total += f[j * periods + t] *= predicted;
      }
      relative[t] = total;
      for (let j = 0; j < h; j++) f[j * periods + t] /= total;
    }
  }
}
