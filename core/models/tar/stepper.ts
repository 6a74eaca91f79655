import type { Rng } from '#core/random/rng.ts';
import { laws, type NoiseLaw } from './noise/laws.ts';
import type { Parameters } from './parameters.ts';
import { deterministicValue, regimeOf, type Structure } from './structure.ts';

/** The rows that a path runs over. */
export interface Frame {
  structure: Structure;
  /** The structure's columns by row. Paths overwrite the series' entries. */
  columns: Float64Array[];
  /** The row at which t = 1, and its season. */
  start: number;
  firstSeason: number;
}

/** Moves the model on by one period. */
export class Stepper {
  /** B_j'r_t and y_t of the last step. */
  readonly location: Float64Array;
  readonly values: Float64Array;
  private readonly frame: Frame;
  private readonly law: NoiseLaw;
  private readonly regressors: Float64Array;

  constructor(frame: Frame) {
    const { series, deterministic, lagged, noise } = frame.structure;
    this.frame = frame;
    this.law = laws[noise];
    this.location = new Float64Array(series.length);
    this.values = new Float64Array(series.length);
    this.regressors = new Float64Array(deterministic.length + lagged.length);
  }

  /** What a step's noise is made from, whatever its regime: k entries of ε/√w, then k of v. */
  emptyShock(): Float64Array {
    return new Float64Array(2 * this.values.length);
  }

  drawShock(shock: Float64Array, { shape }: Parameters, rng: Rng): void {
    const k = this.values.length;
    const scale = 1 / Math.sqrt(this.law.mixing.drawWeight(shape, rng));
    for (let a = 0; a < k; a++) {
      shock[a] = scale * rng.normal();
      if (this.law.skewed) shock[k + a] = scale * Math.abs(rng.normal());
    }
  }

  /** Works out a row's `values` from the rows before it, and returns its regime. `commit` writes them. */
  step(row: number, { coef, roots, skew, delay, thresholds }: Parameters, shock: Float64Array): number {
    const { location, values, regressors } = this;
    const { structure, columns } = this.frame;
    const k = values.length;
    const regime =
      thresholds.length > 0 ? regimeOf(columns[structure.threshold][row - delay], thresholds) : 0;
    const own = structure.regimes[regime];
    this.readRegressors(row);
    for (let a = 0; a < k; a++) {
      let sum = 0;
      for (let i = 0; i < own.length; i++) sum += coef.get(regime * k + a, own[i]) * regressors[own[i]];
      location[a] = sum;
      for (let b = 0; b <= a; b++) sum += roots[regime].get(a, b) * shock[b];
      values[a] = sum + skew[a] * shock[k + a];
    }
    return regime;
  }

  commit(row: number): void {
    for (let a = 0; a < this.values.length; a++) this.frame.columns[a][row] = this.values[a];
  }

  private readRegressors(row: number): void {
    const { regressors } = this;
    const { structure, columns, start, firstSeason } = this.frame;
    const { deterministic, lagged, seasons } = structure;
    for (let i = 0; i < deterministic.length; i++)
      regressors[i] = deterministicValue(deterministic[i], row - start + 1, seasons, firstSeason);
    for (let i = 0; i < lagged.length; i++)
      regressors[deterministic.length + i] = columns[lagged[i].column][row - lagged[i].lag];
  }
}
