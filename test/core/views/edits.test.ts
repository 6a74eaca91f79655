import { expect, test } from 'vitest';
import { applyEdits } from '#core/views/edits.ts';
import type { ChartView } from '#core/views/view.ts';

const chartOver = (periods: string[]): ChartView => ({
  kind: 'chart',
  id: 'fans',
  title: 'Forecast',
  sharedY: true,
  panels: ['gdp', 'cpi'].map((title) => ({ title, x: { periods }, y: {}, marks: [] })),
});
const chart = chartOver(['2000', '2001', '2002']);

test("a panel's own edits go over those for all, and free its axis", () => {
  const { panels, sharedY } = applyEdits(chart, {
    panels: [{ of: 'cpi', title: 'Prices', y: { max: 5 } }, { y: { title: '%', min: 0, max: 9 } }],
  });
  expect(panels.map(({ title, y }) => [title, y])).toEqual([
    ['gdp', { title: '%', min: 0, max: 9 }],
    ['Prices', { title: '%', min: 0, max: 5 }],
  ]);
  expect(sharedY).toBe(false);
});

test('a date as a limit follows its period, and is ignored once that is gone', () => {
  const start = (view: ChartView) => applyEdits(view, { panels: [{ x: { min: '2001' } }] }).panels[0].x.min;
  expect([chart, chartOver(['2001', '2002']), chartOver(['2002', '2003'])].map(start)).toEqual([
    1,
    0,
    undefined,
  ]);
});

test('limits in the wrong order change nothing', () => {
  expect(applyEdits(chart, { panels: [{ y: { min: 3, max: 1 } }] })).toEqual(chart);
});
