import { CholeskyDecomposition, determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { ZeroGradients } from '#core/analyses/identification/arias.ts';
import { resampleSystematically } from '#core/analyses/identification/rotations.ts';
import type { IrfDetail } from '#core/analyses/irf/page.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { fromRows } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import { refusalOf, valuesOf } from '#test/support/families.ts';
import { analyse, fitted, macro, policy, responsesByPowers, small } from './support.ts';

const sign = (shock, series, sign, more = {}) => ({ shock, series, sign, ...more });
const irfUnder = (model, restrictions, more = {}) =>
  analyse(model, { kind: 'irf', horizon: 2, identification: { scheme: 'sign', restrictions, ...more } });
const expectMean = ({ mean: found, mcse }: Record<string, number>, truth: number, error = 0) =>
  expect(Math.abs(found - truth)).toBeLessThan(4 * Math.hypot(mcse, error));

it('draws rotations uniformly', () => {
  // With Σ = I, the impact of a shock that raises both series is uniform on a quarter circle.
  const white = { model: 'calibrated-var', series: ['growth', 'infl'], coef: [[0], [0]] };
  const { get, value } = irfUnder(white, [sign('a', 'growth', 'positive'), sign('a', 'infl', 'positive')]);
  expectMean(get('irf[growth,a,0]'), 2 / Math.PI);
  expect(value('irf.acceptance')).toBeCloseTo(0.5, 1.7);
  expect(get('irf[growth,a,0]').mcse).toBeGreaterThanOrEqual(
    get('irf[growth,a,0]').sd / Math.sqrt(value('irf.effectiveDraws')),
  );
});

it('meets signs and zeros at any horizon, cumulated or in the long run', () => {
  const { get } = irfUnder(fitted, [
    sign('a', 'tbilrate', 'positive', { horizons: [1, 2] }),
    sign('a', 'growth', 'zero', { horizons: ['long-run'] }),
    sign('b', 'infl', 'negative'),
    sign('b', 'growth', 'zero', { horizons: [1], cumulative: true }),
    sign('b', 'tbilrate', 'zero', { horizons: [2] }),
  ]);
  expect(get('irf[tbilrate,a,2]').q05).toBeGreaterThan(0);
  expect(get('irf[infl,b,0]').q95).toBeLessThan(0);
  for (const name of ['irf.longRun[growth,a]', 'irf[tbilrate,b,2]'])
    expect(Math.hypot(get(name).mean, get(name).sd)).toBeLessThan(1e-9);
  expect(get('irf[growth,b,0]').mean + get('irf[growth,b,1]').mean).toBeCloseTo(0, 10);
});

describe('weights for zeros', () => {
  const first = [sign('a', 'growth', 'zero'), sign('a', 'tbilrate', 'positive')];
  const second = [sign('b', 'tbilrate', 'zero', { horizons: [1] }), sign('b', 'infl', 'positive')];

  it.each(['unit-free', 'arias'])('make the order of the shocks irrelevant: %s', (zeroWeights) => {
    const [one, other] = [
      [...first, ...second],
      [...second, ...first],
    ].map((listed) => irfUnder(small, listed, { zeroWeights }));
    for (const name of ['irf[tbilrate,a,0]', 'irf[infl,b,0]'])
      expectMean(one.get(name), other.get(name).mean, other.get(name).mcse);
  });

  it('take the gradients of later, cumulated and long-run responses as finite differences do', () => {
    const impact = new CholeskyDecomposition(new Matrix(small.sigma)).lowerTriangularMatrix;
    const lags = new Matrix(small.coef.map((row) => row.slice(1)));
    const multiplierOf = (a: Matrix) =>
      inverse(
        Matrix.eye(3)
          .sub(a.subMatrix(0, 2, 0, 2))
          .sub(a.subMatrix(0, 2, 3, 5)),
      );
    // The entries of [A_0 A_+], moved one at a time.
    const restricted = (entry: number, step: number) => {
      const structural = new Matrix(3, 9)
        .setSubMatrix(inverse(impact), 0, 0)
        .setSubMatrix(inverse(impact).mmul(lags), 0, 3);
      structural.set(
        entry % 3,
        Math.floor(entry / 3),
        structural.get(entry % 3, Math.floor(entry / 3)) + step,
      );
      const l = inverse(structural.subMatrix(0, 2, 0, 2));
      const a = l.mmul(structural.subMatrix(0, 2, 3, 8));
      const theta = responsesByPowers(
        a.to2DArray().map((row) => [0, ...row]),
        l,
        3,
      );
      return Matrix.columnVector([
        theta[3].get(0, 1),
        sum(theta.slice(0, 3).map((one) => one.get(2, 0))),
        multiplierOf(a).mmul(l).get(1, 2),
      ]);
    };
    const gradients = new Matrix(
      [...Array(27).keys()].map((entry) =>
        restricted(entry, 1e-6).sub(restricted(entry, -1e-6)).div(2e-6).to1DArray(),
      ),
    );
    const zeros = [
      { series: 0, shock: 1, horizon: 3, cumulative: false },
      { series: 2, shock: 0, horizon: 2, cumulative: true },
      { series: 1, shock: 2, horizon: 'long-run' as const, cumulative: false },
    ].map((zero) => ({ ...zero, rule: 0, sign: 0 }));
    const system = {
      n: 3,
      p: 2,
      coefficients: Float64Array.from(lags.to1DArray()),
      covariance: Float64Array.from(small.sigma.flat()),
    };
    const volume = withWorkspace(() =>
      new ZeroGradients(zeros, system, 3).volume(
        system,
        fromRows(impact.to2DArray()),
        fromRows(multiplierOf(lags).to2DArray()),
      ),
    );
    expect(volume / Math.sqrt(determinant(gradients.transpose().mmul(gradients)))).toBeCloseTo(1, 5);
  });
});

it('weights a narrative by the inverse of its chance, as quadrature over the angle does', () => {
  // With Σ = I the shock moves growth by cos θ, and the other by sin θ. It is the larger part with chance 1 − 2|θ|/π.
  const white = { model: 'calibrated-var', series: ['growth', 'infl'], coef: [[0], [0]] };
  const row = macro.periods.indexOf('1974-Q1');
  const [u, v] = white.series.map((name) => valuesOf(macro, name)[row]);
  const angles = Array.from({ length: 20_000 }, (_, k) => ((k + 0.5) / 20_000 - 0.5) * Math.PI).filter(
    (angle) => {
      const own = Math.cos(angle) * (u * Math.cos(angle) + v * Math.sin(angle));
      return Math.abs(own) > Math.abs(u - own) && own < 0;
    },
  );
  const weights = angles.map((angle) => 1 / (1 - (2 * Math.abs(angle)) / Math.PI));
  const narrative = [
    { shock: 'a', from: '1974-Q1', sign: 'negative', series: 'growth', contribution: 'most-important' },
  ];
  const found = irfUnder(white, [sign('a', 'growth', 'positive')], { narrative }).get('irf[growth,a,0]');
  expectMean(found, sum(angles.map((angle, k) => Math.cos(angle) * weights[k])) / sum(weights));
  expect(Math.abs(found.mean - mean(angles.map(Math.cos)))).toBeGreaterThan(10 * found.mcse);
});

it('gives the same rotations to every analysis with the same identification', () => {
  const { analyses } = runInMemory(
    {
      ...fitted,
      identification: policy,
      analyses: [
        { kind: 'irf', horizon: 1 },
        { kind: 'irf', name: 'long', horizon: 3 },
      ],
    },
    macro,
  );
  expect(analyses.get('long')!.quantities.get('long[growth,policy,1]')).toEqual(
    analyses.get('irf')!.quantities.get('irf[growth,policy,1]'),
  );
});

it('says which restriction stops the tries, and warns of few effective draws', () => {
  const { detail, warnings } = irfUnder(
    fitted,
    [...policy.restrictions, sign('policy', 'tbilrate', 'negative', { horizons: [4] })],
    { maxRotations: 3 },
  );
  expect((detail as IrfDetail).systems[0].rotations).toMatchObject({ triesPerDraw: 3 });
  expect((detail as IrfDetail).systems[0].rotations!.stopped[2].restriction).toBe(
    'policy lowers tbilrate at horizon 4',
  );
  expect(warnings).toEqual([expect.stringContaining('effective draws')]);
  const impossible = [
    sign('a', 'growth', 'positive'),
    sign('a', 'infl', 'positive'),
    sign('a', 'infl', 'negative', { horizons: [1] }),
  ];
  const model = {
    model: 'calibrated-var',
    series: ['growth', 'infl'],
    coef: [
      [0, 0.5, 0],
      [0, 0, 0.5],
    ],
  };
  expect(refusalOf(() => irfUnder(model, impossible))).toMatch(/million tries.*"a (raises|lowers) infl/);
});

it('resamples in proportion to the weights, and never takes a draw of no weight', () => {
  for (let seed = 0; seed < 20; seed++) {
    expect([...resampleSystematically(Float64Array.of(0, 0.3, 0, 0.1, 0.2, 0), Rng.from(seed))]).toEqual([
      0, 3, 0, 1, 2, 0,
    ]);
  }
});

const up = sign('a', 'infl', 'positive');
const signs = (restrictions, narrative?) => ({ scheme: 'sign', restrictions, narrative });

it.each([
  ['sign', 'at least one restriction'],
  ['model', 'no structural shocks'],
  [
    { scheme: 'cholesky', order: ['infl', 'infl', 'growth'] },
    'identification.order: must list each series once',
  ],
  [{ scheme: 'cholesky', restrictions: [up] }, 'does not apply'],
  [signs([sign('a', 'oil', 'positive')]), 'restrictions[0].series'],
  [signs([up, sign('a', 'infl', 'zero', { cumulative: true })]), 'contradicts'],
  [signs(['a', 'b', 'c', 'd'].map((shock) => sign(shock, 'infl', 'positive'))), 'name 4 shocks'],
  [signs([sign('other', 'infl', 'positive')]), '"other"'],
  [signs([sign('a', 'infl', 'zero')]), 'has no sign'],
  [signs([up, sign('a', 'growth', 'zero', { horizons: [0, 1, 2] })]), 'too many zeros'],
  [signs([up], [{ shock: 'a', from: '1900-Q1', sign: 'positive' }]), 'narrative[0].from'],
  [signs([up], [{ shock: 'a', from: '1980-Q1', to: '1979-Q1', sign: 'positive' }]), 'narrative[0].to'],
  [signs([up], [{ shock: 'a', from: '1980-Q1', contribution: 'overwhelming' }]), 'narrative[0].series'],
])('refuses %j before any sampling, where it stands in the spec', (identification, words) => {
  const message = refusalOf(() => planRun({ ...fitted, identification }, macro));
  expect(message).toMatch(/^identification/);
  expect(message).toContain(words);
  expect(refusalOf(() => planRun({ ...fitted, analyses: [{ kind: 'fevd', identification }] }, macro))).toBe(
    `analyses[0].${message}`,
  );
});
