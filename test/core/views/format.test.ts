import { expect, test } from 'vitest';
import { formatCell, formatNumber } from '#core/views/format.ts';

test.each([
  [0.0123456, '0.01235'],
  [1.5, '1.500'],
  [9.99996, '10.00'],
  [-12345.678, '-12,346'],
  [4, '4'],
  [-0, '0'],
  [1.2345e-7, '1.23e-7'],
  [3e15, '3.00e+15'],
  [NaN, '–'],
  [null, '–'],
  [-Infinity, '-∞'],
])('%s is printed as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('a cell follows its column, and is never minus zero', () => {
  expect(formatCell(0.685, 'percent')).toBe('68.5%');
  expect(formatCell(2900.6, 'integer')).toBe('2,901');
  expect(formatCell(-0.0004, { decimals: 2 })).toBe('0.00');
  expect(formatCell('1e3', 'integer')).toBe('1e3');
});
