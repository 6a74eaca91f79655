import { expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { simulate } from '#core/engine/simulate.ts';
import { calibratedVar } from '#core/models/calibrated-var/index.ts';
import { analyse, macro, small } from '#test/core/analyses/support.ts';
import { pagesOf, refusalOf, valuesOf } from '#test/support/families.ts';

const base = { model: 'calibrated-var', series: ['X', 'Y'], length: 2 };
const coef = [
  [1, 0.5, 0],
  [0, 0.2, 0.1],
];
const a0 = [
  [2, 0],
  [1, 1],
];

it('runs on given errors from given values, counting the trend through the burn-in', () => {
  const spec = {
    ...base,
    series: ['X'],
    trendExponents: [1],
    coef: [[1, 0.5, 0.25]],
    sigma: [[9]],
    initial: [[8], [2]],
    burn: 1,
  };
  const table = simulate({ ...spec, innovations: [[0], [1], [-1]] }, noData).table();
  // 1 + 1 + 2 = 4 is dropped; 2 + 2 + 0.5 + 1; 3 + 2.75 + 1 − 1.
  expect([...valuesOf(table, 'X')]).toEqual([5.5, 5.75]);
  expect([...valuesOf(table, 'trend')]).toEqual([2, 3]);
});

it('takes innovations as shocks in a structural model, and analyses it with no data', () => {
  const { quantities, analyses } = simulate(
    {
      ...base,
      a0,
      aPlus: coef,
      innovations: [
        [1, 3],
        [0, 0],
      ],
      analyses: [{ kind: 'forecast' }],
    },
    noData,
  );
  expect([quantities.get('y[X,1]'), quantities.get('y[Y,1]')]).toEqual([{ value: 1 }, { value: 2 }]);
  expect(analyses.get('forecast')!.quantities.get('forecast[X,1]')).toMatchObject({ mean: 0.5, sd: 0.5 });
});

it('continues from the end of the data, with the forecast’s law and dates', () => {
  const simulation = simulate({ ...small, length: 3, paths: 4000 }, macro);
  const drawn = simulation.quantities.get('y[infl,3]')!;
  const exact = analyse(small, { kind: 'forecast' }).get('forecast[infl,3]');
  expect(Math.abs(drawn.mean! - exact.mean)).toBeLessThan(4 * drawn.mcse!);
  expect(drawn.sd! / exact.sd).toBeCloseTo(1, 1);
  expect(simulation.table().periods).toEqual(['2009-Q4', '2010-Q1', '2010-Q2']);
});

it('is recovered by a Bayesian VAR, trend and all', () => {
  const simulation = simulate(
    {
      ...base,
      trendExponents: [1],
      coef: [
        [0.002, 0.5, 0],
        [0, 0.2, 0.1],
      ],
      length: 2000,
    },
    noData,
  );
  const { spec, truth } = simulation.generator.recovery!(simulation.spec, simulation);
  const { quantities } = runInMemory(
    { ...spec, sampler: { chains: 1, warmup: 100, draws: 300 } },
    simulation.table(),
  ).results;
  expect(truth.size).toBe(11);
  for (const [name, value] of truth)
    expect(Math.abs(quantities.get(name)!.mean! - value), name).toBeLessThan(4 * quantities.get(name)!.sd!);
});

it('draws the pages of its example, and simulates its starter', () => {
  expect([...pagesOf(calibratedVar.examples[0].spec, macro).keys()]).toContain('model');
  expect(simulate(calibratedVar.generator!.starter, noData).table().periods).toHaveLength(200);
});

it.each([
  [{}, 'coef: is needed'],
  [{ coef, a0, aPlus: coef }, 'coef: cannot be given with a0'],
  [{ a0 }, 'aPlus: is needed'],
  [
    {
      a0: [
        [0.1, 0.3],
        [0.7, 2.1],
      ],
      aPlus: coef,
    },
    'a0: is singular',
  ],
  [
    {
      coef,
      sigma: [
        [1, 1],
        [1, 1],
      ],
    },
    'sigma: must be positive definite',
  ],
  [{ coef, trendExponents: [0, 1] }, 'coef: has 3 columns'],
  [{ coef, lags: 2 }, 'lags: is 2'],
  [{ coef, initial: [[1]] }, 'initial: needs 1 row of 2'],
  [{ coef, innovations: [[1, 1]] }, 'innovations: needs 2 rows'],
  [
    {
      coef: [
        [0, 5, 0],
        [0, 0, 5],
      ],
      length: 1000,
    },
    'the model is explosive',
  ],
  [{ coef, analyses: [{ kind: 'hd' }] }, 'needs data'],
])('refuses %j', (fields, words) => {
  expect(refusalOf(() => simulate({ ...base, ...fields }, noData))).toContain(words);
});
