import { civilDate, dayNumber, isoWeek, weekday } from './calendar.ts';
import type { Frequency, Table } from './table.ts';

/**
 * A period's index is a whole number that grows with time: years, quarters or months since year 0; days since
 * 1970 for daily and weekly data; the row's number with no time.
 */

export type Timeline = Pick<Table, 'frequency' | 'periods'>;

/** The frequencies that divide a year exactly, with the months in one period. */
export const monthsIn = { annual: 12, quarterly: 3, monthly: 1 } as const;
export type CalendarFrequency = keyof typeof monthsIn;

export function isCalendarFrequency(frequency: Frequency): frequency is CalendarFrequency {
  return frequency in monthsIn;
}

const twoDigits = (n: number): string => (n < 10 ? `0${n}` : String(n));

export function formatPeriod(frequency: Frequency, index: number): string {
  switch (frequency) {
    case 'annual':
    case 'none':
      return String(index);
    case 'quarterly':
      return `${Math.floor(index / 4)}-Q${(index % 4) + 1}`;
    case 'monthly':
      return `${Math.floor(index / 12)}-${twoDigits((index % 12) + 1)}`;
    default: {
      const { year, month, day } = civilDate(index);
      return `${year}-${twoDigits(month)}-${twoDigits(day)}`;
    }
  }
}

const shapes: Record<Frequency, RegExp> = {
  annual: /^\d{4}$/,
  quarterly: /^\d{4}-Q[1-4]$/,
  monthly: /^\d{4}-(0[1-9]|1[0-2])$/,
  weekly: /^\d{4}-\d\d-\d\d$/,
  daily: /^\d{4}-\d\d-\d\d$/,
  none: /^-?\d+$/,
};

/** The inverse of `formatPeriod`. NaN if the text is not a period of this frequency. */
export function periodIndex(frequency: Frequency, period: string): number {
  if (!shapes[frequency].test(period)) return NaN;
  if (frequency === 'annual' || frequency === 'none') return Number(period);
  const year = Number(period.slice(0, 4));
  if (frequency === 'quarterly') return 4 * year + Number(period[6]) - 1;
  const month = Number(period.slice(5, 7));
  return frequency === 'monthly' ? 12 * year + month - 1 : dayNumber(year, month, Number(period.slice(8)));
}

export function periodIndices(table: Timeline): number[] {
  return table.periods.map((period) => periodIndex(table.frequency, period));
}

/** The day on which a year, quarter or month begins. */
export function firstDay(frequency: CalendarFrequency, index: number): number {
  const months = index * monthsIn[frequency];
  return dayNumber(Math.floor(months / 12), (months % 12) + 1, 1);
}

/** The index of the year, quarter or month that holds a day. */
export function periodHolding(frequency: CalendarFrequency, days: number): number {
  const { year, month } = civilDate(days);
  return Math.floor((12 * year + month - 1) / monthsIn[frequency]);
}

/** From each index to the next. */
export function stepsOf(indices: readonly number[]): number[] {
  return indices.slice(1).map((index, i) => index - indices[i]);
}

/** The lower one, for an even count. */
export function lowerMedian(numbers: readonly number[]): number | undefined {
  return Float64Array.from(numbers).sort()[(numbers.length - 1) >> 1];
}

/** Whether sorted, different days cover all seven weekdays and at least 90% of their span. */
export function areCalendarDays(days: readonly number[]): boolean {
  const span = days[days.length - 1] - days[0] + 1;
  return days.length >= 0.9 * span && new Set(days.map(weekday)).size === 7;
}

/** 1, 4, 12 or 52; 365 for calendar days and 252 for business days; undefined with no time. */
export function periodsPerYear(table: Timeline): number | undefined {
  const { frequency } = table;
  if (isCalendarFrequency(frequency)) return 12 / monthsIn[frequency];
  if (frequency === 'daily') return areCalendarDays(periodIndices(table)) ? 365 : 252;
  return frequency === 'weekly' ? 52 : undefined;
}

/** The weekdays on which daily data fall, judged by their last year. A short series may have missed some. */
function workingWeek(days: number[]): Set<number> {
  const recent = days.slice(-366);
  const counts = [0, 0, 0, 0, 0, 0, 0];
  for (const day of recent) counts[weekday(day)]++;
  const usual = Math.max(...counts) / 4;
  const isWorked = (day: number): boolean => counts[day] > usual || (recent.length < 15 && day < 5);
  return new Set([...counts.keys()].filter(isWorked));
}

/** The `count` periods that follow a table's last. Business days stay business days; holidays are not known. */
export function periodsAfter(table: Timeline, count: number): string[] {
  const { frequency, periods } = table;
  let index = periods.length === 0 ? 0 : periodIndex(frequency, periods[periods.length - 1]);
  const days = frequency === 'daily' ? periodIndices({ frequency, periods: periods.slice(-366) }) : undefined;
  const week = days && workingWeek(days);
  const step = frequency === 'weekly' ? 7 : days && days.length > 2 ? (lowerMedian(stepsOf(days)) ?? 1) : 1;
  return Array.from({ length: count }, () => {
    index += step;
    while (week && !week.has(weekday(index))) index++;
    return formatPeriod(frequency, index);
  });
}

/**
 * A period's place in the calendar, from 1: its quarter, its month, its ISO week (to 53) or its weekday (Monday
 * is 1). Undefined for years and with no time.
 */
export function seasonOf(frequency: Frequency, period: string): number | undefined {
  const index = periodIndex(frequency, period);
  if (frequency === 'quarterly') return (index % 4) + 1;
  if (frequency === 'monthly') return (index % 12) + 1;
  if (frequency === 'weekly') return isoWeek(index);
  return frequency === 'daily' ? weekday(index) + 1 : undefined;
}
