/** The Gregorian calendar in whole numbers, so that no result depends on the computer's time zone. */

export interface CivilDate {
  year: number;
  /** From 1. */
  month: number;
  day: number;
}

/** Days from 0000-03-01 to 1970-01-01. Counting from March puts the leap day last. */
const epoch = 719_468;

function daysBeforeMarch(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

/** Days since 1970-01-01. A month of 13 is January of the next year. */
export function dayNumber(year: number, month: number, day: number): number {
  const fromMarch = month < 3 ? month + 9 : month - 3;
  return (
    daysBeforeMarch(month < 3 ? year - 1 : year) + Math.floor((153 * fromMarch + 2) / 5) + day - 1 - epoch
  );
}

export function civilDate(days: number): CivilDate {
  const count = days + epoch;
  let year = Math.floor(count / 365.2425) + 1;
  while (daysBeforeMarch(year) > count) year--;
  const inYear = count - daysBeforeMarch(year);
  const fromMarch = Math.floor((5 * inYear + 2) / 153);
  const day = inYear - Math.floor((153 * fromMarch + 2) / 5) + 1;
  return fromMarch < 10 ? { year, month: fromMarch + 3, day } : { year: year + 1, month: fromMarch - 9, day };
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

/** 0 is Monday, 6 is Sunday. */
export function weekday(days: number): number {
  return (((days + 3) % 7) + 7) % 7;
}

export function mondayOf(days: number): number {
  return days - weekday(days);
}

/** The Monday of an ISO week. Week 1 holds 4 January. */
export function isoWeekStart(year: number, week: number): number {
  return mondayOf(dayNumber(year, 1, 4)) + 7 * (week - 1);
}

/** The ISO week of a day, from 1. A week belongs to the year of its Thursday. */
export function isoWeek(days: number): number {
  const monday = mondayOf(days);
  return (monday - isoWeekStart(civilDate(monday + 3).year, 1)) / 7 + 1;
}
