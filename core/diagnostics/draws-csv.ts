import Papa from 'papaparse';
import type { DataFile } from '#core/data/table.ts';
import { InputError } from '#core/errors.ts';

/** One file of draws, as it stands. */
export interface DrawsCsv {
  /** The columns that hold draws, by header, each with a value for every row. */
  columns: Map<string, Float64Array>;
  /** Each chain's rows, in the order in which they were drawn. */
  chains: number[][];
  divergent: number;
  warnings: string[];
}

interface Line {
  text: string;
  /** Its place in the file, from 1. */
  number: number;
}

const decimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const notFinite = /^([+-]?(nan|inf|infinity)|na|)$/i;

/** Counters, a column of row names, and the state of Stan's sampler. */
function isBookkeeping(name: string, place: number): boolean {
  return (
    /^\.?(chain|iteration|draw)$/i.test(name) ||
    (name === '' && place === 0) ||
    (name.endsWith('__') && name !== 'lp__')
  );
}

function reject(file: DataFile, problem: string): never {
  throw new InputError(`${file.name}: ${problem}`);
}

/** The header and the rows, without comments or the warm-up that Stan says it saved. */
function contentOf(file: DataFile): { header: Line; rows: Line[]; warnings: string[] } {
  const lines = new TextDecoder()
    .decode(file.bytes)
    .split(/\r\n?|\n/)
    .map((text, i) => ({ text, number: i + 1 }));
  const comments = lines.filter(({ text }) => text.startsWith('#'));
  const [header, ...rows] = lines.filter(({ text }) => text.trim() !== '' && !text.startsWith('#'));
  const hasWarmup = comments.some(({ text }) => /\bsave_warmup\s*=\s*(1|true)\b/i.test(text));
  const warmupEnd = hasWarmup
    ? comments.find(({ text }) => /^#\s*Adaptation terminated/.test(text))?.number
    : 0;
  const kept = rows.filter(({ number }) => number > (warmupEnd ?? 0));
  if (kept.length === 0) reject(file, 'there are no rows of draws');
  const unmarked = `${file.name} says that it holds warm-up draws, but not where they end. None were dropped.`;
  return { header, rows: kept, warnings: warmupEnd === undefined ? [unmarked] : [] };
}

function cellsOf({ text }: Line): string[] {
  return text.includes('"') ? Papa.parse<string[]>(text, { delimiter: ',' }).data[0] : text.split(',');
}

function checkNames(file: DataFile, names: string[]): void {
  const seen = new Set<string>();
  for (const [place, name] of names.entries()) {
    if (name === '' && place > 0) reject(file, `column ${place + 1} has no name`);
    if (seen.has(name)) reject(file, `two columns are named "${name}"`);
    seen.add(name);
  }
}

function numberIn(file: DataFile, cell: string, column: string, row: Line): number {
  const text = cell.trim();
  if (decimal.test(text)) return Number(text);
  if (notFinite.test(text)) return NaN;
  return reject(
    file,
    `column "${column}" holds "${text.slice(0, 40)}" in row ${row.number}, which is not a number`,
  );
}

/** Reads a CSV with one row for each draw and one column for each parameter. */
export function readDrawsCsv(file: DataFile): DrawsCsv {
  const { header, rows, warnings } = contentOf(file);
  const names = cellsOf(header);
  checkNames(file, names);
  const chainAt = names.findIndex((name) => /^\.?chain$/i.test(name));
  const iterationAt = names.findIndex((name) => /^\.iteration$/i.test(name));
  const divergentAt = names.indexOf('divergent__');
  const kept = [...names.keys()].filter((place) => !isBookkeeping(names[place], place));
  const values = kept.map(() => new Float64Array(rows.length));
  const iterations = new Float64Array(rows.length);
  const labels: string[] = [];
  let divergent = 0;

  for (const [r, row] of rows.entries()) {
    const cells = cellsOf(row);
    if (cells.length !== names.length) {
      reject(
        file,
        `row ${row.number} has ${cells.length} cells but the header has ${names.length}. Separate cells by commas, and put quotes round a name that holds one`,
      );
    }
    kept.forEach((place, j) => (values[j][r] = numberIn(file, cells[place], names[place], row)));
    labels[r] = chainAt < 0 ? '1' : cells[chainAt].trim();
    iterations[r] = iterationAt < 0 ? r : numberIn(file, cells[iterationAt], names[iterationAt], row);
    if (labels[r] === '') reject(file, `column "${names[chainAt]}" is empty in row ${row.number}`);
    if (Number.isNaN(iterations[r]))
      reject(file, `column "${names[iterationAt]}" has no number in row ${row.number}`);
    if (Number(cells[divergentAt]) === 1) divergent++;
  }

  const chains = [...Map.groupBy(rows.keys(), (r) => labels[r]).values()];
  for (const chain of chains) chain.sort((a, b) => iterations[a] - iterations[b]);
  return { columns: new Map(kept.map((place, j) => [names[place], values[j]])), chains, divergent, warnings };
}
