import fc from 'fast-check';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { decompositionSweep } from '#core/analyses/hd/decompose.ts';
import type { HdDetail } from '#core/analyses/hd/page.ts';
import { identify } from '#core/analyses/identification/identify.ts';
import { schemeOf } from '#core/analyses/identification/scheme.ts';
import { errorBands } from '#core/analyses/irf/bands.ts';
import { linearSources, overSample, settingOf } from '#core/analyses/setting.ts';
import { forEachGroup } from '#core/analyses/summaries.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { normalQuantile } from '#core/special/normal.ts';
import { pagesOf, refusalOf, valuesOf } from '#test/support/families.ts';
import { analyse, anyVar, fitted, macro, policy, responsesByPowers, small } from './support.ts';

const runs = { numRuns: 25, seed: 1 };

describe('responses', () => {
  it('equal the powers of the companion matrix, and sum to the long run', () => {
    fc.assert(
      fc.property(anyVar, (model) => {
        const { value } = analyse(model, { kind: 'irf', horizon: 5 });
        const theta = responsesByPowers(
          model.coef,
          new CholeskyDecomposition(new Matrix(model.sigma)).lowerTriangularMatrix,
          400,
        );
        model.series.forEach((response, i) =>
          model.series.forEach((shock, j) => {
            expect(value(`irf[${response},${shock},5]`)).toBeCloseTo(theta[5].get(i, j), 10);
            expect(value(`irf.longRun[${response},${shock}]`)).toBeCloseTo(
              sum(theta.map((one) => one.get(i, j))),
              6,
            );
          }),
        );
      }),
      runs,
    );
  });

  it('are triangular in the long run, in the order asked for', () => {
    const { value } = analyse(small, {
      kind: 'irf',
      identification: { scheme: 'long-run', order: ['tbilrate', 'growth', 'infl'] },
    });
    for (const pair of ['tbilrate,growth', 'tbilrate,infl', 'growth,infl'])
      expect(value(`irf.longRun[${pair}]`)).toBeCloseTo(0, 10);
    expect(sum(small.series.map((shock) => value(`irf[infl,${shock},0]`) ** 2))).toBeCloseTo(5, 10);
  });

  it('are rescaled draw by draw', () => {
    const { get } = analyse(fitted, {
      kind: 'irf',
      horizon: 1,
      identification: policy,
      scale: { policy: { series: 'tbilrate', impact: 0.25 } },
    });
    expect(get('irf[tbilrate,policy,0]').q05).toBeCloseTo(0.25, 12);
    expect(get('irf[tbilrate,policy,0]').q95).toBeCloseTo(0.25, 12);
    expect(
      refusalOf(() => analyse(small, { kind: 'irf', scale: { tbilrate: { series: 'growth', impact: 1 } } })),
    ).toContain('scale.tbilrate');
  });

  it('have no long run with a unit root, even one hidden by rounding', () => {
    const walk = { model: 'calibrated-var', series: ['infl'], coef: [[0, 0.7, 0.3]] };
    expect(analyse(walk, { kind: 'irf' }).get('irf.longRun[infl,infl]')).toBeUndefined();
    expect(refusalOf(() => analyse(walk, { kind: 'irf', identification: 'long-run' }))).toContain(
      'unit root',
    );
  });
});

describe('error bands', () => {
  // The paths vary by 3 along (0.8, −0.6) and by 1 along (0.6, 0.8), about (10, 20).
  const grid = Array.from({ length: 200 }, (_, k) => normalQuantile((k + 0.5) / 200));
  const scores = grid.flatMap((a) => grid.map((b) => [3 * a, b]));
  const columns = [
    Float64Array.from(scores, ([a, b]) => 10 + 0.8 * a + 0.6 * b),
    Float64Array.from(scores, ([a, b]) => 20 - 0.6 * a + 0.8 * b),
  ];
  const pointwise = [10 + Math.hypot(2.4, 0.6), 20 + Math.hypot(1.8, 0.8)];

  it.each([
    ['percentile', 1, pointwise],
    ['normal', 1, pointwise],
    ['eigen', 1, [12.4, 18.2]],
    ['eigen-normal', 2, [10.6, 20.8]],
  ] as const)('of the kind %s follow component %i', (bands, component, high) => {
    const found = errorBands(columns, { bands, component, level: 0.6827 });
    expect(found.high).toEqual(high.map((end) => expect.closeTo(end, 1)));
    expect(found.shares).toEqual([expect.closeTo(0.9, 2), expect.closeTo(0.1, 2)]);
  });

  it('share one component among all responses when stacked', () => {
    const { value } = analyse(fitted, { kind: 'irf', horizon: 3, bands: 'eigen-stacked' });
    expect(value('irf.share[infl,growth,1]')).toBe(value('irf.share[growth,tbilrate,1]'));
    expect(value('irf.low[growth,tbilrate,0]')).toBeCloseTo(0, 12);
  });
});

