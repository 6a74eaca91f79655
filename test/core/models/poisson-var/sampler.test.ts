import { describe, expect, it } from 'vitest';
import { mean } from '#core/diagnostics/statistics.ts';
import { planRun } from '#core/engine/plan.ts';
import { cholesky, invertCholesky } from '#core/linalg/cholesky.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { CountDensity } from '#core/models/poisson-var/density.ts';
import { onePeriod } from '#core/models/poisson-var/laplace.ts';
import { FixedEffects } from '#core/models/poisson-var/fixed-effects.ts';
import { FixedMeans } from '#core/models/poisson-var/fixed-means.ts';
import { lagForm, regressorsOf, type PoissonVarProblem } from '#core/models/poisson-var/problem.ts';
import { Sweep } from '#core/models/poisson-var/sweep.ts';
import { usableRows } from '#core/models/shared/regressors.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { Rng } from '#core/random/rng.ts';
import { drawTruncatedNormal } from '#core/random/truncated-normal.ts';
import { drawWishartFactor } from '#core/random/wishart.ts';
import { countFrom } from '#core/results/quantities.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { jointDistributionTest, simulatedTable } from '#test/support/calibration.ts';

const sample = {
  A: [2, 0, 3, 5, 1, 2, 7, 0, 2],
  B: [1, 4, 2, 0, 3, 6, 2, 1, 3],
  Z: [0, 1, -1, 0.5, 2, 0, -2, 1, 0],
};
const periods = sample.A.length - 1;
const prior = {
  ownLag: 0.3,
  lagPrecision: 25,
  constMean: [0.7, 0.7],
  constSd: 0.4,
  exogenousSd: 0.3,
  nu: 9,
  scale: [1.5, 1],
};

const problemOf = (form: string) =>
  planRun({ model: 'poisson-var', series: ['A', 'B'], exogenous: ['Z'], form, prior }, simulatedTable(sample))
    .problem as PoissonVarProblem;

/** Coefficients for the centred regressors, the Cholesky factor of Σ, and each series' latent effects. */
interface Truth {
  coef: number[][];
  root: number[][];
  effects: number[][];
}

interface Data {
  counts: number[][];
  latent: number[][];
}

function priorDraw({ prior: { means, precisions, nu, scale }, added }: PoissonVarProblem, rng: Rng): Truth {
  const coef = means.map((row, i) =>
    row.map((centre, j) =>
      drawTruncatedNormal(rng, centre, precisions[i][j] ** -0.5, j < added ? 0 : -Infinity, Infinity),
    ),
  );
  const [factor, sigma] = [matrix(2, 2), matrix(2, 2)];
  drawWishartFactor(
    rng,
    factor,
    fromRows([
      [scale[0] ** -0.5, 0],
      [0, scale[1] ** -0.5],
    ]),
    nu,
  );
  invertCholesky(sigma, factor);
  cholesky(sigma, sigma);
  const root = sigma.toRows();
  const shocks = countFrom(1, periods).map(() => [rng.normal(), rng.normal()]);
  return { coef, root, effects: root.map((row) => shocks.map(([u, v]) => row[0] * u + row[1] * v)) };
}

function simulate({ spec, centres, added }: PoissonVarProblem, { coef, effects }: Truth, rng: Rng): Data {
  const counts = [[sample.A[0]], [sample.B[0]]];
  const latent: number[][] = [[], []];
  for (let t = 0; t < periods; t++) {
    const x = [...counts.map((past) => lagForm(spec)(past[t])), 1, sample.Z[t + 1]].map(
      (value, j) => value - centres[j],
    );
    coef.forEach((row, i) => {
      const over = (from: number, to: number) =>
        row.slice(from, to).reduce((total, weight, j) => total + weight * x[from + j], 0);
      latent[i][t] = over(added, 4) + effects[i][t];
      counts[i][t + 1] = drawPoisson(rng, over(0, added) + Math.exp(latent[i][t]));
    });
  }
  return { counts, latent };
}

function warmedUp(problem: PoissonVarProblem) {
  const sweep = new Sweep(problem, Rng.from(1));
  for (let iteration = 0; iteration < 200; iteration++) sweep.step(iteration);
  return sweep;
}

