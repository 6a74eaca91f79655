import type { Findings } from '../read/context.ts';
import { range, textAt, type Grid } from '../read/grid.ts';
import type { Layout } from '../read/layout.ts';

export interface RawRow {
  line: number;
  role: 'header' | 'data' | 'skipped' | 'unknown';
  cells: string[];
  /** How many rows before it are not shown. */
  after: number;
}

/** One file as the preview shows it: what was detected, and the start and end of its raw grid. */
export interface FilePreview extends Omit<Findings, 'grid' | 'layout'> {
  kind?: Layout['kind'];
  /** As `import.headerRow` counts it. */
  headerRow?: number;
  timeColumns: number[];
  rows: RawRow[];
  /** The number of columns in the file, of which `rows` may show fewer. */
  width: number;
}

const shown = { top: 40, data: 20, bottom: 6, columns: 30, characters: 80 };

function rawRows(grid: Grid, layout: Layout | undefined): RawRow[] {
  const end = grid.rows.findLastIndex((cells) => cells.length > 0) + 1;
  const firstData = layout?.rows[0] ?? 0;
  const wanted = [
    ...range(0, shown.top),
    ...range(firstData - 3, firstData + shown.data),
    ...range(end - shown.bottom, end),
  ];
  const rows = [...new Set(wanted)].filter((row) => row >= 0 && row < end).sort((a, b) => a - b);
  const roleOf = (row: number): RawRow['role'] =>
    !layout ? 'unknown' : row === layout.header ? 'header' : layout.rows.includes(row) ? 'data' : 'skipped';
  return rows.map((row, i) => ({
    line: grid.lines[row],
    role: roleOf(row),
    cells: range(0, Math.min(shown.columns, grid.rows[row].length)).map((j) =>
      textAt(grid.rows[row], j).slice(0, shown.characters),
    ),
    after: row - (rows[i - 1] ?? -1) - 1,
  }));
}

export function previewFile({ grid, layout, ...found }: Findings): FilePreview {
  return {
    ...found,
    kind: layout?.kind,
    headerRow: layout && (grid?.lines[layout.header] ?? 0),
    timeColumns: layout?.time ?? [],
    rows: grid ? rawRows(grid, layout) : [],
    width: grid?.rows.reduce((most, cells) => Math.max(most, cells.length), 0) ?? 0,
  };
}
