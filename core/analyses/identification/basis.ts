import type { Rng } from '#core/random/rng.ts';

// The vectors are a few numbers long and tried by the million, so plain loops beat a call to the kernels.

/** The product of row `i` of `a` and row `j` of `b`, both `n` wide. */
export function rowProduct(a: Float64Array, i: number, b: Float64Array, j: number, n: number): number {
  let sum = 0;
  for (let k = 0; k < n; k++) sum += a[i * n + k] * b[j * n + k];
  return sum;
}

/** Makes a row orthogonal to the orthonormal rows before it, and of length 1. Returns the length that was left. */
export function orthonormalise(rows: Float64Array, row: number, n: number): number {
  for (let earlier = 0; earlier < row; earlier++) {
    const overlap = rowProduct(rows, row, rows, earlier, n);
    for (let k = 0; k < n; k++) rows[row * n + k] -= overlap * rows[earlier * n + k];
  }
  const length = Math.sqrt(rowProduct(rows, row, rows, row, n));
  for (let k = 0; k < n; k++) rows[row * n + k] /= length;
  return length;
}

/** Draws a row uniformly among the unit vectors orthogonal to the rows before it. */
export function drawDirection(rows: Float64Array, row: number, n: number, rng: Rng): void {
  for (let k = 0; k < n; k++) rows[row * n + k] = rng.normal();
  // Little may be left of the draw, and then a second pass restores its accuracy.
  if (orthonormalise(rows, row, n) < 1e-3) orthonormalise(rows, row, n);
}
