import { expect, test } from 'vitest';
import { civilDate, dayNumber, isoWeek, weekday } from '#core/data/calendar.ts';
import { formatPeriod, periodIndex, periodsAfter, periodsPerYear, seasonOf } from '#core/data/periods.ts';

const days = (from, count, keep = () => true) =>
  Array.from({ length: count }, (_, i) => periodIndex('daily', from) + i)
    .filter(keep)
    .map((day) => formatPeriod('daily', day));

test('the calendar agrees with Date from the year 1000 to 2999', () => {
  const wrong = [];
  for (let day = dayNumber(1000, 1, 1); day < dayNumber(3000, 1, 1); day += 13) {
    const date = new Date(day * 86_400_000);
    const { year, month, day: dayOfMonth } = civilDate(day);
    const agrees =
      formatPeriod('daily', day) === date.toISOString().slice(0, 10) &&
      dayNumber(year, month, dayOfMonth) === day &&
      weekday(day) === (date.getUTCDay() + 6) % 7;
    if (!agrees) wrong.push(day);
  }
  expect(wrong).toEqual([]);
});

test('an ISO week belongs to the year of its Thursday', () => {
  expect([dayNumber(2021, 1, 3), dayNumber(2021, 1, 4), dayNumber(2024, 12, 30)].map(isoWeek)).toEqual([
    53, 1, 1,
  ]);
});

test.each([
  ['annual', ['1999'], ['2000', '2001']],
  ['quarterly', ['1999-Q3'], ['1999-Q4', '2000-Q1']],
  ['monthly', ['1999-11'], ['1999-12', '2000-01']],
  ['weekly', ['2024-02-21'], ['2024-02-28', '2024-03-06']],
  ['none', [], ['1', '2']],
  ['daily', days('2024-01-01', 60, (day) => weekday(day) < 5), ['2024-03-01', '2024-03-04']],
  ['daily', days('2024-01-01', 60, (day) => ![4, 5].includes(weekday(day))), ['2024-03-03', '2024-03-04']],
  ['daily', days('2024-01-01', 60), ['2024-03-01', '2024-03-02']],
])('%s periods go on as they were', (frequency, periods, next) => {
  expect(periodsAfter({ frequency, periods }, 2)).toEqual(next);
});

test('a year has 365 calendar days and 252 business days', () => {
  expect(periodsPerYear({ frequency: 'daily', periods: days('2024-01-01', 30) })).toBe(365);
  expect(
    periodsPerYear({ frequency: 'daily', periods: days('2024-01-01', 30, (day) => weekday(day) < 5) }),
  ).toBe(252);
});

test('seasons follow the calendar', () => {
  expect(seasonOf('quarterly', '1990-Q3')).toBe(3);
  expect(seasonOf('monthly', '1990-12')).toBe(12);
  expect(seasonOf('daily', '2024-03-03')).toBe(7);
  expect(seasonOf('annual', '1990')).toBeUndefined();
});
