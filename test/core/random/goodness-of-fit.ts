import { chiSquareCdf } from '#core/special/distributions.ts';

/** Pearson's p-value for counts against their chances. Cells that expect fewer than 10 are pooled. */
export function pearson(counts: number[], chances: number[]): number {
  const n = counts.reduce((a, b) => a + b);
  let [statistic, cells, pooledCount, pooledExpected] = [0, 0, n, n];
  counts.forEach((count, i) => {
    const expected = n * chances[i];
    if (!(expected >= 10)) return;
    statistic += (count - expected) ** 2 / expected;
    cells++;
    pooledCount -= count;
    pooledExpected -= expected;
  });
  if (pooledExpected > 1e-6) {
    statistic += (pooledCount - pooledExpected) ** 2 / pooledExpected;
    cells++;
  }
  return chiSquareCdf(statistic, cells - 1, 'upper');
}

/** The p-value for `draw` being uniform on (0, 1), in 50 cells. */
export function uniformity(draw: () => number, n = 20_000): number {
  const counts = new Array(50).fill(0);
  for (let i = 0; i < n; i++) {
    const u = draw();
    if (!(u >= 0 && u <= 1)) return 0;
    counts[Math.min(49, Math.floor(50 * u))]++;
  }
  return pearson(counts, new Array(50).fill(1 / 50));
}
