import { dotProducts } from './products';
import { dot } from './vectors';

/** A pivot below this share of its diagonal entry is rounding error: the matrix is singular. */
const LEAST_PIVOT: f64 = 4 * f64.EPSILON;
const DIAGONAL = i32(memory.data(32));

/** Finishes columns `first` to `end` of L, from which all earlier columns have been taken out. */
function factorPanel(l: i32, lRow: i32, n: i32, first: i32, end: i32): i32 {
  for (let j = first; j < end; j++) {
    const pivotRow = l + j * lRow;
    let inverse: f64 = 0;
    for (let i = j; i < n; i++) {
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
    const failed = factorPanel(l, lRow, n, first, end);
    if (failed >= 0) return failed;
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
