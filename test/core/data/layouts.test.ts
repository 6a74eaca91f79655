import { describe, expect, test } from 'vitest';
import { inspection } from '#core/data/inspect.ts';
import { writeCsv } from '#core/data/write.ts';
import { importFixture, inspect, load, workbookOf } from '#test/support/data.ts';

const plain = { periods: ['2001', '2002'], series: { a: [1, 3], b: [2, 4] } };

describe('finding the table', () => {
  test.each([
    ['a declared delimiter', 'sep=!\nyear!a!b\n2001!1!2\n2002!3!4'],
    ['comments', '# a "note\nyear,a,b\n# more\n2001,1,2\n2002,3,4\n# end'],
    ['a dated title', 'Release date,2024-01-05\n2024-01-05\nyear,a,b\n2001,1,2\n2002,3,4'],
    ['a row of units', 'year,a,b\n,bn,%\n2001,1,2\n2002,3,4'],
    ['blanks before quotes', 'year, "a", "b"\n2001, "1", 2\n2002, 3, 4'],
    ['a repeated header', 'year,a,b\n2001,1,2\nyear,a,b\n2002,3,4'],
    ['years under no heading', ',a,b\r2001,1,2\r2002,3,4\r'],
    ["years as R's row names", '"a" "b"\n"2001" 1 2\n"2002" 3 4'],
    ['a delimiter at the end of each row', 'year,a,b\n2001,1,2,\n2002,3,4,'],
  ])('%s', (_, text) => {
    expect(inspect(text)).toEqual({ frequency: 'annual', ...plain, warnings: [] });
  });

  test('names may be numbers, periods, repeats or anything else', () => {
    expect(Object.keys(inspect('Date,1,5\n2001-Q1,1,2').series)).toEqual(['1', '5']);
    expect(inspect('Date,2002Q1,2002Q2,2002Q3\n2001Q1,1,2,3').periods).toEqual(['2001-Q1']);
    const { table, warnings } = load('year,__proto__,<b>,a,a,a.2\n2001,1,2,3,4,5');
    expect(Object.keys(inspection({ table, warnings }).series)).toEqual([
      '__proto__',
      '<b>',
      'a',
      'a.2',
      'a.2.2',
    ]);
    expect(warnings).toEqual([expect.stringContaining('a.2')]);
  });

  test('options overrule what is detected', () => {
    const text = 'x,y\n2001,1\n2002,3';
    expect(inspect(text, { import: { time: 'none' } }).series).toEqual({ x: [2001, 2002], y: [1, 3] });
    expect(inspect(`a,b\n${text}`, { import: { headerRow: 2 } }).series).toEqual({ y: [1, 3] });
    expect(inspect('5,2001\n8,2002', { import: { headerRow: 0, time: 'V2' } }).series).toEqual({
      V1: [5, 8],
    });
    expect(inspect('j,k,v\n2001,4,1\n2002,1,2', { import: { time: ['j', 'k'] } }).periods).toEqual([
      '2001-Q4',
      '2002-Q1',
    ]);
    expect(() => inspect(text, { import: { time: 'z' } })).toThrow('no column "z"');
    expect(() => inspect(text, { import: { sheet: 'z' } })).toThrow('import.sheet');
    expect(() => inspect(text, { import: { frequency: 'monthly' } })).toThrow('import.frequency');
    expect(() => inspect(text, { import: { dateorder: 'dmy' } })).toThrow('import.dateorder');
  });

  test('a year and its part yield to a column that spells the period', () => {
    expect(inspect('year,quarter,date,a\n2001,1,2001-01,5\n2001,1,2001-02,7').periods).toEqual([
      '2001-01',
      '2001-02',
    ]);
  });

  test('a counter is never years, however far it runs', () => {
    const { frequency, periods, series } = inspect(
      `time,x\n${Array.from({ length: 2900 }, (_, i) => `${i + 1},0.5`).join('\n')}`,
    );
    expect([frequency, periods.length, Object.keys(series)]).toEqual(['none', 2900, ['x']]);
  });

  test('with no time, rows of missing values keep their place', () => {
    expect(inspect('a,b\nNA,NA\n1,2\n,\n3,4\nSource: us').series.a).toEqual([null, 1, null, 3]);
    expect(inspect('a\n1.5\n2.5\n\n3.5\n').series.a).toEqual([1.5, 2.5, null, 3.5]);
  });

  test('commas that may be decimal are not taken for row names', () => {
    expect(() => inspect('x\n1,5\n3,25')).toThrow('import.delimiter');
    expect(inspect('x\n1,5\n3,25', { import: { delimiter: ';' } }).series.x).toEqual([1.5, 3.25]);
    expect(() => inspect('year,x\n2001,1,5\n2002,3,25')).toThrow('slid sideways');
  });

  test('a quote that never closes is refused with its line', () => {
    expect(() => inspect('year,a,n\n# c\n2001,1,"two\nlines"\n2002,2,"open\n2003,3,x')).toThrow('line 5');
    expect(() => inspect('year,a,n\n2001,1,"open\n2002,2,x\n2003,3,"y" z\n2004,4,"w"')).toThrow('line 2');
  });

  test('labels, flags and descriptions are kept', () => {
    expect(load('y,class\n1,low\n2,NA').table.text).toEqual([{ name: 'class', values: ['low', null] }]);
    expect(load('year,a\n2002,2 p\n2001,1').table.series[0].flags).toEqual([null, 'p']);
    expect(load([importFixture('ons.csv')]).table.series[0].description).toContain('ALL ITEMS');
  });
});

