import { describe, expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { runInMemory } from '#core/engine/fit.ts';
import { simulate } from '#core/engine/simulate.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { generator } from '#core/models/tar/simulator/index.ts';
import { simulatedTable } from '#test/support/calibration.ts';
import { exampleTable, refusalOf, valuesOf } from '#test/support/families.ts';

const starter = { model: 'tar', ...generator.starter };
const given = (parameters: object) => ({
  parameters: { ...(generator.starter.parameters as object), ...parameters },
});

it('follows the equations, and sends a tie to the lower regime', () => {
  const spec = {
    model: 'tar',
    series: ['Y'],
    threshold: 'Z',
    thresholdLags: [0, 1],
    trend: 'linear',
    seasons: 2,
    parameters: { coef: [[[1, 0.5, 10, 2]], [[0, 0, -1, 0.5, 3]]], sigma: [[[4]], [[9]]], thresholds: [1] },
    initial: [[2]],
    innovations: [[1], [-1], [0]],
  };
  const made = simulate(spec, simulatedTable({ Z: [7, 1, 1.5, 0] })).table();
  // t = 2 is in season 2.
  const second = 1 + 0.5 * 2 + 10 + 2 * 2 + 2;
  const third = 0.5 * second + 3 * 1 - 3;
  expect([...valuesOf(made, 'Y')]).toEqual([second, third, 1 + 0.5 * 4 + 10 + 2 * third]);
  expect([...valuesOf(made, 'regime')]).toEqual([1, 2, 1]);
  expect([...valuesOf(made, 'Z')]).toEqual([1, 1.5, 0]);
});

describe('refuses', () => {
  it.each([
    [given({ coef: [[[1, 0]]] }), 'parameters.coef: needs one value for each regime'],
    [given({ coef: [[[1, 0]], [[1]]] }), 'parameters.coef[1]: needs 1 row of 2'],
    [given({ sigma: [[[1]], [[0]]] }), 'parameters.sigma[1]: must be positive definite'],
    [given({ thresholds: undefined }), 'parameters.thresholds: 2 regimes need 1'],
    [given({ delay: 0 }), 'delay: must be at least 1'],
    [{ noise: 'skew-t', ...given({ skew: [1] }) }, 'parameters.nu: is needed'],
    [{ initial: [] }, 'initial: needs 1 row'],
    [{ innovations: [[0]] }, 'innovations: needs 350 rows'],
    [{ threshold: 'Z' }, '"Z" is not one of the series, so it needs data'],
    [{ parameters: undefined }, 'parameters: are needed'],
    [given({ coef: [[[1, 99]], [[1, 99]]] }), '"Y" overflows in period'],
  ])('%j', (fields, message) => {
    expect(refusalOf(() => simulate({ ...starter, ...fields }, noData))).toContain(message);
  });

  it('too few rows of an outside series', () => {
    expect(
      refusalOf(() => simulate({ ...starter, threshold: 'Z' }, simulatedTable({ Z: [1, 2, 3] }))),
    ).toContain('length: "Z" is needed in 350 rows');
  });
});

it('makes data from which the model is recovered', () => {
  const simulation = simulate({ ...starter, length: 1000, noise: 'student-t', ...given({ nu: 4 }) }, noData);
  const { spec, truth } = generator.recovery!(simulation.spec, simulation);
  const { quantities } = runInMemory(
    { ...spec, sampler: { chains: 1, warmup: 100, draws: 300 } },
    simulation.table(),
  ).results;
  expect(truth.size).toBe(9);
  for (const [name, value] of truth)
    expect(Math.abs(quantities.get(name)!.mean! - value), name).toBeLessThanOrEqual(
      4 * quantities.get(name)!.sd!,
    );
});

it('goes on from a fit, by its draws or by its estimates', () => {
  const table = exampleTable('us-macro.csv');
  const spec = {
    model: 'tar',
    series: ['growth', 'infl'],
    threshold: 'tbilrate',
    seasons: 4,
    lags: [1, 2],
    sampler: { chains: 1, draws: 200 },
  };
  const fit = runInMemory(spec, table);
  for (const from of [spec, withWorkspace(() => generator.fromFit!(fit))]) {
    const { quantities, table: made } = simulate({ ...from, paths: 200 }, table);
    expect(made().periods).toEqual(fit.problem.observations);
    const chances = fit.problem.observations.map(
      (_, t) => quantities.get(`regimeProbability[1,${t + 1}]`)!.value!,
    );
    expect(chances.reduce((a, b) => a + b) / chances.length).toBeCloseTo(
      fit.results.quantities.get('regimeShare[1]')!.value!,
      1,
    );
  }
});
