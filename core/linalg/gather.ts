import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { addressOf, mark, release } from './workspace.ts';

/** out_ij = weights[i] × A[rows[i], columns[j]]. The caller answers for `rows` being rows of A. */
export function gatherRows(
  out: Matrix,
  a: Matrix,
  rows: Float64Array,
  columns: readonly number[],
  weights: Float64Array,
): void {
  const fits = columns.length === out.cols && columns.every((column) => column >= 0 && column < a.cols);
  requireShapes(fits && Math.min(rows.length, weights.length) >= out.rows, 'gatherRows');
  const marked = mark();
  const [picked, factors] = [addressOf(rows), addressOf(weights)];
  // Neighbouring columns are copied together.
  for (let first = 0, end = 1; first < columns.length; first = end++) {
    while (columns[end] === columns[end - 1] + 1) end++;
    kernels().gatherRows(
      out.address + 8 * first,
      out.rowBytes,
      a.address + 8 * columns[first],
      a.rowBytes,
      out.rows,
      end - first,
      picked,
      factors,
    );
  }
  release(marked);
}
