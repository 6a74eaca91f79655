import { read, type CellObject } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { dayNumber } from '../calendar.ts';
import { requireWithin } from '../limits.ts';
import { entryOf } from '../maps.ts';
import { formatPeriod } from '../periods.ts';
import { damaged, unlessDamaged, type ZipEntry } from './archive.ts';
import type { Cell, Grid } from './grid.ts';
import { serialEpoch } from './stamps.ts';

export interface Sheet {
  name: string;
  visible: boolean;
  grid(): Grid;
}

const mostRows = 2 ** 20;
const [firstDay, lastDay] = [dayNumber(1000, 1, 1), dayNumber(2999, 12, 31)];

/** A format shows a date if it has `y` or `d` outside quotes, brackets and escapes. */
function isDateFormat(format: string): boolean {
  return /[yd]/i.test(format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|standard/gi, ''));
}

/** Gives each cell's stored value, not the one displayed. */
function cellReader(epoch: number): (cell: CellObject | undefined) => Cell {
  const dateFormats = new Map<string, boolean>();
  return (cell) => {
    if (cell?.t === 'e') return '#N/A';
    const value = cell?.v;
    if (typeof value === 'string') return value.trim();
    if (typeof value === 'boolean') return Number(value);
    if (typeof value !== 'number' || !Number.isFinite(value)) return '';
    const format = String(cell?.z ?? '');
    // Midnight may be stored a rounding error early.
    const day = epoch + Math.floor(value + 1e-8);
    const dated =
      day >= firstDay && day <= lastDay && entryOf(dateFormats, format, () => isDateFormat(format));
    return dated ? formatPeriod('daily', day) : value;
  };
}

function gridOf(data: (CellObject[] | undefined)[], readCell: ReturnType<typeof cellReader>): Grid {
  if (data.length > mostRows) throw damaged();
  let values = 0;
  const rows = Array.from(data, (cells = []) => {
    requireWithin('columns', cells.length);
    requireWithin('values', (values += cells.length));
    const row = Array.from(cells, readCell);
    while (row.at(-1) === '') row.pop();
    return row;
  });
  return { source: 'workbook', rows, lines: rows.map((_, i) => i + 1) };
}

/** The parser gets only the XML parts, already unpacked and checked: no macro, picture or archive bomb reaches it. */
export function readSheets(entries: ZipEntry[]): Sheet[] {
  const parts = entries.filter(({ name }) => /\.(xml|rels|vml)$/i.test(name));
  const unpacked = Object.fromEntries(parts.map((part) => [part.name, part.unpack()]));
  const book = unlessDamaged(() =>
    read(zipSync(unpacked, { level: 0, mtime: '2000-01-01' }), {
      type: 'array',
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
    }),
  );
  const epoch = book.Workbook?.WBProps?.date1904 ? dayNumber(1904, 1, 1) : serialEpoch;
  const readCell = cellReader(epoch);
  return book.SheetNames.map((name, i) => ({
    name,
    visible: !book.Workbook?.Sheets?.[i]?.Hidden,
    grid() {
      // The parser leaves out a sheet that it could not read.
      if (!book.Sheets[name]) throw damaged();
      return { ...gridOf(book.Sheets[name]['!data'] ?? [], readCell), epoch };
    },
  }));
}
