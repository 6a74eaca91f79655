import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readNumber } from '#core/data/read/numbers.ts';
import { inspect } from '#test/support/data.ts';

const dated = (cells, spec?) =>
  inspect(`date\tx\n${cells.map((cell, i) => `${cell}\t${i}\n`).join('')}`, spec);
const valued = (cells, delimiter = '\t', spec?) =>
  inspect(
    `year${delimiter}x\n${cells.map((cell, i) => `${2001 + i}${delimiter}"${cell}"\n`).join('')}`,
    spec,
  );

describe('periods', () => {
  test.each([
    ['1990', ['1990', '1990 [YR1990]', '1990.0']],
    [
      '1990-Q1',
      ['1990-Q1', '1990Q1', '1990 q1', '1990:Q1', 'Q1 1990', 'Q1-1990', '1Q90', '1990:1', '1990.1'],
    ],
    [
      '1990-01',
      [
        '1990-01',
        '1990M01',
        '1990m1',
        '1990-M01',
        '1990Jan',
        '1990 JAN',
        'January 1990',
        'Jan-90',
        '01/1990',
        '199001',
        '1990:01',
        '1990.01',
        '01.1990',
      ],
    ],
    ['1990-01-29', ['1990-W05', '1990W5']],
    [
      '1990-01-31',
      [
        '1990-01-31',
        '1990/1/31',
        '19900131',
        '31.01.1990',
        '31 Jan 1990',
        '31-Jan-90',
        '31jan1990',
        'Jan 31, 1990',
        '1/31/1990',
        '31/01/1990',
        '31-01-1990',
        '32904',
        '1990-01-31T23:30:00-05:00',
        '1/31/90 4:00 PM',
        'Wed, 31 Jan 1990',
      ],
    ],
  ])('%s has many spellings', (period, spellings) => {
    expect(spellings.map((cell) => [cell, ...dated([cell]).periods])).toEqual(
      spellings.map((cell) => [cell, period]),
    );
  });

  test.each([
    [
      ['1990:4', '1990:5'],
      ['1990-04', '1990-05'],
    ],
    [
      ['1990.4', '1991.1'],
      ['1990-Q4', '1991-Q1'],
    ],
    [
      ['1990.09', '1990.1', '1990.11'],
      ['1990-09', '1990-10', '1990-11'],
    ],
    [
      ['1990.5', '1990.75', '1991'],
      ['1990-Q3', '1990-Q4', '1991-Q1'],
    ],
    [
      ['2001-03-31', '2001-06-30', '2001-09-28'],
      ['2001-Q1', '2001-Q2', '2001-Q3'],
    ],
    [
      ['01/02/2001', '01/02/2002'],
      ['2001', '2002'],
    ],
    [
      ['Dec-49', 'Nov-49'],
      ['2049-11', '2049-12'],
    ],
  ])('%j are read by the whole column', (cells, periods) => {
    expect(dated(cells).periods).toEqual(periods);
  });

  test('what cannot be a period is refused, not passed over', () => {
    expect(() => dated(['2020-W52', '2021-W53', '2021-W02'])).toThrow('"2021-W53"');
    expect(() => dated(['2000', '20011', '2002'])).toThrow('"20011"');
    expect(() => dated(['1990.0', '1990.37', '1990.5'])).toThrow('"1990.37"');
    expect(() => dated(['12/03/2021', '13/03/2021'], { import: { dateOrder: 'mdy' } })).toThrow(
      '"13/03/2021"',
    );
  });

  test('a misspelt first or last period is warned of', () => {
    expect(dated(['2001-Q0', '2001-Q1', '2001-Q2', '2001-Q3', '2001-Q5']).warnings).toEqual([
      expect.stringContaining('"2001-Q0"'),
      expect.stringContaining('"2001-Q5"'),
    ]);
  });

  test('dates in an unknown spelling are not silently taken for labels', () => {
    expect(dated(['2002 H1', '2001 H2'])).toMatchObject({
      frequency: 'none',
      warnings: [expect.stringContaining('date')],
    });
  });
});

describe('numbers', () => {
  test.each([
    ['4.5 p', 4.5],
    ['$1,234.50', 1234.5],
    ['-€3.5', -3.5],
    ['0.5%', 0.5],
    ['56.7K', 56_700],
    ['1.1B', 1.1e9],
    ['(12.5)', -12.5],
    ['−1.5', -1.5],
    ["1'234'567.5", 1_234_567.5],
    ['1\u202f234,5', 1234.5],
    ['.5', 0.5],
    ['1e-04', 1e-4],
    ['TRUE', 1],
    ['４．５', 4.5],
    ['0,435', 0.435],
  ])('%s is %d', (cell, value) => {
    expect(valued([cell]).series.x).toEqual([value]);
  });

  test.each(['1 2', '12,34,5', '1.2.3', '4.1²', '1e999', '--5', '0x10', '5 apples'])('%s is text', (cell) => {
    expect(valued(['1', cell, '3'])).toMatchObject({
      series: { x: [1, null, 3] },
      warnings: [expect.stringContaining(cell)],
    });
  });

  test('missing marks need no warning', () => {
    const marks = [
      '',
      '.',
      '..',
      '...',
      ':',
      ': c',
      '-',
      '--',
      '–',
      'NA',
      'n/a',
      'n.a.',
      'NaN',
      'null',
      'ND',
      'NC',
      '-Inf',
      '#DIV/0!',
    ];
    expect(valued(['1', ...marks, '2'])).toMatchObject({
      series: { x: [1, ...marks.map(() => null), 2] },
      warnings: [],
    });
  });

  test('one value proves the decimal mark for the whole file', () => {
    expect(valued(['1.234', '2,87']).series.x).toEqual([1234, 2.87]);
    expect(valued(['1,234', '2.87'], ';').series.x).toEqual([1234, 2.87]);
    expect(() => valued(['1.5', '2,87'])).toThrow(/"1\.5".*"2,87"/);
  });

  test('with no proof the delimiter suggests the mark, or the user is asked', () => {
    expect(valued(['1,234'], ';').series.x).toEqual([1.234]);
    expect(valued(['1,234'], ',').series.x).toEqual([1234]);
    expect(valued(['1.234'], ';')).toMatchObject({
      series: { x: [1.234] },
      warnings: [expect.stringContaining('1.234')],
    });
    expect(() => valued(['1,234'])).toThrow('import.decimal');
    expect(valued(['1,234'], '\t', { import: { decimal: ',' } }).series.x).toEqual([1.234]);
  });

  test('a code for missing is warned of until it is declared', () => {
    expect(valued(['1.5', '-999.0', '2']).warnings).toEqual([expect.stringContaining('import.missing')]);
    expect(valued(['1.5', '-999.0', '2'], ',', { import: { missing: ['-999'] } })).toMatchObject({
      series: { x: [1.5, null, 2] },
      warnings: [],
    });
    expect(valued(['-1500', '-999', '800']).warnings).toEqual([]);
  });

  test('the quick way to read digits gives exactly what Number does', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^-?\d{1,10}(\.\d{1,12})?$/), (cell) =>
        Object.is(readNumber(cell)!['.'], Number(cell)),
      ),
      { seed: 1, numRuns: 5000 },
    );
  });
});
