import Papa from 'papaparse';
import { guardText } from '#core/data/write.ts';
import { InputError } from '#core/errors.ts';
import { columnNames, type Draws } from '#core/mcmc/draws.ts';
import type { TableView } from '#core/views/view.ts';

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = '\ufeff';

const CHUNK_LENGTH = 1 << 20;

/** Numbers are not rounded. Text that a spreadsheet would run as a formula gets an apostrophe. */
export function tableToCsv({ columns, rows }: TableView): string {
  const lines = [columns.map(({ title }) => title), ...rows.map(({ cells }) => cells)];
  const guarded = lines.map((cells) =>
    cells.map((cell) => (typeof cell === 'string' ? guardText(cell) : cell)),
  );
  return `${BYTE_ORDER_MARK}${Papa.unparse(guarded, { newline: '\n', quotes: (cell) => /[;\t]/.test(String(cell)) })}\n`;
}

/** As R writes them. */
function numberText(value: number): string {
  return String(value).replace('Infinity', 'Inf');
}

/** Hands `write` the draws a piece at a time: one row a draw, in the layout of posterior's `draws_df`. */
export function writeDrawsCsv(draws: Draws, write: (text: string) => void): void {
  const blocks = draws.blocks.filter(({ role }) => role !== 'internal');
  if (draws.chains === 0 || blocks.length === 0)
    throw new InputError('This model is fitted without sampling, so it has no draws.');
  const names = blocks.map(({ name }) => name);
  const perChain = draws.count(names) / draws.chains;
  const header = ['.chain', '.iteration', '.draw', ...blocks.flatMap(columnNames).map(guardText)];
  let chunk = `${Papa.unparse([header], { quotes: true })}\n`;
  draws.forEach(names, (draw, index) => {
    const place = [Math.floor(index / perChain) + 1, (index % perChain) + 1, index + 1];
    chunk += `${[...place, ...names.flatMap((name) => Array.from(draw[name], numberText))].join(',')}\n`;
    if (chunk.length < CHUNK_LENGTH) return;
    write(chunk);
    chunk = '';
  });
  write(chunk);
}
