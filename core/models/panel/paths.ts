import type { LinearStretch } from '#core/analyses/dynamics.ts';
import { factorCovariance } from '#core/analyses/linear/factors.ts';
import { addLags } from '#core/analyses/linear/recursion.ts';
import { refuseOverflow } from '#core/analyses/setting.ts';
import { allFinite } from '#core/diagnostics/statistics.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { invertL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawTruncatedNormal } from '#core/random/truncated-normal.ts';
import { countFrom } from '#core/results/quantities.ts';
import { HIGHEST_RATE, isRate } from './checks.ts';
import { UnknownCells } from './unknown-cells.ts';

const MOST_REDRAWS = 100;
const GIBBS_PASSES = 50;

/** Paths of one draw after another, over stretches of one size. `rates` marks the series that have bounds. */
export abstract class UnitPaths {
  protected readonly rates: readonly boolean[];
  /** The stretch's starting rows, and then its steps. */
  protected readonly rows: Float64Array;
  protected readonly root: Matrix;
  protected stretch: LinearStretch;
  private readonly whitener: Matrix;

  constructor(stretch: LinearStretch, rates: readonly boolean[]) {
    const { n } = stretch.system;
    this.rates = rates;
    this.rows = new Float64Array(stretch.start.length + stretch.intercepts.length);
    this.root = matrix(n, n);
    this.whitener = matrix(n, n);
    this.stretch = stretch;
  }

  load(stretch: LinearStretch): void {
    this.stretch = stretch;
    factorCovariance(this.root.load(stretch.system.covariance));
    this.rows.set(stretch.start);
  }

  /** Fills `out` with the last steps of a fresh path of the loaded draw. */
  simulate(out: Float64Array, rng: Rng): void {
    this.drawRows(rng);
    out.set(this.rows.subarray(this.rows.length - out.length));
  }

  protected abstract drawRows(rng: Rng): void;

  /** Sets up the law of the unknown cells in `window`, whose first step is the stretch's step `first`, from 0. */
  protected loadLaw(law: UnknownCells, window: Float64Array, first: number): void {
    const { intercepts, system } = this.stretch;
    const { n, p, coefficients } = system;
    invertL(this.whitener, this.root);
    law.load(
      window,
      (i, j) => coefficients[i * n * p + j],
      (i, row) => intercepts[(first + row - p) * n + i],
      this.whitener,
    );
    if (!law.factor(window) || !allFinite(law.mean)) refuseOverflow();
  }

  /** For a law that seldom meets the bounds by chance: Gibbs passes over its cells, from the mean moved inside. */
  protected drawByGibbs(out: Float64Array, { cells, mean, precision }: UnknownCells, rng: Rng): void {
    const bounded = cells.map((cell) => this.rates[cell % this.rates.length]);
    const band = precision.cols - 1;
    for (let u = 0; u < out.length; u++)
      out[u] = bounded[u] ? Math.min(HIGHEST_RATE, Math.max(0, mean[u])) : mean[u];
    for (let pass = 0; pass < GIBBS_PASSES; pass++) {
      for (let u = 0; u < out.length; u++) {
        let pull = 0;
        for (let v = Math.max(0, u - band); v <= Math.min(out.length - 1, u + band); v++) {
          if (v !== u) pull += precision.get(Math.max(u, v), band - Math.abs(u - v)) * (out[v] - mean[v]);
        }
        const centre = mean[u] - pull / precision.get(u, band);
        const sd = 1 / Math.sqrt(precision.get(u, band));
        out[u] = bounded[u]
          ? drawTruncatedNormal(rng, centre, sd, 0, HIGHEST_RATE)
          : centre + sd * rng.normal();
      }
    }
  }
}

/** An ordinary forecast: each new row comes from its normal law, restricted to the bounds. */
export class BoundedPaths extends UnitPaths {
  /** For each step, its lags and then its own row. */
  private readonly windows: Float64Array[];
  private readonly law: UnknownCells;
  private readonly shocks: Float64Array;
  private readonly drawn: Float64Array;

  constructor(stretch: LinearStretch, rates: readonly boolean[]) {
    super(stretch, rates);
    const { n, p } = stretch.system;
    this.windows = Array.from(stretch.scales, (_, step) => this.rows.subarray(step * n, (step + p + 1) * n));
    this.law = new UnknownCells(countFrom(p * n, (p + 1) * n - 1), p + 1, stretch.system);
    this.shocks = new Float64Array(n);
    this.drawn = new Float64Array(n);
  }

  protected drawRows(rng: Rng): void {
    const { system, intercepts } = this.stretch;
    const { n, p } = system;
    this.rows.set(intercepts, p * n);
    this.windows.forEach((window, step) => {
      addLags(system, window);
      let fits = false;
      for (let tries = 0; !fits && tries < MOST_REDRAWS; tries++) fits = this.tryRow(window, p * n, rng);
      if (!fits) {
        this.loadLaw(this.law, window, step);
        this.drawByGibbs(this.drawn, this.law, rng);
      }
      window.set(this.drawn, p * n);
    });
  }

  /** The row's mean stands in `window` from `at` on. */
  private tryRow(window: Float64Array, at: number, rng: Rng): boolean {
    const { shocks, drawn, root, rates } = this;
    for (let i = 0; i < drawn.length; i++) {
      shocks[i] = rng.normal();
      drawn[i] = window[at + i];
      for (let j = 0; j <= i; j++) drawn[i] += root.get(i, j) * shocks[j];
      if (rates[i] && !isRate(drawn[i])) return false;
    }
    return true;
  }
}

/** A conditional forecast. The whole path is drawn at once, so a later condition moves the earlier steps too. */
export class ConditionedPaths extends UnitPaths {
  private readonly law: UnknownCells;
  private readonly drawn: Float64Array;

  /** `held` is laid out as the path's last steps, with null for a free value. */
  constructor(stretch: LinearStretch, rates: readonly boolean[], held: readonly (number | null)[]) {
    super(stretch, rates);
    const { rows } = this;
    const first = rows.length - held.length;
    held.forEach((value, at) => (rows[first + at] = value ?? 0));
    const free = countFrom(stretch.start.length, rows.length - 1).filter(
      (cell) => (held[cell - first] ?? null) === null,
    );
    this.law = new UnknownCells(free, rows.length / stretch.system.n, stretch.system);
    this.drawn = vector(free.length);
  }

  override load(stretch: LinearStretch): void {
    super.load(stretch);
    // The law is worked out as a distance from these values, and the last draw's may be far off.
    const { n } = stretch.system;
    for (const cell of this.law.cells) this.rows[cell] = this.rows[cell - n];
    this.loadLaw(this.law, this.rows, 0);
  }

  protected drawRows(rng: Rng): void {
    const { law, drawn, rates, rows } = this;
    let fits = false;
    for (let tries = 0; !fits && tries < MOST_REDRAWS; tries++) {
      law.draw(drawn, rng);
      fits = law.cells.every((cell, u) => !rates[cell % rates.length] || isRate(drawn[u]));
    }
    if (!fits) this.drawByGibbs(drawn, law, rng);
    law.cells.forEach((cell, u) => (rows[cell] = drawn[u]));
  }
}