describe.each(['log-linear', 'additive'])('the %s form', (form) => {
  const base = problemOf(form);

  it('keeps the joint law of parameters and data', () => {
    // The prior, the centres and the tuning all stay those of the fixed sample.
    const { tuning } = withWorkspace(() => warmedUp(base).save());
    const faults = jointDistributionTest<Truth, Data>(
      {
        prior: (rng) => priorDraw(base, rng),
        data: (truth, rng) => simulate(base, truth, rng),
        sweep(truth, { counts, latent }, rng) {
          const series = base.counts.map(({ name }, i) => ({ name, values: Float64Array.from(counts[i]) }));
          const problem = {
            ...base,
            counts: usableRows(series, 1),
            regressors: regressorsOf(base.spec, { ...base.sample, series }),
          };
          const flat = (rows: number[][]) => Float64Array.from(rows.flat());
          const sweep = new Sweep(problem, rng, {
            coef: flat(truth.coef),
            root: flat(truth.root),
            latent: flat(latent),
            tuning,
          });
          sweep.step();
          sweep.step();
          const { state } = sweep;
          const effects = state.latent
            .toRows()
            .map((row, i) => row.map((value, t) => value - state.linear.get(i, t)));
          return { coef: state.coef.toRows(), root: state.root.toRows(), effects };
        },
        statistics: ({ coef, root, effects }, { counts }) => ({
          ownLag: coef[0][0],
          crossLagSquared: coef[1][0] ** 2,
          intercept: coef[1][2],
          covariateSquared: coef[0][3] ** 2,
          firstLogSd: Math.log(root[0][0]),
          secondLogSd: Math.log(root[1][1]),
          loadingSquared: root[1][0] ** 2,
          effect: mean(effects[0]),
          effectSquared: mean(effects[1].map((value) => value ** 2)),
          effectWithCount: mean(effects[1].map((value, t) => value * Math.log1p(counts[1][t + 1]))),
        }),
      },
      { replications: 2000, sweeps: 4 },
    );
    expect(faults).toEqual([]);
  });

  // A wrong gradient leaves the sampler exact but slow, so the test above cannot see it.
  it.each(form === 'additive' ? [FixedEffects, FixedMeans] : [FixedEffects])(
    'has the exact gradient in %o',
    (Target) => {
      withWorkspace(() => {
        const { state } = warmedUp(base);
        for (const index of [0, 1]) {
          const target = new Target(state, index);
          target.read();
          const gradient = new Float64Array(target.position.length);
          const slopes = [...target.position].map((value, j) => {
            const [below, above] = [-1e-6, 1e-6].map(
              (step) => ((target.position[j] = value + step), target.evaluate(gradient)),
            );
            target.position[j] = value;
            return (above - below) / 2e-6;
          });
          target.evaluate(gradient);
          expect([...gradient]).toEqual(slopes.map((slope) => expect.closeTo(slope, 4)));
        }
      });
    },
  );
});

it.each([
  { counts: [0, 40], offset: [0, 0] },
  { counts: [3, 0], offset: [2.5, 0.5] },
  { counts: [1, 6], offset: [-0.5, -1] },
])('integrates the latent effects out as quadrature does: %j', ({ counts, offset }) => {
  const [linear, root] = [
    [0.2, 2],
    [
      [0.7, 0],
      [-0.3, 0.5],
    ],
  ];
  const grid = countFrom(-350, 350).map((step) => step / 50);
  const logPoisson = (i: number, effect: number) => {
    const mu = offset[i] + Math.exp(linear[i] + effect);
    return mu > 0 ? counts[i] * Math.log(mu) - mu - logFactorial(counts[i]) : -Infinity;
  };
  let integral = 0;
  for (const u of grid) {
    for (const v of grid) {
      integral +=
        Math.exp(
          normalLogDensity(u) +
            normalLogDensity(v) +
            logPoisson(0, root[0][0] * u) +
            logPoisson(1, root[1][0] * u + root[1][1] * v),
        ) /
        50 ** 2;
    }
  }
  const estimate = withWorkspace(() => {
    const density = new CountDensity(onePeriod(2), { points: 50_000, batches: 1 });
    density.reset(fromRows(root), Rng.from(1));
    density.periods.counts.load(counts);
    density.periods.offset.load(offset);
    density.periods.linear.load(linear);
    return density.logDensities()[0];
  });
  expect(Math.abs(estimate - Math.log(integral))).toBeLessThan(0.01);
});
