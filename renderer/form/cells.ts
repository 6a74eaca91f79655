/** A cell of a grid: a number, a gap, or text that is no number, which is kept so that it can be refused. */
export type GridCell = number | string | null;

/** Reads a typed or pasted number. "1,250" could be either of two numbers, so only a whole-number field takes it. */
export function readCell(typed: string, integer = false): GridCell {
  const text = typed.trim().replace('−', '-');
  if (text === '') return null;
  const grouped = /^[-+]?[1-9]\d{0,2}(,\d{3})+$/.test(text);
  if (grouped && !integer) return typed;
  const plain = grouped ? text.replaceAll(',', '') : text.replace(',', '.');
  const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  return isNumber ? Number(plain) : typed;
}

/** The cells that a spreadsheet put on the clipboard, or undefined if it holds just one. */
export function pastedCells(text: string): GridCell[][] | undefined {
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n|\r|\n/);
  const separator = text.includes('\t') ? '\t' : /[,;]? +|;/;
  const rows = lines.map((line) =>
    (separator === '\t' ? line : line.trim()).split(separator).map((cell) => readCell(cell)),
  );
  return rows.length > 1 || rows[0].length > 1 ? rows : undefined;
}

/**
 * Lays `block` over `rows` from a corner. The result is rectangular, at least `size` large, and otherwise without
 * trailing blank rows or columns; it has no rows if every cell is blank.
 */
export function overlay(
  rows: GridCell[][],
  block: GridCell[][],
  corner: { row: number; column: number },
  size: { rows?: number; columns?: number } = {},
): GridCell[][] {
  const merged = rows.map((row) => [...row]);
  block.forEach((cells, i) => {
    const row = (merged[corner.row + i] ??= []);
    cells.forEach((cell, j) => (row[corner.column + j] = cell));
  });
  const widths = Array.from(merged, (row = []) => row.findLastIndex((cell) => cell != null) + 1);
  const height = widths.findLastIndex((width) => width > 0) + 1;
  if (height === 0) return [];
  const width = widths.reduce((a, b) => Math.max(a, b), size.columns ?? 0);
  return Array.from({ length: Math.max(height, size.rows ?? 0) }, (_, i) =>
    Array.from({ length: width }, (_, j) => merged[i]?.[j] ?? null),
  );
}
