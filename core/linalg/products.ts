import { mirrorLower } from './entrywise.ts';
import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { addressOf, mark, release, reserve, writeBack } from './workspace.ts';

// Each product is out = scale × (product) + keep × out. `out` must not overlap a factor.

function fits(out: Matrix, rows: number, cols: number, a: Matrix, b: Matrix): boolean {
  return out.rows === rows && out.cols === cols && out !== a && out !== b;
}

/** out = A B. */
export function multiply(out: Matrix, a: Matrix, b: Matrix, scale = 1, keep = 0): void {
  requireShapes(a.cols === b.rows && fits(out, a.rows, b.cols, a, b), 'multiply');
  // prettier-ignore
  kernels().product(
    out.address, out.rowBytes, a.address, a.rowBytes, 8, b.address, b.rowBytes,
    out.rows, out.cols, a.cols, scale, keep, 0,
  );
}

/** out = A' B. */
export function multiplyAtB(out: Matrix, a: Matrix, b: Matrix, scale = 1, keep = 0): void {
  requireShapes(a.rows === b.rows && fits(out, a.cols, b.cols, a, b), 'multiplyAtB');
  // prettier-ignore
  kernels().product(
    out.address, out.rowBytes, a.address, 8, a.rowBytes, b.address, b.rowBytes,
    out.rows, out.cols, a.rows, scale, keep, 0,
  );
}

/** out = A B'. */
export function multiplyABt(out: Matrix, a: Matrix, b: Matrix, scale = 1, keep = 0): void {
  requireShapes(a.cols === b.cols && fits(out, a.rows, b.rows, a, b), 'multiplyABt');
  // prettier-ignore
  kernels().dotProducts(
    out.address, out.rowBytes, a.address, a.rowBytes, b.address, b.rowBytes,
    out.rows, out.cols, a.cols, scale, keep, 0,
  );
}

/** out = A' A, at half the cost of a general product. What is kept of `out` must be symmetric. */
export function multiplyAtA(out: Matrix, a: Matrix, scale = 1, keep = 0): void {
  requireShapes(fits(out, a.cols, a.cols, a, a), 'multiplyAtA');
  // prettier-ignore
  kernels().product(
    out.address, out.rowBytes, a.address, 8, a.rowBytes, a.address, a.rowBytes,
    out.rows, out.cols, a.rows, scale, keep, 1,
  );
  mirrorLower(out);
}

/** out = A A', likewise. */
export function multiplyAAt(out: Matrix, a: Matrix, scale = 1, keep = 0): void {
  requireShapes(fits(out, a.rows, a.rows, a, a), 'multiplyAAt');
  // prettier-ignore
  kernels().dotProducts(
    out.address, out.rowBytes, a.address, a.rowBytes, a.address, a.rowBytes,
    out.rows, out.cols, a.cols, scale, keep, 1,
  );
  mirrorLower(out);
}

/** Rows weighted at a time: few enough to stay in the first-level cache. */
const CHUNK = 64;

function weighted(
  out: Matrix,
  a: Matrix,
  weights: Float64Array,
  b: Matrix,
  keep: number,
  lower: number,
): void {
  const marked = mark();
  const w = addressOf(weights);
  const chunk = reserve(CHUNK * b.cols);
  for (let first = 0; first === 0 || first < a.rows; first += CHUNK) {
    const rows = Math.min(CHUNK, a.rows - first);
    kernels().scaleRows(
      chunk,
      8 * b.cols,
      b.address + first * b.rowBytes,
      b.rowBytes,
      rows,
      b.cols,
      w + 8 * first,
    );
    // prettier-ignore
    kernels().product(
      out.address, out.rowBytes, a.address + first * a.rowBytes, 8, a.rowBytes, chunk, 8 * b.cols,
      out.rows, out.cols, rows, 1, first === 0 ? keep : 1, lower,
    );
  }
  release(marked);
}

/** out = A' diag(weights) B + keep × out. */
export function weightedAtB(out: Matrix, a: Matrix, weights: Float64Array, b: Matrix, keep = 0): void {
  requireShapes(
    a.rows === b.rows && a.rows === weights.length && fits(out, a.cols, b.cols, a, b),
    'weightedAtB',
  );
  weighted(out, a, weights, b, keep, 0);
}

/** out = A' diag(weights) A + keep × out, where `out` is symmetric. */
export function weightedAtA(out: Matrix, a: Matrix, weights: Float64Array, keep = 0): void {
  requireShapes(a.rows === weights.length && fits(out, a.cols, a.cols, a, a), 'weightedAtA');
  weighted(out, a, weights, a, keep, 1);
  mirrorLower(out);
}

/** out = A x. */
export function multiplyAx(out: Float64Array, a: Matrix, x: Float64Array, scale = 1, keep = 0): void {
  requireShapes(out.length === a.rows && x.length === a.cols && out !== x, 'multiplyAx');
  const marked = mark();
  const result = addressOf(out);
  kernels().dotProducts(result, 0, addressOf(x), 0, a.address, a.rowBytes, 1, a.rows, a.cols, scale, keep, 0);
  writeBack(out, result);
  release(marked);
}

/** out = A' x. */
export function multiplyAtx(out: Float64Array, a: Matrix, x: Float64Array, scale = 1, keep = 0): void {
  requireShapes(out.length === a.cols && x.length === a.rows && out !== x, 'multiplyAtx');
  const marked = mark();
  const result = addressOf(out);
  kernels().product(result, 0, addressOf(x), 0, 8, a.address, a.rowBytes, 1, a.cols, a.rows, scale, keep, 0);
  writeBack(out, result);
  release(marked);
}

/** out += scale × x y'. With y = x a symmetric `out` stays exactly symmetric. */
export function addOuter(out: Matrix, x: Float64Array, y: Float64Array, scale = 1): void {
  requireShapes(x.length === out.rows && y.length === out.cols, 'addOuter');
  const marked = mark();
  kernels().product(
    out.address,
    out.rowBytes,
    addressOf(x),
    8,
    0,
    addressOf(y),
    0,
    out.rows,
    out.cols,
    1,
    scale,
    1,
    0,
  );
  release(marked);
}

/** x' A y. */
export function quadraticForm(a: Matrix, x: Float64Array, y = x): number {
  requireShapes(x.length === a.rows && y.length === a.cols, 'quadraticForm');
  const marked = mark();
  const ay = reserve(a.rows);
  kernels().dotProducts(ay, 0, addressOf(y), 0, a.address, a.rowBytes, 1, a.rows, a.cols, 1, 0, 0);
  const sum = kernels().dot(addressOf(x), ay, a.rows);
  release(marked);
  return sum;
}
