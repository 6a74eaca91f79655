import { covariance, mean } from '#core/diagnostics/statistics.ts';
import { invertCholesky, logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import type { Rng } from '#core/random/rng.ts';
import { positive, real, type Parameter } from './distribution.ts';

/**
 * What the multivariate normal and t share: parameters that start with n means, then the diagonal of Σ, then its
 * lower triangle by columns.
 */
export class Elliptical {
  readonly n: number;
  /** How many parameters the means and Σ take. */
  readonly size: number;
  readonly parameters: Parameter[];
  logDeterminant = NaN;
  /** The cell of Σ for each of its parameters. `share` is ½ on the diagonal, where a parameter fills one cell. */
  private readonly cells: { i: number; j: number; share: number }[];
  private readonly root: Matrix;
  private readonly precision: Matrix;
  private readonly factored: Float64Array;
  private definite = false;
  /** Σ⁻¹(y − m) after `distance`; standard normal numbers after `draw`. */
  private readonly work: Float64Array;

  constructor(series: readonly string[], diagonal: string, offDiagonal: string) {
    const n = series.length;
    const below = series.flatMap((_, j) =>
      series.slice(j + 1).map((_, k) => ({ i: j + 1 + k, j, share: 1 })),
    );
    this.n = n;
    this.cells = [...series.map((_, i) => ({ i, j: i, share: 0.5 })), ...below];
    this.size = n + this.cells.length;
    this.parameters = [
      ...series.map((name) => real(`mean.${name}`)),
      ...series.map((name) => positive(`${diagonal}.${name}`)),
      ...below.map(({ i, j }) => real(`${offDiagonal}.${series[i]}.${series[j]}`)),
    ];
    this.root = matrix(n, n);
    this.precision = matrix(n, n);
    this.factored = new Float64Array(this.cells.length).fill(NaN);
    this.work = new Float64Array(n);
  }

  /** Factors Σ, unless it is the last one. False if it is not positive definite. */
  factor(theta: Float64Array): boolean {
    const { n, cells, root, factored } = this;
    let changed = false;
    for (let a = 0; a < cells.length; a++) changed ||= factored[a] !== theta[n + a];
    if (!changed) return this.definite;
    for (let a = 0; a < cells.length; a++) root.set(cells[a].i, cells[a].j, (factored[a] = theta[n + a]));
    this.definite = tryCholesky(root, root);
    if (this.definite) invertCholesky(this.precision, root);
    this.logDeterminant = this.definite ? logDetCholesky(root) : NaN;
    return this.definite;
  }

  /** Q = (y − m)' Σ⁻¹ (y − m). */
  distance(y: Float64Array, theta: Float64Array): number {
    const { n, precision, work } = this;
    this.factor(theta);
    let total = 0;
    for (let i = 0; i < n; i++) {
      work[i] = 0;
      for (let j = 0; j < n; j++) work[i] += precision.get(i, j) * (y[j] - theta[j]);
      total += work[i] * (y[i] - theta[i]);
    }
    return total;
  }

  /** After `distance`: the score of a log density whose slope in Q is −`weight` / 2. */
  writeScore(weight: number, score: Float64Array): void {
    const { n, cells, precision, work } = this;
    for (let i = 0; i < n; i++) score[i] = weight * work[i];
    for (let a = 0; a < cells.length; a++) {
      const { i, j, share } = cells[a];
      score[n + a] = share * (weight * work[i] * work[j] - precision.get(i, j));
    }
  }

  /** tr(Σ⁻¹ ∂Σ/∂θ), for parameter `index` of Σ. */
  trace(index: number): number {
    const { i, j, share } = this.cells[index - this.n];
    return 2 * share * this.precision.get(i, j);
  }

  /** Fills a matrix `width` wide (Lange, Little and Taylor 1989). `c` is 1 for the normal. */
  writeInformation(theta: Float64Array, c: number, out: Float64Array, width: number): void {
    const { n, size, cells, precision: P } = this;
    this.factor(theta);
    out.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) out[i * width + j] = c * P.get(i, j);
    for (let a = n; a < size; a++) {
      const { i, j, share } = cells[a - n];
      for (let b = n; b < size; b++) {
        const { i: k, j: l, share: other } = cells[b - n];
        const paired = share * other * (P.get(i, k) * P.get(j, l) + P.get(i, l) * P.get(j, k));
        out[a * width + b] = c * paired - ((1 - c) * this.trace(a) * this.trace(b)) / 4;
      }
    }
  }

  /** m + `stretch` × a normal vector of covariance Σ. */
  draw(rng: Rng, theta: Float64Array, stretch: number, out: Float64Array): void {
    const { n, root, work } = this;
    this.factor(theta);
    rng.fillNormal(work);
    for (let i = 0; i < n; i++) {
      out[i] = theta[i];
      for (let j = 0; j <= i; j++) out[i] += stretch * root.get(i, j) * work[j];
    }
  }

  /** The sample's means, and its covariances times `shrink`. */
  start(columns: readonly Float64Array[], shrink = 1): number[] {
    return [
      ...columns.map((column) => mean(column)),
      ...this.cells.map(({ i, j }) => shrink * covariance(columns[i], columns[j])),
    ];
  }
}
