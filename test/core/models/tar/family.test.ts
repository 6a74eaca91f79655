import { describe, expect, it } from 'vitest';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { tar } from '#core/models/tar/index.ts';
import type { TableView } from '#core/views/view.ts';
import {
  exampleTable,
  expectExactResumption,
  pagesOf,
  refusalOf,
  valuesOf,
  withSeries,
} from '#test/support/families.ts';

const macro = exampleTable('us-macro.csv');
const column = (name: string, row: number) => valuesOf(macro, name)[row];
const table = withSeries(macro, {
  flat: () => 2,
  holed: (row) => (row === 50 ? NaN : column('unemp', row)),
  late: (row) => (row === macro.periods.length - 1 ? NaN : column('unemp', row)),
  stepped: (row) => column('growth', row) + (column('tbilrate', row) > 8 ? 100 : 0),
  twice: (row) => 2 * column('infl', row) + 1,
});
const sampler = { chains: 2, warmup: 60, draws: 60 };
const base = { model: 'tar', series: ['growth', 'infl'], threshold: 'tbilrate', sampler };
const early = { sample: { from: '1985-Q1', to: '2007-Q4' } };
const forecast = (options: object = {}) => ({ analyses: [{ kind: 'forecast', horizon: 4, ...options }] });

describe('refuses before sampling', () => {
  it.each([
    [{ threshold: 'holed' }, 'threshold: "holed" has a missing value in 1971-Q4'],
    [{ series: ['flat'] }, 'series: "flat" is constant'],
    [{ exogenous: ['twice'] }, 'twice.l1 is an exact combination of const, infl.l1'],
    [{ threshold: undefined, regimes: 2 }, 'threshold: 2 regimes need a threshold series'],
    [{ exogenous: ['tbilrate'], thresholdLags: 1 }, 'thresholdLags: must be 0 while'],
    [{ threshold: 'infl', thresholdLags: 1 }, 'thresholdLags: must be 0'],
    [{ threshold: 'infl', delay: 0 }, 'delay: must be at least 1'],
    [{ delay: [2, 1] }, 'delay: the range must rise'],
    [{ lags: [1] }, 'lags: needs one value for each regime (2), but has 1'],
    [{ lags: 70 }, 'lags: the sample 1959-Q2 to 2009-Q3 is too short'],
    [{ exogenousLags: 1 }, 'exogenousLags: there are no exogenous series'],
    [{ seasons: 4, intercept: false }, 'seasons: needs the intercept'],
    [{ lags: [1, 0], intercept: false }, 'regime 2 has no regressor'],
    [{ presample: 2 }, 'presample: is 2, but'],
    [{ thresholds: [1, 2] }, 'thresholds: 2 regimes need 1'],
    [{ regimes: 3, thresholds: [2, 2] }, 'thresholds: must rise'],
    [{ prior: { minRegimeSize: 100 } }, 'prior.minRegimeSize: no thresholds'],
    [{ prior: { minRegimeSize: 60, thresholdQuantiles: [0, 0.2] } }, 'widen prior.thresholdQuantiles'],
    [{ prior: { thresholdQuantiles: [0.6, 0.4] } }, 'prior.thresholdQuantiles: must rise'],
    [{ prior: { sigmaDf: 1 } }, 'prior.sigmaDf: must be above 1'],
    [{ noise: 'slash', prior: { nu: { min: 100 } } }, 'prior.nu.min'],
    [forecast(), '"tbilrate" is needed up to step 4, but has no value at step 1'],
    [{ threshold: 'infl', ...forecast({ rolling: true }) }, 'rolling: needs the observed "growth"'],
    [{ analyses: [{ kind: 'irf', horizon: 199 }] }, 'horizon: must be below'],
    [{ lags: [1, 2], grid: {} }, 'grid.lags: a grid gives all regimes the same lags'],
  ])('%j', (fields, message) => {
    expect(refusalOf(() => planRun({ ...base, ...fields }, table))).toContain(message);
  });
});

