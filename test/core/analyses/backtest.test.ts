import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Study } from '#core/analyses/analysis.ts';
import { benchmarks, benchmarkSteps } from '#core/analyses/backtest/benchmarks.ts';
import type { BacktestDetail } from '#core/analyses/backtest/findings.ts';
import { loadTable } from '#core/data/load.ts';
import { mapUnits, type Table } from '#core/data/table.ts';
import { applyTransforms } from '#core/data/transforms.ts';
import { combineTrials, listTrials, runInMemory, runTrial } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import type { Requested } from '#core/engine/requests.ts';
import { readingOf } from '#core/engine/spec.ts';
import { families } from '#core/models/registry.ts';
import { Rng } from '#core/random/rng.ts';
import { pointOf } from '#core/results/quantities.ts';
import { exampleFile } from '#test/support/cli.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';

const macro = exampleTable('us-macro.csv');
const short = { chains: 1, warmup: 20, draws: 40 };
const small = { model: 'bvar', series: ['growth', 'infl'], lags: 1, hyperparameters: 'mode', sampler: short };

function tableOf({ data, spec }) {
  return loadTable([{ name: data, bytes: readFileSync(exampleFile(data)) }], {
    import: readingOf(spec).reading.import,
  }).table;
}

/** The study alone, without the fit to the whole sample. */
function backtest(model, options, data: Table, trialsRun = Infinity) {
  const spec = { ...model, analyses: [{ kind: 'backtest', ...options }] };
  const tableFor = (asked) => applyTransforms(data, asked.transforms, readingOf(asked).sample);
  const [study] = planRun(spec, tableFor(spec)).analyses as Requested<Study>[];
  const trials = listTrials(study, spec).slice(0, trialsRun);
  const outcomes = trials.map((trial, index) => runTrial(study, trial, index, tableFor));
  const { quantities, warnings, detail } = combineTrials(study, trials, outcomes);
  return { value: (name) => pointOf(quantities.get(name)), warnings, detail: detail as BacktestDetail };
}

/** Every value after the origin becomes that of an earlier row, so that it stays one the model admits. */
function rewrittenAfter(table: Table, origin: string): Table {
  const later = table.periods.slice(table.periods.indexOf(origin) + 1);
  return mapUnits(table, (own) => ({
    ...own,
    series: own.series.map((series) => ({
      ...series,
      values: series.values.map((value, row) =>
        later.includes(own.periods[row]) ? series.values[row - 8] : value,
      ),
    })),
  }));
}

const forecastsOf = ({ scores }: Pick<BacktestDetail, 'scores'>) =>
  scores.map(({ mean, band68, band90 }) => [mean, band68, band90]);
const outcomesOf = ({ scores }: BacktestDetail) => scores.map(({ outcome }) => outcome);

function expectNoHindsight(spec, table: Table, from: string) {
  const [before, after] = [table, rewrittenAfter(table, from)].map(
    (data) => backtest(spec, { from, horizon: 3 }, data, 1).detail,
  );
  expect(before.scores.length).toBeGreaterThanOrEqual(3);
  expect(outcomesOf(after)).not.toEqual(outcomesOf(before));
  expect(forecastsOf(after)).toEqual(forecastsOf(before));
  expect(after.benchmarks.map(forecastsOf)).toEqual(before.benchmarks.map(forecastsOf));
}

