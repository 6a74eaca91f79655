import type { Rng } from '#core/random/rng.ts';
import { impactOf, type Layout } from './layout.ts';

/** Makes y_t from one period's snapshot, and feeds it into the lags of x. */
export class Stepper {
  /** The regressors of the coming period. The caller sets any outside series. */
  readonly x: Float64Array;
  /** After `step`, the Cholesky factor of its Σ. */
  readonly impact: Float64Array;
  private readonly layout: Layout;
  private readonly firstLag: number;
  private readonly lags: number;
  private readonly shocks: Float64Array;

  constructor(layout: Layout, { intercept, lags }: { intercept: boolean; lags: number }) {
    this.layout = layout;
    this.firstLag = Number(intercept);
    this.lags = lags;
    this.x = new Float64Array(layout.d);
    this.impact = new Float64Array(layout.m ** 2);
    this.shocks = new Float64Array(layout.m);
  }

  /** B x. */
  expected(out: Float64Array, snapshot: Float64Array, offset = 0): void {
    const { m, d } = this.layout;
    for (let i = 0; i < m; i++) {
      out[i] = 0;
      for (let j = 0; j < d; j++) out[i] += snapshot[offset + i * d + j] * this.x[j];
    }
  }

  step(y: Float64Array, rng: Rng, snapshot: Float64Array, offset = 0): void {
    const { x, impact, shocks, layout, firstLag } = this;
    const { m } = layout;
    this.expected(y, snapshot, offset);
    impactOf(impact, layout, snapshot, offset);
    rng.fillNormal(shocks);
    for (let i = 0; i < m; i++) for (let j = 0; j <= i; j++) y[i] += impact[i * m + j] * shocks[j];
    x.copyWithin(firstLag + m, firstLag, firstLag + m * (this.lags - 1));
    x.set(y, firstLag);
  }
}
