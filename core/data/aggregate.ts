import { mean, sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { isPresent } from './coverage.ts';
import { framesOf, tableOf, type Frame } from './frames.ts';
import { firstDay, isCalendarFrequency, monthsIn, periodHolding, type CalendarFrequency } from './periods.ts';
import type { AggregationRule, FileOptions } from './reading.ts';
import type { Frequency, Table } from './table.ts';
import type { Warnings } from './warnings.ts';

/** The rows that make one coarser period. */
interface Group {
  index: number;
  rows: number[];
}

/** A missing part makes a mean or a sum missing. */
const rules: Record<AggregationRule, (parts: number[]) => number> = {
  mean,
  sum,
  first: (parts) => parts[0],
  last: (parts) => parts[parts.length - 1],
};

type Combine = (values: Float64Array, rule: AggregationRule) => Float64Array;

/** Months or quarters: a part that is absent counts as missing. */
function fromWholeParts({ indices }: Frame, groups: Group[], count: number): Combine {
  return (values, rule) =>
    Float64Array.from(groups, ({ rows }) => {
      const parts = new Array<number>(count).fill(NaN);
      for (const row of rows) parts[indices[row] % count] = values[row];
      return rules[rule](parts);
    });
}

/** Days or weeks: the values present count, unless the series starts or ends over a week inside the period. */
function fromDays({ indices }: Frame, groups: Group[], to: CalendarFrequency): Combine {
  return (values, rule) => {
    const [start, end] = [indices[values.findIndex(isPresent)], indices[values.findLastIndex(isPresent)]];
    return Float64Array.from(groups, ({ index, rows }) => {
      const parts = rows.map((row) => values[row]).filter(isPresent);
      const unfinished = start - firstDay(to, index) > 7 || firstDay(to, index + 1) - 1 - end > 7;
      return unfinished || parts.length === 0 ? NaN : rules[rule](parts);
    });
  };
}

function aggregateFrame(
  frame: Frame,
  from: Frequency,
  to: CalendarFrequency,
  by: Map<string, AggregationRule>,
): Frame {
  const count = isCalendarFrequency(from) ? monthsIn[to] / monthsIn[from] : undefined;
  const holder = (index: number): number => (count ? Math.floor(index / count) : periodHolding(to, index));
  const rowsByPeriod = Map.groupBy(frame.indices.keys(), (row) => holder(frame.indices[row]));
  const groups = Array.from(rowsByPeriod, ([index, rows]) => ({ index, rows }));
  const combine = count ? fromWholeParts(frame, groups, count) : fromDays(frame, groups, to);
  return {
    unit: frame.unit,
    indices: groups.map(({ index }) => index),
    series: frame.series.map(({ flags: _flags, ...series }) => ({
      ...series,
      values: combine(series.values, by.get(series.name) ?? 'mean'),
    })),
    // A label carries over where the whole period agrees on it.
    text: frame.text.map(({ name, values }) => ({
      name,
      values: groups.map(({ rows }) =>
        rows.every((row) => values[row] === values[rows[0]]) ? values[rows[0]] : null,
      ),
    })),
  };
}

/** Brings a table to a lower frequency. Rules for series that it lacks are ignored. */
export function aggregateTable(
  table: Table,
  { to, by = {} }: NonNullable<FileOptions['aggregate']>,
  field: string,
  warnings: Warnings,
): Table {
  const from = table.frequency;
  if (from === to) return table;
  if (from === 'none') refuse(field, 'data with no dates cannot be aggregated.');
  if (isCalendarFrequency(from) && monthsIn[from] > monthsIn[to]) {
    refuse(`${field}.to`, `${from} data cannot be made ${to}. Aggregating only lowers the frequency.`);
  }
  const ruleOf = new Map(Object.entries(by));
  const frames = framesOf(table).map((frame) => aggregateFrame(frame, from, to, ruleOf));
  return tableOf(frames, to, warnings, table.panel?.column);
}
