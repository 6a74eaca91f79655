import { determinant, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { gatherRows } from '#core/linalg/gather.ts';
import { growFactor } from '#core/linalg/growth.ts';
import { fromRows, identity, matrix } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';

it('gathers weighted rows and columns', () =>
  withWorkspace(() => {
    const out = matrix(2, 3);
    const a = fromRows([0, 10, 20].map((tens) => [1, 2, 3, 4].map((units) => tens + units)));
    gatherRows(out, a, Float64Array.of(2, 0), [0, 2, 3], Float64Array.of(2, -1));
    expect(out.toArray()).toEqual(Float64Array.of(42, 46, 48, -1, -3, -4));
  }));

it.each([0, 2, 4])('follows the determinants of a growing cross-product split at %d', (split) =>
  withWorkspace(() => {
    const rng = Rng.from(1);
    const rows = Array.from({ length: 9 }, () => Array.from({ length: 5 }, () => rng.normal()));
    const gains = matrix(2, rows.length);
    growFactor(gains, identity(5), fromRows(rows), split);
    const product = Matrix.eye(5);
    const determinants = () => [
      split > 0 ? determinant(product.subMatrix(0, split - 1, 0, split - 1)) : 1,
      determinant(product),
    ];
    rows.forEach((row, i) => {
      const before = determinants();
      product.add(Matrix.columnVector(row).mmul(Matrix.rowVector(row)));
      determinants().forEach((after, part) =>
        expect(gains.get(part, i)).toBeCloseTo(after / before[part], 10),
      );
    });
  }),
);
