import type { Frame } from '../frames.ts';
import { cellBudget } from '../limits.ts';
import { entryOf, numbering } from '../maps.ts';
import { formatPeriod } from '../periods.ts';
import type { Frequency, Series, Table } from '../table.ts';
import { periodOfUnit } from '../warnings.ts';
import type { Context } from './context.ts';
import { chooseSpelling } from './frequency.ts';
import { textAt, type Grid } from './grid.ts';
import { firstHeaded, type Heading } from './header.ts';
import { noNumbers, type Layout } from './layout.ts';
import { scanNumbers, settleNumbers, type Area, type NumberColumn } from './number-columns.ts';
import { mergeValues, repeatedPeriods, settleFrames, type Clash } from './settle.ts';
import type { Stamp } from './stamps.ts';
import { isTimeHeading } from './time-column.ts';
import { namedUnitColumn, readUnits, unitHeadings } from './units.ts';

/** Stacked series: each value is a record, and the other columns, its descriptors, say whose it is. */

const seriesHeadings = [
  'indicator code',
  'series code',
  'weo subject code',
  'series id',
  'indicator',
  'na_item',
  'measure',
];
const titleHeadings =
  /^(indicator name|series name|subject descriptor|title|title_ts|units?|unit of measure|unit_measure)$/i;
const multiplierHeadings = /^(unit_mult|scale)$/i;
const neverInNames = /^last[ _]update$|flag|status/i;

/** Splits groups of records by a descriptor. Undefined if it tells none apart. */
function splitGroups(groups: number[], labelOf: (record: number) => string): number[] | undefined {
  const labels = new Map<number, string>();
  if (groups.every((group, record) => entryOf(labels, group, () => labelOf(record)) === labelOf(record)))
    return undefined;
  const { numberOf } = numbering<string>();
  return groups.map((group, record) => numberOf(`${group} ${labelOf(record)}`));
}

/** The descriptors that name a series: its code, then each that tells apart records with one unit, period and name. */
function namingParts({ grid, rows }: Area, descriptors: Heading[], keys: string[]): Heading[] {
  const code = firstHeaded(descriptors, seriesHeadings);
  const parts: Heading[] = [];
  const { numberOf } = numbering<string>();
  let groups = keys.map(numberOf);
  let apart = new Set(groups).size === groups.length;
  for (const heading of code ? [code, ...descriptors.filter((other) => other !== code)] : descriptors) {
    const split = apart
      ? undefined
      : splitGroups(groups, (record) => textAt(grid.rows[rows[record]], heading.column));
    if (split || heading === code) parts.push(heading);
    if (split) [groups, apart] = [split, new Set(split).size === split.length];
  }
  return parts;
}

/** The file's records, and where each finds its periods and values. */
interface Records extends Area {
  spelt: Frequency;
  /** Each record's place in `columns`. */
  positions: number[];
  columns: NumberColumn[];
  indexOf(position: number, column: number): number;
}

/** Keeps the records of one frequency. With periods across, stamps go with columns; otherwise with rows. */
function keepOneFrequency(
  area: Area,
  all: NumberColumn[],
  stamps: Stamp[],
  across: boolean,
  context: Context,
): Records {
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  const valued = stamps.filter((_, i) =>
    across ? all[i].values.some(isPresent) : isPresent(all[0].values[i]),
  );
  if (valued.length === 0) throw noNumbers();
  const spelt = chooseSpelling(valued, context);
  const isKept = (i: number): boolean => stamps[i].frequency === spelt;
  const columns = across ? all.filter((_, j) => isKept(j)) : all;
  const kept = across ? stamps.filter((_, j) => isKept(j)) : stamps;
  const positions = [...area.rows.keys()].filter((i) =>
    across ? columns.some(({ values }) => isPresent(values[i])) : isKept(i),
  );
  const rows = positions.map((i) => area.rows[i]);
  return { grid: area.grid, rows, spelt, positions, columns, indexOf: (i, j) => kept[across ? j : i].index };
}

function describe(grid: Grid, row: number, descriptors: Heading[]): string | undefined {
  const remarks = descriptors.flatMap(({ column, written }) => {
    const remark = textAt(grid.rows[row], column);
    if (remark !== '' && multiplierHeadings.test(written)) return [`${written}: ${remark} (not applied)`];
    return remark !== '' && titleHeadings.test(written) ? [remark] : [];
  });
  return remarks.join('; ').slice(0, 1000) || undefined;
}

