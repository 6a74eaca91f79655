import {
  AlignmentType,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IStylesOptions,
} from 'docx';
import { printable } from '#core/views/markup.ts';
import type { Assets } from './assets.ts';
import { captionOf, INK, outline, type Block, type Exhibit, type Report } from './document.ts';
import { PAGE, pagePictures, TEXT_WIDTH } from './page.ts';
import { pictureToPng } from './png.ts';
import { CELL_PADDING, fitTable, SHORT_TABLE, TABLE_FONT_SIZE, type FittedTable } from './printed-table.ts';

/** Word measures lengths in twentieths of a point, type in halves, and pictures in 96ths of an inch. */
const twips = (points: number): number => Math.round(20 * points);
const pixels = (points: number): number => (points * 96) / 72;

/** Pixels to a point: 216 to the inch. */
const PICTURE_DENSITY = 3;

function style(
  size: number,
  before: number,
  after: number,
  bold = false,
): { run: object; paragraph: object } {
  return {
    run: { font: 'Arial', size: 2 * size, bold, color: INK.plain },
    paragraph: { spacing: { before: twips(before), after: twips(after) }, keepNext: bold },
  };
}

const STYLES: IStylesOptions = {
  default: {
    document: style(10, 0, 6),
    title: style(20, 0, 4, true),
    heading1: style(14, 18, 6, true),
    heading2: style(11, 10, 4, true),
  },
  paragraphStyles: [
    { id: 'Caption', name: 'caption', ...style(9.5, 12, 4, true) },
    { id: 'Note', name: 'Note', ...style(8, 4, 6) },
    { id: 'TableText', name: 'Table Text', ...style(TABLE_FONT_SIZE, 2, 2) },
  ],
};

function textOf(text: string, look: { color?: string; bold?: boolean; size?: number } = {}): TextRun[] {
  return [new TextRun({ text: printable(text), ...look })];
}

function wordTable({ columns, tones, scale }: FittedTable): Table {
  const row = (index?: number): TableRow => {
    const header = index === undefined;
    const look = header ? { bold: true } : { color: tones[index] && INK[tones[index]] };
    const bottom = { style: BorderStyle.SINGLE, size: 4, color: header ? INK.rule : INK.faintRule };
    const children = columns.map(({ title, cells, numeric, width }) => {
      const paragraph = new Paragraph({
        style: 'TableText',
        keepNext: header || (tones.length <= SHORT_TABLE && index < tones.length - 1),
        alignment: numeric ? AlignmentType.RIGHT : AlignmentType.LEFT,
        children: textOf(header ? title : cells[index], {
          ...look,
          size: Math.floor(2 * scale * TABLE_FONT_SIZE),
        }),
      });
      return new TableCell({
        width: { size: twips(width), type: WidthType.DXA },
        borders: { bottom },
        children: [paragraph],
      });
    });
    return new TableRow({ tableHeader: header || undefined, cantSplit: true, children });
  };
  const columnWidths = columns.map(({ width }) => twips(width));
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: columnWidths.reduce((a, b) => a + b), type: WidthType.DXA },
    columnWidths,
    borders: TableBorders.NONE,
    margins: { left: twips(scale * CELL_PADDING), right: twips(scale * CELL_PADDING) },
    rows: [row(), ...tones.map((_, index) => row(index))],
  });
}

function captioned(block: Exhibit, parts: (Paragraph | Table)[]): (Paragraph | Table)[] {
  return parts.flatMap((part, i) => [
    new Paragraph({ style: 'Caption', children: textOf(captionOf(block, i)) }),
    part,
  ]);
}

/** Charts go in as PNG, which looks the same in every version of Word and needs no typeface installed. */
async function pictures(block: Extract<Block, { kind: 'figure' }>, assets: Assets): Promise<Paragraph[]> {
  const altText = { name: block.label, description: printable(block.view.title) };
  return Promise.all(
    pagePictures(block.view).map(async (picture, i, all) => {
      const data = await pictureToPng(picture, PICTURE_DENSITY, assets);
      const transformation = { width: pixels(picture.width), height: pixels(picture.height) };
      const children = [new ImageRun({ type: 'png', data, transformation, altText })];
      return new Paragraph({ children, keepNext: i === all.length - 1 && block.view.note !== undefined });
    }),
  );
}

async function partsOf(block: Block, assets: Assets): Promise<(Paragraph | Table)[]> {
  switch (block.kind) {
    case 'heading':
      return [
        new Paragraph({
          heading: block.level === 1 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
          children: textOf(block.text, { color: block.tone && INK[block.tone] }),
        }),
      ];
    case 'paragraph': {
      const children = textOf(block.text, { color: block.tone && INK[block.tone] });
      return [
        new Paragraph({
          style: block.tone === 'faint' ? 'Note' : undefined,
          spacing: { before: twips(4) },
          keepNext: block.keep === 'with-next',
          keepLines: block.keep !== undefined,
          children,
        }),
      ];
    }
    case 'figure':
      return captioned(block, await pictures(block, assets));
    case 'table':
      return captioned(block, fitTable(block.view, TEXT_WIDTH).map(wordTable));
  }
}

export async function reportToWord(report: Report, assets: Assets): Promise<Uint8Array> {
  const body = await Promise.all(outline(report).map((block) => partsOf(block, assets)));
  const pageNumber = new TextRun({
    children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES],
    color: INK.faint,
  });
  const margin = twips(PAGE.margin);
  const file = new Document({
    title: printable(report.title),
    creator: 'Lagwise',
    lastModifiedBy: 'Lagwise',
    styles: STYLES,
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(PAGE.width), height: twips(PAGE.height) },
            margin: { top: margin, right: margin, bottom: margin, left: margin, footer: margin / 2 },
          },
        },
        footers: {
          default: new Footer({
            children: [
              new Paragraph({ style: 'Note', alignment: AlignmentType.CENTER, children: [pageNumber] }),
            ],
          }),
        },
        children: [
          new Paragraph({ heading: HeadingLevel.TITLE, children: textOf(report.title) }),
          new Paragraph({ children: textOf(report.subtitle ?? '', { color: INK.faint }) }),
          ...body.flat(),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(file));
}
