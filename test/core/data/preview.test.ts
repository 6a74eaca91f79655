import { expect, test } from 'vitest';
import { rowsToDraw } from '#core/data/coverage.ts';
import { dataPages } from '#core/data/pages/index.ts';
import { examineFiles } from '#core/data/preview/examine.ts';
import { previewReading } from '#core/data/preview/preview.ts';
import { buildPage } from '#core/views/page.ts';
import { fileOf, importFixture, load } from '#test/support/data.ts';

const preview = (files, reading = {}, search = '') =>
  previewReading(examineFiles(files, reading.import ?? {}), reading, search).preview;

test('the raw grid marks the header and the rows that are left out', () => {
  const [file] = preview([importFixture('excel-sheets.xlsx')]).files;
  expect(file).toMatchObject({ sheet: 'Quarterly', headerRow: 4, timeColumns: [1] });
  expect(file.rows.map(({ role }) => role[0]).join('')).toBe('ssshsdddddddss');
});

test('a question about a joined file shows both readings, though another question is open too', () => {
  const files = [
    fileOf('date,a\n2021-03-02,1'),
    fileOf('date\tb\n02/03/2021\t1,234\n03/03/2021\t2,500', 'two.txt'),
  ];
  const { question } = preview(files, { import: { join: [{ file: 'two.txt' }] } });
  expect(question).toMatchObject({ file: 1, option: 'dateOrder' });
  expect(question.answers.map(({ periods }) => periods[0])).toEqual(['2021-03-02', '2021-02']);
  const next = preview(files, { import: { join: [{ file: 'two.txt', dateOrder: 'dmy' }] } }).question;
  expect(next.answers.map(({ series }) => series[0].values[0])).toEqual([1.234, 1234]);
});

test('a refused transform leaves the series in sight, to be searched and mended', () => {
  const { refusal, table } = preview(
    [importFixture('levels.csv')],
    { transforms: { BALANCE: 'log' } },
    'bal',
  );
  expect([refusal.field, table.series.map(({ name }) => name)]).toEqual(['transforms.BALANCE', ['BALANCE']]);
});

test('splitting names is offered only where they fit', () => {
  expect(preview([importFixture('wide-panel.csv')]).table.unitSeparator).toBe('_');
  expect(preview([fileOf('year,real_gdp,core_cpi\n2001,1,2')]).table.unitSeparator).toBeUndefined();
});

test('a long series is drawn through its extremes', () => {
  const values = Float64Array.from({ length: 50_000 }, (_, t) =>
    t === 31_337 ? 9 : t % 7 === 0 ? NaN : Math.sin(t),
  );
  const rows = rowsToDraw(values, 100);
  expect([rows.length <= 100, rows.includes(31_337), rows.some((row) => Number.isNaN(values[row]))]).toEqual([
    true,
    true,
    false,
  ]);
});

test('every page copes with an empty, a constant and a one-period series', () => {
  const { table } = load('iso,year,a,b,c\nDE,2001,1,,5\nDE,2002,3,,5\nDE,2003,8,,5\nFR,2001,1,2,3');
  const page = (id, unit) => buildPage({ unit }, (controls) => dataPages[id](table, controls));
  for (const id of Object.keys(dataPages)) {
    for (const unit of ['DE', 'FR'])
      expect(JSON.parse(JSON.stringify(page(id, unit)))).toEqual(page(id, unit));
  }
  expect(page('summary', 'DE').views[0].rows[0].cells).toEqual(['a', 3, 4, Math.sqrt(13), 1, 3, 8, 8]);
});
