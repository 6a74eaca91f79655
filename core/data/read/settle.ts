import { InputError } from '#core/errors.ts';
import { pickRows, tableOf, type Frame } from '../frames.ts';
import { formatPeriod } from '../periods.ts';
import type { Frequency, Table } from '../table.ts';
import { periodOfUnit } from '../warnings.ts';
import type { Context } from './context.ts';
import { spacingOf } from './frequency.ts';

export interface Clash {
  series: string;
  period: string;
  daily: boolean;
}

/** The value of a series in a period that occurs twice. Two different values are refused. */
export function mergeValues(kept: number, other: number, where: () => Clash, context: Context): number {
  if (Number.isNaN(kept)) return other;
  if (Number.isNaN(other) || other === kept) return kept;
  const { series, period, daily } = where();
  const advice = daily ? ` If there are several rows a day, set ${context.path}.time to "none".` : '';
  throw new InputError(
    `The period ${period} occurs twice, with different values of ${series}: ${kept} and ${other}.${advice}`,
    daily ? `${context.path}.time` : undefined,
  );
}

/** Rows that `agree` are copies. Others fill each other's blanks, and may be of units that were not told apart. */
export function warnOfRepeat(period: string, agree: boolean, { warnings }: Context): void {
  const merged = 'Periods that occur twice, with other blanks or labels, were merged into one row';
  warnings.add(agree ? 'Periods that occur twice were kept once' : merged, period);
}

/** Oldest first, and each period once. */
function inOrder(frame: Frame, frequency: Frequency, context: Context): Frame {
  const { unit, indices } = frame;
  if (indices.every((index, row) => row === 0 || index > indices[row - 1])) return frame;
  const order = [...indices.keys()].sort((a, b) => indices[a] - indices[b]);
  const isFirst = (i: number): boolean => i === 0 || indices[order[i]] !== indices[order[i - 1]];
  const firsts = order.filter((_, i) => isFirst(i));
  const sorted = { unit, indices: firsts.map((row) => indices[row]), ...pickRows(frame, firsts) };
  let at = -1;
  order.forEach((row, i) => {
    if (isFirst(i)) return void at++;
    const period = periodOfUnit(formatPeriod(frequency, indices[row]), unit);
    const agree = [...frame.series, ...frame.text].every(({ values }) =>
      Object.is(values[row], values[firsts[at]]),
    );
    sorted.series.forEach(({ name, values }, j) => {
      const where = { series: name, period, daily: frequency === 'daily' };
      values[at] = mergeValues(values[at], frame.series[j].values[row], () => where, context);
    });
    sorted.text.forEach(({ values }, j) => (values[at] ??= frame.text[j].values[row]));
    warnOfRepeat(period, agree, context);
  });
  return sorted;
}

/** Makes the table from frames whose periods are as the file spelt them, in the file's order. */
export function settleFrames(frames: Frame[], spelt: Frequency, context: Context): Table {
  const {
    frequency,
    place,
    step = 1,
  } = spacingOf(
    spelt,
    frames.map(({ indices }) => indices),
  );
  if (frequency === 'daily' && step > 1)
    context.warnings.add(`The dates are irregular, mostly ${step} days apart, and were read as daily`);
  const placed = frames.map((frame) =>
    inOrder({ ...frame, indices: frame.indices.map(place) }, frequency, context),
  );
  return tableOf(placed, frequency, context.warnings, context.found.unit);
}
