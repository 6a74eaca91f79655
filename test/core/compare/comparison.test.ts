import { expect, test } from 'vitest';
import { onCommonSample } from '#core/compare/common-sample.ts';
import { compareRuns, comparisonOutput } from '#core/compare/comparison.ts';
import { entrantOf } from '#core/compare/entrant.ts';
import { comparisonPage } from '#core/compare/page.ts';
import { applyTransforms } from '#core/data/transforms.ts';
import { standardDeviation } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { buildPage } from '#core/views/page.ts';
import { exampleTable, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';

const macro = exampleTable('us-macro.csv');
const sampler = { chains: 1, warmup: 20, draws: 200 };
const base = { model: 'bvar', series: ['growth', 'infl'], lags: 1, hyperparameters: 'mode', sampler };
const backtest = (from) => [{ kind: 'backtest', from, horizon: 2 }];

/** Runs are called A, B, … and numbered from 1. */
function compare(...specs) {
  const comparison = compareRuns(
    specs.map(({ data = macro, ...spec }, k) => {
      const table = applyTransforms(data, spec.transforms);
      const [plan, fit] = [planRun(spec, table), runInMemory(spec, table)];
      const analyses = plan.analyses.map((each) => ({
        ...each,
        findings: () => fit.analyses.get(each.request.name)!,
      }));
      return entrantOf(k + 1, 'ABCDEF'[k], { plan, fit, analyses });
    }),
  );
  const { views } = buildPage({}, (controls) => comparisonPage(comparison, controls));
  expect(JSON.stringify(views)).not.toMatch(/NaN|undefined/);
  return { ...comparisonOutput(comparison), comparison, ids: views.map(({ id }) => id) };
}

test('runs on the same rows are ranked, with the error of each difference', () => {
  const dogmatic = { ...base, series: ['infl', 'growth'], prior: { lambda: 0.001, mean: 1 } };
  const { groups, comparison, ids } = compare(dogmatic, base);
  expect(ids).toEqual(['criteria-1']);
  const { looic, dic, logMarginalLikelihood: evidence } = groups[0].criteria;
  for (const placings of [looic!, dic!, evidence!]) expect(placings.map(({ run }) => run)).toEqual([2, 1]);
  const [a, b] = comparison.entrants.map(({ results }) => results.pointwise!.looic!);
  const gaps = a.map((term, i) => term - b[i]);
  expect(looic![1].difference).toBeCloseTo(
    gaps.reduce((total, gap) => total + gap),
    8,
  );
  expect(looic![1].se).toBeCloseTo(Math.sqrt(gaps.length) * standardDeviation(gaps), 8);
  expect(dic![1].se).toBeNull();
  expect(evidence![1].difference).toBeLessThan(0);
});

const revised = withSeries(macro, { infl: (row) => valuesOf(macro, 'infl')[row] + Number(row === 50) });
const counts = exampleTable('us-wildlife-strikes.csv');

test.each([
  ['rows', base, { ...base, lags: 3 }, /fitted to 1960-Q1.*other to 1959-Q3/, true],
  ['data', base, { ...base, data: revised }, /values of its series differ/, true],
  ['transforms', base, { ...base, transforms: { infl: 'standardize' } }, /infl is “standardised”/, true],
  ['series', base, { ...base, series: ['infl'] }, /models infl, and the other growth and infl/, false],
  ['states', base, { model: 'tvp', series: base.series, sampler }, /each period’s own coefficients/, false],
  [
    'counts',
    { ...base, series: ['large'], data: counts },
    { model: 'poisson-var', series: ['large'], sampler, data: counts },
    /whole numbers/,
    false,
  ],
])('runs that differ in their %s are never ranked together', (_, first, second, reason, mendable) => {
  const { groups, warnings, comparison, ids } = compare(first, second);
  expect(groups.map(({ runs }) => runs)).toEqual([[1], [2]]);
  expect(ids).toEqual(['obstacles']);
  expect(warnings).toEqual([expect.stringMatching(reason)]);
  expect(comparison.refit).toEqual(mendable ? [1, 2] : []);
});

test('the common sample puts models with different lags on the same periods', () => {
  const one = { ...base, series: ['infl'] };
  const specs = [
    { ...one, sample: { to: '2000-Q1' } },
    { ...one, lags: 4 },
    { model: 'garch', series: ['infl'] },
  ];
  const common = onCommonSample(specs, () => macro);
  expect(common.map(({ sample }) => sample)).toEqual(
    ['1960-Q1', '1959-Q2', '1960-Q2'].map((from) => ({ from, to: '2000-Q1' })),
  );
  expect(compare(...common).groups).toHaveLength(1);
  const apart = [specs[0], { ...one, sample: { from: '2001-Q1' } }];
  expect(refusalOf(() => onCommonSample(apart, () => macro))).toMatch(/no fitted period in common/);
});

test('backtests are ranked on the forecasts that all of them made, and only on the same outcomes', () => {
  const { comparison, backtests, warnings } = compare(
    { ...base, analyses: backtest('2007-Q1') },
    { ...base, series: ['infl'], lags: 2, analyses: backtest('2008-Q1') },
    { ...base, transforms: { infl: 'diff' }, analyses: backtest('2008-Q1') },
    { ...base, series: ['unemp'], analyses: backtest('2008-Q1') },
  );
  const { series, origins, entries } = comparison.backtests.field!;
  expect([series, origins[0]]).toEqual([['infl'], '2008-Q1']);
  expect(entries.map(({ run, scores }) => [run, scores.length])).toEqual(
    [1, 2, undefined, undefined].map((run) => [run, 11]),
  );
  expect(backtests.find(({ name }) => name === 'Random walk')!.crpsRatio).toBeCloseTo(1, 12);
  expect(warnings.join('\n')).toMatch(
    /C is left out: its outcomes differ.*\nD is left out: it shares no series/,
  );
});