describe('runs, shows every page and resumes exactly', () => {
  it.each([
    {},
    { threshold: undefined, series: ['infl'], lags: 0, noise: 'skew-normal' },
    { noise: 'student-t', regimes: 3, lags: [1, 0, 2], thresholdLags: 1, delay: [0, 1] },
    {
      noise: 'slash',
      threshold: 'infl',
      trend: 'quadratic',
      seasons: 4,
      exogenous: ['unemp'],
      exogenousLags: [0, 2],
    },
    { noise: 'contaminated-normal', thresholds: [5], ssvs: true, intercept: false },
    { noise: 'laplace', thresholds: [99], delay: 1 },
    { noise: 'hyperbolic', delay: 2, exogenous: ['tbilrate'] },
    { noise: 'skew-t', ssvs: true, delay: 1 },
  ])('%j', (fields) => {
    const analyses = [
      ...forecast().analyses,
      { kind: 'irf', horizon: 3, draws: 10, paths: 3 },
      { kind: 'residuals' },
    ];
    const spec = { ...base, ...early, ...fields, analyses };
    expect([...pagesOf(spec, table).keys()]).toEqual(
      expect.arrayContaining(['coefficients', 'fit', 'methods']),
    );
    expectExactResumption(spec, table);
  });
});

it('states the regimes in words', () => {
  const [words] = pagesOf({ ...base, thresholds: [5], delay: 2 }, table).get('regimes')!.views as TableView[];
  const below = valuesOf(table, 'tbilrate')
    .slice(0, -2)
    .filter((rate) => rate <= 5).length;
  expect(words.rows[0].cells.slice(1, 3)).toEqual(['tbilrate 2 quarters earlier ≤ 5', `${below} quarters`]);
});

it('does not mind a gap in a row that it never reads', () => {
  const { problem } = planRun({ ...base, exogenous: ['late'], sample: { to: '2009-Q3' } }, table);
  expect(problem.observations.at(-1)).toBe('2009-Q3');
});

it('has a default prior that does not depend on the units', () => {
  const rescaled = withSeries(table, {
    growth: (row) => 1e4 * column('growth', row),
    tbilrate: (row) => column('tbilrate', row) / 128,
  });
  const [before, after] = [table, rescaled].map(
    (data) => runInMemory({ ...base, thresholdLags: 1 }, data).results.quantities,
  );
  expect(after.get('threshold[1]')!.mean! * 128).toBeCloseTo(before.get('threshold[1]')!.mean!, 8);
  expect(after.get('coef[2,growth,infl.l1]')!.mean! / 1e4).toBeCloseTo(
    before.get('coef[2,growth,infl.l1]')!.mean!,
    8,
  );
});

it.each([
  [
    { prior: { thresholdQuantiles: [0.05, 0.7] }, series: ['stepped'], lags: 0 },
    'threshold[1] piles up at its upper bound',
  ],
  [{ prior: { minRegimeSize: 98 } }, 'sits at its least size'],
  [
    { noise: 'student-t', series: ['tbilrate'], regimes: 1, prior: { nu: { min: 10 } } },
    'ν piles up at its lower bound, 10',
  ],
  [{ thresholds: [99] }, 'leave regime 2 as few as 0 periods'],
])('warns of %j', (fields, warning) => {
  expect(runInMemory({ ...base, ...fields }, table).results.warnings.join()).toContain(warning);
});

describe('a forecast', () => {
  const spec = { ...base, ...early, thresholds: [4], delay: 0, sampler: { chains: 1, draws: 1000 } };
  const run = (options: object, fields: object = {}) =>
    runInMemory({ ...spec, ...fields, ...forecast(options) }, table).analyses.get('forecast')!;
  const upperChances = ({ quantities }: ReturnType<typeof run>) =>
    [1, 2, 3, 4].map((step) => quantities.get(`forecast.regimeProbability[2,${step}]`)!.value);

  it('takes given future values first, then the observed ones, and says so', () => {
    const found = run({ future: { tbilrate: [4, 4.01] } });
    expect(upperChances(found)).toEqual([0, 1, 0, 0]);
    expect(found.warnings.join()).toContain('comes from the values given, then its observed values');
  });

  it('models the threshold series where asked', () => {
    const chances = upperChances(run({ inputs: 'model', future: { tbilrate: [3.9] } }, { sample: {} }));
    expect(chances[0]).toBe(0);
    expect(chances.slice(1).every((chance) => chance! > 0.05 && chance! < 0.95)).toBe(true);
  });

  it('rolls forward one step at a time', () => {
    const [rolled, direct] = [
      run({ rolling: true }).quantities.get('forecast.logScore[3]'),
      run({ from: '2008-Q1' }).quantities.get('forecast.logScore[3]'),
    ];
    const point = runInMemory(
      { ...spec, ...forecast({ rolling: true, from: '2007-Q3' }) },
      table,
    ).analyses.get('forecast')!;
    expect(point.quantities.get('forecast.logScore[3]')!.value).toBeCloseTo(
      run({}).quantities.get('forecast.logScore[1]')!.value!,
      10,
    );
    expect(rolled!.value).not.toBeCloseTo(direct!.value!, 2);
  });

  it('says when it has no variance', () => {
    expect(run({}, { noise: 'student-t', prior: { nu: { max: 2 } }, sampler }).warnings.join()).toContain(
      'variance does not exist',
    );
  });
});

