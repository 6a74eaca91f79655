import { describe, expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { RawSpec } from '#core/models/family.ts';
import { lawNames } from '#core/models/gas/catalogue.ts';
import { gas } from '#core/models/gas/index.ts';
import { digamma, trigamma } from '#core/special/gamma.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';
import {
  expectRecovery,
  expectWholeFamily,
  fittedQuantities,
  simulatedQuantities,
} from '#test/support/likelihood.ts';
import { moving, truthOf } from './truths.ts';

const macro = exampleTable('us-macro.csv');
const growth = { model: 'gas', series: ['growth'] };

describe.each(lawNames)('the %s model', (distribution) => {
  it('is recovered from its own path', () => expectRecovery({ ...truthOf(distribution), length: 600 }));

  it('filters its own path back to the simulated scores, forecasts, and draws its pages', () => {
    const spec = truthOf(distribution);
    const simulated = simulate({ ...spec, length: 44 }, noData);
    const filtering = { ...spec, sample: { to: '40' }, analyses: [{ kind: 'forecast', paths: 50 }] };
    const [name, { value }] = [...simulated.quantities].find(([name]) => /^score.*,40]/.test(name))!;
    expect(fittedQuantities(filtering, simulated.table())[name].value).toBeCloseTo(value!, 10);
    expect(pagesOf(filtering, simulated.table()).has('scores')).toBe(true);
  });
});

describe('the scalings', () => {
  // A gamma law at scale 1 and shape a, with the scale moving on its log link and the shape static.
  const [y, a] = [valuesOf(macro, 'unemp')[0], 3];
  const g = [y - a, Math.log(y) - digamma(a)];
  const [p, q, r] = [a, 1, trigamma(a)];
  const determinant = p * r - q * q;
  // The symmetric root of a 2 × 2 matrix G is (G + √det I) / √(trace + 2√det).
  const root = Math.sqrt(determinant);
  const fullRoot = ((r + root) * g[0] - q * g[1]) / (root * Math.sqrt(p + r + 2 * root));
  const fullInverse = (r * g[0] - q * g[1]) / determinant;
  const firstScore = (fields: RawSpec) =>
    fittedQuantities(
      {
        model: 'gas',
        series: ['unemp'],
        distribution: 'gamma',
        parameters: { scale: moving(0, 0.01), shape: a },
        ...fields,
      },
      macro,
    )['score[scale,1]'].value;

  it.each([
    ['unit', g[0], g[0]],
    ['fisher-inverse', g[0] / p, fullInverse],
    ['fisher-inverse-sqrt', g[0] / Math.sqrt(p), fullRoot],
    ['full-fisher-inverse', fullInverse, fullInverse],
    ['full-fisher-inverse-sqrt', fullRoot, fullRoot],
    ['diagonal-fisher-inverse', g[0] / p, g[0] / p],
    ['diagonal-fisher-inverse-sqrt', g[0] / Math.sqrt(p), g[0] / Math.sqrt(p)],
  ])('%s gives its formula, with one parameter moving and with both', (scaling, alone, together) => {
    expect(firstScore({ scaling })).toBeCloseTo(alone, 10);
    const both = {
      dynamic: ['scale', 'shape'],
      link: { shape: 'identity' },
      parameters: { scale: moving(0, 0.01), shape: moving(a, 0) },
    };
    expect(firstScore({ scaling, ...both })).toBeCloseTo(together, 10);
  });
});

