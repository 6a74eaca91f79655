import { addDiagonal, copy } from './entrywise.ts';
import { kernels } from './kernels/kernels.ts';
import { matrix, requireShapes, type Matrix } from './matrix.ts';
import { vector, withWorkspace } from './workspace.ts';

/** A = V' diag(values) V for a symmetric A. The values rise, and eigenvector i is row i of `vectors`, which may be A. */
export function decomposeSymmetric(values: Float64Array, vectors: Matrix, a: Matrix): void {
  const n = a.rows;
  requireShapes(a.cols === n && vectors.rows === n && vectors.cols === n && values.length === n, 'eigen');
  withWorkspace(() => {
    const [scaled, found, diagonal] = [matrix(n, n), matrix(n, n), vector(n)];
    copy(scaled, a);
    let size = 0;
    for (let i = 0; i < n * n; i++) size = Math.max(size, Math.abs(scaled.data[i]));
    if (!Number.isFinite(size)) throw new RangeError('A matrix is not finite.');
    if (size > 0) copy(scaled, scaled, 1 / size);
    addDiagonal(found, 1);
    if (
      !kernels().symmetricEigen(
        scaled.address,
        found.address,
        diagonal.byteOffset,
        vector(2 * n).byteOffset,
        n,
      )
    ) {
      throw new RangeError('The eigenvalues did not converge.');
    }
    [...diagonal.keys()]
      .sort((i, j) => diagonal[i] - diagonal[j])
      .forEach((from, to) => {
        values[to] = size * diagonal[from];
        vectors.row(to).set(found.row(from));
      });
  });
}
