import { expect, it } from 'vitest';
import { jacobiEigen } from '#core/linalg/jacobi.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';

it.each([[[1, 1, 1]], [[1e-9, 1, 1e9]]])('diagonalises a matrix whose rows have the scales %j', (scales) =>
  withWorkspace(() => {
    const rows = [
      [2, 1, 0.5],
      [1, 3, -1],
      [0.5, -1, 4],
    ].map((row, i) => row.map((entry, j) => entry * scales[i] * scales[j]));
    const [a, vectors] = [fromRows(rows), matrix(3, 3)];
    jacobiEigen(a, vectors);
    const rebuilt = (i: number, j: number) =>
      [0, 1, 2].reduce((total, k) => total + vectors.get(i, k) * a.get(k, k) * vectors.get(j, k), 0);
    rows.forEach((row, i) => row.forEach((entry, j) => expect(rebuilt(i, j) / entry).toBeCloseTo(1, 12)));
    expect(a.get(0, 0) * a.get(1, 1) * a.get(2, 2)).toBeCloseTo(16.25, 11);
  }),
);
