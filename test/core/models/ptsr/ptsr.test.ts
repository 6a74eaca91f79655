import { describe, expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { RawSpec } from '#core/models/family.ts';
import { Filter } from '#core/models/ptsr/filter.ts';
import { ptsr } from '#core/models/ptsr/index.ts';
import type { PtsrProblem } from '#core/models/ptsr/problem.ts';
import type { TableView } from '#core/views/view.ts';
import { expectScore } from '#test/core/distributions/derivatives.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';
import {
  expectRecovery,
  expectWholeFamily,
  fittedQuantities,
  simulatedQuantities,
} from '#test/support/likelihood.ts';

const macro = exampleTable('us-macro.csv');
const unemployment = { model: 'ptsr', series: ['unemp'] };
const seasons = withSeries(simulate({ ...ptsr.generator!.starter, length: 1000 }, noData).table(), {
  X: (row) => Math.sin(row / 2),
});

describe('ptsr', () => {
  it('is a whole family', () => expectWholeFamily(ptsr));

  it.each<[string, RawSpec, RawSpec?]>([
    ['gamma', { varphi: 12 }],
    ['beta-prime', { varphi: 15 }],
    ['f', { varphi: 8, alpha: -1, theta: [0] }, { link: 'shifted-log', arLink: 'log' }],
    ['inverse-gaussian', { varphi: 0.04 }],
    ['log-logistic', { varphi: 7 }, { exogenousInAr: false }],
    ['log-normal', { varphi: 0.3, alpha: 2 }, { link: 'identity' }],
    ['chi-squared', { alpha: 1.5, theta: [0.01] }],
    ['rayleigh', {}],
  ])('recovers a %s model from its own path', (distribution, own, fields) => {
    const parameters = { alpha: 0.3, beta: { X: 0.2 }, phi: [0.3, 0.2], theta: [0.05], ...own };
    expectRecovery(
      {
        model: 'ptsr',
        series: ['Z'],
        distribution,
        exogenous: ['X'],
        lags: [1, 4],
        maLags: [2],
        parameters,
        ...fields,
      },
      seasons,
    );
  });

  it.each([true, false])('has an exact gradient, with exogenousInAr %s', (exogenousInAr) => {
    const spec = {
      ...unemployment,
      distribution: 'log-logistic',
      exogenous: ['infl'],
      exogenousInAr,
      lags: [1, 3],
      maLags: 2,
    };
    const filter = new Filter(planRun(spec, macro).problem as PtsrProblem);
    const logLik = (values: Float64Array, gradient: Float64Array) => {
      filter.gradient(values, gradient);
      return filter.run(values);
    };
    expectScore(logLik, Float64Array.of(0.5, 0.01, 0.5, 0.2, 0.05, -0.03, 6));
  });

  it('starts a simulation at rest', () => {
    const spec = {
      model: 'ptsr',
      series: ['Z'],
      length: 1,
      parameters: { alpha: 0.6, phi: [0.7], varphi: 5 },
    };
    expect(simulatedQuantities(spec)['eta[Z,1]'].value).toBeCloseTo(2, 12);
    expect(simulatedQuantities({ ...spec, initial: 1 })['eta[Z,1]'].value).toBeCloseTo(0.6, 12);
  });

  it('has a plug-in forecast that is the mean of the paths, under identity links', () => {
    const found = fittedQuantities(
      { ...unemployment, link: 'identity', maLags: 1, analyses: [{ kind: 'forecast' }] },
      macro,
    );
    const { mean, mcse } = found['forecast[unemp,8]'];
    expect(Math.abs(found['forecast.plugIn[unemp,8]'].value! - mean!)).toBeLessThan(4 * mcse!);
  });

  it('scores a forecast by its own density', () => {
    const spec = { ...unemployment, parameters: { alpha: 0.1, phi: [0.95], varphi: 300 } };
    const early = fittedQuantities(
      { ...spec, sample: { to: '2009-Q2' }, analyses: [{ kind: 'forecast', paths: 10 }] },
      macro,
    );
    expect(early['forecast.logScore[unemp,1]'].value).toBeCloseTo(
      fittedQuantities(spec, macro)['logDensity[202]'].value!,
      9,
    );
  });

  it('ranks the true distribution first', () => {
    const [ranking] = pagesOf({ model: 'ptsr', series: ['Y'], distribution: 'rayleigh' }, seasons).get(
      'distributions',
    )!.views;
    expect((ranking as TableView).rows[0].link).toMatchObject({ variant: { distribution: 'gamma' } });
  });

  it('warns of a unit root, and of draws that round to zero', () => {
    expect(runInMemory({ ...unemployment, parameters: { phi: [1] } }, macro).results.warnings.join()).toMatch(
      /unit circle/,
    );
    const tiny = { model: 'ptsr', series: ['Z'], lags: 0, parameters: { alpha: 0, varphi: 0.001 } };
    expect(simulate(tiny, noData).warnings.join()).toMatch(/^\d+ draws rounded to 0/);
  });

  const faulty = withSeries(macro, {
    dry: (row) => row % 5,
    twice: (row) => 2 * valuesOf(macro, 'infl')[row],
  });

  it.each<[RawSpec, RegExp]>([
    [{ series: ['dry'] }, /"dry" is 0 in 1959-Q2.*zero-inflated/],
    [{ series: ['tbilrate'], link: 'shifted-log' }, /"tbilrate" .* above 1/],
    [{ exogenous: ['infl', 'twice'] }, /collinear/],
    [{ lags: [2, 2] }, /^lags: must rise/],
    [{ lags: [0] }, /^lags/],
    [{ lags: [200] }, /too short/],
    [{ distribution: 'rayleigh', parameters: { varphi: 1 } }, /^parameters.varphi/],
    [{ distribution: 'log-logistic', parameters: { varphi: 1 } }, /^parameters.varphi: must be above 1/],
    [{ parameters: { phi: [0.5, 0.1] } }, /^parameters.phi/],
    [{ parameters: { beta: { infl: 1 } } }, /^parameters.beta: "infl"/],
    [{ link: 'identity', parameters: { alpha: -9, phi: [0.5] } }, /^parameters: .* in 1959-Q2.*log/],
  ])('refuses to fit %j', (fields, message) => {
    expect(refusalOf(() => runInMemory({ ...unemployment, ...fields }, faulty))).toMatch(message);
  });

  it.each<[RawSpec, RegExp]>([
    [{ parameters: { alpha: 1, phi: [0.5] } }, /^parameters: there is no value for varphi/],
    [
      { arLink: 'identity', parameters: { alpha: 1, phi: [0.9], varphi: 20 } },
      /^parameters: the mean overflows in period \d/,
    ],
    [{ initial: 0 }, /^initial/],
    [{ exogenous: ['infl'], length: 200, burn: 10 }, /^length: "infl" is needed in 210 rows/],
  ])('refuses to simulate %j', (fields, message) => {
    expect(refusalOf(() => simulate({ ...ptsr.generator!.starter, ...fields }, macro))).toMatch(message);
  });
});
