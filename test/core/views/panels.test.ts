import { expect, test } from 'vitest';
import { fanMarks, fanPanel, histogramPanel } from '#core/views/panels.ts';
import { quantitiesIn, quantityTable } from '#core/views/quantity-table.ts';
import { viewToTable } from '#core/views/to-table.ts';
import type { Panel } from '#core/views/view.ts';
import { chart, samples, spread } from './samples.ts';

function cellsOf(...panels: Panel[]) {
  const { columns, rows } = viewToTable(chart('chart', panels));
  return [columns.map(({ title }) => title), ...rows.map(({ cells }) => cells)];
}

test('a fan opens from the last observation, with each figure at its own period', () => {
  const fan = fanPanel({
    history: { periods: ['2019', '2020'], values: [NaN, 3] },
    periods: ['2021', '2022'],
    summaries: [{ q05: 1, q16: 2, q50: 4, q84: 5, q95: 6 }, undefined],
    outcomes: [4.5],
  });
  expect(cellsOf(fan)).toEqual([
    [
      'Period',
      '90% band, low',
      '90% band, high',
      '68% band, low',
      '68% band, high',
      'Median',
      'Observed',
      'Outcome',
    ],
    ['2019', null, null, null, null, null, null, null],
    ['2020', 3, 3, 3, 3, 3, 3, null],
    ['2021', 1, 6, 2, 5, 4, null, 4.5],
    ['2022', null, null, null, null, null, null, null],
  ]);
});

test('an estimate gets normal bands from its standard error, and none without one', () => {
  expect(fanMarks([0], [{ value: 1, se: 2 }])[0]).toMatchObject({
    low: [expect.closeTo(-2.29)],
    high: [expect.closeTo(4.29)],
  });
  expect(fanMarks([0], [{ value: 1 }])).toMatchObject([{ kind: 'line', name: 'Estimate', y: [1] }]);
});

test('a histogram counts both ends, and its density has area 1', () => {
  const values = [0, 1, 1, 3, 4, NaN];
  expect(histogramPanel({ values, bins: 2 }).marks).toMatchObject([{ x: [1, 3], y: [3, 2], width: 2 }]);
  expect(histogramPanel({ values, bins: 2, density: true }).marks).toMatchObject([{ y: [0.3, 0.2] }]);
  expect(histogramPanel({ values: [7, 7] }).marks).toMatchObject([{ x: [7], y: [2] }]);
});

test('a table of quantities has only the columns that they have', () => {
  const quantities = new Map([
    ['coef[a]', { value: 1, se: null }],
    ['coefs', spread(0, 1)],
    ['aic', { value: 2 }],
  ]);
  expect(quantityTable({ id: 'x', title: 'x', rows: quantitiesIn(quantities, 'coef', 'aic') })).toMatchObject(
    {
      columns: [{ title: 'Quantity' }, { title: 'Value' }, { title: 'Std. error' }],
      rows: [{ cells: ['coef[a]', 1, null] }, { cells: ['aic', 2, null] }],
    },
  );
});

test("a chart's table loses no number to a shared name or a shared x", () => {
  const panel: Panel = {
    x: {},
    y: {},
    marks: [
      { kind: 'points', name: '__proto__', x: [2, 1, 2], y: [10, 20, 30] },
      { kind: 'line', name: '__proto__', x: [1], y: [40] },
      { kind: 'shade', name: 'Recession', spans: [[2, 2]] },
    ],
  };
  expect(cellsOf(panel)).toEqual([
    ['x', '__proto__', '__proto__ (2)', 'Recession'],
    [1, 20, 40, 0],
    [2, 10, null, 1],
    [2, 30, null, 1],
  ]);
});

test("a heatmap's table names its classes", () => {
  const { rows } = viewToTable(samples.find(({ id }) => id === 'Coverage')!);
  expect(rows[1].cells.slice(0, 5)).toEqual(['Unit 1', 'Empty', 'Empty', 'Empty', 'Starting rows']);
});
