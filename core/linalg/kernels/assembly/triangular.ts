import { product } from './products';
import { axpy, dot, scaled } from './vectors';

// These take a lower triangle T by two strides. Reading L' and X from their last rows backwards makes
// an upper triangle lower, so one routine serves both.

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
    for (let i = first; i < end; i++) {
      const row = x + i * xRow;
      for (let j = first; j < i; j++) axpy(row, x + j * xRow, m, -load<f64>(t + i * tRow + j * tCol));
      scaled(row, row, m, 1 / load<f64>(t + i * (tRow + tCol)));
    }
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
