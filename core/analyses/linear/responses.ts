import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtx } from '#core/linalg/products.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { LinearVar } from '../dynamics.ts';
import { cumulate } from './recursion.ts';

/**
 * Θ_0 … Θ_horizon of one draw, a responding series at a time. Θ_h = Ψ_h L, and Ψ_h = Σ Ψ_{h−l} A_l as well
 * as Σ A_l Ψ_{h−l}, so each row follows from its own past: only the series asked for are computed.
 */
export class Responses {
  private readonly coefficients: Matrix;
  private readonly impact: Matrix;
  /** One row of Ψ at each horizon, with room for the lags to run over the end. */
  private readonly padded: Matrix;
  private readonly reduced: Matrix;
  private readonly steps: { now: Float64Array; later: Float64Array }[];
  private readonly rows: { values: Matrix; current: boolean }[];
  private readonly summed: Float64Array;
  private readonly everyShock: boolean[];

  constructor({ n, p }: Pick<LinearVar, 'n' | 'p'>, horizon: number) {
    this.coefficients = matrix(n, n * p);
    this.impact = matrix(n, n);
    this.padded = matrix(horizon + 1 + p, n);
    this.reduced = this.padded.block(0, 0, horizon + 1, n);
    this.steps = countFrom(0, p > 0 ? horizon - 1 : -1).map((h) => ({
      now: this.padded.row(h),
      later: this.padded.data.subarray((h + 1) * n, (h + 1 + p) * n),
    }));
    this.rows = Array.from({ length: n }, () => ({ values: matrix(horizon + 1, n), current: false }));
    this.summed = new Float64Array((horizon + 1) * n);
    this.everyShock = new Array<boolean>(n).fill(true);
  }

  load(system: LinearVar, impact: Float64Array): this {
    this.coefficients.data.set(system.coefficients);
    this.impact.data.set(impact);
    for (const row of this.rows) row.current = false;
    return this;
  }

  /** Θ_h[series, j] at position h × n + j. */
  of(series: number): Float64Array {
    const row = this.rows[series];
    if (!row.current) {
      this.padded.fill(0).set(0, series, 1);
      for (const { now, later } of this.steps) multiplyAtx(later, this.coefficients, now, 1, 1);
      multiply(row.values, this.reduced, this.impact);
      row.current = true;
    }
    return row.values.data;
  }

  /** The same or, if `cumulative`, Θ_0 + … + Θ_h, which the next call overwrites. */
  reported(series: number, cumulative: boolean): Float64Array {
    if (!cumulative) return this.of(series);
    this.summed.set(this.of(series));
    cumulate(this.summed, this.everyShock);
    return this.summed;
  }
}
