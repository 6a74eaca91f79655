import { utils, write, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import type { Table } from '#core/data/table.ts';
import { tidyRows } from '#core/data/write.ts';
import { InputError } from '#core/errors.ts';
import { printable } from '#core/views/markup.ts';
import { viewToTable } from '#core/views/to-table.ts';
import type { Cell, TableColumn } from '#core/views/view.ts';
import { captionOf, outline, type Exhibit, type Report } from './document.ts';

/** Excel's own limits. */
const MOST = { rows: 1_048_576, columns: 16_384, cellText: 32_767, sheetName: 31 };

/** Always typed as text, so that nothing is run as a formula. */
function textCell(text: string): CellObject {
  // Excel would read _x0041_ as the code of a character.
  return {
    t: 's',
    v: printable(text)
      .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
      .slice(0, MOST.cellText),
  };
}

function numberFormat(format: TableColumn['format']): string | undefined {
  if (format === undefined || format === 'by-row') return undefined;
  if (format === 'p-value') return '0.0000';
  if (format === 'percent') return '0.0%';
  return format === 'integer' ? '0' : (0).toFixed(format.decimals);
}

function cellOf(cell: Cell | undefined, column?: TableColumn): CellObject | null {
  if (typeof cell === 'string') return textCell(cell);
  return typeof cell === 'number' && Number.isFinite(cell)
    ? { t: 'n', v: cell, z: numberFormat(column?.format) }
    : null;
}

function sheetName({ label, view }: Exhibit): string {
  const plain = printable(`${label} ${view.title}`).replace(/[\s\\/?*:[\]'"&<>_]+/g, ' ');
  return plain.slice(0, MOST.sheetName).toWellFormed().trim();
}

function requireRoom(what: string, rows: number, columns: number): void {
  if (rows > MOST.rows || columns > MOST.columns)
    throw new InputError(`${what} has more rows or columns than a sheet holds. Save it as CSV.`);
}

function sheetOf(exhibit: Exhibit): WorkSheet {
  const { columns, rows } = viewToTable(exhibit.view);
  requireRoom(`"${exhibit.view.title}"`, rows.length + 3, columns.length);
  const sheet = utils.aoa_to_sheet(
    [
      [textCell(captionOf(exhibit))],
      [],
      columns.map(({ title }) => textCell(title)),
      ...rows.map(({ cells }) => columns.map((column, j) => cellOf(cells[j], column))),
    ],
    { dense: true },
  );
  sheet['!cols'] = columns.map(({ title }, j) => {
    const longest = rows.reduce(
      (most, { cells }) => Math.max(most, typeof cells[j] === 'string' ? cells[j].length : 0),
      title.length,
    );
    return { wch: Math.min(60, Math.max(12, longest + 2)) };
  });
  return sheet;
}

/** The report's words on the first sheet, linked to a sheet of unrounded numbers for each figure and table. */
export function reportToExcel(report: Report): Uint8Array {
  const blocks = outline(report);
  const lines = blocks.flatMap((block): CellObject[][] => {
    if (block.kind === 'heading') return [[], [textCell(block.text)]];
    if (block.kind === 'paragraph') return [[textCell(block.text)]];
    return [[{ ...textCell(captionOf(block)), l: { Target: `#'${sheetName(block)}'!A1` } }]];
  });
  const book = utils.book_new();
  const first = utils.aoa_to_sheet([[textCell(report.title)], [textCell(report.subtitle ?? '')], ...lines]);
  utils.book_append_sheet(book, { ...first, '!cols': [{ wch: 120 }] }, 'Report');
  for (const block of blocks) {
    if ('label' in block) utils.book_append_sheet(book, sheetOf(block), sheetName(block));
  }
  return bytesOf(book);
}

/** A data set on one sheet, laid out as its CSV is. */
export function tableToExcel(table: Table): Uint8Array {
  const rows = tidyRows(table);
  requireRoom('The data set', rows.length, rows[0].length);
  const cells = rows.map((row) => row.map((cell) => cellOf(cell)));
  return bytesOf(utils.book_new(utils.aoa_to_sheet(cells, { dense: true }), 'Data'));
}

function bytesOf(book: WorkBook): Uint8Array {
  return new Uint8Array(
    write(book, { type: 'array', bookType: 'xlsx', bookSST: true, compression: true }) as ArrayBuffer,
  );
}
