import { describe, expect, it } from 'vitest';
import { expectation, gedShock, normalShock, skewed, studentShock } from '#core/distributions/shocks.ts';
import { Rng } from '#core/random/rng.ts';
import { integrateLine } from '#core/special/quadrature.ts';
import { uniformity } from '#test/core/random/goodness-of-fit.ts';

describe.each([
  ['normal', normalShock],
  ['t', studentShock(5)],
  ['peaked GED', gedShock(0.7)],
  ['flat GED', gedShock(30)],
  ['skew normal', skewed(normalShock, 1.6)],
  ['skew t', skewed(studentShock(4), 0.7)],
  ['skew GED', skewed(gedShock(1.1), 1.3)],
])('a %s shock', (name, shock) => {
  it('has mean 0, variance 1 and the stated partial moments', () => {
    const powers = [0, 1, 2].map((power) => expectation(shock, (z) => z ** power));
    powers.forEach((moment, power) => expect(moment).toBeCloseTo(power === 1 ? 0 : 1, 7));
    expect(expectation(shock, Math.abs)).toBeCloseTo(shock.meanAbs, 7);
    expect(expectation(shock, (z) => (z < 0 ? z * z : 0))).toBeCloseTo(shock.leftSquare, 7);
  });

  it('has tails that agree with its density', () => {
    for (const z of [-1.2, 0.9]) {
      const below = integrateLine((x) => (x < z ? Math.exp(shock.logDensity(x)) : 0), [z, ...shock.bends]);
      expect(shock.below(z)).toBeCloseTo(below, 7);
      expect(shock.above(z)).toBeCloseTo(1 - below, 7);
    }
  });

  it('draws from itself', () => {
    const rng = Rng.from(1, name);
    expect(uniformity(() => shock.below(shock.draw(rng)), 10_000)).toBeGreaterThan(1e-4);
  });
});