describe('nothing after an origin reaches its forecast', () => {
  const forecasting = families.filter(({ model }) => model?.analyses.some(({ kind }) => kind === 'forecast'));

  test.each(forecasting)('$name', ({ model, examples }) => {
    expect(model!.analyses.map(({ kind }) => kind)).toContain('backtest');
    for (const example of examples.filter(({ data }) => data).slice(0, 1)) {
      const table = tableOf(example);
      const { problem, settings } = planRun(example.spec, table);
      const last = table.periods.indexOf(problem.spec.sample?.to ?? table.periods.at(-1)!);
      const from = table.periods[last - Math.floor(last / 3)];
      expectNoHindsight({ ...example.spec, ...(settings.chains > 0 && { sampler: short }) }, table, from);
    }
  });

  test('with outside series, an outside threshold, or a pandemic that is yet to come', () => {
    expectNoHindsight({ ...small, exogenous: ['unemp'], pandemic: { from: '2008-Q4' } }, macro, '2005-Q1');
    expectNoHindsight(
      { model: 'tar', series: ['infl'], threshold: 'unemp', sampler: short },
      macro,
      '2005-Q1',
    );
  });

  test('a standardised series is scored in the run’s units, as if it had been fitted in its own', () => {
    const spec = {
      ...small,
      prior: { lambda: 0.2, constVariance: 1e10 },
      sampler: { ...short, draws: 4000 },
    };
    const options = { from: '1975-Q1', horizon: 1 };
    const raw = backtest(spec, options, macro, 1);
    const standardised = { ...spec, transforms: { infl: 'standardize' } };
    const scaled = backtest(standardised, options, macro, 1);
    const unit = (data) => {
      const [x, y] = [data, applyTransforms(data, { infl: 'standardize' })].map((table) =>
        valuesOf(table, 'infl'),
      );
      return (x[20] - x[30]) / (y[20] - y[30]);
    };
    expect(scaled.value('backtest.rmse[infl,1]') * unit(macro)).toBeCloseTo(
      raw.value('backtest.rmse[infl,1]'),
      1,
    );
    expect(scaled.value('backtest.logScore[1]') - Math.log(unit(macro))).toBeCloseTo(
      raw.value('backtest.logScore[1]'),
      1,
    );

    const rewritten = rewrittenAfter(macro, options.from);
    const width = ({ detail: { scores } }, data) => (scores[1].band90[1] - scores[1].band90[0]) * unit(data);
    expect(width(backtest(standardised, options, rewritten, 1), rewritten)).toBeCloseTo(
      width(scaled, macro),
      9,
    );
  });
});

test('an outside series is read ahead only if it is declared known', () => {
  const rng = Rng.from(1, 'test');
  const table = withSeries(macro, { driven: (row) => 5 * valuesOf(macro, 'growth')[row] + rng.normal() });
  const spec = { ...small, series: ['driven'], exogenous: ['growth'] };
  const [held, known] = [[], ['growth']].map((names) =>
    backtest(spec, { from: '2006-Q1', horizon: 1, known: names }, table),
  );
  expect(known.value('backtest.rmse[driven,1]')).toBeLessThan(2);
  expect(held.value('backtest.rmse[driven,1]')).toBeGreaterThan(8);
  expect(held.detail).toMatchObject({ held: ['growth'], known: [] });
});

test('under a fixed prior, one-step log scores add up to the difference of marginal likelihoods', () => {
  const spec = {
    ...small,
    lags: 2,
    prior: { lambda: 0.2, psi: [10, 5], mean: 0.5 },
    sampler: { chains: 1, draws: 5000 },
  };
  const evidence = (to) =>
    pointOf(
      runInMemory({ ...spec, sample: { to }, sampler: short }, macro).results.quantities.get(
        'logMarginalLikelihood',
      ),
    );
  const { value } = backtest({ ...spec, sample: { to: '2000-Q1' } }, { from: '1997-Q1', horizon: 1 }, macro);
  expect(value('backtest.origins')).toBe(12);
  expect(12 * value('backtest.logScore[1]')).toBeCloseTo(evidence('2000-Q1') - evidence('1997-Q1'), 1);
});

test('a rolling window reads only its own rows, and steps past the sample are not scored', () => {
  const options = { from: '2008-Q3', horizon: 3, window: 40 };
  const start = macro.periods.indexOf('2008-Q3') - 39;
  const changed = (row) =>
    withSeries(macro, { infl: (at) => valuesOf(macro, 'infl')[at] + Number(at === row) });
  const [plain, outside, inside] = [-1, start - 1, start].map(
    (row) => backtest(small, options, changed(row)).detail,
  );
  expect(outside).toEqual(plain);
  expect(forecastsOf(inside)).not.toEqual(forecastsOf(plain));
  expect(plain.joint.map(({ step }) => step)).toEqual([1, 2, 3, 1, 2, 3, 1, 2, 1]);
});

