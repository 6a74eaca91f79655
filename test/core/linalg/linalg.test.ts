import { bandedCholesky, solveBandedL, solveBandedLt } from '#core/linalg/banded.ts';
import { CholeskyBatch } from '#core/linalg/batches.ts';
import * as factor from '#core/linalg/cholesky.ts';
import { companionRoots, invertGeneral, symmetricEigen } from '#core/linalg/decompositions.ts';
import {
  add,
  addDiagonal,
  addLower,
  addScaledRows,
  copy,
  innerProduct,
  multiplyEntries,
  packCorner,
  rowDots,
  scaleColumns,
  scaleRows,
  scaleRowsAndColumns,
  transpose,
} from '#core/linalg/entrywise.ts';
import { KroneckerSum } from '#core/linalg/kronecker.ts';
import { fromArray, fromRows, identity, matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import * as product from '#core/linalg/products.ts';
import { qr } from '#core/linalg/qr.ts';
import * as triangle from '#core/linalg/triangular.ts';
import {
  addMoments,
  addProducts,
  affineEach,
  axpy,
  divideEach,
  dot,
  expEach,
  logEach,
  multiplyEach,
  rootEach,
} from '#core/linalg/vectors.ts';
import { vector, vectorOf, withWorkspace } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import fc from 'fast-check';
import { CholeskyDecomposition, determinant, inverse, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';

const rng = Rng.from(1);
const size = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 13 }), weight: 9 },
  { arbitrary: fc.integer({ min: 48, max: 70 }), weight: 1 },
);
let frames: { whole: Matrix; inside: Matrix }[] = [];

/** A block inside a frame of NaN, which shows any read or write outside it. */
function framed(values: Oracle): Matrix {
  const whole = matrix(values.rows + 2, values.columns + 3).fill(NaN);
  const inside = whole.block(1, 1, values.rows, values.columns).load(values.to1DArray());
  frames.push({ whole, inside });
  return inside;
}

const random = (rows: number, cols: number) => Oracle.rand(rows, cols, { random: () => rng.normal() });
const blank = (rows: number, cols: number) => framed(new Oracle(rows, cols).fill(NaN));

function positiveDefinite(n: number): Oracle {
  const root = random(n, n);
  const a = root.mmul(root.transpose()).div(n);
  return Oracle.add(a, a.transpose()).add(Oracle.eye(n));
}

/** In the workspace or outside it, by chance. */
function anyVector(values: Oracle): Float64Array {
  const out = rng.uniform() < 0.5 ? vector(values.size) : new Float64Array(values.size);
  out.set(values.to1DArray());
  return out;
}

function expectSame(actual: Matrix | Float64Array, expected: Oracle) {
  const values = actual instanceof Float64Array ? actual : actual.toArray();
  expect(values.length).toBe(expected.size);
  expect(
    expected.to1DArray().reduce((worst, x, i) => Math.max(worst, Math.abs(x - values[i])), 0),
  ).toBeLessThan(1e-10);
}

