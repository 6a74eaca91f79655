import { guardText } from '#core/data/write.ts';
import { viewToTable } from '#core/views/to-table.ts';
import type { Cell, View } from '#core/views/view.ts';

/** A spreadsheet reads pasted numbers by the computer's own decimal sign. */
const decimalSign = (0.5).toLocaleString().includes(',') ? ',' : '.';

function spreadsheetCell(cell: Cell): string {
  if (typeof cell === 'number') return String(cell).replace('.', decimalSign);
  const text = guardText(cell ?? '');
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Puts a view's numbers on the clipboard, unrounded, as cells. */
export async function copyView(view: View): Promise<void> {
  const { columns, rows } = viewToTable(view);
  const lines = [columns.map((column) => column.title), ...rows.map((row) => row.cells)];
  await navigator.clipboard.writeText(lines.map((cells) => cells.map(spreadsheetCell).join('\t')).join('\n'));
}