describe('decompositions add up', () => {
  it('for any VAR', () => {
    fc.assert(
      fc.property(
        anyVar,
        fc.constantFrom('cholesky', 'long-run'),
        fc.boolean(),
        (model, identification, cumulative) => {
          const shares = analyse(model, { kind: 'fevd', horizon: 7, identification, cumulative });
          const history = analyse(model, { kind: 'hd', from: '2009-Q3', identification });
          for (const series of model.series) {
            expect(sum(model.series.map((shock) => shares.value(`fevd[${series},${shock},7]`)))).toBeCloseTo(
              1,
              12,
            );
            const parts = model.series.map((shock) => history.value(`hd[${series},${shock},2009-Q3]`));
            expect(sum(parts) + history.value(`hd.baseline[${series},2009-Q3]`)).toBeCloseTo(
              valuesOf(macro, series).at(-1)!,
              9,
            );
          }
        },
      ),
      runs,
    );
  });

  it('in every draw, with unnamed shocks, outside series and changing volatility', () => {
    const pandemic = { from: '2008-Q3', scales: [3, 5], decay: 0.5 };
    const plan = planRun(
      { ...fitted, sample: { from: '1995-Q1' }, exogenous: ['unemp'], pandemic, identification: policy },
      macro,
    );
    const fit = fitInMemory(plan);
    const request = { ...plan, options: {} };
    const setting = settingOf(request);
    const scheme = schemeOf(request, setting);
    const { firstRow, lastRow } = setting;
    const mover = overSample(setting, firstRow, lastRow, {});
    const misses: number[] = [];
    withWorkspace(() => {
      const identified = identify(scheme, setting, linearSources(setting, {})[0], fit, request);
      decompositionSweep(
        { setting, scheme, from: firstRow, periods: macro.periods.slice(firstRow), mover },
        identified,
      ).run((part) => {
        const [named, other, baseline] = [0, 1, 2].map((k) => part(k).slice());
        const gaps = baseline.map(
          (value, at) =>
            value + named[at] + other[at] - mover.observed[at % 3].values[firstRow + Math.floor(at / 3)],
        );
        misses.push(Math.max(...gaps.map(Math.abs)));
      });
    });
    expect(misses).toHaveLength(300);
    expect(Math.max(...misses)).toBeLessThan(1e-8);
  });

  it('with the unnamed shocks as "other"', () => {
    const { get } = analyse(fitted, { kind: 'fevd', horizon: 4, identification: policy });
    expect(get('fevd[infl,policy,4]').mean + get('fevd[infl,other,4]').mean).toBeCloseTo(1, 12);
  });
});

it('keeps explosive draws out of the history’s chart, and says so', () => {
  const model = { ...fitted, lags: 4, sampler: { chains: 2, draws: 500 } };
  const { detail, warnings, get } = analyse(model, { kind: 'hd', from: '2009-Q3' });
  const { contributions, leftOut } = detail as HdDetail;
  const { q16, q84 } = get('hd[tbilrate,growth,2009-Q3]');
  expect(leftOut).toBeGreaterThan(0);
  expect(contributions[0][2]).toBeGreaterThan(q16);
  expect(contributions[0][2]).toBeLessThan(q84);
  expect(warnings).toEqual([expect.stringContaining('leaves those draws out')]);
});

it.each([1000, 70, 25, 1])('gathers the same columns when it may hold %i values', (held) => {
  const columns: number[][] = [];
  const run = (record) =>
    [0, 1, 2, 3, 4].forEach((draw) =>
      record((part) => Float64Array.from({ length: 6 }, (_, k) => 10 * (6 * part + k) + draw)),
    );
  forEachGroup(
    { draws: 5, parts: 3, width: 6, group: 2, run },
    (group) => columns.push(...group.map((column) => [...column])),
    held,
  );
  expect(columns).toEqual(Array.from({ length: 18 }, (_, k) => [0, 1, 2, 3, 4].map((draw) => 10 * k + draw)));
});

it.each([
  ['exact', { ...small, sample: { to: '2008-Q4' } }],
  ['drawn', { ...fitted, sample: { from: '1995-Q1', to: '2008-Q4' }, identification: policy }],
])('draws every page of %s results', (_, model) => {
  const paths = [{ series: 'tbilrate', values: [1, 2] }];
  const analyses = [
    { kind: 'forecast', thresholds: { growth: 0 }, cumulative: ['infl'] },
    { kind: 'irf', horizon: 4 },
    { kind: 'fevd', horizon: 1 },
    { kind: 'hd', from: '2007-Q1' },
    { kind: 'scenario', paths, thresholds: { tbilrate: 1 } },
    { kind: 'scenario', name: 'short', horizon: 3, paths },
    { kind: 'scenario', name: 'past', from: '2006-Q1', baseline: 'history', paths },
  ];
  const pages = pagesOf({ ...model, analyses }, macro, { centre: 'Mean', bands: '80-50', axis: 'Steps' });
  expect(pages.get('analysis:forecast')!.views.map(({ id }) => id)).toEqual([
    'fans',
    'numbers',
    'distribution',
    'accuracy',
    'scores',
  ]);
  expect(pages.get('scenarios')!.views.at(-1)).toMatchObject({
    columns: ['Series', 'Period', 'Forecast', 'scenario', 'short'].map((title) => ({ title })),
  });
});
