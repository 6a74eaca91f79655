import fc from 'fast-check';
import { CholeskyDecomposition, determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import type { ScenarioDetail } from '#core/analyses/scenario/detail.ts';
import { holdDraws, scenarioDraws } from '#core/analyses/scenario/draws.ts';
import type { ScenarioOptions } from '#core/analyses/scenario/options.ts';
import { planScenario } from '#core/analyses/scenario/plan.ts';
import { judge } from '#core/analyses/scenario/plausibility.ts';
import { simulateScenario } from '#core/analyses/scenario/simulate.ts';
import { scenarioAnalysis } from '#core/analyses/scenario/analysis.ts';
import { applyTransforms } from '#core/data/transforms.ts';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import type { TableView } from '#core/views/view.ts';
import { drawsByName } from '#test/support/calibration.ts';
import { pagesOf, refusalOf, valuesOf } from '#test/support/families.ts';
import { analyse, anyVar, fitted, macro, policy, responsesByPowers, small } from './support.ts';

/** Every path of a scenario. Its one draw, if the model is exact, is treated as an uncertain one. */
function sampler(model) {
  const plan = planRun(model, macro);
  const fit = fitInMemory(plan);
  return (fields) =>
    withWorkspace(() => {
      const request = { ...plan, options: scenarioAnalysis.schema.parse(fields) as ScenarioOptions };
      const scenario = planScenario(request);
      const draws = holdDraws(scenarioDraws(scenario, request, fit));
      return simulateScenario(scenario, { ...draws, provenance: { exact: false, chains: 0 } }, Rng.from(1));
    });
}

describe('hard conditions', () => {
  const course = fc.array(fc.option(fc.double({ min: -8, max: 8, noNaN: true })), { maxLength: 5 });
  const missed = (columns: Float64Array[], n: number, column: number, values: (number | null)[]) =>
    values.flatMap((value, h) =>
      value === null ? [] : [...columns[h * n + column].filter((drawn) => drawn !== value)],
    );

  it('are met in every draw of a fitted, sign-identified model', () => {
    const draw = sampler({
      ...fitted,
      identification: policy,
      pandemic: { from: '2009-Q2', scales: [4, 2], decay: 0.7 },
    });
    const baselines = fc.constantFrom(
      {},
      { from: '2005-Q1' },
      { from: '2008-Q3', baseline: 'history' },
      { shockUncertainty: false },
    );
    fc.assert(
      fc.property(course, course, course, baselines, (rates, prices, shocks, more) => {
        const paths = [
          { series: 'tbilrate', values: rates },
          { series: 'infl', values: prices },
        ];
        const sample = draw({ horizon: 5, paths, shocks: [{ shock: 'policy', values: shocks }], ...more });
        expect(sample.paths.columns[0]).toHaveLength(300);
        expect([
          missed(sample.paths.columns, 3, 2, rates),
          missed(sample.paths.columns, 3, 1, prices),
          missed(sample.shocks.columns, 3, 0, shocks),
        ]).toEqual([[], [], []]);
      }),
      { numRuns: 20, seed: 1 },
    );
  });

  it('are met by one driving shock in any VAR', () => {
    fc.assert(
      fc.property(anyVar, course, (model, values) => {
        const series = model.series.at(-1);
        const n = model.series.length;
        const { paths } = sampler(model)({
          horizon: 5,
          paths: [{ series, values }],
          driving: [series],
          pathsPerDraw: 20,
        });
        expect(missed(paths.columns, n, n - 1, values)).toEqual([]);
      }),
      { numRuns: 30, seed: 1 },
    );
  });
});

describe('soft conditions on paths and shocks, with idle shocks', () => {
  const pathCovariance = [
    [0.5, 0.1, 0],
    [0.1, 0.3, 0.05],
    [0, 0.05, 0.2],
  ];
  const fields = {
    horizon: 3,
    paths: [
      { series: 'tbilrate', values: [null, 2, 3] },
      { series: 'infl', values: [5] },
    ],
    pathCovariance,
    shocks: [{ shock: 'growth', values: [-1], sd: 0.5 }],
    driving: ['infl', 'tbilrate'],
  };
  const exact = analyse(small, { kind: 'scenario', ...fields });
  const name = (block: string, at: number) => `${block}[${small.series[at % 3]},${Math.floor(at / 3) + 1}]`;
  const places = [...Array(9).keys()];

  it('follow the dense formulas', () => {
    const theta = responsesByPowers(
      small.coef,
      new CholeskyDecomposition(new Matrix(small.sigma)).lowerTriangularMatrix,
      2,
    );
    const m = Matrix.zeros(9, 9);
    for (let h = 0; h < 3; h++) for (let r = 0; r <= h; r++) m.setSubMatrix(theta[h - r], 3 * h, 3 * r);
    const b = places.map((at) => exact.value(name('scenario.baseline', at)));
    const d = new Matrix([
      ...[5, 8, 1].map((at) => m.getRow(at)),
      ...[0, 3, 6].map((at) => Matrix.eye(9).getRow(at)),
    ]);
    const omega = Matrix.diag([1, 1, 1, 0.25, 1, 1]).setSubMatrix(pathCovariance, 0, 0);
    const pseudo = d.transpose().mmul(inverse(d.mmul(d.transpose())));
    const mu = pseudo.mmul(Matrix.columnVector([2 - b[5], 3 - b[8], 5 - b[1], -1, 0, 0]));
    const spread = pseudo.mmul(omega).mmul(pseudo.transpose()).add(Matrix.eye(9)).sub(pseudo.mmul(d));
    const covariance = m.mmul(spread).mmul(m.transpose());
    for (const at of places) {
      expect(exact.get(name('scenario', at)).mean).toBeCloseTo(b[at] + m.mmul(mu).get(at, 0), 9);
      expect(exact.get(name('scenario', at)).sd).toBeCloseTo(Math.sqrt(covariance.get(at, at)), 9);
      expect(exact.get(name('scenario.shock', at)).sd).toBeCloseTo(Math.sqrt(spread.get(at, at)), 9);
    }
    expect(exact.value('scenario.kl')).toBeCloseTo(
      0.5 * (spread.trace() + mu.norm() ** 2 - 9 - Math.log(determinant(spread))),
      9,
    );
  });

  it.each([{}, { cumulative: true }])('are drawn from the same law, with %j', (more) => {
    const formulas = analyse(small, { kind: 'scenario', ...fields, ...more });
    const { paths } = sampler(small)({ ...fields, ...more, pathsPerDraw: 20_000 });
    for (const at of places) {
      const { mean: centre, sd } = formulas.get(name('scenario', at));
      expect(Math.abs(mean(paths.columns[at]) - centre)).toBeLessThan((4 * sd) / Math.sqrt(20_000));
      expect(standardDeviation(paths.columns[at]) / sd).toBeCloseTo(1, 1.4);
    }
  });
});

it('does not depend on the identification when every shock drives', () => {
  const entry = { kind: 'scenario', paths: [{ series: 'tbilrate', values: [1, 2, 3] }] };
  const [recursive, longRun] = ['cholesky', 'long-run'].map((identification) =>
    analyse(small, { ...entry, identification }),
  );
  expect(longRun.get('scenario[growth,5]').q95).toBeCloseTo(recursive.get('scenario[growth,5]').q95, 9);
  expect(recursive.get('scenario.kl')).toBeUndefined();
});

it('leaves history as it was when it is held to the data', () => {
  const values = [...valuesOf(macro, 'tbilrate').slice(-4)];
  const { get } = analyse(fitted, {
    kind: 'scenario',
    horizon: 4,
    from: '2008-Q4',
    baseline: 'history',
    paths: [{ series: 'tbilrate', values }],
  });
  expect(get('scenario[growth,4]').q95).toBeCloseTo(valuesOf(macro, 'growth').at(-1)!, 8);
  expect(get('scenario.klMean').q95).toBeCloseTo(0, 12);
});

it('replays the shocks that occurred under other outside values', () => {
  const spec = { ...fitted, exogenous: ['unemp'] };
  const { get } = analyse(spec, {
    kind: 'scenario',
    horizon: 2,
    from: '2009-Q2',
    baseline: 'history',
    future: { unemp: [valuesOf(macro, 'unemp').at(-2)! + 2] },
  });
  const slopes = drawsByName(fitInMemory(planRun(spec, macro))).get('coef[growth,unemp.l0]')!;
  expect(get('scenario.effect[growth,1]').mean).toBeCloseTo(2 * mean(slopes), 9);
  expect(get('scenario.klMean').q95).toBe(0);
});

describe('in levels', () => {
  const table = applyTransforms(macro, { unemp: 'diff' });
  const last = valuesOf(macro, 'unemp').at(-1)!;
  const series = ['growth', 'infl', 'unemp'];
  const entry = { kind: 'scenario', horizon: 3, paths: [{ series: 'unemp', values: [1, -0.25] }] };

  it.each([false, true])('a difference adds up from the last level, with cumulative %s', (cumulative) => {
    const { get } = analyse({ ...fitted, series }, { ...entry, cumulative }, table);
    const sums = analyse({ ...fitted, series }, { ...entry, cumulative: true }, table);
    expect(get('scenario.level[unemp,2]').q05).toBeCloseTo(last + 0.75, 9);
    expect(get('scenario.level[unemp,3]').q95).toBeCloseTo(last + sums.get('scenario[unemp,3]').q95, 9);
    expect(get('scenario.levelEffect[unemp,3]').q16).toBeCloseTo(sums.get('scenario.effect[unemp,3]').q16, 9);
    expect(get('scenario.level[infl,1]')).toBeUndefined();
  });

  it('an exact model’s are drawn from the law of its formulas', () => {
    const { get, value } = analyse({ ...small, series }, { ...entry, cumulative: true }, table);
    const [level, sum] = [get('scenario.level[unemp,3]'), get('scenario[unemp,3]')];
    expect(Math.abs(level.mean - last - sum.mean)).toBeLessThan(4 * level.mcse);
    expect(level.sd / sum.sd).toBeCloseTo(1, 1.2);
    expect(value('scenario.levelEffect[unemp,3]')).toBeCloseTo(value('scenario.effect[unemp,3]'), 9);
  });

  it('a scenario’s page and the comparison show them when asked', () => {
    const spec = { ...fitted, series, analyses: [entry, { ...entry, name: 'again' }] };
    const pages = pagesOf(spec, table, { levels: true });
    for (const id of ['analysis:scenario', 'scenarios']) {
      const { rows } = pages.get(id)!.views.find((view) => view.id === 'numbers') as TableView;
      expect(rows.at(-2)!.cells).toEqual(expect.arrayContaining(['unemp', expect.closeTo(last + 0.75, 9)]));
    }
  });
});

it('judges a shock by its size, however long the horizon', () => {
  const verdict = (size: number, horizon: number) => {
    const { detail, warnings } = analyse(small, {
      kind: 'scenario',
      horizon,
      shocks: [{ shock: 'infl', values: [size] }],
    });
    return [judge((detail as ScenarioDetail).plausibility, 'forecast').headline, warnings.length];
  };
  expect([verdict(1, 2), verdict(2, 2), verdict(3, 2), verdict(6, 2), verdict(6, 200)]).toEqual([
    ['Plausible', 0],
    ['Unusual', 0],
    ['Very unusual', 0],
    ['Implausible', 1],
    ['Implausible', 1],
  ]);
});

const rate = { series: 'tbilrate', values: [1, 2] };

it.each([
  [{ horizon: 1, paths: [rate] }, 'paths[0].values'],
  [{ paths: [rate, rate] }, 'paths[1]: step 1 already'],
  [{ paths: [{ ...rate, series: 'oil' }] }, 'paths[0].series'],
  [{ paths: [{ ...rate, sd: [1] }] }, 'paths[0].sd'],
  [{ paths: [{ ...rate, sd: 1 }], uncertainty: 'unconditional' }, 'paths[0].sd'],
  [{ shocks: [{ shock: 'oil', values: [1] }] }, 'shocks[0].shock'],
  [{ paths: [rate], driving: [] }, 'driving: up to step 1'],
  [{ paths: [{ series: 'growth', values: [1] }], driving: ['tbilrate'] }, 'cannot move "growth" at step 1'],
  [{ paths: [rate], pathCovariance: [[1]] }, 'pathCovariance: needs 2 rows'],
  [
    {
      paths: [rate],
      pathCovariance: [
        [1, 2],
        [2, 1],
      ],
    },
    'not positive semi-definite',
  ],
  [
    {
      paths: [rate],
      pathCovariance: [
        [1, 0.5],
        [0, 1],
      ],
    },
    'symmetric',
  ],
  [{ baseline: 'history' }, 'from: must be a period within'],
  [{ baseline: 'history', from: '2009-Q1' }, 'history has only 3 periods'],
  [{ identification: 'reduced-form' }, 'only for responses'],
])('refuses %j', (fields, words) => {
  expect(refusalOf(() => analyse(small, { kind: 'scenario', ...fields }))).toContain(words);
});
