import { describe, expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { RawSpec } from '#core/models/family.ts';
import { garch } from '#core/models/garch/index.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { exampleTable, pagesOf, refusalOf, valuesOf, withSeries } from '#test/support/families.ts';
import {
  expectRecovery,
  expectWholeFamily,
  fittedQuantities,
  simulatedQuantities,
} from '#test/support/likelihood.ts';
import { truthOf, truths } from './truths.ts';

const macro = exampleTable('us-macro.csv');
const growth = { model: 'garch', series: ['growth'] };
const given = { omega: 0.1, alpha: [0.1], beta: [0.8] };

/** Simulated data, and a spec that filters them at the true values. */
function filtering(variance: string, length: number) {
  const simulated = simulate(truthOf(variance, length), noData);
  const { spec } = simulated.generator.recovery!(simulated.spec, simulated);
  const parameters = { const: 0, ...(truths[variance].parameters as RawSpec) };
  return { table: simulated.table(), spec: { ...spec, parameters }, quantities: simulated.quantities };
}

describe.each(Object.keys(truths))('the %s model', (variance) => {
  it('is recovered from its own path', () => expectRecovery(truthOf(variance, 2000)));

  it('filters its own path back to the simulated volatility', () => {
    const { table, spec, quantities } = filtering(variance, 3000);
    expect(fittedQuantities(spec, table)['volatility[3000]'].value).toBeCloseTo(
      quantities.get('volatility[3000]')!.value!,
      8,
    );
  });

  it('forecasts the average level of its continued paths, and draws its pages', () => {
    const { table, spec } = filtering(variance, 320);
    const ending = { ...spec, sample: { to: '300' } };
    const forecast = { ...ending, analyses: [{ kind: 'forecast', horizon: 6, paths: 50 }] };
    const paths = simulate({ ...ending, length: 6, paths: 20_000 }, table).quantities.get('volatility[6]')!;
    // To second order, E σ^δ gives the volatility mean + (δ − 1) sd² / (2 mean), with δ = 0 for a logarithm.
    const delta = { exponential: 0, realized: 0, power: 1.4 }[variance] ?? 2;
    const expected = paths.mean! + ((delta - 1) * paths.sd! ** 2) / (2 * paths.mean!);
    const formula = fittedQuantities(forecast, table)['forecast.volatility[6]'].value!;
    expect(Math.abs(formula - expected)).toBeLessThan(4 * paths.mcse! + 0.002 * expected);
    expect([...pagesOf(forecast, table).keys()]).toEqual(
      expect.arrayContaining(['volatility', 'estimates', 'residuals']),
    );
  });
});

describe('garch', () => {
  it('is a whole family', () => expectWholeFamily(garch));

  it('has the likelihood of the recursion written out', () => {
    const e = valuesOf(macro, 'growth').map((y) => y - 3);
    let variance = e.reduce((total, value) => total + value * value, 0) / e.length;
    let [square, logLik] = [variance, 0];
    for (const value of e) {
      variance = 0.1 + 0.1 * square + 0.8 * variance;
      square = value * value;
      logLik += normalLogDensity(value / Math.sqrt(variance)) - Math.log(variance) / 2;
    }
    expect(
      fittedQuantities({ ...growth, parameters: { ...given, const: 3 } }, macro).logLik.value,
    ).toBeCloseTo(logLik, 9);
  });

  it.each(['gjr', 'exponential', 'power'])(
    'gives the same %s weights and errors in any units',
    (variance) => {
      const { table } = filtering('gjr', 1200);
      const fractions = withSeries(table, { Y: (row) => valuesOf(table, 'Y')[row] / 1e4 });
      const [a, b] = [table, fractions].map(
        (data) => fittedQuantities({ model: 'garch', series: ['Y'], variance }, data)['beta[1]'],
      );
      expect(b.value).toBeCloseTo(a.value!, 4);
      expect(b.se! / a.se!).toBeCloseTo(1, 2);
    },
  );

  it('keeps the persistence below 1, and warns when that binds', () => {
    const explosive = { omega: 0.01, alpha: [0.25], beta: [0.8] };
    const table = simulate(
      { model: 'garch', series: ['Y'], parameters: explosive, presample: { volatility: [1] } },
      noData,
    ).table();
    const { results } = runInMemory({ model: 'garch', series: ['Y'] }, table);
    expect(results.quantities.get('persistence')!.value).toBeCloseTo(0.999999, 9);
    expect(results.warnings.join()).toMatch(/beta\[1\] is at a bound.*hardly die out/);
  });

  it('has forecast errors and log scores that agree with its paths', () => {
    const parameters = { ...given, const: 3, omega: 1, ar: [0.6], ma: [0.3] };
    const found = fittedQuantities(
      { ...growth, parameters, sample: { to: '2005-Q4' }, analyses: [{ kind: 'forecast', paths: 40_000 }] },
      macro,
    );
    const [first, later] = [found['forecast[growth,1]'], found['forecast[growth,5]']];
    expect(later.sd! / later.se!).toBeCloseTo(1, 1);
    expect(Math.abs(later.mean! - later.value!)).toBeLessThan(4 * later.mcse!);
    const z = (valuesOf(macro, 'growth')[macro.periods.indexOf('2006-Q1')] - first.value!) / first.se!;
    expect(found['forecast.logScore[growth,1]'].value).toBeCloseTo(
      normalLogDensity(z) - Math.log(first.se!),
      8,
    );
  });

  it('simulates the same first-order path as the general recursion', () => {
    const spec = { model: 'garch', series: ['Y'], variance: 'gjr', length: 50 };
    const [quick, general] = [{}, { ar: [0] }].map((more) =>
      simulatedQuantities({ ...spec, parameters: { ...given, gamma: [0.1], ...more } }),
    );
    expect(quick['volatility[1]'].value).toBeCloseTo(Math.sqrt(2), 12);
    expect(quick['y[Y,50]'].value).toBeCloseTo(general['y[Y,50]'].value!, 12);
  });

  it('offers log returns for a price', () => {
    const [offer] = pagesOf({ model: 'garch', series: ['cpi'] }, macro).get('volatility')!.views;
    expect(offer).toMatchObject({
      actions: [{ link: { variant: { transforms: { cpi: ['log-100', 'diff'] } } } }],
    });
  });

  const faulty = withSeries(macro, {
    holed: (row) => (row === 9 ? NaN : row % 7),
    odd: (row) => 1 + 2 * (row % 2),
    twice: (row) => 2 * valuesOf(macro, 'unemp')[row],
  });
  const intraday = { variance: 'multiplicative', dailyVariance: 'cpi' };

  it.each<[RawSpec, RegExp]>([
    [{ series: ['growth', 'infl'] }, /^series/],
    [{ series: ['holed'] }, /"holed".*1961-Q3/],
    [{ sample: { to: '1965-Q1' } }, /^sample: has 24 rows, but needs 40/],
    [{ varianceRegressors: ['unemp', 'twice'] }, /^varianceRegressors.*collinear/],
    [{ variance: 'realized' }, /^realized/],
    [{ variance: 'realized', realized: 'infl' }, /"infl" is .* must be above 0/],
    [{ ...intraday, slot: 'unemp' }, /^slot.*whole number/],
    [{ ...intraday, slot: 'odd' }, /slot 2 never occurs/],
    [{ ...intraday, slot: 'odd', inMean: 'variance' }, /^inMean/],
    [{ parameters: { gamma: [0.1] } }, /^parameters.gamma: is not part/],
    [{ parameters: { alpha: [-0.1] } }, /^parameters.alpha: must be at least 0/],
    [{ parameters: { ar: [1] } }, /^parameters.ar/],
    [{ arch: 2, parameters: { alpha: [0.1] } }, /^parameters.alpha: needs one value for each lag/],
    [{ variance: 'integrated', parameters: given }, /sum to 1/],
    [{ variance: 'exponential', parameters: { beta: [-1.2] } }, /persistence must be above -1/],
    [{ exogenous: ['unemp'], analyses: [{ kind: 'forecast' }] }, /"unemp" is needed/],
  ])('refuses to fit %j', (fields, message) => {
    expect(refusalOf(() => planRun({ ...growth, ...fields }, faulty))).toMatch(message);
  });

  it.each<[RawSpec, RegExp]>([
    [{ parameters: { omega: 0.1, alpha: [0.1] } }, /^parameters: there is no value for beta\[1\]/],
    [{ parameters: { ...given, alpha: [0.3] } }, /^presample.volatility/],
    [{ start: 'sample' }, /^start/],
    [{ bootstrap: true }, /^bootstrap/],
    [{ bootstrap: [1, -1], innovations: [0] }, /^bootstrap.*innovations/],
    [
      { parameters: { ...given, beta: [0.4, 0.4] }, presample: { volatility: [1] } },
      /^presample.volatility: needs 2/,
    ],
    [{ exogenous: ['X'], parameters: { ...given, exogenous: { X: 1 } } }, /^regressorPaths: "X"/],
    [{ parameters: { ...given, beta: [9] }, presample: { volatility: [1] } }, /overflows .* in period 3\d\d/],
    [
      {
        length: 2,
        varianceRegressors: ['V'],
        regressorPaths: { V: [9, -9] },
        parameters: { ...given, varianceCoef: { V: 1 } },
        innovations: [0, 0],
      },
      /negative in period 2/,
    ],
  ])('refuses to simulate %j', (fields, message) => {
    expect(
      refusalOf(() => simulate({ model: 'garch', series: ['Y'], parameters: given, ...fields }, noData)),
    ).toMatch(message);
  });
});
