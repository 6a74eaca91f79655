import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { unitsOf } from '#core/data/table.ts';
import { InputError } from '#core/errors.ts';
import { fileOf, importFixture, importFolder, inspect, load } from '#test/support/data.ts';

const csv = strToU8('year,a\n2001,1.25\n2002,2.5\n');
const latin1 = (text) => Buffer.from(text, 'latin1');

test('a zip gives its largest text file that is not metadata', () => {
  const zip = zipSync({
    'Metadata_all.csv': strToU8('x\n1\n'.repeat(99)),
    'logo.png': new Uint8Array(999).fill(1, 0, 900),
    'in/data.csv': csv,
    'b.csv': strToU8('b\n7'),
  });
  expect(inspect(zip).series).toEqual({ a: [1.25, 2.5] });
  expect(inspect(zip, { import: { sheet: 'b.csv' } }).series).toEqual({ b: [7] });
  expect(() => inspect(zip, { import: { sheet: 'c.csv' } })).toThrow('no file "c.csv"');
});

test('a zipped workbook is read, by any of its sheets', () => {
  const zip = zipSync({ 'book.xlsx': importFixture('excel-sheets.xlsx').bytes });
  expect(inspect(zip, { import: { sheet: 'Annual' } }).frequency).toBe('annual');
});

test('a changed byte inside an archive is noticed', () => {
  for (const archive of [Buffer.from(zipSync({ 'a.csv': csv }, { level: 0 })), gzipSync(csv, { level: 0 })]) {
    archive[archive.indexOf('1.25')] = '7'.charCodeAt(0);
    expect(() => inspect(archive)).toThrow('damaged');
  }
});

test.each([
  [latin1('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'), '.xls'],
  [zipSync({ mimetype: csv, 'content.xml': csv }), '.ods'],
  [latin1('%PDF-1.7'), 'PDF'],
  [latin1('<stata_dta><header>'), 'Stata'],
  [latin1('New MicroTSP Workfile'), 'EViews'],
  [gzipSync(latin1('X\n\0\0\0\x03')), 'R data'],
  [latin1('{"observations": []}'), 'JSON'],
  [gzipSync(gzipSync(gzipSync(gzipSync(csv)))), 'within archives'],
])('format %# is refused by name', (bytes, name) => {
  expect(() => load([fileOf(bytes, 'download.csv')])).toThrow(new RegExp(`^download.csv: .*${name}`));
});

test('an archive is measured while it unpacks, whatever it declares', () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, 'a'));
  expect(() => load(Buffer.concat(new Array(100).fill(member)))).toThrow('200 MB');
});

test('sizes past the limits are refused', () => {
  expect(() => load(`${','.repeat(100_001)}\n`)).toThrow('100,000 columns');
  expect(() => load(`${'1,'.repeat(999)}1\n`.repeat(20_001))).toThrow('20 million values');
  expect(() => load(`${'year,'.repeat(9000)}a\n${'2001,1\n'.repeat(9000)}`)).toThrow('too large');
  const row = (period) => `${period}${',1'.repeat(3000)}\n`;
  expect(() => load(['1000-01', '1000-02', '1000-03', '2999-12'].map(row).join(''))).toThrow('gaps filled');
});

/** Overwrites, cuts or repeats stretches of bytes. */
const mutations = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.constantFrom(0, 1, 1, 7, 1e6),
    insert: fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom('"', ',', ';', '\n', '\t', '9', '-', ':', '2999').map(strToU8),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutate(bytes, changes) {
  return changes.reduce((now, { at, cut, insert }) => {
    const start = at % (now.length + 1);
    return Buffer.concat([now.subarray(0, start), insert, now.subarray(start + cut)]);
  }, bytes);
}

function expectTableOrRefusal(bytes) {
  try {
    for (const { table } of unitsOf(load(bytes).table)) {
      expect(new Set(table.periods).size).toBe(table.periods.length);
      expect(table.periods.join()).toMatch(/^[\dQ,-]+$/);
      expect(new Set(table.series.map(({ name }) => name)).size).toBe(table.series.length);
      for (const { values } of table.series) {
        expect([values.length, values.some((value) => Math.abs(value) === Infinity)]).toEqual([
          table.periods.length,
          false,
        ]);
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const runs = Number(process.env.LAGWISE_MUTATIONS ?? 2000);

test('a mutated file gives a sound table or a refusal', () => {
  const names = readdirSync(importFolder).sort();
  const files = new Map(names.map((name) => [name, importFixture(name).bytes]));
  fc.assert(
    fc.property(fc.constantFrom(...names), mutations, (name, changes) =>
      expectTableOrRefusal(mutate(files.get(name), changes)),
    ),
    { seed: 1, numRuns: runs },
  );
});

test('so does a workbook whose XML is mutated', () => {
  const parts = unzipSync(importFixture('excel-sheets.xlsx').bytes);
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(parts)), mutations, (name, changes) =>
      expectTableOrRefusal(zipSync({ ...parts, [name]: mutate(parts[name], changes) }, { level: 0 })),
    ),
    { seed: 1, numRuns: runs / 20 },
  );
});

test.each([
  [false, '2007'],
  [true, '2011'],
])('serial dates with no date format follow the workbook’s date1904 (%s)', (date1904, year) => {
  const book = utils.book_new(
    utils.aoa_to_sheet([
      ['date', 'a'],
      [39_266, 1],
      [39_297, 2],
      [39_328, 3],
    ]),
  );
  book.Workbook = { WBProps: { date1904 } };
  const bytes = new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }));
  expect(inspect(bytes).periods).toEqual(['07', '08', '09'].map((month) => `${year}-${month}`));
});
