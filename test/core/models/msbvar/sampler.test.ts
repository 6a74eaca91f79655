import { describe, expect, it } from 'vitest';
import { planRun } from '#core/engine/plan.ts';
import { invertCholesky } from '#core/linalg/cholesky.ts';
import { identity, matrix } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { ergodicShares } from '#core/models/msbvar/ergodic.ts';
import { Gibbs } from '#core/models/msbvar/gibbs.ts';
import { ModeSearch } from '#core/models/msbvar/mode.ts';
import { pointOf, type Point } from '#core/models/msbvar/parameters.ts';
import type { MsbvarProblem } from '#core/models/msbvar/problem.ts';
import { Regression } from '#core/models/msbvar/regression.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import { drawGamma } from '#core/random/gamma.ts';
import { Rng } from '#core/random/rng.ts';
import { drawWishartFactor } from '#core/random/wishart.ts';
import { countFrom, crossLabels } from '#core/results/quantities.ts';
import { logSumExp } from '#core/special/log-sum-exp.ts';
import { jointDistributionTest, simulatedTable } from '#test/support/calibration.ts';
import { exampleTable } from '#test/support/families.ts';

// Two series and one lag, under a prior that does not depend on the data.
const prior = {
  lambda1: 0.25,
  lambda4: 3,
  nu: 8,
  ownLag: 0.3,
  scale: [1, 1],
  standardize: false,
  stay: 3,
  move: 1.5,
};

const problemOf = (rows: number[][], more: object) =>
  planRun(
    { model: 'msbvar', series: ['A', 'B'], prior, ...more },
    simulatedTable({ A: rows.map(([a]) => a), B: rows.map(([, b]) => b) }),
  ).problem as MsbvarProblem;

function errorOf([[aa], [ab, bb]]: number[][], rng: Rng) {
  const z = rng.normal();
  return [Math.sqrt(aa) * z, (ab / Math.sqrt(aa)) * z + Math.sqrt(bb - ab ** 2 / aa) * rng.normal()];
}

const meanOf = (coef: number[][], [a, b]: number[]) => coef.map((row) => row[0] * a + row[1] * b + row[2]);

function priorPoint(regimes: number, rng: Rng): Point {
  const labels = countFrom(0, regimes - 1);
  const sigma = labels.map(() => {
    const [factor, inverse] = [matrix(2, 2), matrix(2, 2)];
    drawWishartFactor(rng, factor, identity(2), prior.nu);
    invertCholesky(inverse, factor);
    return inverse.toRows();
  });
  const coef = sigma.map((covariance) => {
    const columns = [prior.lambda1, prior.lambda1, prior.lambda4].map((sd) =>
      errorOf(covariance, rng).map((error) => sd * error),
    );
    return [0, 1].map((i) => columns.map((column, j) => column[i] + (i === j ? prior.ownLag : 0)));
  });
  const transition = labels.map((from) => {
    const weights = labels.map((to) => drawGamma(rng, from === to ? prior.stay : prior.move));
    return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
  });
  return { coef, sigma, transition };
}

/** Undefined if the path leaves a regime too few periods. */
function simulate({ coef, sigma, transition }: Point, periods: number, least: number, rng: Rng) {
  const rows = [[0.5, -0.5]];
  const sizes = coef.map(() => 0);
  for (let t = 0, r = rng.integer(coef.length); t < periods; t++, r = drawCategorical(rng, transition[r])) {
    const error = errorOf(sigma[r], rng);
    rows.push(meanOf(coef[r], rows[t]).map((mean, i) => mean + error[i]));
    sizes[r]++;
  }
  return Math.min(...sizes) >= least ? rows : undefined;
}

function logDensity({ coef, sigma }: Point, r: number, before: number[], now: number[]) {
  const [a, b] = meanOf(coef[r], before).map((mean, i) => now[i] - mean);
  const [[aa], [ab, bb]] = sigma[r];
  const determinant = aa * bb - ab * ab;
  return (
    -Math.log(2 * Math.PI) -
    0.5 * (Math.log(determinant) + (bb * a * a - 2 * ab * a * b + aa * b * b) / determinant)
  );
}

