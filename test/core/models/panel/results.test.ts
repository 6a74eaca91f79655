import { describe, expect, it } from 'vitest';
import { runInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { memoryDraws } from '#core/mcmc/memory-draws.ts';
import { relabel } from '#core/models/panel/labels.ts';
import type { PanelProblem } from '#core/models/panel/problem.ts';
import { replicate } from '#core/models/panel/replicate.ts';
import { summarise, type PanelRun } from '#core/models/panel/summary.ts';
import { Rng } from '#core/random/rng.ts';
import type { ChartView, HeatmapView, TableView } from '#core/views/view.ts';
import { pagesOf } from '#test/support/families.ts';
import { madeUnits, panelOf, quick, type Rows } from './support.ts';

function run(fields: object, units: Record<string, Rows>) {
  const fit = runInMemory({ ...quick, ...fields }, panelOf(units));
  const all = new Map([fit.results, ...fit.analyses.values()].flatMap(({ quantities }) => [...quantities]));
  const figure = (name: string, key = 'mean') => (all.get(name) as Record<string, number>)[key];
  return { fit: fit as unknown as PanelRun, all, figure };
}

/** U2 has holes, the last of them in its last row; U3 ends two years early. */
function ragged() {
  const units = madeUnits([1, 1, 2, 2]);
  units.U2.a[8] = units.U2.a[15] = null;
  for (const column of Object.values(units.U3)) column.length = 14;
  return units;
}

describe('a fitted panel', () => {
  it('does not depend on the data’s units and origins', () => {
    const [plain, moved] = [ragged(), ragged()];
    for (const unit of Object.values(moved)) {
      unit.a = unit.a.map((a) => a && 1000 * Number(a) - 7);
      unit.z = unit.z.map((z) => Number(z) / 10 + 3);
    }
    const fields = { exogenous: ['z'], sampler: { chains: 1, warmup: 0, draws: 10 } };
    const [one, other] = [plain, moved].map((units) => run(fields, units));
    const same = (name: string, back: (value: number) => number, key?: string) =>
      expect(back(other.figure(name, key)) / one.figure(name, key)).toBeCloseTo(1, 4);
    same('nu', (nu) => nu);
    same('coef[U1,b,a.l1]', (coef) => 1000 * coef);
    same('groupCoef[1,a,z.l0]', (coef) => coef / 10_000);
    same('sigma[U4,b,a]', (sigma) => sigma / 1000);
    same('missing[U2,a,2009]', (value) => (value + 7) / 1000);
    same('logLik', (logLik) => logLik + one.fit.problem.observations.length * Math.log(1000), 'value');
  });

  it('has the same draws and criteria whichever units are kept', () => {
    const [every, one] = [{}, { keep: ['U2'] }].map((fields) => run(fields, ragged()));
    for (const name of ['coef[U2,a,b.l1]', 'missing[U2,a,2016]'])
      expect(one.all.get(name)).toEqual(every.all.get(name));
    for (const name of ['logLik', 'dic', 'waic'])
      expect(one.figure(name, 'value')).toBeCloseTo(every.figure(name, 'value'), 2);
    expect(['looic', 'coef[U1,a,b.l1]'].map((name) => [every.all.has(name), one.all.has(name)])).toEqual([
      [true, false],
      [true, false],
    ]);
  });

  it('forecasts from each draw’s own filled cell, and through the gap of a unit that ends early', () => {
    const { fit, figure } = run({ analyses: [{ kind: 'forecast', horizon: 1, pathsPerDraw: 50 }] }, ragged());
    const expected = { U2: 0, U3: 0 };
    fit.draws.forEach(['coef', 'missing'], ({ coef, missing }) => {
      const step = (c: number, [a, b]: number[]) =>
        [0, 3].map((at) => 6 * c + at).map((at) => coef[at] * a + coef[at + 1] * b + coef[at + 2]);
      const last = (c: number) => fit.problem.units[c].series.map(({ values }) => values.at(-1)!);
      expected.U2 += step(1, [missing[1], last(1)[1]])[0] / 200;
      expected.U3 += step(2, step(2, step(2, last(2))))[0] / 200;
    });
    for (const [unit, value] of Object.entries(expected))
      expect(Math.abs(figure(`forecast[${unit},a,1]`) - value)).toBeLessThan(
        0.04 * figure(`forecast[${unit},a,1]`, 'sd'),
      );
  });

  it('takes a rate’s chances from the bounded paths, and holds a scenario in every unit', () => {
    const units = madeUnits([1, 1, 1]);
    for (const unit of Object.values(units)) unit.a = unit.a.map((a) => Math.abs(Number(a) - 50));
    const scenario = { kind: 'scenario', horizon: 2, paths: [{ series: 'b', values: [null, 45] }] };
    const { figure } = run(
      { rates: ['a'], analyses: [{ kind: 'forecast', thresholds: { a: 0 } }, scenario] },
      units,
    );
    expect(figure('forecast.above[U1,a,8]', 'value')).toBe(1);
    for (const unit of ['U1', 'U3']) expect(figure(`scenario[${unit},b,2]`)).toBe(45);
  });

  it('gives a group’s responses the typical covariance', () => {
    const { fit, figure } = run({ analyses: [{ kind: 'irf', horizon: 1 }] }, madeUnits([1, 3, 9]));
    let impact = 0;
    fit.draws.forEach(
      ['nu', 'groupSigma'],
      ({ nu, groupSigma }) => (impact += Math.sqrt((groupSigma[0] * (nu[0] - 3)) / nu[0]) / 200),
    );
    expect(figure('irf.group[1,a,a,0]')).toBeCloseTo(impact, 10);
  });

  it('is backtested with outside series though a unit has ended', () => {
    const analyses = [{ kind: 'backtest', from: '2014', horizon: 1 }];
    const units = madeUnits([1, 1, 2]);
    for (const column of Object.values(units.U3)) column.length = 10;
    const { all, figure } = run({ exogenous: ['z'], analyses }, units);
    const errors = ['U1', 'U2'].map((unit) => figure(`backtest.mae[${unit},a,1]`, 'value'));
    expect(figure('backtest.origins', 'value')).toBe(2);
    expect(figure('backtest.mae[a,1]', 'value')).toBeCloseTo((errors[0] + errors[1]) / 2, 10);
    expect(all.has('backtest.mae[U3,a,1]')).toBe(false);
  });

  it('replicates exactly the cells that were observed', () => {
    const { series, observed, simulated } = replicate(
      run({ keep: ['U2', 'U3'] }, ragged()).fit,
      5,
      Rng.from(1),
    );
    const gaps = (columns: Float64Array[]) =>
      columns.map((values) => [...values.keys()].filter((t) => Number.isNaN(values[t])));
    expect(series).toEqual(['U2: a', 'U2: b', 'U3: a', 'U3: b']);
    expect([observed, ...simulated].map(gaps)).toEqual(new Array(6).fill([[7, 14], [], [13, 14], [13, 14]]));
  });
});

describe('estimated groups', () => {
  it('part calm units from volatile ones, and are numbered by their first members', () => {
    const { figure } = run({ groups: { count: 2 } }, madeUnits([6, 0.5, 6, 0.5, 0.5, 6], 30));
    expect([1, 2, 3, 4, 5, 6].map((c) => Math.round(figure(`groupProb[U${c},1]`, 'value')))).toEqual([
      1, 0, 1, 0, 0, 1,
    ]);
    expect(figure('together[U3,U1]', 'value')).toBeGreaterThan(0.9);
    expect(figure('groupSigma[1,a,a]', 'q50')).toBeGreaterThan(5 * figure('groupSigma[2,a,a]', 'q50'));
  });

  /** Two chains of two draws. Each group's first coefficient is its label as drawn. */
  function drawn(memberships: number[][]) {
    const spec = { ...quick, groups: { count: 3 } };
    const { blocks, problem } = planRun(spec, panelOf(madeUnits([1, 1, 1, 1])));
    const columns = blocks.map(({ name, labels }) =>
      labels.map(([g], j) =>
        Float64Array.from(memberships, (own) => (name === 'membership' ? own[j] : Number(g) - 1)),
      ),
    );
    const fit = {
      problem: { ...problem, observations: [] } as unknown as PanelProblem,
      draws: memoryDraws(blocks, columns, 2),
    };
    return {
      ...fit,
      draws: relabel(fit),
      states: [{ step: { tries: 1, accepted: 1 } }],
    } as unknown as PanelRun;
  }

  it('are relabelled together with their parameters', () => {
    const { draws } = drawn([
      [2, 2, 0, 0],
      [1, 1, 2, 2],
      [0, 0, 0, 1],
      [0, 0, 1, 1],
    ]);
    expect(draws.columns('membership', 0, 4).map((column) => [...column])).toEqual([
      [0, 0, 0, 0],
      [0, 0, 0, 0],
      [1, 1, 0, 1],
      [1, 1, 1, 1],
    ]);
    expect([...draws.columns('groupCoef', 0, 1)[0]]).toEqual([2, 1, 0, 0]);
    expect([...draws.columns('groupSigma', 3, 4)[0]]).toEqual([0, 2, 1, 1]);
  });

  it('warn of rival groupings and of an empty group', () => {
    const { warnings } = summarise(
      drawn([
        [0, 0, 1, 1],
        [0, 0, 1, 1],
        [0, 1, 0, 1],
        [0, 1, 0, 1],
      ]),
    );
    expect(warnings.slice(0, 2)).toEqual([
      expect.stringMatching(/rival groupings: U1 and U2/),
      expect.stringMatching(/^Group 3 is empty in 100%/),
    ]);
  });
});

describe('the pages', () => {
  const analyses = [
    { kind: 'forecast', horizon: 2 },
    { kind: 'scenario', horizon: 2, paths: [{ unit: 'U2', series: 'a', values: [null, 55] }] },
    { kind: 'irf', horizon: 2 },
    { kind: 'fevd', horizon: 2 },
  ];

  it('show filled cells, conditions, every unit and each unit’s group', () => {
    const units = { ...ragged(), U5: { a: [1], b: [1], z: [1], region: ['North'] } };
    const choices = { unit: 'U2', system: '3', all: true };
    const pages = pagesOf({ ...quick, groups: { column: 'region' }, analyses }, panelOf(units), choices);
    const view = <Kind>(page: string, id: string) =>
      pages.get(page)!.views.find((own) => own.id === id) as Kind;
    const names = (page: string, id: string) =>
      view<ChartView>(page, id).panels[0].marks.map(({ name }) => name);
    expect(names('analysis:forecast', 'fans')).toContain('Filled in, 90% band');
    expect(view<ChartView>('analysis:forecast', 'units').panels.map(({ title }) => title)).toEqual([
      'U1',
      'U2',
      'U3',
      'U4',
    ]);
    expect(view<TableView>('analysis:forecast', 'all-numbers').rows.at(-1)!.cells.slice(0, 4)).toEqual([
      'U4',
      'b',
      '2018',
      2,
    ]);
    expect(names('analysis:scenario', 'fans')).toEqual(expect.arrayContaining(['Held', 'Forecast']));
    expect(names('analysis:irf', 'responses')).toContain('Group 1 (North)');
    expect(view<TableView>('coefficients', 'filled').rows).toHaveLength(2);
    const { cells } = view<HeatmapView>('coverage', 'coverage');
    expect([cells[1][0], cells[1][1], cells[1][8], cells[2][15], cells[4][0]]).toEqual([2, 0, 1, null, 3]);
  });

  it.each([
    [{ groups: { count: 2 } }, { regressor: 'variance' }],
    [{ series: ['a'], keep: ['U2'], prior: { s: { shared: true } } }, {}],
  ])('can be built for %j', (fields, choices) => {
    expect([...pagesOf({ ...quick, ...fields, analyses }, panelOf(ragged()), choices).keys()]).toContain(
      'units',
    );
  });
});
