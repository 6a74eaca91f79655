import { unzlibSync } from 'fflate';
import { getResolvedPDFJS } from 'unpdf';
import { describe, expect, test } from 'vitest';
import type { Report } from '#core/report/document.ts';
import { formatOfFile, reportFormats } from '#core/report/formats.ts';
import { renderReport, renderView } from '#core/report/render.ts';
import { positions } from '#core/views/panels.ts';
import type { TableView, View } from '#core/views/view.ts';
import { AWKWARD_NAMES, fans, responses, samples } from '../views/samples.ts';
import { all, assets, readExcel, readMarkup, readPdf, readWord, textOf, texts } from './readers.ts';

const names = [...AWKWARD_NAMES, 'R&D "50%" {a|b}'];

const table: TableView = {
  kind: 'table',
  id: 'names',
  title: 'Of <b>names</b>',
  columns: [{ title: 'Series' }, { title: 'Mean' }, { title: 'Share', format: 'percent' }],
  rows: names.map((name, i) => ({ cells: [name, -1234.56789 / 10 ** i, i === 1 ? null : 0.125] })),
};

const wideAndLong: TableView = {
  kind: 'table',
  id: 'large',
  title: 'Large',
  columns: [{ title: 'Row' }, ...positions(14).map((j) => ({ title: `Column ${j}` }))],
  rows: positions(70).map((i) => ({
    cells: [`row${i}`, ...positions(14).map((j) => 100_000 + 100 * i + j)],
  })),
};

const reportOf = (...views: View[]): Report => ({
  title: 'Outlook <ВВП>',
  sections: [
    { title: 'Results', entries: views.map((view) => ({ view, annotation: 'As <i>we</i> see it\u0000' })) },
  ],
});

const report = reportOf(fans(names), table);
const render = async (format: (typeof reportFormats)[number], source = report) =>
  (await renderReport(source, format, assets)).bytes;

