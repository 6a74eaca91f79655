import { dayNumber, daysInMonth, isoWeek, isoWeekStart } from '../calendar.ts';
import type { Frequency } from '../table.ts';
import type { Cell } from './grid.ts';
import { plainNumber } from './numbers.ts';

/** A period as a file spells it. A date is `daily` until the steps between dates say more. */
export interface Stamp {
  frequency: Frequency;
  index: number;
}

/** What one cell says about its period. The last three kinds need the rest of the column to be understood. */
export type Spelling = {
  shortYear?: boolean;
  /** It is also a number. */ bare?: 'year' | 'digits' | 'serial' | 'fraction';
} & (
  | ({ kind: 'fixed' } & Stamp)
  /** `01/02/1990` */
  | { kind: 'either-order'; year: number; first: number; second: number; dotted: boolean }
  /** `1990:1` */
  | { kind: 'colon'; year: number; part: number; twoDigits: boolean }
  /** `1990.25` */
  | { kind: 'fraction'; year: number; fraction: number }
);

/** Excel's serial date 0. */
export const serialEpoch = dayNumber(1899, 12, 30);

const monthNames =
  'january february march april may june july august september october november december'.split(' ');
const monthNumbers = new Map<string, number>([
  ['sept', 9],
  ...monthNames.flatMap((name, i): [string, number][] => [
    [name, i + 1],
    [name.slice(0, 3), i + 1],
  ]),
]);

/** From 1; NaN for any other word. */
export function monthNumber(name: string): number {
  return monthNumbers.get(name) ?? NaN;
}

const within = (n: number, low: number, high: number): boolean => n >= low && n <= high;

/** A year (`count` 1), quarter (4) or month (12). */
export function partOfYear(year: number, part: number, count: 1 | 4 | 12): (Spelling & Stamp) | undefined {
  if (!within(year, 1000, 2999) || !within(part, 1, count)) return undefined;
  const frequency = count === 1 ? 'annual' : count === 4 ? 'quarterly' : 'monthly';
  return { kind: 'fixed', frequency, index: count * year + part - 1 };
}

export function dayOf(year: number, month: number, day: number): (Spelling & Stamp) | undefined {
  const exists = within(year, 1000, 2999) && within(month, 1, 12) && within(day, 1, daysInMonth(year, month));
  return exists ? { kind: 'fixed', frequency: 'daily', index: dayNumber(year, month, day) } : undefined;
}

function weekOf(year: number, week: number): Spelling | undefined {
  const index = isoWeekStart(year, week);
  return within(year, 1000, 2999) && isoWeek(index) === week
    ? { kind: 'fixed', frequency: 'weekly', index }
    : undefined;
}

/** Calls `spell` with the full year, and notes if it had only two digits. */
function withYear(digits: string, spell: (year: number) => Spelling | undefined): Spelling | undefined {
  if (digits.length === 4) return spell(+digits);
  const spelling = spell(+digits + (+digits < 50 ? 2000 : 1900));
  return spelling && { ...spelling, shortYear: true };
}

function eitherOrder(year: number, first: number, second: number, dotted: boolean): Spelling | undefined {
  const exists = dayOf(year, first, second) ?? dayOf(year, second, first);
  return exists && { kind: 'either-order', year, first, second, dotted };
}

function bare(kind: Spelling['bare'], spelling: Spelling | undefined): Spelling | undefined {
  if (spelling) spelling.bare = kind;
  return spelling;
}

type Pattern = [RegExp, (parts: string[]) => Spelling | undefined];

/** Periods that are also numbers. */
const barePatterns: Pattern[] = [
  [/^(\d{4})(?:[.,]0+)?$/, ([, y]) => bare('year', partOfYear(+y, 1, 1))],
  [
    /^([12]\d{3})[.,](\d+)$/,
    ([, y, f]) => ({ kind: 'fraction', bare: 'fraction', year: +y, fraction: +`0.${f}` }),
  ],
  [/^(\d{4})(\d\d)$/, ([, y, m]) => bare('digits', partOfYear(+y, +m, 12))],
  [/^(\d{4})(\d\d)(\d\d)$/, ([, y, m, d]) => bare('digits', dayOf(+y, +m, +d))],
  [
    /^([1-9]\d{4})(?:[.,]\d+)?$/,
    ([, n]) => ({ kind: 'fixed', bare: 'serial', frequency: 'daily', index: serialEpoch + +n }),
  ],
  [/^(\d\d)\.((?:19|20)\d\d)$/, ([, m, y]) => bare('digits', partOfYear(+y, +m, 12))],
];

