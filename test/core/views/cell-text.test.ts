import { expect, test } from 'vitest';
import { cellTexts } from '#core/views/cell-text.ts';
import type { Cell, TableColumn } from '#core/views/view.ts';

function printed(rows: Cell[][], format?: TableColumn['format']) {
  const columns = rows[0].map(() => ({ title: '', format }));
  const textOf = cellTexts({ columns, rows: rows.map((cells) => ({ cells })) });
  return rows.map((cells) => cells.map((_, j) => textOf(cells, j)).join(' '));
}

test('a column shares its decimals, and one of whole numbers has none', () => {
  expect(
    printed([
      [1, 0.008327, 0.1],
      [2, 0.366, 0.25],
      [3, -2.244, 0.5],
      [4, 2, null],
    ]),
  ).toEqual(['1 0.008 0.100', '2 0.366 0.250', '3 -2.244 0.500', '4 2.000 –']);
});

test('small rows and small spreads are not rounded away', () => {
  expect(
    printed([
      [1234.5, 50.5],
      [0.00031, 0.00012],
      [0.98, 0.0002],
      [3e-7, 1e-7],
    ]),
  ).toEqual(['1,234.500 50.500', '0.00031 0.00012', '0.980 0.0002', '3.00e-7 1.00e-7']);
});

test('rows of unlike quantities each have their own decimals', () => {
  expect(
    printed(
      [
        [202, null],
        [-1234.56, 45.2],
        [0.25, 0.03123],
      ],
      'by-row',
    ),
  ).toEqual(['202 –', '-1,234.6 45.2', '0.2500 0.0312']);
});

test('a format is followed, text stays text, and there is no minus zero', () => {
  expect(printed([[0.685]], 'percent')).toEqual(['68.5%']);
  expect(printed([[2900.6, '1e3']], 'integer')).toEqual(['2,901 1e3']);
  expect(printed([[-0.0004]], { decimals: 2 })).toEqual(['0.00']);
});

test('a p-value never reads as zero', () => {
  expect(printed([[0.04753, 0.0001, 3e-7, 0]], 'p-value')).toEqual(['0.0475 0.0001 <0.0001 <0.0001']);
});
