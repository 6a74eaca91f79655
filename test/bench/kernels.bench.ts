// GFLOP/s of the kernels beside ml-matrix, and the time of one call.
import { cholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { multiplyABt, multiplyAtB, multiplyAx, weightedAtA } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import { CholeskyDecomposition, Matrix as Dense } from 'ml-matrix';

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
const table: Record<string, unknown>[] = [];
for (const [rows, n] of [
  [3, 3],
  [500, 8],
  [1000, 40],
  [240, 104],
]) {
  const dense = Dense.rand(rows, n, { random: () => rng.normal() });
  const turned = dense.transpose();
  const square = turned.mmul(dense);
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
    ["AB'", 2 * rows * n * n, () => multiplyABt(out, at, at)],
    ["A'WA", rows * n * n, () => weightedAtA(out, a, w)],
    ['Ax', 2 * rows * n, () => multiplyAx(y, a, x)],
    ['Cholesky', n ** 3 / 3, () => cholesky(l, s), () => new CholeskyDecomposition(square)],
    ['solve', n ** 3, () => solveL(out, l, s)],
  ];
  for (const [operation, flops, ours, theirs] of operations) {
    const time = nanoseconds(ours, flops);
    table.push({
      A: `${rows} × ${n}`,
      operation,
      ns: Math.round(time),
      'GFLOP/s': Number((flops / time).toFixed(1)),
      ...(theirs && { 'ml-matrix': Number((flops / nanoseconds(theirs, flops)).toFixed(1)) }),
    });
  }
}
console.table(table);