describe('the Gibbs sampler', () => {
  it.each([
    { regimes: 2, minPeriods: 0 },
    { regimes: 3, minPeriods: 0 },
    { regimes: 2, minPeriods: 2 },
  ])('keeps the joint law of parameters and data: %o', (spec) => {
    const rowsFrom = (point: Point, rng: Rng) => simulate(point, 10, spec.minPeriods, rng);
    const faults = jointDistributionTest<Point, number[][]>(
      {
        prior(rng) {
          for (;;) {
            const point = priorPoint(spec.regimes, rng);
            if (rowsFrom(point, rng)) return point;
          }
        },
        data(point, rng) {
          for (;;) {
            const rows = rowsFrom(point, rng);
            if (rows) return rows;
          }
        },
        sweep(point, rows, rng) {
          const problem = problemOf(rows, spec);
          const gibbs = new Gibbs(problem, rng, point);
          for (let iteration = 0; iteration < 4; iteration++) gibbs.step(iteration);
          return pointOf(problem, gibbs.parameters);
        },
        statistics: (point, rows) => ({
          ownLag: point.coef[0][0][0],
          crossLagSquared: point.coef[1][0][1] ** 2,
          interceptSquared: point.coef[0][1][2] ** 2,
          logVariance: Math.log(point.sigma[1][1][1]),
          covarianceSquared: point.sigma[0][1][0] ** 2,
          stay: point.transition[0][0],
          moveSquared: point.transition[1][0] ** 2,
          firstFit: logSumExp(point.coef.map((_, r) => logDensity(point, r, rows[0], rows[1]))),
        }),
      },
      { replications: 1200, sweeps: 3 },
    );
    expect(faults).toEqual([]);
  });
});

describe.each([2, 3])('the filter of %i regimes', (regimes) => {
  const rng = Rng.from(1, regimes);
  const point = withWorkspace(() => priorPoint(regimes, rng));
  const rows = simulate(point, 6, 0, rng)!;
  const paths = crossLabels(...rows.slice(1).map(() => countFrom(0, regimes - 1))) as number[][];
  const logJoint = (data: number[][]) =>
    paths.map((path) =>
      path.reduce(
        (total, r, t) =>
          total +
          Math.log(t ? point.transition[path[t - 1]][r] : 1 / regimes) +
          logDensity(point, r, data[t], data[t + 1]),
        0,
      ),
    );

  it.each([0, 1000])('sums over every path, with an outlier of %i', (outlier) => {
    const data = rows.with(3, [rows[3][0] + outlier, rows[3][1]]);
    const logLikelihood = withWorkspace(() =>
      new Gibbs(problemOf(data, { regimes }), rng, point).filter.logLikelihood(),
    );
    expect(logLikelihood / logSumExp(logJoint(data))).toBeCloseTo(1, 9);
  });

  it('smooths and draws paths by their exact law', () => {
    const weights = logJoint(rows).map((value, _, all) => Math.exp(value - logSumExp(all)));
    const expected = (count: (path: number[]) => number) =>
      paths.reduce((total, path, i) => total + weights[i] * count(path), 0);
    const firstToSecond = (path: ArrayLike<number>) =>
      countFrom(1, 5).filter((t) => path[t - 1] === 0 && path[t] === 1).length;
    withWorkspace(() => {
      const { filter, parameters, path } = new Gibbs(problemOf(rows, { regimes }), rng, point);
      const [smoothed, moves] = [matrix(regimes, 6), matrix(regimes, regimes)];
      filter.smooth(parameters.transition, smoothed, moves);
      expect(smoothed.get(1, 2)).toBeCloseTo(
        expected((each) => +(each[2] === 1)),
        10,
      );
      expect(moves.get(0, 1)).toBeCloseTo(expected(firstToSecond), 10);

      const draws = 20_000;
      const seen = paths.map(() => 0);
      for (let draw = 0; draw < draws; draw++) {
        filter.drawPath(rng, parameters.transition, path);
        seen[path.reduce((index, r) => index * regimes + r, 0)]++;
      }
      weights.forEach((weight, i) =>
        expect(Math.abs(seen[i] - draws * weight)).toBeLessThan(3 + 4.5 * Math.sqrt(draws * weight)),
      );
    });
  });
});

it('never lowers the posterior density in the search for the mode', () => {
  const spec = {
    model: 'msbvar',
    series: ['growth', 'infl'],
    lags: 2,
    regimes: 3,
    prior: { mu5: 1, mu6: 1, move: 2 },
  };
  const problem = planRun(spec, exampleTable('us-macro.csv')).problem as MsbvarProblem;
  const heights = withWorkspace(() => {
    const search = new ModeSearch(problem, new Regression(problem));
    search.startFrom(problem.observations.map((_, t) => Math.floor(t / 10) % 3));
    return countFrom(1, 30).map(() => search.climb(1)!);
  });
  expect(heights).toEqual(heights.toSorted((a, b) => a - b));
  expect(heights.at(-1)! - heights[0]).toBeGreaterThan(10);
});

it('finds long-run shares, even of regimes that are hardly ever left', () => {
  const shares = new Float64Array(3);
  ergodicShares(shares, Float64Array.of(1, 1e-20, 0, 0, 1, 2e-20, 2e-20, 0, 1));
  expect([...shares]).toEqual([0.5, 0.25, 0.25]);
});