describe('gas', () => {
  it('is a whole family', () => expectWholeFamily(gas));

  it('is GARCH(1, 1) when a normal variance moves by the inverse information', () => {
    const shared = { series: ['Y'], length: 5, innovations: [0.3, -2, 1.1, 0.2, -0.7] };
    const scoreDriven = simulatedQuantities({
      ...shared,
      model: 'gas',
      dynamic: ['variance'],
      link: 'identity',
      scaling: 'fisher-inverse',
      parameters: { mean: 0, variance: { omega: 0.1, alpha: [0.15], phi: [0.95] } },
    });
    const classic = simulatedQuantities({
      ...shared,
      model: 'garch',
      parameters: { omega: 0.1, alpha: [0.15], beta: [0.8] },
    });
    expect(scoreDriven['y[Y,5]'].value).toBeCloseTo(classic['y[Y,5]'].value!, 10);
  });

  it.each(['joint', 'separate'])('recovers a regressor’s effect in the %s form', (regression) => {
    const table = withSeries(simulate({ ...gas.generator!.starter, length: 800 }, noData).table(), {
      X: (row) => 2000 + (row % 7),
    });
    const mean = { omega: -199.8, beta: { X: 0.1 }, alpha: [0.05], phi: [0.6] };
    expectRecovery(
      {
        model: 'gas',
        series: ['N'],
        distribution: 'poisson',
        exogenous: ['X'],
        regression,
        parameters: { mean },
      },
      table,
    );
  });

  it('carries on through a gap, or restarts and skips rows again', () => {
    const table = withSeries(macro, { Y: (row) => (row === 4 ? NaN : valuesOf(macro, 'growth')[row]) });
    const spec = { model: 'gas', series: ['Y'], skip: 2, parameters: { mean: moving(3, 1), variance: 9 } };
    const [carry, restart] = ['carry', 'restart'].map((missing) =>
      fittedQuantities({ ...spec, missing }, table),
    );
    expect(carry['param[mean,6]'].value).toBeCloseTo(0.3 + 0.9 * carry['param[mean,5]'].value!, 12);
    expect(restart['param[mean,6]'].value).toBeCloseTo(3, 12);
    expect([carry, restart].map(({ observations }) => macro.periods.length - observations.value!)).toEqual([
      3, 5,
    ]);
    expect([7, 8].map((t) => `logDensity[${t}]` in restart)).toEqual([false, true]);
  });

  it('makes the constants of the worths sum to zero', () => {
    const table = simulate({ ...truthOf('categorical'), length: 300 }, noData).table();
    const { parameters, ...spec } = truthOf('categorical');
    const found = fittedQuantities(spec, table);
    expect([...'ABC'].reduce((total, name) => total + found[`omega[worth.${name}]`].value!, 0)).toBeCloseTo(
      0,
      12,
    );
    expect(found.aic.value! + 2 * found.logLik.value!).toBeCloseTo(2 * 4, 9);
  });

  it('fits a model in which nothing moves', () => {
    const y = valuesOf(macro, 'growth');
    const average = y.reduce((a, b) => a + b) / y.length;
    expect(fittedQuantities({ ...growth, dynamic: [] }, macro)['static[mean]'].value).toBeCloseTo(average, 5);
    expect(pagesOf({ ...growth, dynamic: [] }, macro).has('scores')).toBe(false);
  });

  const faulty = withSeries(macro, { flat: () => 2, twice: (row) => 2 * valuesOf(macro, 'unemp')[row] });

  it.each<[RawSpec, RegExp]>([
    [{ distribution: 'gamma' }, /"growth" is -0.4772 in 1959-Q3.*The data suit normal, student-t/],
    [{ series: ['flat'] }, /"flat" is constant/],
    [{ series: ['growth', 'infl'] }, /^series: .* takes one series/],
    [{ series: ['unemp', 'twice'], distribution: 'multivariate-t' }, /"twice" is an exact combination/],
    [{ series: ['unemp', 'cpi'], distribution: 'dirichlet' }, /1959-Q2.*sum to 1/],
    [{ dynamic: ['df'] }, /^dynamic: "df".*mean and variance/],
    [{ link: { mean: 'log' } }, /^link: log does not suit "mean"/],
    [{ initial: { variance: 1 } }, /^initial: "variance" does not move/],
    [{ regressors: ['unemp'] }, /^regressors: "unemp" is not in exogenous/],
    [{ exogenous: ['unemp', 'twice'] }, /collinear/],
    [{ parametrization: 'rate' }, /^parametrization/],
    [{ parameters: { variance: -1 } }, /^parameters.variance: must be above 0/],
    [{ parameters: { mean: 1 } }, /^parameters.mean: moves/],
    [{ parameters: { mean: { phi: [0.5, 0.2] } } }, /^parameters.mean.phi: needs one value/],
    [{ parameters: { mean: { phi: [1] } } }, /^initial/],
    [{ sample: { to: '1960-Q1' } }, /^sample: has 4 rows/],
    [{ sampler: {} }, /^sampler/],
  ])('refuses to fit %j', (fields, message) => {
    expect(refusalOf(() => planRun({ ...growth, ...fields }, faulty))).toMatch(message);
  });

  it('names the period in which given values break down', () => {
    const spec = {
      ...growth,
      dynamic: ['variance'],
      link: 'identity',
      parameters: { mean: 3, variance: moving(1, -1) },
    };
    expect(refusalOf(() => fittedQuantities(spec, macro))).toMatch(/^parameters: "variance" .* in 1959-Q3/);
    expect(refusalOf(() => simulate(spec, noData))).toMatch(/^parameters: "variance" .* in period \d+/);
  });
});
