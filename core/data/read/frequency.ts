import { listNames } from '#core/diagnostics/wording.ts';
import { unionOf } from '../frames.ts';
import { firstDay, isCalendarFrequency, lowerMedian, periodHolding, stepsOf } from '../periods.ts';
import type { Frequency } from '../table.ts';
import { refuseFile, type Context } from './context.ts';
import type { Stamp } from './stamps.ts';

const finestFirst: Frequency[] = ['daily', 'weekly', 'monthly', 'quarterly', 'annual', 'none'];

/** What periods stand for. */
export interface Spacing {
  frequency: Frequency;
  /** From the index of a period as spelt to that of the period that it stands for. */
  place(index: number): number;
  /** The median step in days, for daily data. */
  step?: number;
}

/** Dates and months stand for whatever their median step suggests. Steps are taken within each unit. */
export function spacingOf(spelt: Frequency, units: readonly (readonly number[])[]): Spacing {
  if (spelt !== 'daily' && spelt !== 'monthly') return { frequency: spelt, place: (index) => index };
  const dayOf = (index: number): number => (spelt === 'monthly' ? firstDay(spelt, index) : index);
  const stepsIn = (lists: readonly (readonly number[])[]): number[] => stepsOf(unionOf(lists).map(dayOf));
  const own = units.flatMap((indices) => stepsIn([indices]));
  const step = lowerMedian(own.length > 0 ? own : stepsIn(units)) ?? (spelt === 'monthly' ? 31 : 1);
  const frequency =
    step >= 360
      ? 'annual'
      : step >= 88
        ? 'quarterly'
        : step >= 28
          ? 'monthly'
          : step === 7
            ? 'weekly'
            : 'daily';
  if (isCalendarFrequency(frequency))
    return { frequency, place: (index) => periodHolding(frequency, dayOf(index)) };
  return { frequency, place: (index) => index, step };
}

/** Of the frequencies that the stamps with values spell, the one to keep: the one asked for, or the finest. */
export function chooseSpelling(valued: Stamp[], context: Context): Frequency {
  const seen = new Set<Frequency>();
  for (const { frequency } of valued) seen.add(frequency);
  const present = finestFirst.filter((frequency) => seen.has(frequency));
  context.found.frequencies = present;
  const asked = context.options.frequency;
  if (asked === undefined) {
    if (present.length > 1) {
      const others = listNames(present.slice(1));
      context.warnings.add(
        `The ${present[0]} periods were kept, and the ${others} ones left out; ${context.path}.frequency chooses`,
      );
    }
    return present[0];
  }
  const standsFor = (spelt: Frequency): Frequency =>
    spacingOf(spelt, [valued.filter(({ frequency }) => frequency === spelt).map(({ index }) => index)])
      .frequency;
  return (
    present.find((spelt) => spelt === asked && standsFor(spelt) === asked) ??
    present.find((spelt) => standsFor(spelt) === asked) ??
    refuseFile(
      context,
      'frequency',
      (field) =>
        `${field} asks for ${asked} periods, and the file has none. To lower its frequency, use ${context.path}.aggregate.`,
    )
  );
}