const patterns: Pattern[] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([, y, , m, d]) => dayOf(+y, +m, +d)],
  [/^(\d{4})[-:/. ]?q0?(\d)$/, ([, y, q]) => partOfYear(+y, +q, 4)],
  [/^(\d{4})(?:[-/]|[-: ]?m)(\d\d?)$/, ([, y, m]) => partOfYear(+y, +m, 12)],
  [
    /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/,
    ([, a, mark, b, y]) => withYear(y, (year) => eitherOrder(year, +a, +b, mark === '.')),
  ],
  [
    /^(?:q(\d)[-/ ]?|(\d)q[-/ ]?)(\d{4}|\d\d)$/,
    ([, q, early, y]) => withYear(y, (year) => partOfYear(year, +(q ?? early), 4)),
  ],
  [/^(\d\d?)[-/](\d{4})$/, ([, m, y]) => partOfYear(+y, +m, 12)],
  [/^(\d{4})[- ]?w(\d\d?)$/, ([, y, w]) => weekOf(+y, +w)],
  [/^(\d{4}) ?\[yr\1\]$/, ([, y]) => partOfYear(+y, 1, 1)],
  [
    /^(\d{4}):(\d\d?)$/,
    ([, y, part]) =>
      partOfYear(+y, +part, 12) && { kind: 'colon', year: +y, part: +part, twoDigits: part.length === 2 },
  ],
  [/^(\d{4})[-/ ]?([a-z]+)$/, ([, y, m]) => partOfYear(+y, monthNumber(m), 12)],
  [
    /^([a-z]+)[.,]?[-/ ]?(\d{4}|\d\d)$/,
    ([, m, y]) => withYear(y, (year) => partOfYear(year, monthNumber(m), 12)),
  ],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]+)[.,]?[-/ ]?(\d{4}|\d\d)$/,
    ([, d, m, y]) => withYear(y, (year) => dayOf(year, monthNumber(m), +d)),
  ],
  [
    /^([a-z]+)\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/,
    ([, m, d, y]) => withYear(y, (year) => dayOf(year, monthNumber(m), +d)),
  ],
  [/^(\d{4})[-/ ]([a-z]+)[-/ ](\d\d?)$/, ([, y, m, d]) => dayOf(+y, monthNumber(m), +d)],
];

const timeOfDay =
  /(?<=\d)(?:(?:t|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?[a-z]{1,4})?(?: ?[+-]\d\d(?::?\d\d)?)?|z| utc| ?[+-]\d\d:\d\d)$/;
const weekdayName = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? /;

function firstMatch(text: string, among: Pattern[]): Spelling | undefined {
  for (const [pattern, spell] of among) {
    const parts = pattern.exec(text);
    if (parts) return spell(parts);
  }
  return undefined;
}

/** Undefined if the cell is not a period, or names a day that does not exist. */
export function readSpelling(cell: Cell | undefined): Spelling | undefined {
  const text = String(cell ?? '');
  if (text.length < 4 || text.length > 60 || !/\d/.test(text)) return undefined;
  if (/^\d+([.,]\d+)?$/.test(text)) return firstMatch(text, barePatterns);
  const lower = text.toLowerCase();
  return (
    firstMatch(lower, patterns) ??
    firstMatch(
      lower.replace(/\s+/g, ' ').replace(/[‐-–]/g, '-').replace(timeOfDay, '').replace(weekdayName, ''),
      patterns,
    )
  );
}

/** A period that could not be taken for a number. */
export function isSpeltPeriod(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || plainNumber.test(cell)) return false;
  const spelling = readSpelling(cell);
  return spelling !== undefined && !spelling.bare;
}

export function isWholeDate(spelling: Spelling | undefined): boolean {
  return spelling?.kind === 'either-order' || (spelling?.kind === 'fixed' && spelling.frequency === 'daily');
}
