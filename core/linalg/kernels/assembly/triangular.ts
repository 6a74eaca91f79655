import { loadLanes, storeLanes } from './lanes';
import { product } from './products';
import { axpy, dot, scaled } from './vectors';

// These take a lower triangle T by two strides. Reading L' and X from their last rows backwards makes
// an upper triangle lower, so one routine serves both.

/** X = T⁻¹ X for up to four rows, which stay in registers. Inlined with a constant `rows`. */
// prettier-ignore
function solveCorner(rows: i32, x: i32, xRow: i32, t: i32, tRow: i32, tCol: i32, m: i32): void {
  const second = t + tRow, third = t + 2 * tRow, fourth = t + 3 * tRow;
  const d0 = f64x2.splat(1 / load<f64>(t));
  const d1 = rows > 1 ? f64x2.splat(1 / load<f64>(second + tCol)) : d0;
  const d2 = rows > 2 ? f64x2.splat(1 / load<f64>(third + 2 * tCol)) : d0;
  const d3 = rows > 3 ? f64x2.splat(1 / load<f64>(fourth + 3 * tCol)) : d0;
  for (; m > 0; m -= 2, x += 16) {
    const both = m > 1;
    const x0 = f64x2.mul(loadLanes(x, both), d0);
    storeLanes(x, x0, both);
    if (rows < 2) continue;
    const x1 = f64x2.mul(less(loadLanes(x + xRow, both), second, x0), d1);
    storeLanes(x + xRow, x1, both);
    if (rows < 3) continue;
    const x2 = f64x2.mul(less(less(loadLanes(x + 2 * xRow, both), third, x0), third + tCol, x1), d2);
    storeLanes(x + 2 * xRow, x2, both);
    if (rows < 4) continue;
    const rest = less(less(loadLanes(x + 3 * xRow, both), fourth, x0), fourth + tCol, x1);
    storeLanes(x + 3 * xRow, f64x2.mul(less(rest, fourth + 2 * tCol, x2), d3), both);
  }
}

/** sum − (the number at `factor`) × value. */
function less(sum: v128, factor: i32, value: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(v128.load64_splat(factor), value));
}

/** X = T⁻¹ X, for X of n × m, four rows at a time. */
export function solveTriangle(x: i32, xRow: i32, t: i32, tRow: i32, tCol: i32, n: i32, m: i32): void {
  for (let first = 0; first < n; first += 4) {
    const end = min(n, first + 4);
    if (first > 0) {
      product(
        x + first * xRow,
        xRow,
        t + first * tRow,
        tRow,
        tCol,
        x,
        xRow,
        end - first,
        m,
        first,
        -1,
        1,
        false,
      );
    }
    const rows = x + first * xRow;
    const corner = t + first * (tRow + tCol);
    if (end - first === 4) inline.always(solveCorner(4, rows, xRow, corner, tRow, tCol, m));
    else if (end - first === 3) inline.always(solveCorner(3, rows, xRow, corner, tRow, tCol, m));
    else if (end - first === 2) inline.always(solveCorner(2, rows, xRow, corner, tRow, tCol, m));
    else inline.always(solveCorner(1, rows, xRow, corner, tRow, tCol, m));
  }
}

/** X = T X. */
export function multiplyTriangle(x: i32, xRow: i32, t: i32, tRow: i32, tCol: i32, n: i32, m: i32): void {
  for (let first = (n - 1) & ~3; first >= 0; first -= 4) {
    const end = min(n, first + 4);
    for (let i = end - 1; i >= first; i--) {
      const row = x + i * xRow;
      scaled(row, row, m, load<f64>(t + i * (tRow + tCol)));
      for (let j = first; j < i; j++) axpy(row, x + j * xRow, m, load<f64>(t + i * tRow + j * tCol));
    }
    if (first > 0) {
      product(
        x + first * xRow,
        xRow,
        t + first * tRow,
        tRow,
        tCol,
        x,
        xRow,
        end - first,
        m,
        first,
        1,
        1,
        false,
      );
    }
  }
}

/** x = L⁻¹ x or L'⁻¹ x, where L has `band` diagonals below the main one. */
export function solveVector(x: i32, l: i32, lRow: i32, n: i32, band: i32, transposed: bool): void {
  for (let step = 0; step < n; step++) {
    const i = transposed ? n - 1 - step : step;
    const width = min(i, band);
    const diagonal = l + i * (lRow + 8);
    const entry = x + (i << 3);
    let value = load<f64>(entry);
    if (!transposed) value -= dot(diagonal - (width << 3), entry - (width << 3), width);
    value /= load<f64>(diagonal);
    store<f64>(entry, value);
    if (transposed) axpy(entry - (width << 3), diagonal - (width << 3), width, -value);
  }
}

/** x = L x or L' x. */
export function multiplyVector(x: i32, l: i32, lRow: i32, n: i32, transposed: bool): void {
  if (!transposed) {
    for (let i = n - 1; i >= 0; i--) store<f64>(x + (i << 3), dot(l + i * lRow, x, i + 1));
    return;
  }
  for (let i = 0; i < n; i++) {
    const value = load<f64>(x + (i << 3));
    store<f64>(x + (i << 3), 0);
    axpy(x, l + i * lRow, i + 1, value);
  }
}