/** One unit's records as a frame with every series of the file. */
function frameOf(
  unit: string,
  own: number[],
  records: Records,
  seriesOf: number[],
  heads: Omit<Series, 'values'>[],
  spend: ReturnType<typeof cellBudget>,
  context: Context,
): Frame {
  const { columns, positions, spelt } = records;
  const { numberOf: rowOf, keys } = numbering<number>();
  for (const record of own) columns.forEach((_, j) => rowOf(records.indexOf(positions[record], j)));
  const indices = keys();
  spend(indices.length, heads.length);
  const series = heads.map((head): Series => ({
    ...head,
    values: new Float64Array(indices.length).fill(NaN),
  }));
  for (const record of own) {
    const [target, i] = [series[seriesOf[record]], positions[record]];
    columns.forEach(({ values, flags }, j) => {
      if (Number.isNaN(values[i])) return;
      const row = rowOf(records.indexOf(i, j));
      const period = (): string => periodOfUnit(formatPeriod(spelt, indices[row]), unit);
      if (target.values[row] === values[i]) context.warnings.add(repeatedPeriods, period());
      const where = (): Clash => ({ series: target.name, period: period(), daily: spelt === 'daily' });
      target.values[row] = mergeValues(target.values[row], values[i], where, context);
      if (flags?.[i]) (target.flags ??= new Array<string | null>(indices.length).fill(null))[row] = flags[i];
    });
  }
  return { unit, indices, series, text: [] };
}

/** A descriptor that changes along a series may be a second measure, or show that two series were spliced. */
function warnOfUnused({ grid, rows }: Area, unused: Heading[], owners: string[], context: Context): void {
  const { numberOf } = numbering<string>();
  const groups = owners.map(numberOf);
  for (const { column, name } of unused) {
    const first: string[] = [];
    const varies = rows.some(
      (row, i) => (first[groups[i]] ??= textAt(grid.rows[row], column)) !== textAt(grid.rows[row], column),
    );
    if (varies)
      context.warnings.add(
        'The file was read as stacked series, and columns that change along a series were left out',
        name,
      );
  }
}

/** `values` are the columns of values: one with periods down, or one for each period across. */
export function readRecords(
  grid: Grid,
  layout: Layout,
  values: Heading[],
  others: Heading[],
  stamps: Stamp[],
  context: Context,
): Table {
  const area = { grid, rows: layout.rows };
  const across = layout.kind === 'across';
  const columns = settleNumbers(area, scanNumbers(area, values, context), context);
  const records = keepOneFrequency(area, columns, stamps, across, context);
  const unitColumn = namedUnitColumn(others, context) ?? firstHeaded(others, unitHeadings);
  const units = unitColumn ? readUnits(records, unitColumn, context) : records.rows.map(() => '');

  const descriptors = others.filter(
    (heading) => heading !== unitColumn && !neverInNames.test(heading.written),
  );
  const keys = across
    ? units
    : units.map((unit, record) => `${stamps[records.positions[record]].index} ${unit}`);
  const parts = namingParts(records, descriptors, keys);
  const heads: Omit<Series, 'values'>[] = [];
  const names = numbering<string>();
  const seriesOf = records.rows.map((row) => {
    const name =
      parts
        .map(({ column }) => textAt(grid.rows[row], column))
        .filter(Boolean)
        .join('.') || 'value';
    const number = names.numberOf(name);
    heads[number] ??= { name, description: describe(grid, row, descriptors) };
    return number;
  });
  const unused = descriptors.filter((heading) => !parts.includes(heading) && !isTimeHeading(heading.written));
  if (!across)
    warnOfUnused(
      records,
      unused,
      units.map((unit, record) => `${seriesOf[record]} ${unit}`),
      context,
    );

  const spend = cellBudget();
  const frames = Array.from(
    Map.groupBy(units.keys(), (record) => units[record]),
    ([unit, own]) => frameOf(unit, own, records, seriesOf, heads, spend, context),
  );
  return settleFrames(frames, records.spelt, context);
}
