import { NotPositiveDefinite } from './cholesky.ts';
import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { addressOf, mark, release, writeBack } from './workspace.ts';

// A symmetric matrix with w diagonals below the main one is held as n × (w + 1): entry (i, j), for
// i − w ≤ j ≤ i, is at (i, w + j − i), so the diagonal is the last column. To the kernels that is a dense
// triangle whose rows are one number shorter.

/** Replaces the band by that of its Cholesky factor L, in O(n w²). */
export function bandedCholesky(band: Matrix): void {
  const w = band.cols - 1;
  const pivot = kernels().bandedCholesky(band.address + 8 * w, band.rowBytes - 8, band.rows, w);
  if (pivot >= 0) throw new NotPositiveDefinite(pivot);
}

function solveBanded(x: Float64Array, band: Matrix, transposed: number): void {
  requireShapes(x.length === band.rows, 'solveBanded');
  const w = band.cols - 1;
  const marked = mark();
  const result = addressOf(x);
  kernels().solveVector(result, band.address + 8 * w, band.rowBytes - 8, band.rows, w, transposed);
  writeBack(x, result);
  release(marked);
}

/** x = L⁻¹ x. */
export function solveBandedL(x: Float64Array, band: Matrix): void {
  solveBanded(x, band, 0);
}

/** x = L'⁻¹ x. */
export function solveBandedLt(x: Float64Array, band: Matrix): void {
  solveBanded(x, band, 1);
}
