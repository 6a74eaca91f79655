import { expect, it } from 'vitest';
import { arrangeRows } from '#renderer/ui/table-rows.ts';

const rows = [
  ['coef[GDP,CPI.l10]', 2],
  ['coef[GDP,CPI.l2]', null],
  ['lambda', 10],
].map((cells) => ({ cells }));
const order = (query, sorting?) => arrangeRows(rows, query, sorting).map((row) => rows.indexOf(row));

it('finds the rows that hold every word, in any letter case', () => {
  expect(order('l2 gdp')).toEqual([1]);
});

it('sorts numbers by size, also within names, and gaps last either way', () => {
  expect(order('', { column: 0, descending: false })).toEqual([1, 0, 2]);
  expect(order('', { column: 1, descending: false })).toEqual([0, 2, 1]);
  expect(order('', { column: 1, descending: true })).toEqual([2, 0, 1]);
});