describe('gaps and repeats', () => {
  test('a period twice is merged, with a warning, if its rows differ only by blanks', () => {
    const merged = [expect.stringMatching(/merged.*2001/)];
    expect(inspect('year,a,b\n2001,1,\n2002,3,4\n2001,,2')).toMatchObject({ ...plain, warnings: merged });
    expect(inspect('TIME_PERIOD,OBS_VALUE\n2001,\n2001,1\n2002,3')).toMatchObject({
      series: { value: [1, 3] },
      warnings: merged,
    });
  });

  test('a period twice is kept once if its values agree', () => {
    expect(inspect('year,a,b\n2001,1,2\n2002,3,4\n2001,1,2')).toMatchObject({
      ...plain,
      warnings: [expect.stringContaining('2001')],
    });
    expect(() => inspect('iso,year,a\nDE,2001,1\nFR,2001,2\nFR,2001,3')).toThrow('2001 of FR');
    expect(() => inspect('a,year\n1,2001\n2,2002\n3,2002')).toThrow('occurs twice');
    expect(() => inspect('date,a\n2001-01-01 10:00,1\n2001-01-01 11:00,2')).toThrow('import.time');
  });

  test('business days close up, with a warning at a long break', () => {
    const { periods, warnings } = inspect(
      'date,a\n2024-01-04,1\n2024-01-05,2\n2024-01-08,3\n2024-01-22,4\n2024-01-23,5',
    );
    expect([periods.length, warnings]).toEqual([5, [expect.stringContaining('after 2024-01-08')]]);
  });

  test("a panel's units may date their quarters differently", () => {
    const { frequency, units } = inspect(
      'id,date,a\nA,2001-01-01,1\nA,2001-04-01,2\nB,2001-03-31,3\nB,2001-06-30,4',
    );
    expect([frequency, units.A.periods]).toEqual(['quarterly', units.B.periods]);
  });
});

