import type { Support } from './distribution.ts';

/** The smallest positive number with full precision. */
export const SMALLEST_NORMAL = 2 ** -1022;

/** What each support holds, and how a refusal describes it. */
export const supports: Record<Support, { holds(y: number): boolean; words: string }> = {
  real: { holds: Number.isFinite, words: 'finite numbers' },
  angle: { holds: (y) => y >= 0 && y <= 2 * Math.PI, words: 'angles from 0 to 2π' },
  positive: { holds: (y) => y > 0 && y < Infinity, words: 'numbers above 0' },
  'non-negative': { holds: (y) => y >= 0 && y < Infinity, words: 'numbers from 0 up' },
  unit: { holds: (y) => y > 0 && y < 1, words: 'numbers strictly between 0 and 1' },
  binary: { holds: (y) => y === 0 || y === 1, words: '0 or 1' },
  count: { holds: (y) => Number.isInteger(y) && y >= 0, words: 'whole numbers from 0 up' },
  integer: { holds: Number.isInteger, words: 'whole numbers' },
};

export function isDiscrete(support: Support): boolean {
  return support === 'binary' || support === 'count' || support === 'integer';
}

/** Moves a draw that has rounded to an open end of its support just inside. */
export function keepInside(y: number, support: Support): number {
  if (support === 'unit') return Math.min(Math.max(y, SMALLEST_NORMAL), 1 - Number.EPSILON / 2);
  return support === 'positive' ? Math.max(y, SMALLEST_NORMAL) : y;
}
