import { expect, it } from 'vitest';
import { autoregression, findCollinear, leastSquares } from '#core/models/shared/least-squares.ts';
import { constantColumn, rowMajor, varRegressors } from '#core/models/shared/regressors.ts';
import { readSample } from '#core/models/shared/sample.ts';
import { simulatedTable } from '#test/support/calibration.ts';
import { refusalOf } from '#test/support/families.ts';

const table = {
  ...simulatedTable({
    A: [1, 2, 4, 3, 7, 5],
    ragged: [NaN, 5, 6, 8, 9, NaN],
    holed: [1, 2, NaN, 4, NaN, 6],
    flat: [3, 3, 3, 3, 3, 3],
    empty: new Array(6).fill(NaN),
  }),
  text: [{ name: 'note', values: ['1', null, 'n/k', '2', '3', '4'] }],
};
const column = (name: string, ...values: number[]) => ({ name, values: Float64Array.from(values) });

it('runs an open sample from the first complete period to the last, and says when that is early', () => {
  const sample = readSample(table, { series: ['A'], exogenous: ['ragged'] });
  expect(sample).toMatchObject({ start: 1, end: 5, bounds: { from: '2', to: '5' } });
  expect(sample.warnings).toEqual(['The sample ends in 5, since "ragged" has no value in 6.']);
});

it.each([
  [{ series: ['a'] }, 'no column "a". Did you mean "A"?'],
  [{ series: ['__proto__'] }, 'no column "__proto__". They have A, ragged'],
  [{ series: ['note'] }, '"note" holds text ("n/k" in 3)'],
  [{ series: ['A', 'A'] }, 'series: "A" is listed twice'],
  [{ series: ['A'], exogenous: ['A'] }, 'exogenous: "A" is also listed in series'],
  [{ series: ['holed'] }, '"holed" has a missing value in 3, the first of 2 gaps'],
  [{ series: ['A', 'empty'] }, '"empty" has a missing value in 1'],
  [{ series: ['ragged'], sample: { from: '1' } }, '"ragged" has a missing value in 1'],
  [{ series: ['flat'] }, '"flat" is constant (3) from 1 to 6'],
  [{ series: ['A'], sample: { to: '9' } }, 'sample.to: "9" is not one of the periods 1 to 6'],
  [{ series: ['A'], sample: { from: '4', to: '2' } }, 'sample.from: 4 leaves no rows'],
])('refuses %j', (spec, message) => {
  expect(refusalOf(() => readSample(table, spec))).toContain(message);
});

it('lets any date bound dated rows', () => {
  const periods = ['01', '02', '05', '06', '07', '12'].map((day) => `2024-02-${day}`);
  const boundsOf = (from: string, to: string) =>
    readSample({ ...table, frequency: 'daily', periods }, { series: ['A'], sample: { from, to } }).bounds;
  expect(boundsOf('2024-02-03', '2024-02-11')).toEqual({ from: '2024-02-05', to: '2024-02-07' });
  expect(refusalOf(() => boundsOf('2024-03-01', '2024-03-05'))).toContain(
    'sample.from: "2024-03-01" is not one of',
  );
  expect(refusalOf(() => boundsOf('2024-02-01', '2024-02-30'))).toContain('sample.to');
});

it('refuses a panel', () => {
  const panel = { ...table, series: [], panel: { column: 'country', units: [{ name: 'X', table }] } };
  expect(refusalOf(() => readSample(panel, { series: ['A'] }))).toContain(
    'a panel, with units in the column "country"',
  );
});

it('lays out a VAR’s regressors', () => {
  const regressors = varRegressors(readSample(table, { series: ['A'], exogenous: ['ragged'] }), 2, 1);
  expect(regressors.map(({ name }) => name)).toEqual(['const', 'A.l1', 'A.l2', 'ragged.l0', 'ragged.l1']);
  expect([...rowMajor(regressors)]).toEqual([1, 4, 2, 8, 6, 1, 3, 4, 9, 8]);
});

it('fits least squares far from the origin, and past a repeated regressor', () => {
  const x = column('x', ...[0, 1, 2, 3].map((value) => 1e7 + value));
  const [fit] = leastSquares([column('y', 1, 3, 2, 6)], [constantColumn(4), x, x]);
  expect([...fit.coefficients.subarray(1)]).toEqual([expect.closeTo(1.4, 8), 0]);
  expect(fit.sumOfSquares).toBeCloseTo(4.2, 8);
});

it('gives an autoregression’s variance, and knows an exact fit', () => {
  expect(autoregression(column('y', 0, 1, 0, 2, 0), 1).variance).toBeCloseTo(
    0.5 * (2.75 - 2.25 ** 2 / 2.75),
    12,
  );
  expect(autoregression(column('y', 1, 2, 3, 4, 5), 1).exact).toBe(true);
});

it('names collinear columns', () => {
  const columns = [constantColumn(4), column('a', 1, 2, 4, 3), column('b', 0, 1, 0, 5)];
  expect(findCollinear(columns)).toBeUndefined();
  expect(findCollinear([...columns, column('c', 1, 3, 4, 8)])).toEqual({ name: 'c', of: ['a', 'b'] });
});
