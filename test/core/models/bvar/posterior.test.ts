import { inverse, determinant, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { covariance, mean, variance } from '#core/diagnostics/statistics.ts';
import { runInMemory, summariseInMemory } from '#core/engine/fit.ts';
import { estimateModel } from '#core/engine/stages.ts';
import { planRun } from '#core/engine/plan.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { ConjugatePosterior } from '#core/models/bvar/conjugate.ts';
import type { BvarProblem } from '#core/models/bvar/problem.ts';
import { spectrumOf } from '#core/models/bvar/spectrum.ts';
import { drawsByName, posteriorDraws } from '#test/support/calibration.ts';
import { exampleTable, valuesOf, withSeries } from '#test/support/families.ts';
import { plainPosterior, type Settings } from './oracle.ts';

const table = exampleTable('us-macro.csv');
const rates = { series: ['growth', 'infl', 'tbilrate'], lags: 2 };
const levels = { series: ['lgdp', 'lcpi', 'tbilrate'], lags: 4 };
const prior = { lambda: 0.3, alpha: 2, psi: [0.7, 0.3, 0.7], mean: [1, 1, 1] };
const pandemic = { from: '2008-Q3', scales: [3, 8], decay: 0.6 };

const cases: [string, Settings][] = [
  ['the Minnesota prior alone', { ...rates, prior: { ...prior, mean: [0, 0, 1] } }],
  ['one series', { series: ['infl'], lags: 3, prior: { ...prior, psi: [5], mean: [0.5], soc: 2, sur: 1 } }],
  ['both dummy priors', { ...levels, prior: { ...prior, soc: 0.5, sur: 2 } }],
  ['very tight dummy priors', { ...levels, prior: { ...prior, soc: 1e-4, sur: 1e-4 } }],
  [
    'dummies that the prior mean misses',
    { ...rates, prior: { ...prior, mean: [0, 0.7, 1], soc: 1, sur: 0.7, constVariance: 2 } },
  ],
  ['the sum of coefficients alone', { ...rates, prior: { ...prior, alpha: 0, mean: [0.2, 0, 1], soc: 0.3 } }],
  [
    'outside series',
    {
      ...levels,
      exogenous: ['unemp', 'lm1'],
      exogenousLags: 1,
      prior: { ...prior, sur: 1, constVariance: 100 },
    },
  ],
  ['pandemic volatility', { ...levels, prior: { ...prior, soc: 1 }, pandemic }],
];

describe.each(cases)('with %s', (_, settings) => {
  const exact = plainPosterior(table, settings);
  const problemOf = (prior: object) =>
    planRun({ model: 'bvar', ...settings, prior }, table).problem as BvarProblem;

  it('has the textbook marginal likelihood, by Cholesky and by eigenvalues', () => {
    const problem = problemOf(settings.prior);
    withWorkspace(() => {
      const elsewhere = spectrumOf(problemOf({ ...settings.prior, lambda: 2 }));
      expect(elsewhere).toBeDefined();
      for (const spectrum of [undefined, elsewhere]) {
        expect(new ConjugatePosterior(problem, spectrum).moveTo(problem.initial)).toBeCloseTo(
          exact.logLikelihood,
          5,
        );
      }
    });
  });

  // Estimating λ within a hair's breadth takes the eigenvalue path to the same posterior.
  it.each([
    ['Cholesky', 0.3],
    ['eigenvalue', { min: 0.3, max: 0.3000001 }],
  ])('draws with the textbook moments on the %s path', (_, lambda) => {
    // The errors below are those of independent draws. Kept draws lean against the last, so these are spaced out.
    const [count, spacing] = [6000, 4];
    const sampler = { chains: 1, warmup: 0, draws: spacing * count };
    const kept = posteriorDraws(
      { model: 'bvar', ...settings, prior: { ...settings.prior, lambda }, sampler },
      table,
    );
    const draws = new Map(
      [...kept].map(([name, column]) => [name, column.filter((_, i) => i % spacing === 0)]),
    );
    const coefficients = [...draws].filter(([name]) => name.startsWith('coef')).map(([, column]) => column);
    const rowCovariance = exact.rowCovariance();
    const k = exact.b.rows;
    const expected = (a: number, b: number) =>
      exact.sigma.get(Math.floor(a / k), Math.floor(b / k)) * rowCovariance.get(a % k, b % k);
    coefficients.forEach((column, a) => {
      const error = Math.sqrt(expected(a, a) / count);
      expect(Math.abs(mean(column) - exact.b.get(a % k, Math.floor(a / k))) / error).toBeLessThan(4.5);
      for (const b of [a, (a + 1) % coefficients.length, (a + k) % coefficients.length]) {
        const gap = covariance(column, coefficients[b]) - expected(a, b);
        expect(Math.abs(gap) / Math.sqrt((2 * expected(a, a) * expected(b, b)) / count)).toBeLessThan(4.5);
      }
    });
    settings.series.forEach((row, i) =>
      settings.series.slice(0, i + 1).forEach((name, j) => {
        const column = draws.get(`sigma[${row},${name}]`)!;
        expect(
          Math.abs(mean(column) - exact.sigma.get(i, j)) / Math.sqrt(variance(column) / count),
        ).toBeLessThan(4.5);
      }),
    );
  });
});

it('integrates λ out as quadrature does', () => {
  const settings = { ...rates, prior: { ...prior, psi: [10, 5, 0.7], mean: [0, 0, 1] } };
  const [min, max, points] = [0.05, 0.9, 170];
  // A gamma law with mode 0.5 and variance 0.5 has shape 2 and scale 0.5.
  const density = (lambda: number) => 4 * lambda * Math.exp(-2 * lambda);
  const grid = Array.from({ length: points }, (_, i) => min + ((max - min) * (i + 0.5)) / points);
  const logs = grid.map(
    (lambda) =>
      plainPosterior(table, { ...settings, prior: { ...settings.prior, lambda } }).logLikelihood +
      Math.log(density(lambda)),
  );
  const top = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - top));

  const lambda = { mode: 0.5, sd: Math.SQRT1_2, min, max };
  const { quantities } = runInMemory(
    { model: 'bvar', ...settings, prior: { ...settings.prior, lambda }, sampler: { draws: 1000 } },
    table,
  ).results;
  const evidence = quantities.get('logMarginalLikelihood')!;
  expect(evidence.se).toBeLessThan(0.02);
  expect(Math.abs(evidence.value! - top - Math.log(mean(weights) / mean(grid.map(density))))).toBeLessThan(
    4 * evidence.se!,
  );
  const posterior = quantities.get('lambda')!;
  expect(Math.abs(posterior.mean! - mean(weights.map((w, i) => w * grid[i])) / mean(weights))).toBeLessThan(
    4 * posterior.mcse!,
  );
  expect(Math.abs(quantities.get('mode.lambda')!.value! - grid[logs.indexOf(top)])).toBeLessThan(
    (max - min) / points,
  );
  expect(quantities.get('mode.logPosterior')!.value).toBeCloseTo(top, 2);
  expect(quantities.get('acceptance')!.value).toBeGreaterThan(0.7);
});

