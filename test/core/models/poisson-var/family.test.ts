import { describe, expect, it } from 'vitest';
import { stabilityTest } from '#core/analyses/linear/unit-circle.ts';
import { allFinite, mean, median, sum } from '#core/diagnostics/statistics.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { companionRoots } from '#core/linalg/decompositions.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Draw, Draws } from '#core/mcmc/draws.ts';
import { poissonVar } from '#core/models/poisson-var/index.ts';
import type { PoissonVarProblem } from '#core/models/poisson-var/problem.ts';
import { countSystems } from '#core/models/poisson-var/system.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom, pointOf } from '#core/results/quantities.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { normalLogDensity, normalQuantile } from '#core/special/normal.ts';
import { drawsByName } from '#test/support/calibration.ts';
import {
  exampleTable,
  expectExactResumption,
  pagesOf,
  refusalOf,
  valuesOf,
  withSeries,
} from '#test/support/families.ts';

const strikes = exampleTable('us-wildlife-strikes.csv');
const large = valuesOf(strikes, 'large');
const noise = Rng.from(1);
const table = withSeries(strikes, {
  negative: (row) => (row === 100 ? -1 : large[row]),
  fractional: (row) => (row === 101 ? 0.5 : large[row]),
  stopped: (row) => (row < 110 ? large[row] : 0),
  steady: (row) => 50 + (row % 3),
  outbreak: (row) => drawPoisson(noise, Math.exp(1.0705 ** (row - 112) - 0.5)),
});
const specOf = (more: object = {}) => ({
  model: 'poisson-var',
  series: ['medium', 'large'],
  sample: { from: '1997-01', to: '2001-06' },
  sampler: { chains: 2, warmup: 100, draws: 100 },
  ...more,
});
const run = (more?: object) => runInMemory(specOf(more), table);
const found = (fit: ReturnType<typeof run>, name: string) =>
  fit.analyses.get(name.split(/[.[]/)[0])!.quantities.get(name)!;

describe.each(['log-linear', 'additive'])('the %s form', (form) => {
  const fit = run({
    form,
    exogenous: ['winter', 'migration'],
    prior: { ownLag: 0, lagPrecision: 50 },
    analyses: [
      { kind: 'multiplier', horizon: 150, size: { winter: -2 } },
      { kind: 'forecast', horizon: 2 },
    ],
  });

  it('has long-run multipliers that are the limit of the cumulative ones', () => {
    expect(fit.results.quantities.get('stable')).toEqual({ value: 1 });
    for (const labels of ['medium,winter', 'large,winter', 'large,migration']) {
      expect(found(fit, `multiplier.longRun[${labels}]`).mean).toBeCloseTo(
        found(fit, `multiplier.cumulative[${labels},150]`).mean!,
        5,
      );
    }
    expect(found(fit, 'multiplier[medium,winter,0]').q05).toBeGreaterThan(0);
  });

  it('scores a forecast by the model’s own chance of the outcome', () => {
    const draws = drawsByName(fit);
    const row = table.periods.indexOf('2001-07');
    const enter = form === 'additive' ? Number : Math.log1p;
    const chances = draws.get('sigma[large,large]')!.map((variance, s) => {
      const term = (regressor: string, value: number) => draws.get(`coef[large,${regressor}]`)![s] * value;
      const lags = sum(
        ['medium', 'large'].map((name) => term(`${name}.l1`, enter(valuesOf(table, name)[row - 1]))),
      );
      const others =
        term('const', 1) +
        sum(['winter', 'migration'].map((name) => term(`${name}.l0`, valuesOf(table, name)[row])));
      const integrand = countFrom(-60, 60).map((step) => {
        const exponent = others + (Math.sqrt(variance) * step) / 10;
        const mu = form === 'additive' ? lags + Math.exp(exponent) : Math.exp(lags + exponent);
        return (
          Math.exp(normalLogDensity(step / 10) + large[row] * Math.log(mu) - mu - logFactorial(large[row])) /
          10
        );
      });
      return sum(integrand);
    });
    expect(Math.abs(found(fit, 'forecast.logScore[large,1]').value! - Math.log(mean(chances)))).toBeLessThan(
      0.02,
    );
  });

  it('replicates the sample in whole numbers', () => {
    const { observed, simulated } = withWorkspace(() => poissonVar.model!.replicate!(fit, 40, Rng.from(1)));
    expect(simulated.every((paths) => paths.every((path) => path.every(Number.isInteger)))).toBe(true);
    expect(median(simulated.map(([path]) => mean(path))) / mean(observed[0])).toBeCloseTo(1, 0.7);
  });

  it('gives the same draws after a resumption', () => {
    expectExactResumption(specOf({ form, sampler: { chains: 1, warmup: 0, draws: 20 } }), table);
  });
});

it('lays each kind of error band about the responses', () => {
  const kinds = ['percentile', 'normal', 'eigen-normal', 'eigen', 'eigen-stacked'];
  const fit = run({
    analyses: kinds.map((bands) => ({
      kind: 'irf',
      name: bands,
      bands,
      horizon: 3,
      level: 0.9,
      shock: 'unit',
    })),
  });
  const path = (name: string, pair = 'large,medium') =>
    countFrom(0, 3).map((h) => found(fit, `${name}[${pair},${h}]`));
  const reach = (name: string, pair?: string) =>
    path(`${name}.high`, pair).map(({ value }, h) => value! - path(name, pair)[h].mean!);
  const z = normalQuantile(0.95);
  expect(path('percentile', 'large,large')[0].mean).toBe(1);
  expect(path('percentile.low').map(pointOf)).toEqual(
    path('percentile').map(({ q05 }) => expect.closeTo(q05!, 10)),
  );
  expect(reach('normal')).toEqual(path('normal').map(({ sd }) => expect.closeTo(z * sd!, 10)));
  // Along the first eigenvector, the band's length is z times the root of that component's share of the variance.
  const variance =
    sum(path('normal').map(({ sd }) => sd! ** 2)) * found(fit, 'eigen.share[large,medium,1]').value!;
  expect(Math.hypot(...reach('eigen-normal'))).toBeCloseTo(z * Math.sqrt(variance), 8);
  const ratios = reach('eigen').map((value, h) => value / reach('eigen-normal')[h]);
  expect(ratios[2]).toBeCloseTo(ratios[1], 8);
  expect(found(fit, 'eigen-stacked.share[large,medium,1]')).toEqual(
    found(fit, 'eigen-stacked.share[medium,medium,1]'),
  );
});

it('compares lags on common periods, and shows every page', () => {
  const compare = { kind: 'compare', lags: [1, 3], samples: [{}, { from: '1999-01' }] };
  const fit = run({ analyses: [compare] });
  const alone = run({ lags: 1, sample: { from: '1999-03', to: '2001-06' } });
  expect(found(fit, 'compare.dic[2,1]').value).toBe(alone.results.quantities.get('dic')!.value);
  const analyses = [
    ...['forecast', 'irf', 'fevd', 'multiplier'].map((kind) => ({ kind, horizon: 3 })),
    { ...compare, samples: undefined },
  ];
  const pages = pagesOf(specOf({ exogenous: ['winter'], analyses }), table);
  expect(pages.get('analysis:irf')!.views[0].note).toContain('first-order approximation');
  expect(pages.get('analysis:compare')!.views.at(-1)).toMatchObject({
    rows: [{ cells: expect.arrayContaining(['1997-04 to 2001-06']) }],
  });
});

it('keeps an outbreak’s forecast finite, and says that it runs away', () => {
  const fit = run({
    series: ['outbreak'],
    sample: { from: '1999-01', to: '2001-12' },
    analyses: [{ kind: 'forecast', horizon: 100 }],
  });
  expect(allFinite(Object.values(found(fit, 'forecast[outbreak,100]')))).toBe(true);
  expect(fit.analyses.get('forecast')!.warnings.join()).toMatch(/paths run away.*additive/);
  const multiplied = run({
    series: ['outbreak'],
    exogenous: ['winter'],
    sample: { from: '1999-01', to: '2001-12' },
    analyses: [{ kind: 'multiplier' }],
  });
  expect(found(multiplied, 'multiplier.longRun[outbreak,winter]')).toBeUndefined();
  expect(multiplied.analyses.get('multiplier')!.warnings[0]).toContain('no long-run multipliers');
});

it.each([
  [{ series: ['steady'] }, /steady vary less than Poisson/],
  [{ series: ['stopped'], sample: { from: '1999-01' } }, /fewer than 10 events in stopped/],
  [{ lags: 9 }, /45 periods for 19 coefficients/],
  [{ series: ['stopped'], form: 'additive', nonNegative: false }, /zeros in stopped/],
])('warns of %j', (more, message) => {
  expect(run(more).results.warnings.join()).toMatch(message);
});

it.each([
  [{ series: ['negative'] }, /"negative" is -1 in 1998-05, which is negative/],
  [{ series: ['fractional'] }, /"fractional" is 0.5 in 1998-06/],
  [{ series: ['stopped'], sample: { from: '1999-02' } }, /"stopped" is constant/],
  [{ lags: 26 }, /lags: .*too short/],
  [{ nonNegative: true }, /nonNegative: applies only/],
  [{ prior: { relative: false } }, /prior.relative: applies only/],
  [{ prior: { nu: 1 } }, /prior.nu/],
  [{ prior: { constMean: [1] } }, /prior.constMean/],
  [{ analyses: [{ kind: 'multiplier' }] }, /multiplier is the effect of a covariate/],
  [{ exogenous: ['winter'], analyses: [{ kind: 'multiplier', size: { years: 2 } }] }, /size: "years"/],
  [{ analyses: [{ kind: 'irf', horizon: 2, component: 4 }] }, /component/],
  [{ analyses: [{ kind: 'irf', shock: 'unit', identification: 'long-run' }] }, /shock: /],
  [{ analyses: [{ kind: 'compare', lags: [2, 2] }] }, /2 is listed twice/],
  [{ analyses: [{ kind: 'compare', samples: [{}, { from: '2001-01' }] }] }, /samples\[1\]: .*too short/],
])('refuses %j', (more, message) => {
  expect(refusalOf(() => run(more))).toMatch(message);
});

it('tests stability as the eigenvalues do', () => {
  const rng = Rng.from(1);
  withWorkspace(() => {
    const isStable = stabilityTest(2, 3);
    const verdicts = countFrom(1, 300).map(() => {
      const coefficients = new Float64Array(12).map(() => 0.35 * rng.normal());
      const stable = companionRoots([coefficients.subarray(0, 6), coefficients.subarray(6)])[0].modulus < 1;
      expect(isStable({ n: 2, p: 3, coefficients, covariance: new Float64Array(4) })).toBe(stable);
      return stable;
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});

it('keeps the covariance of the counts positive definite in a draw whose latent variance is vast', () => {
  const { problem } = planRun(specOf(), table);
  const draw = { coef: new Float64Array(6), sigma: Float64Array.of(10, 50, 400) };
  const draws = { forEach: (_: unknown, visit: (draw: Draw, index: number) => void) => visit(draw, 0) };
  const correlations: number[] = [];
  countSystems(problem as PoissonVarProblem).forEach(
    { draws: draws as unknown as Draws },
    ({ covariance: [a, ab, , b] }) => {
      correlations.push(ab / Math.sqrt(a * b));
    },
  );
  expect(correlations[0]).toBeGreaterThan(0);
  expect(correlations[0]).toBeLessThan(1);
});