test('a rolling window does not restart a calibrated trend', () => {
  const spec = { model: 'calibrated-var', series: ['infl'], trendExponents: [1], coef: [[0.02, 0.5]] };
  const [whole, rolling] = [undefined, 20].map((window) =>
    backtest(spec, { from: '2009-Q1', window }, macro),
  );
  expect(forecastsOf(rolling.detail)).toEqual(forecastsOf(whole.detail));
});

test('refits whose chains disagree are scored, counted and named', () => {
  const options = { from: '2009-Q1', horizon: 1 };
  const cold = { model: 'tvp', series: ['growth', 'infl'], sampler: { chains: 2, warmup: 0, draws: 12 } };
  const { value, warnings } = backtest(cold, options, macro);
  expect([value('backtest.origins'), value('backtest.unconverged')]).toEqual([2, 2]);
  expect(warnings).toEqual([
    expect.stringMatching(/2 of the 2 origins.*2009-Q1: The chains disagree about \w+\[/),
  ]);
  const sound = backtest({ ...small, sampler: { chains: 2, draws: 300 } }, options, macro);
  expect([sound.value('backtest.unconverged'), sound.warnings]).toEqual([0, []]);
});

test('the backtest of a grid’s winner says that it was chosen with hindsight', () => {
  const spec = {
    model: 'tar',
    series: ['infl'],
    sampler: short,
    analyses: [{ kind: 'backtest', from: '2009-Q2' }],
  };
  const warns = (more) =>
    runInMemory({ ...spec, ...more }, macro)
      .analyses.get('backtest')!
      .warnings.some((warning) => warning.includes('grid chose this model on the whole sample'));
  expect([warns({}), warns({ grid: { lags: [1, 2] } })]).toEqual([false, true]);
});

test('origins that cannot be fitted are reported, and bad options refused', () => {
  const spec = { ...small, lags: 4, sample: { to: '1963-Q1' } };
  const { value, warnings, detail } = backtest(spec, { from: '1961-Q1' }, macro);
  expect(detail.failures.map(({ origin }) => origin)).toEqual(['1961-Q1', '1961-Q2', '1961-Q3']);
  expect([value('backtest.origins'), value('backtest.failed')]).toEqual([5, 3]);
  expect(warnings[0]).toMatch(/3 of its 8 origins.*too short/);
  expect(refusalOf(() => backtest(spec, { window: 5 }, macro))).toMatch(/none of its origins.*too short/);
  expect(refusalOf(() => backtest(spec, { from: '1963-Q1' }, macro))).toMatch(/analyses\[0\].from.*1962-Q4/);
  expect(refusalOf(() => backtest(spec, { known: ['unemp'] }, macro))).toMatch(/known\[0\]/);
});

test('the benchmarks are a random walk and an autoregression, carried over a gap', () => {
  const [walk, autoregression] = benchmarks;
  const at = (row) => ({ period: '', first: 0, row, steps: 2 });
  expect(benchmarkSteps(walk, Float64Array.of(9, NaN, 1, 3, 1, NaN, 50), at(5), macro)).toEqual([
    { centre: 1, sd: Math.sqrt(8) },
    { centre: 1, sd: Math.sqrt(12) },
  ]);
  const rng = Rng.from(2, 'test');
  const y = new Float64Array(20_000);
  for (let t = 2; t < y.length; t++) y[t] = 1 + 0.5 * y[t - 1] - 0.3 * y[t - 2] + rng.normal();
  y.set([2, 4], y.length - 2);
  const [first, second] = benchmarkSteps(autoregression, y, at(y.length - 1), macro);
  [first.centre - 2.4, second.centre - 1, first.sd - 1, second.sd - Math.sqrt(1.25)].forEach((gap) =>
    expect(gap).toBeCloseTo(0, 1),
  );
});

test('the page shows the scores, and a panel’s by unit', () => {
  const ids = (spec, table) =>
    pagesOf({ ...spec, sampler: short, analyses: [{ kind: 'backtest' }] }, table)
      .get('analysis:backtest')!
      .views.map(({ id }) => id);
  expect(ids(small, macro)).toEqual(['standing', 'record', 'accuracy', 'benchmarks', 'running', 'pit']);
  expect(
    ids(
      { model: 'panel', series: ['lworth', 'linvest'] },
      tableOf({ data: 'grunfeld.csv', spec: { unit: 'firm' } }),
    ),
  ).toContain('units');
});