it('takes the log-likelihood at the posterior means, with the pandemic scales and without the dummies', () => {
  const settings = { ...rates, prior: { ...prior, sur: 1 }, pandemic };
  const { quantities } = runInMemory(
    { model: 'bvar', ...settings, sampler: { chains: 1, draws: 100 } },
    table,
  ).results;
  const means = (block: string) =>
    [...quantities].filter(([name]) => name.startsWith(`${block}[`)).map(([, { mean }]) => mean!);
  const coef = Matrix.from1DArray(3, 7, means('coef'));
  const [a, b, c, d, e, f] = means('sigma');
  const sigma = Matrix.from1DArray(3, 3, [a, b, d, b, c, e, d, e, f]);
  const { rows, scales } = plainPosterior(table, settings);
  const terms = rows.map(({ x, y }, t) => {
    const error = Matrix.columnVector(y).sub(coef.mmul(Matrix.columnVector(x)));
    const scaled = sigma.clone().mul(scales[t] ** 2);
    return (
      -(3 * Math.log(2 * Math.PI) + Math.log(determinant(scaled)) + error.dot(inverse(scaled).mmul(error))) /
      2
    );
  });
  expect(quantities.get('logLik')!.value).toBeCloseTo(mean(terms) * terms.length, 7);
});

it('does not depend on the units of the data', () => {
  const spec = {
    model: 'bvar',
    ...levels,
    exogenous: ['unemp'],
    prior: { soc: true, sur: true, psi: {} },
    sampler: { chains: 1, warmup: 50, draws: 50 },
  };
  const times = (name: string, factor: number) => (row: number) => factor * valuesOf(table, name)[row];
  const before = runInMemory(spec, table);
  const plan = planRun(spec, withSeries(table, { lgdp: times('lgdp', 1e6), unemp: times('unemp', 1e-4) }));
  const own = estimateModel(plan);
  const { approximation } = before.estimate;
  expect(own.approximation.centre).toEqual(approximation.centre.map((u) => expect.closeTo(u, 2)));
  // A search's last digits would sooner or later part the two chains, so they share one proposal.
  const after = summariseInMemory({
    ...plan,
    model: { ...plan.model, estimate: () => ({ ...own, approximation }) },
  });
  const ratio = (name: string) => mean(drawsByName(after).get(name)!) / mean(drawsByName(before).get(name)!);
  for (const name of ['lambda', 'soc', 'sur', 'coef[lcpi,lcpi.l1]']) expect(ratio(name)).toBeCloseTo(1, 2);
  expect(ratio('psi[lgdp]') / 1e12).toBeCloseTo(1, 2);
  expect(ratio('coef[lgdp,unemp.l0]') / 1e10).toBeCloseTo(1, 2);
  const evidence = ({ results }: typeof before) => results.quantities.get('logMarginalLikelihood')!.value!;
  expect(evidence(before) - evidence(after)).toBeCloseTo(
    before.problem.observations.length * Math.log(1e6),
    1,
  );
});
