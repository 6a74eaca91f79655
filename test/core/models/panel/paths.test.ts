import { describe, expect, it } from 'vitest';
import type { LinearStretch } from '#core/analyses/dynamics.ts';
import { mean, variance } from '#core/diagnostics/statistics.ts';
import { BoundedPaths, ConditionedPaths, type UnitPaths } from '#core/models/panel/paths.ts';
import { Rng } from '#core/random/rng.ts';
import { normalCdf, normalLogDensity } from '#core/special/normal.ts';

const PATHS = 4000;

function stretchOf(
  coefficients: number[],
  covariance: number[],
  start: number[],
  steps: number,
): LinearStretch {
  const n = Math.sqrt(covariance.length);
  return {
    system: {
      n,
      p: start.length / n,
      coefficients: Float64Array.from(coefficients),
      covariance: Float64Array.from(covariance),
    },
    start: Float64Array.from(start),
    intercepts: new Float64Array(steps * n),
    scales: new Float64Array(steps).fill(1),
  };
}

function columnsOf(paths: UnitPaths, stretch: LinearStretch, size = stretch.intercepts.length): number[][] {
  const [rng, path] = [Rng.from(1), new Float64Array(size)];
  const columns = Array.from(path, (): number[] => []);
  paths.load(stretch);
  for (let k = 0; k < PATHS; k++) {
    paths.simulate(path, rng);
    path.forEach((value, at) => columns[at].push(value));
  }
  return columns;
}

function expectMean(values: number[], expected: number) {
  expect(Math.abs(mean(values) - expected)).toBeLessThan(4 * Math.sqrt(variance(values) / PATHS));
}

/** The mean of N(centre, sd²) above 0. */
const meanAbove = (centre: number, sd: number) =>
  centre + (sd * Math.exp(normalLogDensity(centre / sd))) / normalCdf(centre / sd);

describe('bounded paths', () => {
  // At −6 hardly any redraw fits, so the Gibbs passes do the work.
  it.each([0.3, -6])('restrict the whole row to the bounds, from a mean of %s', (centre) => {
    const stretch = stretchOf([1, 0, 0, 1], [1, 0.6, 0.6, 1], [5, centre], 1);
    const [free, rate] = columnsOf(new BoundedPaths(stretch, [false, true]), stretch);
    expect(Math.min(...rate)).toBeGreaterThan(0);
    expectMean(rate, meanAbove(centre, 1));
    expectMean(free, 5 + 0.6 * (meanAbove(centre, 1) - centre));
  });

  it('move every lag on', () => {
    const stretch = stretchOf([0, 0.5], [0.01], [40, 80], 3);
    columnsOf(new BoundedPaths(stretch, [true]), stretch).forEach((step, h) =>
      expectMean(step, [20, 40, 10][h]),
    );
  });
});

describe('conditioned paths', () => {
  it('are Brownian bridges for a random walk, also through a gap before the first step', () => {
    const stretch = stretchOf([1], [1], [0], 5);
    const [second, third, fourth, fifth] = columnsOf(
      new ConditionedPaths(stretch, [false], [null, null, 8, null]),
      stretch,
      4,
    );
    expectMean(second, 4);
    expectMean(
      second.map((y) => (y - 4) ** 2),
      1,
    );
    expectMean(third, 6);
    expect(new Set(fourth)).toEqual(new Set([8]));
    expectMean(
      fifth.map((y) => (y - 8) ** 2),
      1,
    );
  });

  it.each([1, -8])('keep a rate within its bounds when another series is held at %s', (held) => {
    const stretch = stretchOf([0, 0, 0, 0], [1, 0.6, 0.6, 1], [0, 0], 1);
    const [, rate] = columnsOf(new ConditionedPaths(stretch, [false, true], [held, null]), stretch);
    expectMean(rate, meanAbove(0.6 * held, 0.8));
  });

  it('may hold every value', () => {
    const stretch = stretchOf([1], [1], [0], 2);
    expect(columnsOf(new ConditionedPaths(stretch, [true], [3, 4]), stretch).map(mean)).toEqual([3, 4]);
  });
});
