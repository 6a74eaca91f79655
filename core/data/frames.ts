import { InputError } from '#core/errors.ts';
import { cellBudget } from './limits.ts';
import { entryOf } from './maps.ts';
import { areCalendarDays, formatPeriod, periodIndices } from './periods.ts';
import { unitsOf, type Frequency, type Series, type Table, type TextColumn, type Unit } from './table.ts';
import { periodOfUnit, type Warnings } from './warnings.ts';

/** One unit's columns while a table is being made: periods are still indices, and there may be gaps. */
export interface Frame {
  /** Empty outside a panel. */
  unit: string;
  indices: number[];
  series: Series[];
  text: TextColumn[];
}

export function framesOf(table: Table): Frame[] {
  return unitsOf(table).map(({ name, table: own }) => ({
    unit: name,
    indices: periodIndices(own),
    series: own.series,
    text: own.text,
  }));
}

function pickValues(values: Float64Array, rows: readonly number[]): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = rows[i] < 0 ? NaN : values[rows[i]];
  return picked;
}

/** The columns at `rows`, in that order. Row −1 is a row of missing values. */
export function pickRows(
  { series, text }: Pick<Frame, 'series' | 'text'>,
  rows: readonly number[],
): Pick<Frame, 'series' | 'text'> {
  const pickText = (values: (string | null)[]): (string | null)[] =>
    rows.map((row) => (row < 0 ? null : values[row]));
  return {
    series: series.map((one) => ({
      ...one,
      values: pickValues(one.values, rows),
      ...(one.flags && { flags: pickText(one.flags) }),
    })),
    text: text.map(({ name, values }) => ({ name, values: pickText(values) })),
  };
}

/** The frame over other periods, missing where it has none. Both lists of indices are sorted. */
export function alignFrame(frame: Frame, indices: number[]): Frame {
  let row = 0;
  const rows = indices.map((index) => {
    while (frame.indices[row] < index) row++;
    return frame.indices[row] === index ? row : -1;
  });
  const unchanged = rows.length === frame.indices.length && !rows.includes(-1);
  return unchanged ? frame : { unit: frame.unit, indices, ...pickRows(frame, rows) };
}

export function unionOf(lists: readonly (readonly number[])[]): number[] {
  const all = new Set<number>();
  for (const list of lists) for (const index of list) all.add(index);
  return Array.from(Float64Array.from(all).sort());
}

/** Inserts the periods that are absent between others, `step` apart. */
function fillGaps(indices: number[], step: number, insert: (index: number) => void): number[] {
  const filled: number[] = [];
  indices.forEach((index, i) => {
    filled.push(index);
    const absent = Math.round((indices[i + 1] - index) / step) - 1;
    for (let k = 1; k <= absent; k++) {
      filled.push(index + k * step);
      insert(index + k * step);
    }
  });
  return filled;
}

/** The periods that a frame's table should have: no empty ends, true gaps filled, closed days dropped. */
function regularIndices(frame: Frame, frequency: Frequency, warnings: Warnings): number[] {
  const { indices, series } = frame;
  const place = (index: number): string => periodOfUnit(formatPeriod(frequency, index), frame.unit);
  const valued = indices.filter((_, row) => series.some(({ values }) => !Number.isNaN(values[row])));
  if (valued.length === 0) return [];
  const inner =
    frequency === 'none' ? indices : indices.filter((i) => i >= valued[0] && i <= valued[valued.length - 1]);
  if (frequency !== 'daily' || areCalendarDays(valued)) {
    return fillGaps(inner, frequency === 'weekly' ? 7 : 1, (index) =>
      warnings.add('Absent periods were inserted with missing values', place(index)),
    );
  }
  const open = new Set(valued);
  for (const day of inner) if (!open.has(day)) warnings.add('Days with no values were dropped', place(day));
  valued.forEach((day, i) => {
    if (valued[i + 1] - day > 7)
      warnings.add('The days break off for more than a week', `after ${place(day)}`);
  });
  return valued;
}

/**
 * Makes a table of frames whose indices are sorted and different. Several frames make a panel, with its units in
 * `unitColumn`; they have the same columns.
 */
export function tableOf(
  frames: Frame[],
  frequency: Frequency,
  warnings: Warnings,
  unitColumn = 'unit',
): Table {
  const spend = cellBudget();
  const names = new Map<number, string>();
  const periodOf = (index: number): string => entryOf(names, index, () => formatPeriod(frequency, index));
  const units: Unit[] = [];
  for (const frame of frames) {
    const indices = regularIndices(frame, frequency, warnings);
    if (indices.length === 0) {
      warnings.add('Units with no values were dropped', frame.unit);
      continue;
    }
    spend(indices.length, 1 + frame.series.length + frame.text.length);
    const { series, text } = alignFrame(frame, indices);
    const periods = indices.map(frames.length > 1 ? periodOf : (index) => formatPeriod(frequency, index));
    units.push({ name: frame.unit, table: { frequency, periods, series, text } });
  }
  if (units.length === 0) throw new InputError('No values are left in any period.');
  if (units.length === 1) return units[0].table;
  const covered = unionOf([[...names.keys()]]);
  // One unit may end long before the next begins, and the periods between them still pass.
  const step = frequency === 'weekly' ? 7 : 1;
  const periods = (frequency === 'daily' ? covered : fillGaps(covered, step, () => undefined)).map(periodOf);
  return { frequency, periods, series: [], text: [], panel: { column: unitColumn, units } };
}
