import type { LinearVar } from '#core/analyses/dynamics.ts';
import { bandedCholesky, solveBandedL, solveBandedLt } from '#core/linalg/banded.ts';
import { NotPositiveDefinite } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtA } from '#core/linalg/products.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';

/** A row whose residual involves the unknowns `from` to `to` (exclusive). */
interface Touched {
  row: number;
  from: number;
  to: number;
}

/**
 * The joint normal law of some cells among the rows of a VAR, given all the other cells (Chan, Poon and Zhu
 * 2023). In time order its precision is banded. It fills the gaps in a sample, and the free steps of a scenario.
 */
export class UnknownCells {
  /** Positions in the rows, rising. */
  readonly cells: readonly number[];
  readonly touched: Touched[] = [];
  /** A band, as `bandedCholesky` takes it. */
  readonly precision: Matrix;
  /** Once `factor` has been called. */
  readonly mean: Float64Array;
  private readonly n: number;
  private readonly p: number;
  private readonly root: Matrix;
  /** [−B_p … −B_1 I], which turns p + 1 successive rows into a residual; the same whitened; and its square. */
  private readonly filter: Matrix;
  private readonly effects: Matrix;
  private readonly overlaps: Matrix;
  private readonly residual: Float64Array;

  constructor(cells: readonly number[], rows: number, { n, p }: Pick<LinearVar, 'n' | 'p'>) {
    this.cells = cells;
    this.n = n;
    this.p = p;
    for (let row = p, from = 0, to = 0; row < rows; row++) {
      while (cells[from] < (row - p) * n) from++;
      while (cells[to] < (row + 1) * n) to++;
      if (to > from) this.touched.push({ row, from, to });
    }
    const width = this.touched.reduce((widest, { from, to }) => Math.max(widest, to - from), 1);
    this.precision = matrix(cells.length, width);
    this.root = matrix(cells.length, width);
    this.mean = vector(cells.length);
    this.filter = matrix(n, (p + 1) * n);
    this.effects = matrix(n, (p + 1) * n);
    this.overlaps = matrix((p + 1) * n, (p + 1) * n);
    this.residual = vector(n);
  }

  /**
   * Starts afresh with the terms of the VAR's own rows. `values` holds any numbers in the unknown cells, and
   * `whitener` is the inverse of a root of Σ.
   */
  load(
    values: Float64Array,
    coefficient: (equation: number, regressor: number) => number,
    intercept: (equation: number, row: number) => number,
    whitener: Matrix,
  ): void {
    const { n, p, filter } = this;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n * p; j++)
        filter.set(i, (p - 1 - Math.floor(j / n)) * n + (j % n), -coefficient(i, j));
      filter.set(i, p * n + i, 1);
    }
    multiply(this.effects, whitener, filter);
    multiplyAtA(this.overlaps, this.effects);
    this.precision.fill(0);
    this.mean.fill(0);
    for (const touched of this.touched) {
      this.findResidual(values, touched.row, intercept, whitener);
      this.addRow(touched);
    }
  }

  /** Adds the term of a random walk's step into `cell` from the row before, with this precision. */
  addStep(values: Float64Array, cell: number, weight: number): void {
    const { cells, mean, n } = this;
    const [before, after] = [cells.indexOf(cell - n), cells.indexOf(cell)];
    const pull = weight * (values[cell] - values[cell - n]);
    if (before >= 0) {
      this.addPrecision(before, before, weight);
      mean[before] += pull;
    }
    if (after >= 0) {
      this.addPrecision(after, after, weight);
      mean[after] -= pull;
    }
    if (before >= 0 && after >= 0) this.addPrecision(after, before, -weight);
  }

  /** Ends the terms; false if the precision is singular. `mean` held the precision times its distance from `values`. */
  factor(values: Float64Array): boolean {
    const { cells, mean, root } = this;
    copy(root, this.precision);
    try {
      bandedCholesky(root);
    } catch (error) {
      if (error instanceof NotPositiveDefinite) return false;
      throw error;
    }
    solveBandedL(mean, root);
    solveBandedLt(mean, root);
    for (let u = 0; u < cells.length; u++) mean[u] += values[cells[u]];
    return true;
  }

  draw(out: Float64Array, rng: Rng): void {
    rng.fillNormal(out);
    solveBandedLt(out, this.root);
    for (let u = 0; u < out.length; u++) out[u] += this.mean[u];
  }

  private findResidual(
    values: Float64Array,
    row: number,
    intercept: (equation: number, row: number) => number,
    whitener: Matrix,
  ): void {
    const { n, p, filter, residual } = this;
    residual.fill(0);
    for (let i = 0; i < n; i++) {
      let error = -intercept(i, row);
      for (let j = 0; j < filter.cols; j++) error += filter.get(i, j) * values[(row - p) * n + j];
      for (let l = i; l < n; l++) residual[l] += whitener.get(l, i) * error;
    }
  }

  private addRow({ row, from, to }: Touched): void {
    const { cells, n, effects, overlaps, residual, mean } = this;
    const first = (row - this.p) * n;
    for (let u = from; u < to; u++) {
      const column = cells[u] - first;
      for (let i = 0; i < n; i++) mean[u] -= effects.get(i, column) * residual[i];
      for (let v = from; v <= u; v++) this.addPrecision(u, v, overlaps.get(column, cells[v] - first));
    }
  }

  private addPrecision(later: number, earlier: number, term: number): void {
    const { data, cols } = this.precision;
    data[later * cols + cols - 1 + earlier - later] += term;
  }
}
