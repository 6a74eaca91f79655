import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';

/**
 * Follows two determinants of a cross-product as `rows` are added to it one by one, in O(n²) each: that of its first
 * `split` rows and columns, and the whole. `factor` holds it as U'DU, with D on the diagonal of the unit upper triangle
 * U. The two rows of `gains` get the factors by which each added row multiplies them. It uses up `rows`.
 */
export function growFactor(gains: Matrix, factor: Matrix, rows: Matrix, split: number): void {
  const n = factor.rows;
  requireShapes(
    factor.cols === n &&
      rows.cols === n &&
      split >= 0 &&
      split < n &&
      gains.rows === 2 &&
      gains.cols >= rows.rows,
    'growFactor',
  );
  // prettier-ignore
  kernels().growFactor(
    factor.address, factor.rowBytes, rows.address, rows.rowBytes, rows.rows, n, split,
    gains.address, gains.address + gains.rowBytes,
  );
}
