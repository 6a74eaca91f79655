import { expect, test } from 'vitest';
import { formatNumber } from '#core/views/format.ts';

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
