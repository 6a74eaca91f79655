import { addDiagonal, copy } from './entrywise.ts';
import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { addressOf, mark, release, reserve, writeBack } from './workspace.ts';

// L is lower triangular, and what lies above its diagonal is never read. `out` may be B, but not L.

export type Operand = Matrix | Float64Array;

function onBlock(
  x: number,
  xRow: number,
  cols: number,
  l: Matrix,
  solve: boolean,
  transposed: boolean,
): void {
  const kernel = solve ? kernels().solveTriangle : kernels().multiplyTriangle;
  const last = l.rows - 1;
  if (!transposed) kernel(x, xRow, l.address, l.rowBytes, 8, l.rows, cols);
  else kernel(x + last * xRow, -xRow, l.address + last * (l.rowBytes + 8), -8, -l.rowBytes, l.rows, cols);
}

function onVector(out: Float64Array, l: Matrix, b: Float64Array, solve: boolean, transposed: boolean): void {
  const n = l.rows;
  requireShapes(l.cols === n && b.length === n && out.length === n, 'triangle');
  if (out !== b) for (let i = 0; i < n; i++) out[i] = b[i];
  const marked = mark();
  const x = addressOf(out);
  if (solve) kernels().solveVector(x, l.address, l.rowBytes, n, n, Number(transposed));
  else kernels().multiplyVector(x, l.address, l.rowBytes, n, Number(transposed));
  writeBack(out, x);
  release(marked);
}

function fromLeft(out: Operand, l: Matrix, b: Operand, solve: boolean, transposed: boolean): void {
  if (out instanceof Float64Array) return onVector(out, l, b as Float64Array, solve, transposed);
  requireShapes(l.rows === l.cols && out.rows === l.rows && out !== l, 'triangle');
  copy(out, b as Matrix);
  onBlock(out.address, out.rowBytes, out.cols, l, solve, transposed);
}

/** B T is the transpose of T' B'. */
function fromRight(out: Matrix, b: Matrix, l: Matrix, solve: boolean, transposed: boolean): void {
  const { rows, cols } = b;
  requireShapes(l.rows === cols && l.cols === cols && out.rows === rows && out.cols === cols, 'triangle');
  const marked = mark();
  const turned = reserve(rows * cols);
  kernels().transpose(turned, 8 * rows, b.address, b.rowBytes, rows, cols);
  onBlock(turned, 8 * rows, rows, l, solve, !transposed);
  kernels().transpose(out.address, out.rowBytes, turned, 8 * rows, cols, rows);
  release(marked);
}

/** out = L⁻¹ B, for a matrix or a vector B. */
export function solveL<B extends Operand>(out: B, l: Matrix, b: B): void {
  fromLeft(out, l, b, true, false);
}

/** out = L'⁻¹ B. */
export function solveLt<B extends Operand>(out: B, l: Matrix, b: B): void {
  fromLeft(out, l, b, true, true);
}

/** out = L B. */
export function multiplyL<B extends Operand>(out: B, l: Matrix, b: B): void {
  fromLeft(out, l, b, false, false);
}

/** out = L' B. */
export function multiplyLt<B extends Operand>(out: B, l: Matrix, b: B): void {
  fromLeft(out, l, b, false, true);
}

/** out = B L⁻¹. */
export function solveRightL(out: Matrix, b: Matrix, l: Matrix): void {
  fromRight(out, b, l, true, false);
}

/** out = B L'⁻¹. */
export function solveRightLt(out: Matrix, b: Matrix, l: Matrix): void {
  fromRight(out, b, l, true, true);
}

/** out = B L. */
export function multiplyRightL(out: Matrix, b: Matrix, l: Matrix): void {
  fromRight(out, b, l, false, false);
}

/** out = B L'. */
export function multiplyRightLt(out: Matrix, b: Matrix, l: Matrix): void {
  fromRight(out, b, l, false, true);
}

/** out = L⁻¹. */
export function invertL(out: Matrix, l: Matrix): void {
  addDiagonal(out.fill(0), 1);
  solveL(out, l, out);
}
