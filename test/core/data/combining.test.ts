import { describe, expect, test } from 'vitest';
import { formatPeriod, periodIndex } from '#core/data/periods.ts';
import { fileOf, inspect } from '#test/support/data.ts';

describe('aggregating', () => {
  test('each rule needs only its own months', () => {
    const text =
      'date,a,b,c,d\n2001-02,1,1,1,1\n2001-03,2,2,2,2\n2001-04,3,3,3,3\n2001-05,4,4,,\n2001-06,8,8,8,8\n2001-07,9,9,9,9';
    const aggregate = { to: 'quarterly', by: { b: 'sum', c: 'first', d: 'last' } };
    expect(inspect(text, { import: { aggregate } }).series).toEqual({
      a: [null, 5, null],
      b: [null, 15, null],
      c: [null, 3, 9],
      d: [2, 8, null],
    });
  });

  test('a month that the days fall over a week short of is dropped', () => {
    const months = (from, to) => {
      const [first, last] = [from, to].map((day) => periodIndex('daily', day));
      const rows = Array.from(
        { length: last - first + 1 },
        (_, i) => `${formatPeriod('daily', first + i)},1`,
      );
      return inspect(['date,a', ...rows].join('\n'), {
        import: { aggregate: { to: 'monthly', by: { a: 'sum' } } },
      }).series.a;
    };
    expect(months('2001-01-08', '2001-03-24')).toEqual([24, 28, 24]);
    expect(months('2001-01-09', '2001-03-23')).toEqual([28]);
  });

  test('a finer frequency and an unknown series are refused', () => {
    expect(() => inspect('year,a\n2001,1', { import: { aggregate: { to: 'monthly' } } })).toThrow(
      'annual data cannot be made monthly',
    );
    expect(() =>
      inspect('year,a\n2001,1', { import: { aggregate: { to: 'annual', by: { b: 'sum' } } } }),
    ).toThrow('"b"');
  });
});

describe('joining', () => {
  const join = (first, second, entry = {}) =>
    inspect([fileOf(first, 'one.csv'), fileOf(second, 'two.csv')], {
      import: { join: [{ file: 'two.csv', ...entry }] },
    });

  test('matches periods, and leaves the gap between two files open', () => {
    expect(join('year,a\n2003,1', 'year;a\n2001;2,5', { prefix: 'old ' })).toMatchObject({
      periods: ['2001', '2002', '2003'],
      series: { a: [null, null, 1], 'old a': [2.5, null, null] },
    });
  });

  test("weeks take the first file's dates", () => {
    expect(join('date,a\n2024-01-05,1\n2024-01-12,2', 'date,b\n2024-01-10,3\n2024-01-17,4')).toMatchObject({
      periods: ['2024-01-05', '2024-01-12', '2024-01-19'],
      series: { a: [1, 2, null], b: [null, 3, 4] },
    });
  });

  test('panels match on units, and a plain file goes to each', () => {
    const panel = 'iso,year,a\nDE,2001,1\nFR,2001,2';
    expect(join(panel, 'year,oil\n2001,9').units.FR.series).toEqual({ a: [2], oil: [9] });
    const { units, warnings } = join(panel, 'iso,year,b\nIT,2001,3\nFR,2001,4');
    expect([units.FR.series, units.IT.series]).toEqual([
      { a: [2], b: [4] },
      { a: [null], b: [3] },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/two.csv: DE/), expect.stringMatching(/one.csv: IT/)]);
  });

  test.each([
    ['date,b\n2001Q1,1', /one.csv is annual and two.csv is quarterly/],
    ['year,a\n2001,1', /join\[0\]\.prefix: "a" is in both/],
    ['b\n1.5', /two.csv has no dates/],
    ['year\tb\n2001\t1,234', /^two.csv: .*import\.join\[0\]\.decimal/],
  ])('refusal %# names the files', (second, message) => {
    expect(() => join('year,a\n2001,1', second)).toThrow(message);
  });
});

describe('selecting', () => {
  const panel = 'iso,year,a,b\nDE,2001,1,\nDE,2002,2,5\nFR,2002,3,6\nFR,2003,4,7';

  test('one unit, or one series across units, is an ordinary table', () => {
    expect(inspect(panel, { import: { units: ['FR'] } }).series).toEqual({ a: [3, 4], b: [6, 7] });
    expect(inspect(panel, { import: { series: ['a'], unitsAsSeries: true } }).series).toEqual({
      DE: [1, 2, null],
      FR: [null, 3, 4],
    });
    expect(() => inspect(panel, { import: { units: ['IT'] } })).toThrow('no unit "IT"');
  });

  test('common periods drop days, but never close a gap between years', () => {
    const options = { import: { commonPeriods: true } };
    expect(inspect('date,a,b\n2024-01-03,1,1\n2024-01-04,2,\n2024-01-05,3,3', options).series.a).toEqual([
      1, 3,
    ]);
    expect(inspect('year,a,b\n2000,0,\n2001,1,1\n2002,2,\n2003,3,3', options).series.a).toEqual([1, 2, 3]);
  });
});