describe('stacked records', () => {
  test('codes are cut from their labels', () => {
    const text =
      'REF_AREA:Area,TIME_PERIOD:Period,OBS_VALUE:Value\nCH: Switzerland,2001,1\nNA: Namibia,2001,2';
    expect(inspect(text).units).toEqual({
      CH: { periods: ['2001'], series: { value: [1] } },
      NA: { periods: ['2001'], series: { value: [2] } },
    });
  });

  test('the annual averages among months are left out', () => {
    const text =
      'Series ID,Year,Period,Value\nCU0,2001,M11,1\nCU0,2001,M12,2\nCU0,2001,M13,9\nCU0,2002,M01,3';
    expect(inspect(text)).toMatchObject({ frequency: 'monthly', series: { CU0: [1, 2, 3] } });
  });

  test('a second measure is not dropped silently', () => {
    expect(inspect('year,name,value,volume\n2001,a,1,7\n2002,a,2,8').warnings).toEqual([
      expect.stringContaining('volume'),
    ]);
  });
});

describe('workbooks', () => {
  const rows = [
    ['year', 'a', 'b'],
    [2001, 1, 2],
    [2002, 3, 4],
  ];

  test('the first visible sheet with a time axis is taken', () => {
    const book = workbookOf(
      {
        Old: [
          ['year', 'z'],
          [2001, 9],
          [2002, 9],
        ],
        Weights: [['w'], [0.5]],
        Data: rows,
      },
      ['Old'],
    );
    expect(inspect(book)).toMatchObject({ ...plain, warnings: [expect.stringContaining('"Weights"')] });
    expect(inspect(book, { import: { sheet: 'Old' } }).series).toEqual({ z: [9, 9] });
    expect(() => inspect(book, { import: { sheet: 'New' } })).toThrow('Old, Weights and Data');
  });

  test('a faulty sheet is refused, not passed over for the next', () => {
    const faulty = [
      ['year', 'z'],
      [2001, 9],
      ['20o2', 9],
      [2003, 9],
    ];
    expect(() => inspect(workbookOf({ First: faulty, Data: rows }))).toThrow('"20o2"');
  });

  test('only a format with y or d makes a date, and a formula with no result is missing', () => {
    const cell = (v, z) => ({ t: 'n', v, z });
    const sheet = [
      ['when', 'a', 'b'],
      [cell(36892.75, '[$-409]mmmm\\ yyyy'), cell(40000, '0 "days"'), { t: 'n', f: 'B2*2' }],
      [cell(36923, 'd/m/yy'), cell(40001, '[Red]0.0'), true],
    ];
    expect(inspect(workbookOf({ sheet }))).toMatchObject({
      periods: ['2001-01', '2001-02'],
      series: { a: [40000, 40001], b: [null, 1] },
    });
  });

  test('a remark beside the table is passed over, and a number there is refused', () => {
    expect(inspect(workbookOf({ s: [...rows, [2003, 5, 6, null, 'check']] })).warnings).toEqual([
      expect.stringContaining('row 4'),
    ]);
    expect(() => inspect(workbookOf({ s: [...rows, [2003, 5, 6, 7]] }))).toThrow('row 4');
  });
});

test('tidy CSV guards text that a spreadsheet would run, and reads it back', () => {
  const { table } = load('iso,year,=1+1,note\n@A,2001,-1,+cmd\n-B,2001,2,"a;b"');
  const csv = writeCsv(table);
  expect(csv).toBe(`iso,date,'=1+1,note\n'@A,2001,-1,'+cmd\n'-B,2001,2,"a;b"\n`);
  expect(load(csv).table).toEqual(table);
});

test('a column called value beside labels means stacked series, unless the user says otherwise', () => {
  const text = 'firm,year,invest,value\nA,2001,1,10\nA,2002,2,20\nB,2001,3,30\nB,2002,4,40';
  expect(inspect(text)).toMatchObject({
    series: { A: [10, 20], B: [30, 40] },
    warnings: [expect.stringMatching(/import\.stacked to false: invest/)],
  });
  expect(inspect(text, { import: { stacked: false } })).toMatchObject({
    units: { B: { series: { invest: [3, 4], value: [30, 40] } } },
    warnings: [],
  });
  expect(() => inspect('year,a\n2001,1\n2002,2', { import: { stacked: true } })).toThrow('import.stacked');
});
