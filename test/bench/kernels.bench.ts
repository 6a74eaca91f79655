// GFLOP/s of the kernels beside ml-matrix, and the time of one call.
import { cholesky, solveCholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { multiplyABt, multiplyAtB, multiplyAx, weightedAtA } from '#core/linalg/products.ts';
import { vector } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import { CholeskyDecomposition, Matrix as Dense } from 'ml-matrix';
import { duration, figure, printTable, type Row } from './support/table.ts';

/** The best of several short rounds, which a busy machine disturbs least. */
function nanoseconds(work: () => unknown, flops: number): number {
  const calls = Math.ceil(3e6 / (flops + 300));
  let best = Infinity;
  for (const end = performance.now() + 150; performance.now() < end;) {
    const start = performance.now();
    for (let i = 0; i < calls; i++) work();
    best = Math.min(best, performance.now() - start);
  }
  return (1e6 * best) / calls;
}

const rng = Rng.from(1);
const table: Row[] = [];
for (const [rows, n] of [
  [500, 8],
  [1000, 40],
  [240, 104],
]) {
  const dense = Dense.rand(rows, n, { random: () => rng.normal() });
  const turned = dense.transpose();
  const square = turned.mmul(dense);
  const denseWeights = Dense.ones(1, rows);
  const factored = new CholeskyDecomposition(square);
  const [a, at, s] = [dense, turned, square].map((m) => fromRows(m.to2DArray()));
  const [out, l, w, x, y] = [
    matrix(n, n),
    matrix(n, n),
    vector(rows).fill(2),
    vector(n).fill(1),
    vector(rows),
  ];
  const operations: [string, number, () => unknown, (() => unknown)?][] = [
    ["A'B", 2 * rows * n * n, () => multiplyAtB(out, a, a), () => turned.mmul(dense)],
    ["AB'", 2 * rows * n * n, () => multiplyABt(out, at, at), () => turned.mmul(turned.transpose())],
    [
      "A'WA",
      rows * n * n,
      () => weightedAtA(out, a, w),
      () => turned.clone().mulRowVector(denseWeights).mmul(dense),
    ],
    ['Ax', 2 * rows * n, () => multiplyAx(y, a, x), () => dense.mmul(Dense.columnVector(x))],
    ['Cholesky', n ** 3 / 3, () => cholesky(l, s), () => new CholeskyDecomposition(square)],
    ['solve', 2 * n ** 3, () => solveCholesky(out, l, s), () => factored.solve(square)],
  ];
  for (const [operation, flops, ours, theirs] of operations) {
    const time = nanoseconds(ours, flops);
    table.push({
      A: `${rows} × ${n}`,
      Operation: operation,
      Time: duration(time / 1e9),
      'GFLOP/s': figure(flops / time, 2),
      'ml-matrix': theirs && figure(flops / nanoseconds(theirs, flops), 2),
    });
  }
}
printTable(table);
