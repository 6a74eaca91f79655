import { describe, expect, it } from 'vitest';
import { readingOf } from '#core/engine/spec.ts';
import { planRun } from '#core/engine/plan.ts';
import type { PanelProblem } from '#core/models/panel/problem.ts';
import { exampleTable, refusalOf } from '#test/support/families.ts';
import { madeUnits, panelOf, quick, type Rows } from './support.ts';

type Change = (units: Record<string, Rows>) => unknown;

function problemOf(fields: object, change?: Change) {
  const units = madeUnits([1, 2, 3]);
  change?.(units);
  return planRun({ ...quick, ...fields }, panelOf(units)).problem as PanelProblem;
}

const inAll =
  (change: (unit: Rows) => unknown): Change =>
  (units) =>
    Object.values(units).forEach(change);

describe('the rows of a panel', () => {
  const table = panelOf({
    late: { a: [1, 2, 4, 8, 9], b: [null, 1, 2, null, null] },
    holed: { year: [2001, 2002, 2005], a: [0, 3, 9], b: [1, 3, 3] },
    short: { year: [2004], a: [1000], b: [1000] },
    far: { year: [2008, 2009], a: [5, 5], b: [2, 6] },
  });
  const problem = planRun(quick, table).problem as PanelProblem;

  it('run from the first with every series to the last with any, and close no gap', () => {
    expect(problem.units.map(({ name, start, rows }) => [name, start, rows])).toEqual([
      ['late', 1, 4],
      ['holed', 0, 5],
      ['far', 7, 2],
    ]);
    expect(problem.periods).toContain('2006');
    expect(problem.observations).toEqual(['late 2003', 'holed 2002', 'far 2009']);
    expect(problem.warnings[0]).toMatch(/^short is left out/);
  });

  it('give the means and typical steps, without the units left out or those that never move', () => {
    const [late, holed] = [Math.sqrt((4 + 16 + 1) / 3), Math.sqrt((9 + 36 / 3) / 2)];
    expect(problem.scaling.series[0].origin).toBeCloseTo(45 / 9);
    expect(problem.scaling.series[0].step).toBeCloseTo((late + holed) / 2);
  });

  it('end with the last value of a modelled series, though outside series go on', () => {
    const ending = inAll((unit) => (unit.a[15] = unit.b[15] = null));
    expect(problemOf({ exogenous: ['z'] }, ending).spec.sample).toEqual({ from: '2001', to: '2015' });
  });

  it('are read by the spec’s unit column, unless the import names its own', () => {
    expect(readingOf({ unit: 'firm' }).reading.import?.unit).toBe('firm');
    expect(readingOf({ unit: 'firm', import: { unit: 'id' } }).reading.import?.unit).toBe('id');
  });
});

describe('groups and priors', () => {
  it('numbers given groups by sorted value, or by list', () => {
    expect(problemOf({ groups: { column: 'region' } }).grouping.given).toEqual([1, 0, 1]);
    const numeric: Change = (units) =>
      Object.values(units).forEach((unit, c) => unit.region.fill([10, 9, 10][c]));
    expect(problemOf({ groups: { column: 'region' } }, numeric).grouping.given).toEqual([1, 0, 1]);
    const listed = { units: ['U3', 'U1'], groups: { members: [['U3', 'U2'], ['U1']] } };
    expect(problemOf(listed).grouping.given).toEqual([1, 0]);
  });

  it('centres on the pooled regression', () => {
    const exact = inAll((unit) => (unit.b = unit.a.map((_, t) => 3 + 2 * Number(unit.a[t - 1] ?? 0))));
    const { centre } = problemOf({ prior: { mean: 'pooled', standardize: false } }, exact).prior;
    [2, 0, 3].forEach((value, j) => expect(centre[2 * j + 1]).toBeCloseTo(value, 6));
  });
});

