import { expect, test } from 'vitest';
import { applyTransforms } from '#core/data/transforms.ts';
import { exampleTable, pagesOf } from '#test/support/families.ts';

const table = applyTransforms(exampleTable('us-macro.csv'), { unemp: 'diff', tbilrate: 'log' });
const sampled = pagesOf(
  {
    model: 'bvar',
    series: ['unemp', 'infl'],
    sampler: { chains: 2, draws: 300 },
    analyses: [{ kind: 'forecast' }],
  },
  table,
);

test('every chart and table names the transformed series that the model reads, and no others', () => {
  const views = [...sampled.values()].flatMap((page) => page.views).filter(({ kind }) => kind !== 'text');
  expect(views.length).toBeGreaterThan(10);
  for (const { id, note } of views)
    expect(note, id).toMatch(/Transformed for the model: unemp \(difference\)\.$/);
});

test('warnings about the criteria stand with the criteria, not above the forecast', () => {
  expect(sampled.get('summary')!.views.map(({ id }) => id)).toEqual(['verdict', 'lead', 'figures']);
  expect(sampled.get('diagnostics')!.views.find(({ id }) => id === 'criteria')!.note).toContain(
    'WAIC may be unreliable',
  );
});

test("a maximum-likelihood fit's summary leads with its verdict, and names its figures in words", () => {
  const { views } = pagesOf({ model: 'garch', series: ['growth'] }, table).get('summary')!;
  expect(views[0]).toMatchObject({ id: 'verdict', title: 'Converged' });
  expect(JSON.stringify(views.at(-1))).toContain('Long-run volatility');
});
