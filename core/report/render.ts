import { InputError } from '#core/errors.ts';
import { viewToTable } from '#core/views/to-table.ts';
import { isDrawn, type View } from '#core/views/view.ts';
import type { Assets } from './assets.ts';
import { tableToCsv } from './csv.ts';
import type { Report } from './document.ts';
import type { ReportFormat, ViewFormat } from './formats.ts';
import { glyphWarnings } from './glyphs.ts';
import { tableToLatex } from './latex.ts';

// The large libraries are imported only when their format is asked for, so that other commands start quickly.

export interface Rendered {
  bytes: Uint8Array;
  warnings: string[];
}

const PICTURE_WIDTH = 800;
const PNG_DENSITY = 2.5;

function textFile(text: string): Rendered {
  return { bytes: new TextEncoder().encode(text), warnings: [] };
}

/** A file whose `content` was drawn with the shipped typeface. */
function typeset(bytes: Uint8Array, content: unknown, assets: Assets): Rendered {
  return { bytes, warnings: glyphWarnings(content, assets) };
}

export async function renderReport(report: Report, format: ReportFormat, assets: Assets): Promise<Rendered> {
  switch (format) {
    case 'html':
      return textFile((await import('./html.ts')).reportToHtml(report));
    case 'xlsx':
      return { bytes: (await import('./excel.ts')).reportToExcel(report), warnings: [] };
    case 'pdf':
      return typeset(await (await import('./pdf.ts')).reportToPdf(report, assets), report, assets);
    case 'docx': {
      const drawn = report.sections.flatMap(({ entries }) => entries.map(({ view }) => view)).filter(isDrawn);
      return typeset(await (await import('./word.ts')).reportToWord(report, assets), drawn, assets);
    }
  }
}

export async function renderView(view: View, format: ViewFormat, assets: Assets): Promise<Rendered> {
  if (format === 'csv') return textFile(tableToCsv(viewToTable(view)));
  if (format === 'tex') return textFile(tableToLatex(viewToTable(view)));
  if (!isDrawn(view)) throw new InputError(`"${view.title}" is not a chart. Save it as .csv or .tex.`);
  const { viewToSvg } = await import('#core/views/echarts/svg.ts');
  const picture = viewToSvg(view, { width: PICTURE_WIDTH, titled: true });
  if (format === 'svg') return textFile(picture.svg);
  return typeset(await (await import('./png.ts')).pictureToPng(picture, PNG_DENSITY, assets), view, assets);
}
