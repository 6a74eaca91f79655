import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, it } from 'vitest';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';

const rng = Rng.from(1);
const square = (n: number, entry: (i: number, j: number) => number) =>
  countFrom(0, n - 1).map((i) => countFrom(0, n - 1).map((j) => entry(i, j)));

function gram(n: number, rank: number, unit: (i: number) => number = () => 1) {
  const rows = countFrom(1, n).map((i) => countFrom(1, rank).map(() => unit(i) * rng.normal()));
  return square(n, (i, j) => rows[i].reduce((sum, entry, k) => sum + entry * rows[j][k], 0));
}

it.each([
  ['one number', [[-3]]],
  ['zeros', square(4, () => 0)],
  ['the identity', square(5, (i, j) => Number(i === j))],
  ['a matrix with a zero diagonal', square(8, (i, j) => Number(Math.abs(i - j) === 1))],
  [
    'nearly equal eigenvalues',
    square(21, (i, j) => (i === j ? Math.abs(i - 10) : Number(Math.abs(i - j) === 1))),
  ],
  ['a full-rank matrix', gram(40, 60)],
  ['a matrix of low rank', gram(33, 3)],
  ['rows of very different sizes', gram(15, 30, (i) => 10 ** (i - 8))],
  ['huge entries', gram(6, 9, () => 1e100)],
  ['tiny entries', gram(6, 9, () => 1e-100)],
])('decomposes %s', (_, a) => {
  const n = a.length;
  const size = Math.max(...a.flat().map(Math.abs)) || 1;
  const { values, vectors } = symmetricEigen(a);
  const scaled = a.map((row) => row.map((entry) => entry / size));
  const expected = new EigenvalueDecomposition(scaled, { assumeSymmetric: true }).realEigenvalues.map(
    (value) => value * size,
  );
  const product = (weights: number[]) =>
    square(n, (i, j) => weights.reduce((sum, weight, k) => sum + weight * vectors[i][k] * vectors[j][k], 0));
  const gap = (x: number[], y: number[]) => Math.max(...x.map((entry, i) => Math.abs(entry - y[i])));
  expect(gap(values, expected) / size).toBeLessThan(1e-13);
  expect(gap(product(values).flat(), a.flat()) / size).toBeLessThan(1e-13);
  expect(gap(product(values.map(() => 1)).flat(), square(n, (i, j) => Number(i === j)).flat())).toBeLessThan(
    1e-13,
  );
});

it('refuses a matrix that is not finite', () => expect(() => symmetricEigen([[NaN]])).toThrow('not finite'));