function forAllSizes(check: (m: number, n: number, k: number) => void) {
  const property = fc.property(size, size, size, (m, n, k) =>
    withWorkspace(() => {
      frames = [];
      check(m, n, k);
      for (const { inside } of frames) inside.fill(NaN);
      expect(frames.every(({ whole }) => whole.data.every(Number.isNaN))).toBe(true);
    }),
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
}

test('general products', () =>
  forAllSizes((m, n, k) => {
    const [a, b, c] = [random(m, k), random(k, n), random(m, n)];
    for (const [operation, left, right] of [
      [product.multiply, a, b],
      [product.multiplyAtB, a.transpose(), b],
      [product.multiplyABt, a, b.transpose()],
    ] as const) {
      const [fresh, kept] = [blank(m, n), framed(c)];
      operation(fresh, framed(left), framed(right));
      operation(kept, framed(left), framed(right), -2, 0.5);
      expectSame(fresh, a.mmul(b));
      expectSame(kept, a.mmul(b).mul(-2).add(Oracle.mul(c, 0.5)));
    }
  }));

test('symmetric and weighted products', () =>
  forAllSizes((m, n, k) => {
    const [a, b, w, c] = [random(k, m), random(k, n), random(k, 1), positiveDefinite(m)];
    const weighted = a.transpose().mmul(Oracle.diag(w.to1DArray()));
    const [ata, aat, atwa, atwb] = [framed(c), blank(k, k), framed(c), blank(m, n)];
    product.multiplyAtA(ata, framed(a), 2, 1);
    product.multiplyAAt(aat, framed(a));
    product.weightedAtA(atwa, framed(a), anyVector(w), 1);
    product.weightedAtB(atwb, framed(a), anyVector(w), framed(b));
    expectSame(ata, a.transpose().mmul(a).mul(2).add(c));
    expectSame(aat, a.mmul(a.transpose()));
    expectSame(atwa, weighted.mmul(a).add(c));
    expectSame(atwb, weighted.mmul(b));
  }));

test('vectors and entrywise operations', () =>
  forAllSizes((m, n) => {
    const [a, x, y] = [random(m, n), random(n, 1), random(m, 1)];
    const [ax, aty, sum, out, turned] = [anyVector(y), anyVector(x), anyVector(x), blank(m, n), blank(n, m)];
    product.multiplyAx(ax, framed(a), anyVector(x), 1, 1);
    product.multiplyAtx(aty, framed(a), anyVector(y));
    axpy(sum, anyVector(x), 2);
    expectSame(ax, a.mmul(x).add(y));
    expectSame(aty, a.transpose().mmul(y));
    expectSame(sum, Oracle.mul(x, 3));
    expect(dot(anyVector(x), sum)).toBeCloseTo(3 * x.dot(x), 10);
    expect(product.quadraticForm(framed(a), anyVector(y), anyVector(x))).toBeCloseTo(y.dot(a.mmul(x)), 10);
    expect(innerProduct(framed(a), framed(a))).toBeCloseTo(a.dot(a), 8);
    copy(out, framed(a), 2);
    add(out, framed(a), -3);
    product.addOuter(out, anyVector(y), anyVector(x), 0.5);
    scaleRows(out, out, anyVector(y));
    transpose(turned, out);
    expectSame(turned, y.mmul(x.transpose()).mul(0.5).sub(a).mulColumnVector(y).transpose());
  }));

test('arithmetic entry by entry, on short and long vectors', () => {
  for (const length of [0, 1, 7, 48, 201]) {
    const [a, b, c] = [0, 1, 2].map(() => Array.from({ length }, () => 0.1 + rng.uniform()));
    for (const make of [(values) => Float64Array.from(values), vectorOf]) {
      const out = make(c);
      addProducts(out, make(a), make(b), 3);
      affineEach(out, out, 2, 5);
      divideEach(out, out, make(a));
      rootEach(out, out);
      expect([...out]).toEqual(
        a.map((_, i) => expect.closeTo(Math.sqrt((2 * (c[i] + 3 * a[i] * b[i]) + 5) / a[i]), 12)),
      );
    }
  }
});

test('scaled rows are added, and a corner is packed', () =>
  forAllSizes((m, n) => {
    const [a, b, weights] = [random(m, n), random(m, n), random(m, 1)];
    const out = framed(b);
    addScaledRows(out, framed(a), anyVector(weights), -2);
    expectSame(out, Oracle.mul(a, -2).mulColumnVector(weights).add(b));

    const square = random(m + n, m + n);
    const packed = blank(2, (n * (n + 1)) / 2);
    packCorner(packed, 1, framed(square), n);
    expect([...packed.row(1)]).toEqual(square.to2DArray().flatMap((row, i) => row.slice(m, i + 1)));
  }));

test('a batch of factors does what each factor would, and one that fails spoils only its own column', () => {
  const [size, count] = [4, 60];
  const [half, x] = [random(9, size), random(size, count)];
  const base = half.transpose().mmul(half);
  const diagonals = Oracle.abs(random(size, count));
  diagonals.set(1, 0, -1e6);
  const [solved, product, one] = [fromRows(x.to2DArray()), matrix(size, count), matrix(size, size)];
  const batch = new CholeskyBatch(size, count);
  batch.factor(framed(base), rowsOf(fromRows(diagonals.to2DArray())));
  batch.multiplyLt(rowsOf(product), rowsOf(solved));
  batch.solveL(rowsOf(solved));
  batch.solveLt(rowsOf(solved));
  expect(solved.get(0, 0)).toBeNaN();
  for (let t = 1; t < count; t++) {
    const cholesky = new CholeskyDecomposition(Oracle.diag(diagonals.getColumn(t)).add(base));
    batch.copyOne(one, t);
    expectSame(one.toArray(), cholesky.lowerTriangularMatrix);
    expectSame(solved.block(0, t, size, 1).toArray(), cholesky.solve(x.getColumnVector(t)));
    expectSame(
      product.block(0, t, size, 1).toArray(),
      cholesky.lowerTriangularMatrix.transpose().mmul(x.getColumnVector(t)),
    );
  }
});

test('entrywise products, column scaling and running moments', () =>
  forAllSizes((m, n) => {
    const [a, b, factors, shifts] = [random(m, n), random(m, n), random(1, n), random(1, n)];
    const [out, sums] = [blank(m, n), new Float64Array(m)];
    multiplyEntries(out, framed(a), framed(b));
    scaleColumns(out, out, anyVector(factors), anyVector(shifts));
    rowDots(sums, framed(a), framed(b));
    expectSame(out, Oracle.mul(a, b).mulRowVector(factors).addRowVector(shifts));
    expectSame(sums, Oracle.columnVector(Oracle.mul(a, b).sum('row')));
    const [means, squares] = [anyVector(new Oracle(1, n)), anyVector(new Oracle(1, n))];
    for (let i = 0; i < m; i++) addMoments(means, squares, anyVector(a.getRowVector(i)), i + 1);
    expectSame(means, Oracle.rowVector(a.mean('column')));
    expectSame(squares, Oracle.rowVector(a.clone().center('column').pow(2).sum('column')));
  }));

test('a square matrix is scaled on both sides, triangles are added, and vectors are multiplied', () =>
  forAllSizes((n) => {
    const [a, weights, other] = [random(n, n), random(n, 1), random(n, 1)];
    const [out, products] = [blank(n, n), anyVector(other)];
    scaleRowsAndColumns(out, framed(a), anyVector(weights));
    expectSame(out, Oracle.mul(a, weights.mmul(weights.transpose())));
    const sum = framed(a);
    addLower(sum, out, framed(a), 0, 3);
    expectSame(
      sum,
      new Oracle(a.to2DArray().map((row, i) => row.map((value, j) => (j <= i ? 3 * value : value)))),
    );
    addLower(sum, framed(a), framed(a), 3, -2);
    expectSame(sum, a);
    multiplyEach(products, products, anyVector(weights));
    expectSame(products, Oracle.mul(other, weights));
  }));

test('a sum of Kronecker products is added to the lower triangle, at the given places', () => {
  const [places, size] = [[0, 2, 3], 5];
  const [sum, wanted] = [new KroneckerSum(4, 3, places.length), random(15, 15)];
  const out = framed(wanted);
  for (let unit = 0; unit < 3; unit++) {
    const [left, right, spaced] = [positiveDefinite(3), positiveDefinite(3), Oracle.zeros(size, size)];
    sum.record(framed(left), framed(right));
    right.apply((i, j) => spaced.set(places[i], places[j], right.get(i, j)));
    wanted.add(left.kroneckerProduct(spaced));
  }
  sum.addTo(out, places);
  const lower = (rows: number[][]) => rows.flatMap((row, i) => row.slice(0, i + 1));
  expectSame(Float64Array.from(lower(out.toRows())), Oracle.rowVector(lower(wanted.to2DArray())));
});

test('triangular solves and products', () =>
  forAllSizes((n, m) => {
    const lower = new CholeskyDecomposition(positiveDefinite(n)).lowerTriangularMatrix;
    const l = framed(lower);
    for (let i = 0; i < n; i++) l.row(i).fill(NaN, i + 1);
    const [b, x] = [random(n, m), random(n, 1)];
    for (const [left, right, t] of [
      [triangle.multiplyL, triangle.multiplyRightL, lower],
      [triangle.multiplyLt, triangle.multiplyRightLt, lower.transpose()],
      [triangle.solveL, triangle.solveRightL, inverse(lower)],
      [triangle.solveLt, triangle.solveRightLt, inverse(lower).transpose()],
    ] as const) {
      const [block, column, wide] = [blank(n, m), anyVector(x), framed(b.transpose())];
      left(block, l, framed(b));
      left(column, l, column);
      right(wide, wide, l);
      expectSame(block, t.mmul(b));
      expectSame(column, t.mmul(x));
      expectSame(wide, b.transpose().mmul(t));
    }
  }));

test('Cholesky factors, inverses, determinants and updates', () =>
  forAllSizes((n) => {
    const [a, x] = [positiveDefinite(n), random(n, 1)];
    const lower = new CholeskyDecomposition(a).lowerTriangularMatrix;
    const [l, inverted, solved] = [blank(n, n), blank(n, n), new Float64Array(n)];
    factor.cholesky(l, framed(a));
    factor.invertCholesky(inverted, l);
    factor.solveCholesky(solved, l, anyVector(x));
    expectSame(l, lower);
    expectSame(inverted, inverse(a));
    expectSame(solved, inverse(a).mmul(x));
    expect(factor.logDetCholesky(l)).toBeCloseTo(Math.log(determinant(a)), 10);
    factor.updateCholesky(l, anyVector(x), 0.5);
    expectSame(l, new CholeskyDecomposition(x.mmul(x.transpose()).mul(0.5).add(a)).lowerTriangularMatrix);
    expect(factor.updateCholesky(l, anyVector(x), -0.5)).toBe(true);
    expectSame(l, lower);
  }));

test('a failed factorisation names its pivot', () => {
  const a = fromRows([
    [1, 2, 3],
    [2, 5, 7],
    [3, 7, 10],
  ]);
  expect(() => factor.cholesky(matrix(3, 3), a, (pivot) => new Error(`column ${pivot}`))).toThrow('column 2');
  for (const bad of [NaN, Infinity, -1, 0])
    expect(factor.tryCholesky(matrix(1, 1), fromRows([[bad]]))).toBe(false);
  expect(factor.updateCholesky(identity(2), Float64Array.of(1, 1), -1)).toBe(false);
});

test('banded factors and solves', () =>
  forAllSizes((n, width) => {
    const w = width - 1;
    const a = Oracle.eye(n, n, 8 * width);
    const band = blank(n, width);
    for (let i = 0; i < n; i++) {
      for (let j = Math.max(0, i - w); j <= i; j++) {
        const value = a.get(i, j) + rng.uniform();
        a.set(i, j, value).set(j, i, value);
        band.set(i, w + j - i, value);
      }
    }
    const b = random(n, 1);
    const x = anyVector(b);
    bandedCholesky(band);
    solveBandedL(x, band);
    solveBandedLt(x, band);
    expectSame(x, inverse(a).mmul(b));
  }));

test('QR', () => {
  forAllSizes((n, extra) => {
    const a = random(n + extra, n);
    const [q, l] = [framed(a), blank(n, n)];
    expect(qr(q, l, q)).toBe(-1);
    expectSame(l, new CholeskyDecomposition(a.transpose().mmul(a)).lowerTriangularMatrix);
    expectSame(q, a.mmul(inverse(new Oracle(l.toRows()).transpose())));
  });
  expect(qr(matrix(3, 3), matrix(3, 3), fromArray(3, 3, [1, 2, 0, 2, 4, 1, 3, 6, 5]))).toBe(1);
});

test('exp and log agree with Math to the last bits, over the whole range', () => {
  const ends = [0, -0, 1, -1, 709.7, 710, -745, -800, 5e-324, 1e-310, 1.7e308, Infinity, -Infinity, NaN];
  const x = Float64Array.from(
    { length: 20_001 },
    (_, i) => ends[i] ?? rng.normal() * 10 ** (4 * rng.uniform() - 2),
  );
  for (const [each, exact] of [
    [expEach, Math.exp],
    [logEach, Math.log],
  ] as const) {
    const out = new Float64Array(x.length);
    each(out, x);
    const agrees = (v: number, i: number) =>
      Object.is(out[i], exact(v)) || Math.abs(out[i] / exact(v) - 1) < 5e-16;
    expect(x.filter((v, i) => !agrees(v, i))).toHaveLength(0);
  }
});

test('one-off decompositions', () => {
  expect(
    symmetricEigen([
      [2, 1],
      [1, 2],
    ]).values,
  ).toEqual([expect.closeTo(1), expect.closeTo(3)]);
  expect(companionRoots([[0.9, -0.2]]).map((root) => root.real)).toEqual([
    expect.closeTo(0.5),
    expect.closeTo(0.4),
  ]);
  expect(
    invertGeneral([
      [0, 2],
      [4, 0],
    ]),
  ).toEqual([
    [0, 0.25],
    [0.5, 0],
  ]);
  expect(
    invertGeneral([
      [1, 2],
      [2, 4],
    ]),
  ).toBeUndefined();
  expect(() => companionRoots([[NaN, 1]])).toThrow(RangeError);
});

test('the workspace grows under live views, and frees what a job made', () => {
  const early = identity(2);
  const freed = withWorkspace(() => {
    vector(2_000_000);
    addDiagonal(early, 1);
    const out = vector(2);
    product.multiplyAx(out, early, early.row(1));
    expect([...out]).toEqual([0, 4]);
    return out;
  });
  expect(freed[0]).toBeNaN();
  expect(withWorkspace(() => vector(4).byteOffset)).toBeLessThan(freed.byteOffset);
  expect(() => vector(1e9)).toThrow('2 GB');
  expect(() => withWorkspace(async () => 1)).toThrow(TypeError);
  expect(() => product.multiply(early, early, early)).toThrow(RangeError);
  expect(() => product.multiply(matrix(2, 2), early, matrix(3, 2))).toThrow(RangeError);
});