it('has the responses of an autoregression when there is one regime', () => {
  const run = runInMemory(
    {
      model: 'tar',
      series: ['unemp'],
      sampler: { chains: 1, draws: 1 },
      analyses: [{ kind: 'irf', horizon: 3, size: -2 }],
    },
    table,
  );
  const slope = run.results.quantities.get('coef[1,unemp,unemp.l1]')!.mean!;
  const response = (name: string, h: number) =>
    run.analyses.get('irf')!.quantities.get(`${name}[1,unemp,unemp,${h}]`)!.mean!;
  expect(response('irf', 0)).toBeCloseTo(-2 * 0.34, 1);
  expect(response('irf', 3)).toBeCloseTo(response('irf', 0) * slope ** 3, 10);
  expect(response('irf.opposite', 3)).toBeCloseTo(-response('irf', 3), 10);
});

it('labels a residual by its row of the sample, as the trend counts it', () => {
  const spiked = withSeries(table, { growth: (row) => column('growth', row) + (row === 120 ? 100 : 0) });
  const spec = { model: 'tar', series: ['growth'], lags: 3, sampler, analyses: [{ kind: 'residuals' }] };
  const { quantities } = runInMemory({ ...spec, sample: { from: table.periods[100] } }, spiked).analyses.get(
    'residuals',
  )!;
  expect(quantities.get('residuals[growth,21]')!.value).toBeGreaterThan(5);
  expect([3, 4].map((t) => quantities.has(`residuals[growth,${t}]`))).toEqual([false, true]);
});

describe('the grid', () => {
  const grid = { regimes: [1, 2], lags: [1, 4, 60], thresholdLags: [0, 1] };
  const spec = { ...base, sample: { to: '2007-Q4' }, grid, ...forecast() };

  it('fits every model on the same rows, survives a refusal, and keeps the best', () => {
    const run = runInMemory(spec, table);
    const { quantities, warnings } = run.analyses.get('grid')!;
    const criteria = [...quantities].filter(([name]) => name.startsWith('grid.looic'));
    expect(criteria).toHaveLength(7);
    expect(warnings.join()).toContain('[gaussian,2,60,0,1] could not be fitted: prior.minRegimeSize');
    expect(run.problem.observations[0]).toBe('1974-Q2');
    expect(run.results.quantities.get('looic')!.value).toBe(
      Math.min(...criteria.map(([, { value }]) => value!)),
    );
    expect(quantities.get('grid.difference[gaussian,1,4,0,0]')!.se).toBeGreaterThan(0);
  });

  it('ranks by a forecast score', () => {
    const run = runInMemory({ ...spec, grid: { lags: [0, 1, 2], criterion: 'logScore' } }, table);
    const scores = [0, 1, 2].map(
      (lags) => run.analyses.get('grid')!.quantities.get(`grid.logScore[gaussian,2,${lags},0,0]`)!.value!,
    );
    expect(run.problem.spec).toMatchObject({ lags: scores.indexOf(Math.max(...scores)) });
    expect(refusalOf(() => runInMemory({ ...base, grid: { criterion: 'mae' } }, table))).toContain(
      'grid.criterion',
    );
  });

  it('averages the point errors over the series', () => {
    const { analyses } = runInMemory({ ...spec, grid: { lags: [1] } }, table);
    for (const score of ['mae', 'rmse', 'mape']) {
      const [a, b] = base.series.map(
        (name) => analyses.get('forecast')!.quantities.get(`forecast.${score}[${name}]`)!.value!,
      );
      expect(analyses.get('grid')!.quantities.get(`grid.${score}[gaussian,2,1,0,0]`)!.value).toBeCloseTo(
        (a + b) / 2,
        8,
      );
    }
  });

  it('opens any model of its ranking, with the figures that it was ranked by', () => {
    const small = { ...base, grid: { regimes: [1, 2] } };
    const { rows } = pagesOf(small, table).get('analysis:grid')!.views[1] as TableView;
    const { grid, ...opened } = { ...small, ...(rows[1].link as { variant: object }).variant };
    expect(grid).toBeNull();
    expect(runInMemory(opened, table).results.quantities.get('looic')!.value).toBe(rows[1].cells[1]);
  });
});

it('plans its example and its starter', () => {
  expect(planRun(tar.examples[0].spec, macro).analyses).toHaveLength(2);
  expect(planRun({ ...base, ...tar.starter }, macro).analyses).toHaveLength(1);
});
