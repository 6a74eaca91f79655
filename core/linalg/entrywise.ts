import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { addressOf, mark, release, writeBack } from './workspace.ts';

/** out = scale × A. `out` may be A. */
export function copy(out: Matrix, a: Matrix, scale = 1): void {
  requireShapes(out.rows === a.rows && out.cols === a.cols, 'copy');
  if (out === a && scale === 1) return;
  kernels().copy(out.address, out.rowBytes, a.address, a.rowBytes, a.rows, a.cols, scale);
}

/** out += scale × A. */
export function add(out: Matrix, a: Matrix, scale = 1): void {
  requireShapes(out.rows === a.rows && out.cols === a.cols, 'add');
  kernels().add(out.address, out.rowBytes, a.address, a.rowBytes, a.rows, a.cols, scale);
}

/** out = scaleA × A + scaleB × B, on and below the diagonal: enough for a Cholesky factor. */
export function addLower(out: Matrix, a: Matrix, b: Matrix, scaleA = 1, scaleB = 1): void {
  const n = out.rows;
  requireShapes(out.cols === n && a.rows === n && a.cols === n && b.rows === n && b.cols === n, 'addLower');
  kernels().addLower(
    out.address,
    out.rowBytes,
    a.address,
    a.rowBytes,
    b.address,
    b.rowBytes,
    n,
    scaleA,
    scaleB,
  );
}

/** out += diag(values), or values × I. */
export function addDiagonal(out: Matrix, values: ArrayLike<number> | number): void {
  requireShapes(
    out.rows === out.cols && (typeof values === 'number' || values.length === out.rows),
    'addDiagonal',
  );
  for (let i = 0; i < out.rows; i++) {
    out.data[i * (out.stride + 1)] += typeof values === 'number' ? values : values[i];
  }
}

/** out = A'. */
export function transpose(out: Matrix, a: Matrix): void {
  requireShapes(out.rows === a.cols && out.cols === a.rows && out !== a, 'transpose');
  kernels().transpose(out.address, out.rowBytes, a.address, a.rowBytes, a.rows, a.cols);
}

/** Copies the lower triangle over the upper. */
export function mirrorLower(out: Matrix): void {
  requireShapes(out.rows === out.cols, 'mirrorLower');
  kernels().mirror(out.address, out.rowBytes, out.rows);
}

/** out = diag(weights) A. `out` may be A. */
export function scaleRows(out: Matrix, a: Matrix, weights: Float64Array): void {
  requireShapes(out.rows === a.rows && out.cols === a.cols && weights.length === a.rows, 'scaleRows');
  const marked = mark();
  kernels().scaleRows(out.address, out.rowBytes, a.address, a.rowBytes, a.rows, a.cols, addressOf(weights));
  release(marked);
}

/** out = diag(weights) A diag(weights). `out` may be A. */
export function scaleRowsAndColumns(out: Matrix, a: Matrix, weights: Float64Array): void {
  const { rows, cols, address, rowBytes } = out;
  requireShapes(rows === cols, 'scaleRowsAndColumns');
  scaleRows(out, a, weights);
  const marked = mark();
  kernels().multiplyEntries(address, rowBytes, address, rowBytes, addressOf(weights), 0, rows, cols);
  release(marked);
}

/** out += scale × diag(weights) A. */
export function addScaledRows(out: Matrix, a: Matrix, weights: Float64Array, scale = 1): void {
  const { rows, cols } = a;
  requireShapes(out.rows === rows && out.cols === cols && weights.length === rows, 'addScaledRows');
  const marked = mark();
  kernels().addScaledRows(
    out.address,
    out.rowBytes,
    a.address,
    a.rowBytes,
    rows,
    cols,
    addressOf(weights),
    scale,
  );
  release(marked);
}

/** One row of `out` = the lower triangle of A's last `size` rows and columns, row after row. */
export function packCorner(out: Matrix, row: number, a: Matrix, size = a.rows): void {
  const fits = a.rows === a.cols && size <= a.rows && 2 * out.cols === size * (size + 1);
  requireShapes(fits && row >= 0 && row < out.rows, 'packCorner');
  const corner = a.address + (a.rows - size) * (a.rowBytes + 8);
  kernels().packTriangle(out.address + row * out.rowBytes, corner, a.rowBytes, size);
}

/** out = A diag(factors), with `shifts` added to every row. `out` may be A. */
export function scaleColumns(out: Matrix, a: Matrix, factors: Float64Array, shifts: Float64Array): void {
  const { rows, cols } = a;
  requireShapes(
    out.rows === rows && out.cols === cols && factors.length === cols && shifts.length === cols,
    'scaleColumns',
  );
  const marked = mark();
  // prettier-ignore
  kernels().scaleColumns(
    out.address, out.rowBytes, a.address, a.rowBytes, rows, cols, addressOf(factors), addressOf(shifts),
  );
  release(marked);
}

/** out = A ∘ B, entry by entry. `out` may be either. */
export function multiplyEntries(out: Matrix, a: Matrix, b: Matrix): void {
  const { rows, cols } = out;
  requireShapes(a.rows === rows && a.cols === cols && b.rows === rows && b.cols === cols, 'multiplyEntries');
  kernels().multiplyEntries(
    out.address,
    out.rowBytes,
    a.address,
    a.rowBytes,
    b.address,
    b.rowBytes,
    rows,
    cols,
  );
}

/** out_i = Σ_j A_ij B_ij. */
export function rowDots(out: Float64Array, a: Matrix, b: Matrix): void {
  requireShapes(a.rows === out.length && b.rows === out.length && a.cols === b.cols, 'rowDots');
  const marked = mark();
  const result = addressOf(out);
  kernels().rowDots(result, a.address, a.rowBytes, b.address, b.rowBytes, a.rows, a.cols);
  writeBack(out, result);
  release(marked);
}

/** Σ A_ij B_ij, which is the trace of A'B. */
export function innerProduct(a: Matrix, b: Matrix): number {
  requireShapes(a.rows === b.rows && a.cols === b.cols, 'innerProduct');
  let sum = 0;
  for (let i = 0; i < a.rows; i++) {
    sum += kernels().dot(a.address + i * a.rowBytes, b.address + i * b.rowBytes, a.cols);
  }
  return sum;
}
