// A series of lower frequency among faster ones is blank but for one row in each of its own periods.
import { isPresent } from './coverage.ts';
import { alignFrame, unionOf, type Frame } from './frames.ts';
import {
  firstDay,
  formatPeriod,
  isCalendarFrequency,
  lowerMedian,
  monthsIn,
  periodHolding,
  periodIndex,
  stepsOf,
  type CalendarFrequency,
  type Timeline,
} from './periods.ts';
import type { Frequency } from './table.ts';
import { periodOfUnit, type Warnings } from './warnings.ts';

const longestFirst = ['annual', 'quarterly', 'monthly'] as const;

/** Whether `slow` is a year, a quarter or a month, and longer than a period of `fast`. */
export function isSlower(slow: Frequency, fast: Frequency): slow is CalendarFrequency {
  if (!isCalendarFrequency(slow) || fast === 'none') return false;
  return !isCalendarFrequency(fast) || monthsIn[slow] > monthsIn[fast];
}

/** Quarterly values never share a month either, so the longest period that keeps the days apart is theirs. */
export function frequencyOfDays(days: readonly number[]): CalendarFrequency | undefined {
  return longestFirst.find((frequency) =>
    stepsOf(days.map((day) => periodHolding(frequency, day))).every((step) => step > 0),
  );
}

export interface OwnPeriods {
  frequency: CalendarFrequency;
  /** For each of its periods from the first value to the last, the row with its value, or −1. */
  rows: number[];
}

/** Nothing unless the values never stand in consecutive rows, and mostly do in consecutive slower periods. */
export function ownPeriodsOf(values: Float64Array, table: Timeline): OwnPeriods | undefined {
  const fast = table.frequency;
  if (fast === 'none' || values.some((value, row) => row > 0 && isPresent(value + values[row - 1])))
    return undefined;
  const filled = [...values.keys()].filter((row) => isPresent(values[row]));
  const days = filled
    .map((row) => periodIndex(fast, table.periods[row]))
    .map((index) => (isCalendarFrequency(fast) ? firstDay(fast, index) : index));
  const frequency = filled.length > 2 && frequencyOfDays(days);
  if (!frequency || !isSlower(frequency, fast)) return undefined;
  const indices = days.map((day) => periodHolding(frequency, day) - periodHolding(frequency, days[0]));
  if (lowerMedian(stepsOf(indices)) !== 1) return undefined;
  const rows = new Array<number>(indices[indices.length - 1] + 1).fill(-1);
  indices.forEach((index, i) => (rows[index] = filled[i]));
  return { frequency, rows };
}

/** Years or quarters among quarters or months, each in the last of its `count` parts. */
function amongParts(frame: Frame, count: number): Frame {
  const lasts = frame.indices.map((index) => count * (index + 1) - 1);
  const all = Array.from({ length: lasts[lasts.length - 1] + 1 - lasts[0] }, (_, i) => lasts[0] + i);
  return alignFrame({ ...frame, indices: lasts }, all);
}

/** Moves each period of a slow file to its last row among those of the `fast` frames. */
export function inLastRows(
  slow: { file: string; frequency: CalendarFrequency; frames: Frame[] },
  fast: { frequency: Frequency; frames: Frame[] },
  warnings: Warnings,
): Frame[] {
  const { file, frequency, frames } = slow;
  if (isCalendarFrequency(fast.frequency)) {
    const count = monthsIn[frequency] / monthsIn[fast.frequency];
    return frames.map((frame) => amongParts(frame, count));
  }
  const days = unionOf(fast.frames.map(({ indices }) => indices));
  const lastDays = new Map(days.map((day) => [periodHolding(frequency, day), day]));
  return frames.map((frame) => {
    const ends = new Map<number, number>();
    for (const index of frame.indices) {
      const day = lastDays.get(index) ?? -Infinity;
      // Lags count back from that row, so it must lie at the period's end.
      if (firstDay(frequency, index + 1) - 1 - day <= 7) ends.set(index, day);
      else {
        warnings.add(
          `Periods of ${file} whose end the ${fast.frequency} rows do not cover were left out`,
          periodOfUnit(formatPeriod(frequency, index), frame.unit),
        );
      }
    }
    return { ...alignFrame(frame, [...ends.keys()]), indices: [...ends.values()] };
  });
}
