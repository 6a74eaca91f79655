import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { runInMemory } from '#core/engine/fit.ts';
import { Rng } from '#core/random/rng.ts';
import { exampleTable } from '#test/support/families.ts';

export const macro = exampleTable('us-macro.csv');
const NAMES = ['growth', 'infl', 'tbilrate', 'unemp'];

export const small = {
  model: 'calibrated-var',
  series: NAMES.slice(0, 3),
  coef: [
    [3, 0.2, -0.1, 0.6, 0.15, -0.15, -0.7],
    [0.9, 0, 0.3, 0.7, -0.05, 0.3, -0.55],
    [0.05, 0.02, 0, 0.95, 0.03, 0.06, -0.05],
  ],
  sigma: [
    [10, 0.8, 0.8],
    [0.8, 5, 0.8],
    [0.8, 0.8, 0.7],
  ],
};

/** Independent draws, a few hundred of them. */
export const fitted = {
  model: 'bvar',
  series: NAMES.slice(0, 3),
  lags: 2,
  prior: { lambda: 0.3 },
  sampler: { chains: 2, draws: 150 },
};

export const policy = {
  scheme: 'sign',
  restrictions: [
    { shock: 'policy', series: 'tbilrate', sign: 'positive', horizons: [0, 1] },
    { shock: 'policy', series: 'infl', sign: 'negative' },
  ],
};

/** A stable calibrated VAR of one to four series and up to three lags. */
export const anyVar = fc
  .record({ n: fc.integer({ min: 1, max: 4 }), p: fc.integer({ min: 0, max: 3 }), seed: fc.nat() })
  .map(({ n, p, seed }) => {
    const rng = Rng.from(seed);
    const random = (rows, columns, size) =>
      Array.from({ length: rows }, () =>
        Array.from({ length: columns }, () => size * (2 * rng.uniform() - 1)),
      );
    const root = new Matrix(random(n, n, 1));
    const sigma = root.mmul(root.transpose()).add(Matrix.eye(n).mul(0.3)).to2DArray();
    const coef = random(n, n * p, 0.95 / (n * p)).map((row) => [rng.normal(), ...row]);
    return { model: 'calibrated-var', series: NAMES.slice(0, n), coef, sigma };
  });

export function analyse(model, entry, table = macro) {
  const findings = runInMemory({ ...model, analyses: [entry] }, table).analyses.get(entry.kind)!;
  const get = (name: string) => findings.quantities.get(name) as Record<string, number>;
  return { ...findings, get, value: (name: string) => get(name).value };
}

/** Θ_0 … Θ_horizon from powers of the companion matrix, which the product never forms. */
export function responsesByPowers(coef: number[][], impact: Matrix, horizon: number): Matrix[] {
  const n = coef.length;
  const size = Math.max(n, coef[0].length - 1);
  const companion = Matrix.zeros(size, size);
  coef.forEach((row, i) => row.slice(1).forEach((entry, j) => companion.set(i, j, entry)));
  for (let i = n; i < size; i++) companion.set(i, i - n, 1);
  let power = Matrix.eye(size);
  return Array.from({ length: horizon + 1 }, () => {
    const theta = power.subMatrix(0, n - 1, 0, n - 1).mmul(impact);
    power = power.mmul(companion);
    return theta;
  });
}
