import { expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { simulate } from '#core/engine/simulate.ts';
import { countFrom } from '#core/results/quantities.ts';
import { buildPage } from '#core/views/page.ts';
import { exampleTable, refusalOf } from '#test/support/families.ts';

const base = { model: 'tvp', series: ['A', 'B'], lags: 1, length: 5 };
const still = [
  [0, 0, 0],
  [0, 0, 0],
];

it.each([
  [{ design: { zeroMean: 1.5 } }, 'design.zeroMean: must be at most 1'],
  [{ design: { zeroDrift: [0, 1] } }, 'design.zeroDrift: needs one value for each lag'],
  [
    { design: { zeroMean: 0, meanVariance: 1e8 } },
    'design: the coefMean and coefDrift drawn gave no stable start',
  ],
  [{ parameters: { coefMean: [[0, 0]] } }, 'parameters.coefMean: needs 2 rows of 3'],
  [{ parameters: { svPersistence: 1 } }, 'parameters.svPersistence: must be below 1'],
  [
    {
      parameters: {
        coefMean: [
          [0, 1, 0],
          [0, 0, 0],
        ],
        coefDrift: still,
      },
    },
    'parameters.coefMean: gave no stable start',
  ],
  [{ parameters: { svShock: 1e4 }, length: 50 }, 'overflows'],
  [{ exogenous: ['X'] }, 'exogenous: outside series are only simulated from a fit'],
])('refuses %j', (spec, message) => {
  expect(refusalOf(() => simulate({ ...base, ...spec }, noData))).toContain(message);
});

it('has the moments of given parameters', () => {
  const parameters = {
    coefMean: [
      [1, 0.5, 0],
      [0, 0, 0],
    ],
    coefDrift: [
      [0, 0, 0],
      [0, 0.1, 0],
    ],
    svLevel: Math.log(0.75),
    svShock: [0, 0.3],
    svPersistence: 0.8,
    loadingMean: 0.4,
    loadingSd: 0.2,
  };
  const { quantities } = simulate({ ...base, paths: 2000, burn: 10, parameters }, noData);
  for (const [name, mean, sd] of [
    ['y[A,5]', 2, 1],
    ['coef[B,A.l1,5]', 0, 0.4],
    ['loading[B,A,5]', 0.4, 0.2],
    ['logVariance[B,5]', Math.log(0.75), 0.5],
  ] as const) {
    expect(Math.abs(quantities.get(name)!.mean! - mean) / sd, name).toBeLessThan(0.1);
    expect(Math.abs(quantities.get(name)!.sd! / sd - 1), name).toBeLessThan(0.07);
  }
  expect(quantities.get('spectralRadius[5]')!.mean).toBeCloseTo(0.5, 10);
});

it('draws a stable design that a fit can be set against', () => {
  const simulation = simulate(
    { ...base, length: 120, design: { zeroDrift: 0 }, sampler: { chains: 1, warmup: 200, draws: 400 } },
    noData,
  );
  expect(countFrom(1, 120).every((t) => simulation.quantities.get(`spectralRadius[${t}]`)!.value! < 1)).toBe(
    true,
  );
  for (const page of simulation.generator.pages) {
    expect(JSON.stringify(buildPage({}, (controls) => page.build(simulation, controls)))).not.toContain(
      'NaN',
    );
  }
  const { spec, truth } = simulation.generator.recovery!(simulation.spec, simulation);
  const compared = [...runInMemory(spec, simulation.table()).results.quantities].filter(
    ([name]) => truth.has(name) && /^(coef|volatility)\[/.test(name),
  );
  const covered = compared.filter(([name, { mean, sd }]) => Math.abs(truth.get(name)! - mean!) < 3 * sd!);
  expect(compared).toHaveLength(24);
  expect(covered.length).toBeGreaterThan(20);
});

it('carries a fit on when it is given data', () => {
  const spec = {
    model: 'tvp',
    series: ['unemp'],
    sampler: { chains: 1, warmup: 100, draws: 100 },
    length: 2,
    paths: 200,
  };
  const simulation = simulate(spec, exampleTable('us-macro.csv'));
  expect(simulation.table().periods).toEqual(['2009-Q4', '2010-Q1']);
  expect(Math.abs(simulation.quantities.get('y[unemp,1]')!.q50! - 9.6)).toBeLessThan(1.5);
});
