import { describe, expect, it } from 'vitest';
import type { PathPlan } from '#core/simulation/fields.ts';
import { generatePaths, pathOf, seriesTrack } from '#core/simulation/paths.ts';
import { pathsView } from '#core/simulation/preview.ts';
import { pathRows } from '#core/simulation/rows.ts';
import { simulationOf } from '#core/simulation/simulation.ts';

const tracks = [seriesTrack('Y'), { block: 'clock', labels: [], title: 'Clock' }];
const make = (plan: Partial<PathPlan>) =>
  generatePaths({ length: 20, burn: 3, paths: 1, seed: 1, ...plan }, tracks, ([y, clock], rng, path) => {
    rng.fillNormal(y);
    clock.forEach((_, t) => (clock[t] = t + 100 * path));
  });

describe('generated paths', () => {
  it('drops the burn-in, and reports one path as values', () => {
    const { quantities } = simulationOf(make({ seed: 9 }));
    expect(quantities.get('clock[1]')).toEqual({ value: 3 });
    expect(quantities.get('seed')).toEqual({ value: 9 });
    expect(quantities.has('y[Y,21]')).toBe(false);
  });

  it('summarises several paths period by period', () => {
    const simulation = simulationOf(make({ paths: 3 }));
    expect(simulation.quantities.get('clock[19]')).toMatchObject({ mean: 121, sd: 100, q50: 121 });
    expect(pathsView(simulation).panels.map((panel) => panel.marks.length)).toEqual([4, 4]);
  });

  it('gives a listed seed the path of a run of its own', () => {
    expect(pathOf(make({ paths: 2, seed: [4, 7] }), 0, 1)).toEqual(pathOf(make({ seed: 7 }), 0, 0));
    expect(pathOf(make({ paths: 5 }), 0, 1)).toEqual(pathOf(make({ paths: 2 }), 0, 1));
    expect(pathOf(make({ paths: 2 }), 0, 1)).not.toEqual(pathOf(make({ paths: 2 }), 0, 0));
  });

  it('makes a data set of the series and what stands beside them', () => {
    const beside = () => [{ name: 'X', values: new Float64Array(20) }];
    const names = (paths: number) =>
      simulationOf(make({ paths }), { beside })
        .table()
        .series.map(({ name }) => name);
    expect(names(1)).toEqual(['Y', 'X']);
    expect(names(2)).toEqual(['Y_1', 'Y_2', 'X']);
  });

  it('refuses a wrong count of seeds, and a size that would not fit in memory', () => {
    expect(() => make({ paths: 3, seed: [1, 2] })).toThrow(/^seed: .*3.*2/);
    expect(() => make({ paths: 1e6, length: 1e4 })).toThrow(/^paths: .*limit/);
  });
});

describe('given rows', () => {
  const plan = { burn: 1, length: 2, paths: 2 };

  it('may be shared by the paths or differ between them', () => {
    expect([...pathRows([1, [2], [3, 4]], plan, 'innovations')(1)]).toEqual([1, 2, 4]);
  });

  it('must be as many as the periods, and as wide as the paths', () => {
    expect(() => pathRows([1, 2], plan, 'innovations')).toThrow(/^innovations: needs 3 rows/);
    expect(() => pathRows([1, 2, [1, 2, 3]], plan, 'innovations')).toThrow(/row 3 has 3/);
  });
});
