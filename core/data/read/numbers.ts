import type { Cell } from './grid.ts';

const missingMarks = new Set([
  '',
  '.',
  '..',
  '...',
  '…',
  ':',
  '-',
  '--',
  '–',
  '—',
  '−',
  'na',
  'n/a',
  'n.a.',
  'nan',
  'null',
  'nd',
  'nc',
  'inf',
  '-inf',
  '+inf',
]);

/** `#N/A`, `#DIV/0!`, `#NV`, and Bloomberg's `#N/A N/A`. */
const spreadsheetError = /^#(N\/A\b.*|[\p{L}¡¿][\p{L}\d/_]*[!?]?)$/u;

/** As programs write numbers. Most cells are like this, and skip the rest. */
export const plainNumber = /^-?\d+(\.\d+)?$/;

/** Longer text is no number, and would only slow the patterns down. */
const longest = 400;

const flagged = /^(.*\S)\s+([a-z]{1,3})$/i;

/** Sign, currency, digits with their marks, exponent, multiplier, and a final currency or percent sign. */
const decorated =
  /^([+-]?)\s?(?:\p{Sc}\s?)?([+-]?)([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:[eE]([+-]?\d{1,3}))?([KMB]?)\s?[%\p{Sc}]?$/u;

/** The other mark, a blank or an apostrophe may only group: one to three digits, then threes. */
const digitsUnder = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d*))?$/,
};

const powers = new Map([
  ['K', 3],
  ['M', 6],
  ['B', 9],
]);

export type DecimalMark = '.' | ',';

/** A cell's value if the decimal mark is a point, and if it is a comma; NaN where that reading is not valid. */
export type Readings = Record<DecimalMark, number> & { flag?: string };

function isMissingMark(text: string): boolean {
  return (
    (text.length < 5 && missingMarks.has(text.toLowerCase())) ||
    (text[0] === '#' && spreadsheetError.test(text))
  );
}

/** Whether a cell stands for a missing value. It may carry a flag: `: c`. */
export function isMissing(cell: Cell): boolean {
  if (typeof cell === 'number' || cell.length > longest) return false;
  return isMissingMark(cell) || (cell[0] === ':' && flagged.exec(cell)?.[1] === ':');
}

function readDecorated(cell: string): Readings | undefined {
  const [, unflagged = cell, flag] = flagged.exec(cell) ?? [];
  const bracketed = /^(\p{Sc}?)\((.*)\)(%?)$/u.exec(unflagged);
  const text = bracketed ? `-${bracketed[2].trim()}${bracketed[3]}` : unflagged;
  const [, outerSign, innerSign, digits, exponent = '0', multiplier] =
    decorated.exec(text.replace(/[−–]/g, '-')) ?? [];
  if (digits === undefined || (outerSign && innerSign)) return undefined;
  const under = (mark: DecimalMark): number => {
    const [, whole = '', fraction = ''] = digitsUnder[mark].exec(digits) ?? [];
    // The multiplier goes into the exponent, since 56.7 × 1000 is not exactly 56700.
    const power = Number(exponent) + (powers.get(multiplier) ?? 0);
    const value = Number(`${outerSign}${innerSign}${whole.replace(/\D/g, '')}.${fraction}e${power}`);
    return Number.isFinite(value) ? value : NaN;
  };
  const readings = { '.': under('.'), ',': under(','), flag };
  return Number.isNaN(readings['.']) && Number.isNaN(readings[',']) ? undefined : readings;
}

/** Undefined if the cell is no number under either decimal mark. */
export function readNumber(cell: Cell): Readings | undefined {
  if (typeof cell === 'number') return { '.': cell, ',': cell };
  if (cell.length > longest) return undefined;
  if (cell.length < 300 && plainNumber.test(cell)) {
    const value = Number(cell);
    const point = cell.indexOf('.');
    if (point < 0) return { '.': value, ',': value };
    const lead = cell[0] === '-' ? 1 : 0;
    const groups = cell.length - point === 4 && point - lead <= 3 && cell[lead] !== '0';
    return { '.': value, ',': groups ? Math.round(1000 * value) : NaN };
  }
  if (/\d/.test(cell)) return readDecorated(cell);
  const truth = ['false', 'true'].indexOf(cell.toLowerCase());
  return truth < 0 ? undefined : { '.': truth, ',': truth };
}

export function isNumber(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== '' && readNumber(cell) !== undefined;
}

/** Neither empty, nor missing, nor a number. */
export function isText(cell: Cell | undefined): boolean {
  return cell !== undefined && !isMissing(cell) && !isNumber(cell);
}