describe('refusals', () => {
  const scenario = (...paths: object[]) => ({
    rates: ['a'],
    analyses: [{ kind: 'scenario', horizon: 2, paths }],
  });
  it.each<[object, RegExp, Change?]>([
    [{ unit: 'firm' }, /^unit: .*"country", not "firm"/],
    [{ series: ['a', 'c'] }, /^series: .*no column "c"/],
    [{ exogenous: ['region'] }, /^exogenous: .*text/],
    [{ groups: { column: 'zone' } }, /^groups.column: .*no column "zone"/],
    [{ units: ['U1'] }, /^units: .*at least two/],
    [{ lags: 16 }, /at least two.*U1, U2 and U3 are left out/],
    [{ units: ['U1', 'U9'] }, /^units: .*"U9"/],
    [{ units: ['U1', 'U2'], keep: ['U3'] }, /^keep: .*"U3"/],
    [{ rates: ['z'] }, /^rates: "z" is not among/],
    [{ prior: { stationary: ['z'] } }, /^prior.stationary: "z"/],
    [{ groups: { count: 2, column: 'region' } }, /^groups: .*only one/],
    [{ groups: { count: 4 } }, /^groups.count: .*1 to 3/],
    [{ groups: { count: 1.5 } }, /^groups.count: .*whole/],
    [{ groups: { column: 'z' } }, /"z" must be constant.*U1/],
    [
      { groups: { column: 'region' } },
      /"region" is empty for the unit U2/,
      (units) => units.U2.region.fill(null),
    ],
    [{ groups: { members: [['U1'], ['U2']] } }, /no list has U3/],
    [
      {
        groups: {
          members: [
            ['U1', 'U3'],
            ['U2', 'U3'],
          ],
        },
      },
      /U3 is in two lists/,
    ],
    [{ groups: { members: [['U1', 'U2', 'U3', 'U4']] } }, /^groups.members: .*"U4"/],
    [{}, /"b" changes in no unit/, inAll((unit) => unit.b.fill(unit.b[0]))],
    [{ exogenous: ['z'] }, /"z" is constant/, inAll((unit) => unit.z.fill(1))],
    [{ exogenous: ['z'] }, /"z" has no value in 2005 of U2/, (units) => (units.U2.z[4] = null)],
    [{ exogenous: ['z'], analyses: [{ kind: 'forecast' }] }, /"z" has no value in 2017 of U1/],
    [{ rates: ['a'] }, /^rates: "a" is 104 in 2003 of U3/, (units) => (units.U3.a[2] = 104)],
    [
      { exogenous: ['z'], prior: { mean: 'pooled' } },
      /^prior.mean: .*singular/,
      inAll((unit) => (unit.z = [0, ...unit.a])),
    ],
    [{ prior: { spreadDf: 2 } }, /^prior.spreadDf: must be above 2/],
    [{ prior: { sigmaDf: 1 } }, /^prior.sigmaDf: must be above 1/],
    [{ prior: { w: { shape: 0 } } }, /^prior.w.shape: must be above 0/],
    [{ metropolis: { decay: 0.5 } }, /^metropolis.decay/],
    [{ metropolis: { target: 1 } }, /^metropolis.target/],
    [scenario({ unit: 'U9', series: 'a', values: [1] }), /paths\[0\].unit: "U9"/],
    [scenario({ series: 'a', values: [101] }), /"a" is listed in rates/],
    [scenario({ series: 'a', values: [1, 2, 3] }), /horizon is 2/],
    [scenario({ series: 'a', values: [1] }, { unit: 'U2', series: 'a', values: [2] }), /paths\[1\]: .*U2/],
  ])('%j', (fields, message, change) => expect(refusalOf(() => problemOf(fields, change))).toMatch(message));

  it('of data that are no panel', () => {
    expect(
      refusalOf(() => planRun({ model: 'panel', series: ['infl'] }, exampleTable('us-macro.csv'))),
    ).toMatch(/two units/);
  });

  it('spare an outside series that is constant in one unit, or lacks a starting row', () => {
    expect(problemOf({ exogenous: ['z'] }, (units) => (units.U1.z.fill(0)[0] = null)).warnings).toEqual([]);
  });
});

describe('warnings', () => {
  it('name a series that is a product of others', () => {
    const product = inAll(
      (unit) => (unit.z = unit.a.map((a, t) => Number(a) * (1 - Number(unit.b[t]) / 100))),
    );
    expect(problemOf({ series: ['a', 'b', 'z'] }, product).warnings).toEqual([
      expect.stringMatching(/z .*nearly an exact function/),
    ]);
    expect(problemOf({ series: ['a', 'b', 'z'] }).warnings).toEqual([]);
  });

  it('name a rate that looks like a share', () => {
    const shares = inAll((unit) => (unit.a = unit.a.map((a) => Number(a) / 100)));
    expect(problemOf({ rates: ['a', 'b'] }, shares).warnings).toEqual([
      expect.stringMatching(/"a".*a share/),
    ]);
  });
});
