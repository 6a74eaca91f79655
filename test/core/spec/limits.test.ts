import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadTable } from '#core/data/load.ts';
import { extendPlan, planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import { readingOf } from '#core/engine/spec.ts';
import { shortExamples } from '#test/support/examples.ts';
import { exampleTable, refusalOf } from '#test/support/families.ts';

const table = exampleTable('us-macro.csv');
const spec = { model: 'bvar', series: ['growth', 'infl', 'tbilrate'] };

test.each([
  [{ series: Array(1000).fill('growth') }, /^series: .*at most 200 .*1,000,000 coefficients/],
  [{ lags: 4000 }, /^lags: .*at most 120\. .*4,000 regressors/],
  [{ model: 'msbvar', regimes: 90 }, /^regimes: .*at most 8\. .*90 times/],
  [{ sampler: { draws: 2 ** 30 } }, /^sampler\.draws: .*at most 10,000,000\. .*8\.0 GB/],
  [
    { analyses: [{ kind: 'forecast', horizon: 2 ** 20 }] },
    /^analyses\[0\]\.horizon: .*at most 1,000\. .*78\.1 GB/,
  ],
  [
    { sampler: { chains: 64, draws: 1e7 } },
    /^sampler\.draws: this run would store \d{3}\.\d GB .* limit is 64\.0 GB/,
  ],
])('a spec beyond a limit is refused with its cost, case %#', (changes, refusal) => {
  expect(refusalOf(() => planRun({ ...spec, ...changes }, table))).toMatch(refusal);
});

test('so are too many paths, and running too much longer', () => {
  expect(refusalOf(() => simulate({ ...spec, paths: 2 ** 27 }, table))).toMatch(
    /^paths: .*1,000,000\. .*1\.0 GB/,
  );
  expect(refusalOf(() => extendPlan(planRun(spec, table), 1e9))).toMatch(/would store [\d,.]+ GB/);
});

/** Copies of a value, each with one of its counts made vast. */
function withVastCount(value, path = '') {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, entry]) => {
    const isCount =
      /^(lags|regimes|chains|warmup|draws|thin|horizon|paths)$/.test(key) && Number.isInteger(entry);
    const changed = isCount ? [[`${path}${key}`, 1e9]] : withVastCount(entry, `${path}${key}.`);
    return changed.map(([where, vast]) => [where, Object.assign(structuredClone(value), { [key]: vast })]);
  });
}

test.each(shortExamples({}))('$family bounds each of its counts', ({ data, spec, hasChains }) => {
  const { table } = loadTable([{ name: data, bytes: readFileSync(data) }], readingOf(spec).reading);
  const vast = withVastCount(planRun(spec, table).spec);
  if (hasChains) expect(vast.map(([where]) => where)).toContain('sampler.draws');
  for (const [where, changed] of vast) expect(() => planRun(changed, table), where).toThrow(/at most/);
});
