import { expect, it } from 'vitest';
import { logBesselK } from '#core/special/bessel-k.ts';

/** K(x) = ∫ exp(−x cosh t) cosh(order t) dt, on a fine grid. */
function byDefinition(order: number, x: number): number {
  const step = 0.002;
  let sum = 0.5;
  for (let i = 1; i < 12_000; i++)
    sum += Math.exp(-x * (Math.cosh(i * step) - 1)) * Math.cosh(order * i * step);
  return Math.log(sum * step) - x;
}

it.each([0, 0.5, 1, -1, -1.5, 2, 5, 8.5])('gives K of order %d', (order) => {
  for (const x of [1e-6, 0.1, 1.999, 2, 3.7, 40, 5000])
    expect(logBesselK(order, x), `at ${x}`).toBeCloseTo(byDefinition(order, x), 10);
});

it('does not overflow at a high order', () => expect(Number.isFinite(logBesselK(99, 1e-6))).toBe(true));
