// This build carries its own data and needs no Node, so it can be bundled.
import pdfmake from 'pdfmake/build/pdfmake.js';
import type { Content, ContentTable, CustomTableLayout, Style, TableCell } from 'pdfmake/interfaces.js';
import { printable } from '#core/views/markup.ts';
import type { Tone } from '#core/views/view.ts';
import type { Assets } from './assets.ts';
import { captionOf, INK, outline, type Block, type Exhibit, type Report } from './document.ts';
import { PAGE, pagePictures, TEXT_WIDTH } from './page.ts';
import { CELL_PADDING, fitTable, SHORT_TABLE, TABLE_FONT_SIZE, type FittedTable } from './printed-table.ts';

/** A piece of the page. A title never ends a page, a `whole` piece is never cut, and a note stays with it. */
interface Piece {
  content: Content;
  role: 'title' | 'whole' | 'flowing' | 'note';
}

/** The points of flowing text or table that must fit under a title. */
const FIRST_LINES = 60;

/** Figures of equal width. The usual ones tuck the point of 7.5 under the 7, where it is hard to see. */
const FIGURES: Style = { fontFeatures: ['tnum'], noWrap: true };

function tableLayout(padding: number): CustomTableLayout {
  return {
    hLineWidth: (line) => (line === 0 ? 0 : line === 1 ? 0.6 : 0.3),
    hLineColor: (line) => (line === 1 ? INK.rule : INK.faintRule),
    vLineWidth: () => 0,
    paddingLeft: () => padding,
    paddingRight: () => padding,
    paddingTop: () => 2,
    paddingBottom: () => 2,
  };
}

function tableContent({ columns, tones, scale }: FittedTable): ContentTable {
  const row = (
    text: (column: FittedTable['columns'][number]) => string,
    look: Style,
    numbers: Style = {},
  ): TableCell[] =>
    columns.map((column) => ({
      text: printable(text(column)),
      ...look,
      ...(column.numeric && { alignment: 'right', ...numbers }),
    }));
  const body = tones.map((tone, i) => row(({ cells }) => cells[i], { color: INK[tone ?? 'plain'] }, FIGURES));
  return {
    table: {
      headerRows: 1,
      dontBreakRows: true,
      widths: columns.map(({ width }) => width - 2 * scale * CELL_PADDING),
      body: [row(({ title }) => title, { bold: true }), ...body],
    },
    layout: tableLayout(scale * CELL_PADDING),
    fontSize: scale * TABLE_FONT_SIZE,
    lineHeight: 1,
    marginBottom: 6,
  };
}

function title(text: string, fontSize: number, marginTop: number, tone?: Tone): Piece {
  return {
    role: 'title',
    content: {
      text: printable(text),
      bold: true,
      color: INK[tone ?? 'plain'],
      fontSize,
      marginTop,
      marginBottom: 4,
    },
  };
}

function captioned(block: Exhibit, parts: Piece[]): Piece[] {
  return parts.flatMap((part, i) => [title(captionOf(block, i), 9.5, 10), part]);
}

function roleOf({ keep, tone }: Extract<Block, { kind: 'paragraph' }>): Piece['role'] {
  if (keep === 'with-next') return 'title';
  if (!keep) return 'flowing';
  return tone === 'faint' ? 'note' : 'whole';
}

function piecesOf(block: Block): Piece[] {
  switch (block.kind) {
    case 'heading':
      return [
        block.level === 1 ? title(block.text, 14, 18, block.tone) : title(block.text, 10.5, 10, block.tone),
      ];
    case 'paragraph': {
      const look = { color: INK[block.tone ?? 'plain'], fontSize: block.tone === 'faint' ? 8 : 9.5 };
      return [
        {
          role: roleOf(block),
          content: { text: printable(block.text), marginBottom: 5, ...look },
        },
      ];
    }
    case 'figure':
      return captioned(
        block,
        pagePictures(block.view).map((picture) => ({
          role: 'whole',
          content: { ...picture, font: 'Inter' },
        })),
      );
    case 'table': {
      const role = block.view.rows.length <= SHORT_TABLE ? 'whole' : 'flowing';
      return captioned(
        block,
        fitTable(block.view, TEXT_WIDTH).map((part) => ({ role, content: tableContent(part) })),
      );
    }
  }
}

/** pdfmake has no "keep with next": titles are bound to what follows, or to a strut that it then overlaps. */
function keepTitlesAttached(pieces: Piece[]): Content[] {
  const content: Content[] = [];
  let titles: Content[] = [];
  let block: Content[] | undefined;
  for (const piece of pieces) {
    if (piece.role === 'note' && block) {
      block.push(piece.content);
      continue;
    }
    block = piece.role === 'whole' || piece.role === 'note' ? [...titles, piece.content] : undefined;
    if (piece.role === 'title') {
      titles.push(piece.content);
      continue;
    }
    if (block) content.push({ stack: block, unbreakable: true });
    else if (titles.length === 0) content.push(piece.content);
    else {
      const strut: Content = {
        canvas: [
          {
            type: 'line',
            x1: 0,
            y1: 0,
            x2: 0,
            y2: FIRST_LINES,
            lineWidth: 0,
            strokeOpacity: 0,
            lineColor: '#ffffff',
          },
        ],
      };
      content.push(
        { stack: [...titles, strut], unbreakable: true },
        { stack: [piece.content], marginTop: -FIRST_LINES },
      );
    }
    titles = [];
  }
  return [...content, ...titles];
}

export async function reportToPdf(report: Report, assets: Assets): Promise<Uint8Array> {
  pdfmake.setFonts({ Inter: { normal: assets.regularFont, bold: assets.boldFont } });
  pdfmake.setUrlAccessPolicy(() => false);
  const name = printable(report.title);
  return pdfmake
    .createPdf({
      info: { title: name, creator: 'Lagwise' },
      language: 'en',
      pageSize: PAGE,
      pageMargins: PAGE.margin,
      defaultStyle: { font: 'Inter', color: INK.plain, lineHeight: 1.15 },
      footer: (page, pages) => ({
        text: `Page ${page} of ${pages}`,
        alignment: 'center',
        fontSize: 8,
        color: INK.faint,
        marginTop: 18,
      }),
      content: [
        { text: name, bold: true, fontSize: 20 },
        { text: printable(report.subtitle ?? ''), fontSize: 9.5, color: INK.faint, marginBottom: 4 },
        ...keepTitlesAttached(outline(report).flatMap(piecesOf)),
      ],
    })
    .getBuffer();
}
