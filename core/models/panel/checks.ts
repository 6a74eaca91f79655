import { isPresent } from '#core/data/coverage.ts';
import { periodOfUnit } from '#core/data/warnings.ts';
import { median, variance } from '#core/diagnostics/statistics.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { leastSquares } from '#core/models/shared/least-squares.ts';
import { constantColumn } from '#core/models/shared/regressors.ts';
import type { PanelSpec } from './spec.ts';
import { completeRows, type Span } from './units.ts';

export const HIGHEST_RATE = 100;
/** A series is nearly a function of the others if they leave less than this share of its changes' variance. */
const NEARLY_EXACT = 0.005;
/** A regression needs so many rows beyond its regressors before a close fit means anything. */
const SPARE_ROWS = 4;

export function isRate(value: number): boolean {
  return value >= 0 && value <= HIGHEST_RATE;
}

/** Refuses a rate that is out of bounds, and warns of one that looks like a share. */
export function checkRates({ series, rates }: PanelSpec, units: Span[], periods: string[]): string[] {
  return rates.flatMap((name) => {
    const columns = units.map((unit) => unit.series[series.indexOf(name)].values);
    columns.forEach((values, c) => {
      const row = values.findIndex((value) => isPresent(value) && !isRate(value));
      if (row < 0) return;
      const place = periodOfUnit(periods[units[c].start + row], units[c].name);
      refuse(
        'rates',
        `"${name}" is ${values[row]} in ${place}, but a rate must lie within 0 and ${HIGHEST_RATE}.`,
      );
    });
    return columns.some((values) => values.some((value) => value > 1))
      ? []
      : `The rate "${name}" never exceeds 1, so it is probably a share. Its forecasts are kept within 0 and 100, not 0 and 1: give it in per cent.`;
  });
}

function changesOf(span: Span): Column[] {
  const rows = completeRows(span, 1);
  return span.series.map(({ name, values }) => ({
    name,
    values: Float64Array.from(rows, (row) => values[row] - values[row - 1]),
  }));
}

function unexplainedShare(changes: Column[], i: number): number {
  const { length } = changes[i].values;
  const [{ sumOfSquares }] = leastSquares([changes[i]], [constantColumn(length), ...changes.toSpliced(i, 1)]);
  return sumOfSquares / ((length - changes.length) * variance(changes[i].values));
}

/** Within one unit a smooth identity, such as a product of two rates, is close to linear in the changes. */
export function identityWarnings({ series }: PanelSpec, units: Span[]): string[] {
  const own = units.map(changesOf);
  const long = (changes: Column[]): boolean => changes[0].values.length >= series.length + SPARE_ROWS;
  const pooled = (): Column[] =>
    series.map((name, i) => ({
      name,
      values: Float64Array.from(own.flatMap((changes) => [...changes[i].values])),
    }));
  const samples = (own.some(long) ? own : [pooled()]).filter(long);
  const tied = series.filter((_, i) => {
    const shares = samples.map((changes) => unexplainedShare(changes, i)).filter(Number.isFinite);
    return shares.length > 0 && median(shares) < NEARLY_EXACT;
  });
  if (tied.length === 0) return [];
  return [
    `${listNames(tied)} ${tied.length > 1 ? 'are each' : 'is'} nearly an exact function of the other series, as in an accounting identity. ` +
      `That adds no information, and parts of the chains will move very slowly. Drop ${tied.length > 1 ? 'one of them' : 'it'}.`,
  ];
}
