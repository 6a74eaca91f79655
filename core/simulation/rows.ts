import { refuse } from '#core/errors.ts';
import type { PathPlan, Row } from './fields.ts';

/** The values that one path (from 0) takes, by period. The array may be reused for the next path. */
export type PathValues = (path: number) => Float64Array;

/** Checks the rows that the spec's `field` gives. There must be burn + length of them, or `wanted.count`. */
export function pathRows(
  rows: readonly Row[],
  { burn, length, paths }: Omit<PathPlan, 'seed'>,
  field: string,
  wanted = { count: burn + length, reason: `burn ${burn} + length ${length}` },
): PathValues {
  if (rows.length !== wanted.count) {
    refuse(field, `needs ${wanted.count} rows (${wanted.reason}), but has ${rows.length}.`);
  }
  const lists = rows.map((row) => (Array.isArray(row) ? row : [row]));
  const odd = lists.findIndex((row) => row.length !== 1 && row.length !== paths);
  if (odd >= 0) {
    const choice = paths > 1 ? `one number, or one for each of the ${paths} paths` : 'one number';
    refuse(field, `row ${odd + 1} has ${lists[odd].length} numbers. Give ${choice}.`);
  }
  const values = Float64Array.from(lists, (row) => row[0]);
  if (lists.every((row) => row.length === 1)) return () => values;
  return (path) => {
    lists.forEach((row, t) => (values[t] = row[row.length > 1 ? path : 0]));
    return values;
  };
}

/** Names period `t` (from 0, burn-in included) of a path, for a refusal. */
export function describePeriod(t: number, path: number, plan: Pick<PathPlan, 'burn' | 'paths'>): string {
  const period = t < plan.burn ? `period ${t + 1} of the burn-in` : `period ${t - plan.burn + 1}`;
  return plan.paths > 1 ? `${period} of path ${path + 1}` : period;
}
