import { dotProducts } from './products';
import { dot } from './vectors';

/** A pivot below this share of its diagonal entry is rounding error: the matrix is singular. */
const LEAST_PIVOT: f64 = 4 * f64.EPSILON;
const DIAGONAL = i32(memory.data(32));

/** Factors rows and columns `first` to `end`, from which all earlier columns have been taken out. */
function factorCorner(l: i32, lRow: i32, first: i32, end: i32): i32 {
  for (let j = first; j < end; j++) {
    const pivotRow = l + j * lRow;
    let inverse: f64 = 0;
    for (let i = j; i < end; i++) {
      const row = l + i * lRow;
      let value = load<f64>(row + (j << 3));
      for (let p = first; p < j; p++) value -= load<f64>(row + (p << 3)) * load<f64>(pivotRow + (p << 3));
      if (i > j) {
        store<f64>(row + (j << 3), value * inverse);
        store<f64>(pivotRow + (i << 3), 0);
        continue;
      }
      if (!(value > LEAST_PIVOT * abs(load<f64>(DIAGONAL + ((j - first) << 3))))) return j;
      store<f64>(row + (j << 3), sqrt(value));
      inverse = 1 / sqrt(value);
    }
  }
  return -1;
}

/** Finishes the `count` rows below a factored corner of four, and clears the columns to its right. */
// prettier-ignore
function solveBelow(corner: i32, lRow: i32, count: i32): void {
  const second = corner + lRow, third = second + lRow, fourth = third + lRow;
  const d0 = 1 / load<f64>(corner), d1 = 1 / load<f64>(second, 8);
  const d2 = 1 / load<f64>(third, 16), d3 = 1 / load<f64>(fourth, 24);
  for (let row = fourth + lRow, at = 32; count > 0; count--, row += lRow, at += 8) {
    const x0 = load<f64>(row) * d0;
    const x1 = (load<f64>(row, 8) - x0 * load<f64>(second)) * d1;
    const x2 = (load<f64>(row, 16) - x0 * load<f64>(third) - x1 * load<f64>(third, 8)) * d2;
    const x3 = (load<f64>(row, 24) - x0 * load<f64>(fourth) - x1 * load<f64>(fourth, 8) - x2 * load<f64>(fourth, 16)) * d3;
    v128.store(row, f64x2(x0, x1));
    v128.store(row, f64x2(x2, x3), 16);
    store<f64>(corner + at, 0); store<f64>(second + at, 0); store<f64>(third + at, 0); store<f64>(fourth + at, 0);
  }
}

/** Factors in place, four columns at a time. Returns the pivot that failed, or −1. */
export function cholesky(l: i32, lRow: i32, n: i32): i32 {
  for (let first = 0; first < n; first += 4) {
    const end = min(n, first + 4);
    for (let j = first; j < end; j++)
      store<f64>(DIAGONAL + ((j - first) << 3), load<f64>(l + j * (lRow + 8)));
    const rows = l + first * lRow;
    if (first > 0) {
      dotProducts(
        rows + (first << 3),
        lRow,
        rows,
        lRow,
        rows,
        lRow,
        n - first,
        end - first,
        first,
        -1,
        1,
        false,
      );
    }
    const failed = factorCorner(l, lRow, first, end);
    if (failed >= 0) return failed;
    if (end < n) solveBelow(rows + (first << 3), lRow, n - end);
  }
  return -1;
}

/** The same for a matrix with `band` diagonals below the main one. Nothing outside the band is touched. */
export function bandedCholesky(l: i32, lRow: i32, n: i32, band: i32): i32 {
  for (let i = 0; i < n; i++) {
    const first = max(0, i - band);
    const row = l + i * lRow + (first << 3);
    for (let j = first; j <= i; j++) {
      const entry = l + i * lRow + (j << 3);
      const given = load<f64>(entry);
      const value = given - dot(row, l + j * lRow + (first << 3), j - first);
      if (j === i && !(value > LEAST_PIVOT * abs(given))) return i;
      store<f64>(entry, j === i ? sqrt(value) : value / load<f64>(l + j * (lRow + 8)));
    }
  }
  return -1;
}
