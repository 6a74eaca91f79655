import { expect, it } from 'vitest';
import { dieboldMariano } from '#core/diagnostics/diebold-mariano.ts';
import {
  coverage,
  crps,
  energyScore,
  logScore,
  normalCrps,
  pit,
  pitHistogram,
  pointErrors,
} from '#core/diagnostics/scores.ts';
import { normalLogDensity, normalQuantile } from '#core/special/normal.ts';
import { expectFigures, figuresIn } from './fixtures.ts';

const { outcome, A, B, meanA, sdA, errors1, errors2, expect: figures } = figuresIn('scores.json');
const draws = [Float64Array.from(A), Float64Array.from(B)];

it('scores draws as R does', () => {
  expectFigures(
    draws.map((series, i) => crps(series, outcome[i])),
    figures.crps,
  );
  expectFigures(
    draws.map((series, i) => pit(series, outcome[i])),
    figures.pit,
  );
  expect(energyScore(draws, outcome)).toBeCloseTo(figures.energyAllPairs, 7);
  const densities = sdA.map(
    (sd: number, s: number) => normalLogDensity((outcome[0] - meanA[s]) / sd) - Math.log(sd),
  );
  expect(logScore(densities)).toBeCloseTo(figures.logPredictiveDensityA, 7);
});

it('gives a normal forecast one CRPS, exactly, from draws, and as an energy score', () => {
  const grid = Float64Array.from({ length: 20_000 }, (_, i) => 1 + 2 * normalQuantile((i + 0.5) / 20_000));
  const shuffled = grid.toSorted((a, b) => Math.sin(1e6 * a) - Math.sin(1e6 * b));
  expect(crps(grid, 2.5)).toBeCloseTo(normalCrps(1, 2, 2.5), 4);
  expect(Math.abs(energyScore([shuffled], [2.5]) - normalCrps(1, 2, 2.5))).toBeLessThan(0.03);
});

it('tests two runs as forecast::dm.test does with Bartlett weights', () => {
  const differences = errors1.map((error: number, t: number) => error ** 2 - errors2[t] ** 2);
  for (const { step, statistic, p } of figures.dieboldMariano) {
    expectFigures(Object.values(dieboldMariano(differences, step)!), [statistic, p]);
  }
  expect(dieboldMariano(differences, 21)).toBeNull();
  expect(dieboldMariano(new Array(30).fill(0.1), 1)).toBeNull();
});

it('spreads a count over its range in the PIT histogram', () => {
  expectFigures(
    pitHistogram(
      [
        [0, 0.5],
        [1, 1],
      ],
      4,
    ),
    [0.25, 0.25, 0, 0.5],
  );
});

it('counts the ends of an interval as covered, and has no percentage error at zero', () => {
  expect(coverage([1, 5], [1, 0], [2, 3])).toEqual({ share: 0.5, width: 2 });
  expect(pointErrors([1, 3], [2, 4])).toEqual({ mae: 1, rmse: 1, mape: 37.5 });
  expect(pointErrors([1], [0]).mape).toBeNull();
});
