import { describe, expect, it } from 'vitest';
import type { Rng } from '#core/random/rng.ts';
import { calibrate, jointDistributionTest } from './calibration.ts';

// θ ~ N(0, 1) and y ~ N(θ, 1), so θ | y ~ N(y/2, 1/2).
const posteriorDraw = (y: number, rng: Rng, shift: number, widen: number) =>
  y / 2 + shift + widen * Math.SQRT1_2 * rng.normal();

const ranks = (shift: number, widen: number) =>
  calibrate(500, (rng) => {
    const theta = rng.normal();
    const y = theta + rng.normal();
    const draws = Array.from({ length: 50 }, () => posteriorDraw(y, rng, shift, widen));
    return { truth: { theta }, posterior: new Map([['theta', draws]]) };
  }).join();

const joint = (sweep: (theta: number, y: number, rng: Rng) => number) =>
  jointDistributionTest<number, number>(
    {
      prior: (rng) => rng.normal(),
      data: (theta, rng) => theta + rng.normal(),
      sweep,
      statistics: (theta) => ({ theta, square: theta ** 2 }),
    },
    { replications: 2000, sweeps: 4 },
  ).join();

describe('simulation-based calibration', () => {
  it('passes the exact posterior', () => expect(ranks(0, 1)).toBe(''));
  it('finds a shift', () => expect(ranks(0.2, 1)).toContain('too high'));
  it('finds too little spread', () => expect(ranks(0, 0.75)).toContain('too narrow'));
  it('finds too much spread', () => expect(ranks(0, 1.3)).toContain('too wide'));
  it('fails on draws that are not numbers', () => expect(ranks(NaN, 1)).toContain('theta'));
});

describe('the joint-distribution test', () => {
  it('passes the exact posterior', () => expect(joint((_, y, rng) => posteriorDraw(y, rng, 0, 1))).toBe(''));
  it('finds a shift', () => expect(joint((_, y, rng) => posteriorDraw(y, rng, 0.15, 1))).toContain('theta'));
  it('finds a wrong spread', () =>
    expect(joint((_, y, rng) => posteriorDraw(y, rng, 0, 1.2))).toContain('square'));
  it('finds a sampler that stands still', () => expect(joint((theta) => theta)).toContain('never moves'));
});
