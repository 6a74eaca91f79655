import { expect, test } from 'vitest';
import { chiSquareQuantile, gammaCdf } from '#core/special/distributions.ts';
import { logFactorial } from '#core/special/gamma.ts';

// The figures are SciPy's.
test.each([
  [0.05, 1e-9, 0.3644702974275767],
  [2.5, 3.4, 0.7640554623054789],
  [40, 38, 0.39408063211889344],
  [1000, 1000, 0.5042052441802155],
  [1000, 1010, 0.6276789447369947],
  [1e4, 9990, 0.4614824257093641],
  [1e6, 1_000_300, 0.6180271033880081],
])('a gamma law of shape %d, up to %d', (shape, x, chance) => {
  expect(gammaCdf(x, shape)).toBeCloseTo(chance, 11);
  expect(gammaCdf(x, shape, 'upper')).toBeCloseTo(1 - chance, 11);
  expect(chiSquareQuantile(chance, 2 * shape) / (2 * x)).toBeCloseTo(1, 10);
});

test('a far tail keeps its digits', () =>
  expect(gammaCdf(500, 250, 'upper') / 1.2085183611328796e-35).toBeCloseTo(1, 10));

test.each([3, 300, 5000])('the upper tail is a sum of Poisson chances, near the mean %d', (mean) => {
  let below = 0;
  for (let count = 0; count < 1.1 * mean; count++) {
    below += Math.exp(count * Math.log(mean) - mean - logFactorial(count));
    expect(gammaCdf(mean, count + 1, 'upper')).toBeCloseTo(below, 9);
  }
});

test.each(['lower', 'upper'] as const)('the %s tail is continuous where its method changes', (tail) => {
  for (const z of [-5, -1, 0, 0.3, 4]) {
    const x = 1e8 + 1e4 * z;
    expect(gammaCdf(x, 1e8 + 1e-6, tail) / gammaCdf(x, 1e8, tail)).toBeCloseTo(1, 5);
  }
  expect(gammaCdf(0, 1e16, tail)).toBe(tail === 'lower' ? 0 : 1);
});
