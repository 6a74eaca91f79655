import { scaled } from './vectors';

/** Row i of C = weights[i] × n neighbouring entries of row rows[i] of A. The row numbers are held as doubles. */
export function gatherRows(
  c: i32,
  cRow: i32,
  a: i32,
  aRow: i32,
  m: i32,
  n: i32,
  rows: i32,
  weights: i32,
): void {
  for (let i = 0; i < m; i++) {
    scaled(c + i * cRow, a + i32(load<f64>(rows + (i << 3))) * aRow, n, load<f64>(weights + (i << 3)));
  }
}
