import { matrix, requireShapes, rowsOf, type Matrix } from './matrix.ts';
import { addProducts, axpy, divideEach, rootEach } from './vectors.ts';

// Many tiny systems at once. Each operand has a column for each system, so that the innermost loops are long.

/** The Cholesky factors L_t of A + diag(d_t). One that fails holds NaN, as does all that is solved with it. */
export class CholeskyBatch {
  /** `lower[i][j][t]`, for j ≤ i. */
  private readonly lower: Float64Array[][];

  constructor(size: number, count: number) {
    this.lower = Array.from({ length: size }, (_, i) => rowsOf(matrix(i + 1, count)));
  }

  factor(a: Matrix, diagonals: Float64Array[]): void {
    const { lower } = this;
    requireShapes(a.rows === lower.length && diagonals.length === lower.length, 'CholeskyBatch');
    for (let i = 0; i < lower.length; i++) {
      for (let j = 0; j <= i; j++) {
        const entry = lower[i][j].fill(a.get(i, j));
        for (let k = 0; k < j; k++) addProducts(entry, lower[i][k], lower[j][k], -1);
        if (j < i) divideEach(entry, entry, lower[j][j]);
      }
      axpy(lower[i][i], diagonals[i]);
      rootEach(lower[i][i], lower[i][i]);
    }
  }

  /** x_t = L_t⁻¹ x_t. */
  solveL(x: Float64Array[]): void {
    const { lower } = this;
    for (let i = 0; i < lower.length; i++) {
      for (let j = 0; j < i; j++) addProducts(x[i], lower[i][j], x[j], -1);
      divideEach(x[i], x[i], lower[i][i]);
    }
  }

  /** x_t = L_t'⁻¹ x_t. */
  solveLt(x: Float64Array[]): void {
    const { lower } = this;
    for (let i = lower.length - 1; i >= 0; i--) {
      for (let j = i + 1; j < lower.length; j++) addProducts(x[i], lower[j][i], x[j], -1);
      divideEach(x[i], x[i], lower[i][i]);
    }
  }

  /** out_t = L_t' x_t. `out` must not be x. */
  multiplyLt(out: Float64Array[], x: Float64Array[]): void {
    const { lower } = this;
    for (let i = 0; i < lower.length; i++) {
      out[i].fill(0);
      for (let j = i; j < lower.length; j++) addProducts(out[i], lower[j][i], x[j]);
    }
  }

  /** Writes L_t into the lower triangle of `out`. */
  copyOne(out: Matrix, t: number): void {
    const { lower } = this;
    for (let i = 0; i < lower.length; i++) for (let j = 0; j <= i; j++) out.set(i, j, lower[i][j][t]);
  }
}
