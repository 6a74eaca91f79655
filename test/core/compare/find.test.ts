import { expect, test } from 'vitest';
import type { FindDetail } from '#core/compare/find/findings.ts';
import { mix } from '#core/compare/find/pool.ts';
import type { FindProblem } from '#core/compare/find/problem.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { Rng } from '#core/random/rng.ts';
import type { TextView } from '#core/views/view.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';

const macro = exampleTable('us-macro.csv');
const strikes = exampleTable('us-wildlife-strikes.csv');
const quick = {
  model: 'pool',
  horizon: 2,
  families: ['bvar'],
  sampler: { chains: 1, warmup: 30, draws: 150 },
  analyses: [{ kind: 'find' }],
};

const search = (spec, table = macro) => runInMemory({ ...quick, ...spec }, table).analyses.get('find')!;
const verdict = (spec, table) =>
  pagesOf({ ...quick, ...spec }, table)
    .get('analysis:find')!
    .views.find(({ id }) => id === 'standing') as TextView;

test.each([
  [['unemp'], macro, 'bvar tar tvp msbvar garch gas ptsr'],
  [['growth', 'infl'], macro, 'bvar tar tvp msbvar'],
  [['large'], strikes, 'bvar poisson-var gas'],
])('the families that suit %s propose models that they accept', (series, table, expected) => {
  const { candidates } = planRun({ model: 'pool', series }, table).problem as FindProblem;
  expect(candidates.map(({ family }) => family)).toEqual(expect.arrayContaining(expected.split(' ')));
  expect(new Set(candidates.map(({ title }) => title)).size).toBe(candidates.length);
  for (const { spec } of candidates) planRun(spec, table);
});

test('the pool’s weights and forecasts at an origin owe nothing to later outcomes', () => {
  const spec = { series: ['growth', 'infl'], from: '2007-Q3' };
  const cut = macro.periods.indexOf('2008-Q3');
  const changed = withSeries(macro, { infl: (row) => valuesOf(macro, 'infl')[row] + 9 * Number(row > cut) });
  const [before, after] = [macro, changed].map((table) => search(spec, table).detail as FindDetail);
  const upTo = ({ entries }: FindDetail, origins) =>
    entries.map(({ weights, scores }) => [
      weights.slice(0, origins),
      scores.filter(({ origin }) => before.origins.indexOf(origin) < origins).map((score) => score.mean),
    ]);
  expect(upTo(after, 5)).toEqual(upTo(before, 5));
  expect(upTo(after, 6).map(([weights]) => weights)).not.toEqual(upTo(before, 6).map(([weights]) => weights));

  const members = before.entries.filter(({ role }) => role !== 'pool');
  const last = members.map(({ weights }) => weights.at(-1)!);
  expect([last.filter(Boolean).length, sum(last)]).toEqual([3, expect.closeTo(1, 12)]);
  // The last score is of the last origin, whose weights are the last but one.
  const density = sum(
    members.map(({ weights, scores }) => weights.at(-2)! * Math.exp(scores.at(-1)!.logScore)),
  );
  expect(before.entries.at(-1)!.scores.at(-1)!.logScore).toBeCloseTo(Math.log(density), 10);
});

test('a mixture keeps each part’s share', () => {
  const mixed = mix([
    { weight: 0.25, points: Float64Array.of(0, 10) },
    { weight: 0.75, points: Float64Array.of(1, 2, 3) },
  ]);
  expect([mean(mixed), mixed.filter((value) => value === 10).length / mixed.length]).toEqual([2.75, 0.125]);
});

test('it claims no clear win on a random walk, and does on white noise', () => {
  const rng = Rng.from(1, 'test');
  let level = 0;
  const table = withSeries(macro, { walk: () => (level += rng.normal()), noise: () => rng.normal() });
  const spec = { from: '1990-Q1', sampler: { chains: 1, warmup: 0, draws: 60 } };
  expect(verdict({ ...spec, series: ['walk'] }, table)).toMatchObject({
    tone: 'warning',
    title: expect.stringMatching(/beats? the random walk/),
  });
  const { tone, actions } = verdict({ ...spec, series: ['noise'] }, table);
  expect(tone).toBe('good');
  const { variant } = actions![0].link as { variant: object };
  const opened = Object.entries({ ...quick, ...spec, ...variant }).filter(([, value]) => value !== null);
  expect(planRun(Object.fromEntries(opened), table).family.name).toBe('bvar');
});

test('a pool of counts forecasts counts', () => {
  const { quantities } = search(
    { series: ['large'], families: ['poisson-var'], from: strikes.periods.at(-4) },
    strikes,
  );
  const { q05, q50 } = quantities.get('find.forecast[large,2]')!;
  expect(q05).toBeGreaterThanOrEqual(0);
  expect((2 * q50!) % 1).toBe(0);
});

test('a model that cannot be fitted is named and not ranked, and bad settings are refused', () => {
  const { warnings, detail } = search({ series: ['infl'], from: '2008-Q3', window: 9 });
  expect(warnings[0]).toMatch(/4 lags\)” failed in 5 of its 5 fits, so it is not ranked.*too short/);
  expect((detail as FindDetail).entries.map(({ title }) => title)).toEqual([
    'Bayesian autoregression (1 lag)',
    'Random walk',
    'Autoregression',
    'Pool',
  ]);
  expect(refusalOf(() => search({ series: ['infl'], families: ['var'] }))).toMatch(/"var" is not among/);
  expect(refusalOf(() => search({ series: ['infl'], families: ['ptsr'] }))).toMatch(/none of these suits/);
  expect(refusalOf(() => search({ series: ['infl'], sample: { to: '1962-Q1' } }))).toMatch(/at least 24/);
});
