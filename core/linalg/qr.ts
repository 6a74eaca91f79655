import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { mark, release, reserve } from './workspace.ts';

/** A column with less than this share of its length outside the earlier columns' span is collinear with them. */
const COLLINEAR = 1e-11;

/**
 * A = Q L', where Q has orthonormal columns and L is lower triangular with a positive diagonal: so L is the
 * Cholesky factor of A'A, found without squaring its condition. `q` may be A. Returns the first column that
 * is collinear with those before it, or −1. Gram-Schmidt, twice over, is as accurate as reflections are.
 */
export function qr(q: Matrix, l: Matrix, a: Matrix): number {
  const { rows, cols } = a;
  requireShapes(q.rows === rows && q.cols === cols && l.rows === cols && l.cols === cols, 'qr');
  const k = kernels();
  const marked = mark();
  const basis = reserve(rows * cols);
  const overlap = reserve(cols);
  const bytes = 8 * rows;
  k.transpose(basis, bytes, a.address, a.rowBytes, rows, cols);
  l.fill(0);
  let collinear = -1;
  for (let j = 0; j < cols && collinear < 0; j++) {
    const column = basis + j * bytes;
    const before = Math.sqrt(k.dot(column, column, rows));
    for (let pass = 0; pass < 2; pass++) {
      k.dotProducts(overlap, 0, column, 0, basis, bytes, 1, j, rows, 1, 0, 0);
      k.product(column, 0, overlap, 0, 8, basis, bytes, 1, rows, j, -1, 1, 0);
      k.axpy(l.address + j * l.rowBytes, overlap, j, 1);
    }
    const length = Math.sqrt(k.dot(column, column, rows));
    if (!(length > COLLINEAR * before)) collinear = j;
    l.set(j, j, length);
    k.copy(column, 0, column, 0, 1, rows, 1 / length);
  }
  k.transpose(q.address, q.rowBytes, basis, bytes, cols, rows);
  release(marked);
  return collinear;
}
