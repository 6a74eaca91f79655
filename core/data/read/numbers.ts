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
  'infinity',
  '-infinity',
]);

/** `#N/A`, `#DIV/0!`, `#NV`, and Bloomberg's `#N/A N/A`. */
const spreadsheetError = /^#(N\/A\b.*|[\p{L}¡¿][\p{L}\d/_]*[!?]?)$/u;

/** As programs write numbers. */
export const plainNumber = /^-?\d+(\.\d+)?$/;

/** Longer text is no number, and would only slow the patterns down. */
const longest = 300;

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
    (text.length < 10 && missingMarks.has(text.toLowerCase())) ||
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

const [comma, minus, point, zero] = [44, 45, 46, 48];
const powersOfTen = Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));

/**
 * Most cells are digits with at most one mark, and skip the patterns. Up to 15 digits and their power of ten are
 * exact in a double, so the quotient is correctly rounded.
 */
function readPlain(cell: string): Readings | undefined {
  const start = cell.charCodeAt(0) === minus ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= zero && code <= zero + 9) digits = 10 * digits + (code - zero);
    else if ((code === point || code === comma) && markAt < 0 && at > start) markAt = at;
    else return undefined;
  }
  if (cell.length === start) return undefined;
  const whole = start ? -digits : digits;
  const short = cell.length <= 15;
  if (markAt < 0) return short ? { '.': whole, ',': whole } : undefined;
  const decimals = cell.length - 1 - markAt;
  const value = short ? whole / powersOfTen[decimals] : Number(cell.replace(',', '.'));
  const grouped = decimals === 3 && markAt - start <= 3 && cell.charCodeAt(start) !== zero ? whole : NaN;
  return cell.charCodeAt(markAt) === point ? { '.': value, ',': grouped } : { '.': grouped, ',': value };
}

/** Undefined if the cell is no number under either decimal mark. */
export function readNumber(cell: Cell): Readings | undefined {
  if (typeof cell === 'number') return { '.': cell, ',': cell };
  if (cell.length > longest) return undefined;
  const plain = readPlain(cell);
  if (plain) return plain;
  if (/\d/.test(cell)) return readDecorated(cell);
  // East Asian keyboards type digits and marks at full width.
  if (/[０-９]/.test(cell)) return readDecorated(cell.replace(/[！-～]/g, (wide) => wide.normalize('NFKC')));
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
