import Papa from 'papaparse';
import { InputError } from '#core/errors.ts';
import { requireWithin } from '../limits.ts';
import type { Context } from './context.ts';
import type { Cell, Grid } from './grid.ts';

const delimiters = ['\t', ';', '|', ','];
const blanks = ' ';
const comment = '# ';

const [lineFeed, space, quote] = [10, 32, 34];

/** For each ASCII character, its bit among the delimiters and the blank. */
const bitOf = new Uint8Array(128);
[...delimiters, blanks].forEach((mark, i) => (bitOf[mark.charCodeAt(0)] = 1 << i));
const blankBit = bitOf[space];

/** The delimiters that occur outside quotes in the line that starts at `at`, and where it ends. */
function scanLine(text: string, at: number): { marks: number; filled: boolean; end: number } {
  let [marks, filled, fieldStart, afterBlank] = [0, false, true, false];
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === lineFeed) break;
    const bit = code < 128 ? bitOf[code] : 0;
    if (bit === blankBit) {
      fieldStart = true;
      afterBlank = filled;
      continue;
    }
    marks |= bit | (afterBlank ? blankBit : 0);
    filled = true;
    // A doubled quote closes one quoted stretch and opens the next.
    if (code === quote && fieldStart) at = Math.max(at, text.indexOf('"', at + 1));
    else fieldStart = bit !== 0;
  }
  return { marks, filled, end: at };
}

/** Far more than any titles or notes above a table. */
const linesJudged = 10_000;

/** The first delimiter that most lines have; empty if there is one column. */
function detectDelimiter(text: string): string {
  const linesWith = new Array<number>(2 * blankBit).fill(0);
  let lines = 0;
  for (let at = 0; at < text.length && lines < linesJudged; at++) {
    const { marks, filled, end } = scanLine(text, at);
    if (filled && !text.startsWith(comment, at)) {
      lines++;
      linesWith[marks]++;
    }
    at = end;
  }
  const share = (bit: number): number =>
    linesWith.reduce((sum, n, marks) => sum + (marks & bit ? n : 0), 0) / lines;
  return [...delimiters, blanks].find((_, i) => share(1 << i) > 0.5) ?? '';
}

function unclosedQuote(line: number): InputError {
  return new InputError(`A quote that opens on line ${line} never closes.`);
}

type AddRow = (cells: string[], line: number) => void;

function splitAtBlanks(text: string, add: AddRow): void {
  let line = 0;
  for (const [content] of text.matchAll(/[^\n]*\n?/g)) {
    line++;
    if (content.startsWith(comment)) continue;
    const cells: string[] = [];
    for (const [bare, inner] of content.matchAll(/"([^"]*(?:""[^"]*)*)"|[^ \t\n]+/g)) {
      if (inner === undefined && bare.startsWith('"')) throw unclosedQuote(line);
      requireWithin('columns', cells.push(inner?.replaceAll('""', '"') ?? bare));
    }
    add(cells, line);
  }
}

/** RFC 4180 has no blank before an opening quote, but people type `a, "b, c"`. */
function withoutBlanksBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes('"') || ![delimiter, ' ', '\n'].some((before) => text.includes(`${before} "`)))
    return text;
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(?<=^|\\n|${mark}) *("[^"]*(?:""[^"]*)*")`, 'g'), '$1');
}

/** A row is split in one go, so its width is checked before. */
function requireSplittable(text: string, delimiter: string): void {
  const code = delimiter.charCodeAt(0);
  let [cells, columns] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const next = text.charCodeAt(at);
    if (next === code) requireWithin('columns', ++columns);
    if (next !== lineFeed) continue;
    requireWithin('values', (cells += columns + 1));
    columns = 0;
  }
}

function splitAtDelimiter(original: string, delimiter: string, add: AddRow): void {
  const text = withoutBlanksBeforeQuotes(original, delimiter);
  requireSplittable(text, delimiter);
  let [line, start] = [1, 0];
  const advance = (end: number): void => {
    for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) line++;
    start = end;
  };
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    comments: comment,
    step({ data, errors, meta }) {
      while (text.startsWith(comment, start)) advance(text.indexOf('\n', start) + 1 || text.length);
      // A stray quote is harmless within its line. Across lines it would swallow rows.
      const swallows = errors.length > 0 && data.some((cell) => cell.includes('\n'));
      if (swallows || errors.some(({ code }) => code === 'MissingQuotes')) throw unclosedQuote(line);
      const blank = data.length === 1 && data[0].trim() === '' && text[start] !== '"';
      add(blank ? [] : data, line);
      advance(meta.cursor);
    },
  });
}

const noCells: Cell[] = [];

export function parseDelimited(whole: string, context: Context): Grid {
  const declared = /^"?sep=([^\n"])"?[\t;|,]*\n/i.exec(whole);
  // Its line stays, empty, so that lines keep their numbers.
  const text = declared ? whole.slice(declared[0].length - 1) : whole;
  const delimiter = context.options.delimiter ?? declared?.[1] ?? detectDelimiter(text);
  context.found.delimiter = delimiter;
  const grid: Grid = { source: 'text', rows: [], lines: [] };
  let values = 0;
  const add: AddRow = (cells, line) => {
    requireWithin('values', (values += cells.length || 1));
    // Stacked records repeat most cells of the row above. Sharing them halves the memory.
    const above = grid.rows.at(-1) ?? noCells;
    for (let j = 0; j < cells.length; j++)
      cells[j] = cells[j] === above[j] ? (above[j] as string) : cells[j].trim();
    grid.rows.push(cells.length === 0 ? noCells : cells);
    grid.lines.push(line);
  };
  if (delimiter === blanks) splitAtBlanks(text, add);
  // Decoding has made sure that the text has no NUL.
  else splitAtDelimiter(text, delimiter || '\0', add);
  return grid;
}