describe('HTML', () => {
  test('keeps text as text, and needs no other file', async () => {
    const source = textOf(await render('html'));
    const page = readMarkup(source, 'text/html');
    expect(texts(page, 'h1')).toEqual(['Outlook <ВВП>']);
    expect(texts(page, 'figcaption')).toEqual(['Figure 1. Forecast', 'Table 1. Of <b>names</b>']);
    expect(texts(page, 'text')).toEqual(expect.arrayContaining(names));
    expect(texts(page, 'td').slice(0, 6)).toEqual([
      '=cmd()',
      '-1,234.568',
      '12.5%',
      '<script>',
      '-123.457',
      '–',
    ]);
    expect(['script', 'b', 'i', 'link', 'img'].flatMap((tag) => all(page, tag))).toEqual([]);
    expect(source).not.toMatch(/(src|href)="[^#]|url\([^#]/);
  });
});

describe('PDF', () => {
  test('has each name in its chart and its table, and only vector drawings', async () => {
    const { pdf, pages } = await readPdf(await render('pdf'));
    for (const name of names) expect(pages.join('\n').split(name).length - 1, name).toBeGreaterThanOrEqual(2);
    const { OPS } = await getResolvedPDFJS();
    const { fnArray } = await (await pdf.getPage(1)).getOperatorList();
    expect(fnArray.filter((operator) => operator === OPS.constructPath).length).toBeGreaterThan(40);
    expect(fnArray).not.toContain(OPS.paintImageXObject);
  });

  test('numbers its pages, and loses no cell or panel over their edges', async () => {
    const { pdf, pages } = await readPdf(await render('pdf', reportOf(wideAndLong, responses(6))));
    const words = new Set(pages.join(' ').split(/\s+/));
    const cells = wideAndLong.rows.flatMap((row) => row.cells.map((cell) => cell!.toLocaleString('en')));
    expect(cells.filter((cell) => !words.has(cell))).toEqual([]);
    expect(pages.join(' ').match(/Series \d to shock \d/g)).toHaveLength(36);
    for (const [i, text] of pages.entries()) {
      expect(text).toContain(`Page ${i + 1} of ${pages.length}`);
      if (text.includes('row')) expect(text).toMatch(/Row\s+Column/);
      const { items } = await (await pdf.getPage(i + 1)).getTextContent();
      const outside = items.filter(
        (item) => 'str' in item && (item.transform[4] + item.width > 545 || item.transform[5] < 20),
      );
      expect(outside).toEqual([]);
    }
  });

  test('warns of letters that the typeface lacks', async () => {
    expect((await renderReport({ title: '国内 ВВП', sections: [] }, 'pdf', assets)).warnings).toEqual([
      expect.stringContaining('lacks 国 内, so'),
    ]);
    expect((await renderReport(reportOf(table), 'pdf', assets)).warnings).toEqual([]);
  });
});

describe('Word', () => {
  test('has real headings, tables and pictures', async () => {
    const page = await readWord(await render('docx'));
    expect(texts(page, 'h1')).toEqual(['Results']);
    expect(texts(page, 'th')).toEqual(['Series', 'Mean', 'Share']);
    expect(texts(page, 'td').filter((_, i) => i % 3 === 0)).toEqual(names);
    expect(texts(page, 'p')).toContain('As <i>we</i> see it ');
    expect(all(page, 'img').map((image) => image.getAttribute('alt'))).toEqual(['Forecast']);
  });
});

describe('Excel', () => {
  test('holds unrounded numbers as numbers, and names as text', async () => {
    const sheets = readExcel(await render('xlsx'));
    expect([...sheets.keys()]).toEqual(['Report', 'Figure 1 Forecast', 'Table 1 Of b names b']);
    expect(sheets.get('Table 1 Of b names b')!.slice(2)).toEqual(
      table.rows.map(({ cells }) => cells.filter((cell) => cell !== null)),
    );
    const chart = sheets.get('Figure 1 Forecast')!;
    expect([...new Set(chart.slice(2).map(([panel]) => panel))]).toEqual(names);
    const last = chart.find(([panel, period]) => panel === '<script>' && period === '2007-Q4')!;
    expect(last[chart[1].indexOf('Median')]).toBe(0.1 * 11);
  });
});

describe('one view', () => {
  test.each(samples)('$id is a well-formed SVG with no undefined place', async (view) => {
    const svg = textOf((await renderView(view, 'svg', assets)).bytes);
    expect(texts(readMarkup(svg), 'text')).toContain(view.title);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });

  test('a PNG has the width asked for, and a drawing on it', async () => {
    const png = Buffer.from((await renderView(fans(['GDP']), 'png', assets)).bytes);
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2000]);
    const chunks = [];
    for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
      if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
        chunks.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
    }
    const pixels = unzlibSync(Buffer.concat(chunks));
    expect(pixels.length).toBe(png.readUInt32BE(20) * (4 * 2000 + 1));
    expect(new Set(pixels).size).toBeGreaterThan(100);
  });

  test('CSV is unrounded, and no spreadsheet runs its text', async () => {
    expect(textOf((await renderView(table, 'csv', assets)).bytes).split('\n')).toEqual([
      'Series,Mean,Share',
      "'=cmd(),-1234.56789,0.125",
      `<script>,${-1234.56789 / 10},`,
      `Jökulsá,${-1234.56789 / 100},0.125`,
      `ВВП,${-1234.56789 / 1000},0.125`,
      `"R&D ""50%"" {a|b}",${-1234.56789 / 10_000},0.125`,
      '',
    ]);
  });

  test('LaTeX escapes what it would obey, and runs a long table over pages', async () => {
    const latex = textOf((await renderView(table, 'tex', assets)).bytes);
    expect(latex).toContain(String.raw`\textless{}script\textgreater{} & $-$123.457 & – \\`);
    expect(latex).toContain(String.raw`R\&D "50\%" \{a\textbar{}b\} & $-$0.123 & 12.5\% \\`);
    expect(latex).toContain('\\begin{tabular}{lrr}');
    expect(textOf((await renderView(wideAndLong, 'tex', assets)).bytes)).toContain('\\begin{longtable}');
  });

  test('a table is refused as a picture', async () => {
    await expect(renderView(table, 'png', assets)).rejects.toThrow('is not a chart');
  });
});

test.each(reportFormats)('empty views and an empty section make a %s file', async (format) => {
  const empty = reportOf({ ...table, rows: [] }, { ...table, columns: [], rows: [] }, fans([]));
  empty.sections.push({ title: 'Last', entries: [] });
  expect((await render(format, empty)).length).toBeGreaterThan(1000);
});

test('the extension picks the format', () => {
  expect(formatOfFile('Outlook.v2.PDF', reportFormats)).toBe('pdf');
  expect(() => formatOfFile('outlook.odt', reportFormats)).toThrow('.pdf, .docx, .xlsx, .html');
});
