import { expect, test } from 'vitest';
import { undoTransforms } from '#core/data/levels.ts';
import { transformNames } from '#core/data/reading.ts';
import { seriesTitle } from '#core/data/transforms.ts';
import { importFixture, inspect, load } from '#test/support/data.ts';

const levels = [100, 103, 101, 106, 110, 109, 115, 121, 118, 126, 131, 130, 138, 141, 139, 150];
const quarterly = (values) =>
  `date,x\n${values.map((x, t) => `${2001 + (t >> 2)}Q${(t % 4) + 1},${x}\n`).join('')}`;

function expectUndone(table, series, origin) {
  const path = series.values.slice(origin + 1, -1);
  undoTransforms(series, table, origin)!(path);
  expect(path.length).toBeGreaterThan(4);
  path.forEach((level, h) => expect(level / series.levels[origin + 1 + h]).toBeCloseTo(1, 10));
}

test.each([
  ...transformNames.map((name) => [[name]]),
  [['log-100', 'diff', 'standardize']],
  [['growth-yoy', 'diff', 'diff']],
])('undoing %j on the true path gives the true levels', (steps) => {
  const { table } = load(quarterly(levels), { transforms: { x: steps } }, { to: '2002-Q4' });
  expectUndone(table, table.series[0], 7);
});

test("FRED-MD's codes are undone too", () => {
  const { table } = load([importFixture('fred-md.csv')], { import: { codes: true } });
  for (const series of table.series.slice(1)) expectUndone(table, series, 4);
});

test('a path builds on its own levels, never on later outcomes', () => {
  const { table } = load(quarterly(levels), { transforms: { x: 'growth-yoy' } });
  const path = new Float64Array(5).fill(100);
  undoTransforms(table.series[0], table, 7)!(path);
  expect([...path]).toEqual([220, 218, 230, 242, 440]);
});

test('there are no levels without the level to build on', () => {
  const { table } = load(quarterly([1, 2, '', 4]), { transforms: { x: 'diff' } });
  expect(undoTransforms(table.series[0], table, 2)).toBeUndefined();
});

test('standardize learns from the sample alone', () => {
  const { table } = load(
    quarterly([9, 1, 2, 3, 100]),
    { transforms: { x: 'standardize' } },
    { from: '2001-Q2', to: '2001-Q4' },
  );
  expect([...table.series[0].values]).toEqual([7, -1, 0, 1, 98]);
  expect(seriesTitle(table.series[0])).toBe('x (standardised)');
});

test('each unit is transformed on its own, whatever its series is called', () => {
  const spec = JSON.parse('{"transforms": {"__proto__": "diff"}}');
  const { units } = inspect('iso,year,__proto__\nA,2001,1\nA,2002,3\nB,2001,10\nB,2002,15', spec);
  expect(Object.values(units.B.series)).toEqual([[null, 5]]);
});

test('a named transform overrules the code', () => {
  const { table } = load([importFixture('fred-md.csv')], {
    import: { codes: true },
    transforms: { UNRATE: [] },
  });
  expect([table.series[1].values[0], table.series[2].transforms]).toEqual([6.023, ['diff', 'diff']]);
});

test.each([
  [quarterly([1, 0, 2]), { x: 'growth' }, /x is 0 in 2001-Q2/],
  [quarterly([1, 3, 2]), { x: ['diff', 'log'] }, /x \(difference\) is -1 in 2001-Q3/],
  [quarterly([0.1, 0.2, 0.3, 0.4]), { x: ['diff', 'standardize'] }, /constant/],
  [quarterly([1, 2]), { y: 'log' }, /transforms\.y/],
  [quarterly([1, 2]), { x: 'cube' }, /"cube"/],
  [quarterly([1, 2]), { x: ['log', 'cube'] }, /"cube"/],
  ['x\n1.5\n2.5', { x: 'growth-yoy' }, /growth-yoy needs dates/],
])('refusal %# names its cause', (text, transforms, message) => {
  expect(() => load(text, { transforms })).toThrow(message);
});
