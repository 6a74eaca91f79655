import type { CellText } from '#core/views/cell-text.ts';
import type { Cell, TableColumn, TableRow } from '#core/views/view.ts';
import { matcher } from './search.ts';

export interface Sorting {
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator('en', { numeric: true });

/** The rows whose text matches `query`, sorted. Gaps come last in either direction. */
export function arrangeRows(rows: TableRow[], query: string, sorting?: Sorting): TableRow[] {
  const matches = matcher(query);
  const found = query
    ? rows.filter((row) => matches(row.cells.filter((cell) => typeof cell === 'string').join(' ')))
    : rows;
  if (!sorting) return found;
  const sign = sorting.descending ? -1 : 1;
  const compare = (a: Cell, b: Cell): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return (
      sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b)))
    );
  };
  return found.toSorted((a, b) => compare(a.cells[sorting.column], b.cells[sorting.column]));
}

/** How each column is set, judged from rows spread over the table. `width` counts characters. */
export function columnLayout(
  columns: TableColumn[],
  rows: TableRow[],
  textOf: CellText,
): { numeric: boolean; width: number }[] {
  const step = Math.ceil(rows.length / 300);
  const sample = rows.filter((_, i) => i % step === 0);
  return columns.map((_, j) => {
    const cells = sample.map((row) => row.cells[j] ?? null);
    return {
      numeric: cells.some((cell) => typeof cell === 'number') || cells.every((cell) => cell === null),
      width: Math.max(0, ...sample.map((row) => textOf(row.cells, j).length)),
    };
  });
}
