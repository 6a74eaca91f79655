import { isPresent } from '../coverage.ts';
import type { Frame } from '../frames.ts';
import { cellBudget } from '../limits.ts';
import { numbering } from '../maps.ts';
import { formatPeriod } from '../periods.ts';
import type { Frequency, Series, Table } from '../table.ts';
import { periodOfUnit } from '../warnings.ts';
import type { Context } from './context.ts';
import { chooseSpelling } from './frequency.ts';
import { textAt, type Grid } from './grid.ts';
import { firstHeaded, type Heading } from './header.ts';
import { noNumbers, type Layout } from './layout.ts';
import { scanNumbers, settleNumbers, type Area, type NumberColumn } from './number-columns.ts';
import { mergeValues, warnOfRepeat, settleFrames, type Clash } from './settle.ts';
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

/** Parts each group by a key. Only the parts with several members are kept. */
function stillTogether<Key>(groups: number[][], keyOf: (member: number) => Key): number[][] {
  return groups.flatMap((group) => [...Map.groupBy(group, keyOf).values()].filter((part) => part.length > 1));
}

/** Whether some group's records differ in a column. */
function tellsApart({ grid, rows }: Area, { column }: Heading, groups: number[][]): boolean {
  const labelOf = (record: number): string => textAt(grid.rows[rows[record]], column);
  return groups.some((group) => {
    const first = labelOf(group[0]);
    return group.some((record) => labelOf(record) !== first);
  });
}

/** The descriptors that name a series: its code, then each that tells apart records with one unit, period and name. */
function namingParts(area: Area, descriptors: Heading[], clashing: number[][]): Heading[] {
  const code = firstHeaded(descriptors, seriesHeadings);
  const parts: Heading[] = [];
  for (const heading of new Set(code ? [code, ...descriptors] : descriptors)) {
    if (heading !== code && !tellsApart(area, heading, clashing)) continue;
    parts.push(heading);
    clashing = stillTogether(clashing, (record) => textAt(area.grid.rows[area.rows[record]], heading.column));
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
  const valued = stamps.filter((_, i) =>
    across ? all[i].values.some(isPresent) : isPresent(all[0].values[i]),
  );
  if (valued.length === 0) throw noNumbers();
  const spelt = chooseSpelling(valued, context);
  const isKept = (i: number): boolean => stamps[i].frequency === spelt;
  const columns = across ? all.filter((_, j) => isKept(j)) : all;
  const kept = across ? stamps.filter((_, j) => isKept(j)) : stamps;
  const positions: number[] = [];
  for (let i = 0; i < area.rows.length; i++) {
    if (across ? columns.some(({ values }) => isPresent(values[i])) : isKept(i)) positions.push(i);
  }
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

interface Naming {
  heads: Omit<Series, 'values'>[];
  seriesOf: number[];
}

/** One unit's records as a frame with every series of the file. */
function frameOf(
  unit: string,
  own: number[],
  records: Records,
  { heads, seriesOf }: Naming,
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
  const seen = new Uint8Array(heads.length * indices.length);
  for (const record of own) {
    const [target, i] = [series[seriesOf[record]], positions[record]];
    columns.forEach(({ values, flags }, j) => {
      const row = rowOf(records.indexOf(i, j));
      const cell = seriesOf[record] * indices.length + row;
      const repeated = seen[cell] > 0;
      seen[cell] = 1;
      const period = (): string => periodOfUnit(formatPeriod(spelt, indices[row]), unit);
      if (repeated) warnOfRepeat(period(), Object.is(target.values[row], values[i]), context);
      const where = (): Clash => ({ series: target.name, period: period(), daily: spelt === 'daily' });
      target.values[row] = mergeValues(target.values[row], values[i], where, context);
      if (flags?.[i]) (target.flags ??= new Array<string | null>(indices.length).fill(null))[row] = flags[i];
    });
  }
  return { unit, indices, series, text: [] };
}

/** Names each record's series. `seriesOf` gives its place in `heads`. */
function nameSeries({ grid, rows }: Area, parts: Heading[], descriptors: Heading[]): Naming {
  const heads: Naming['heads'] = [];
  const { numberOf } = numbering<string>();
  const seriesOf = rows.map((row) => {
    let name = '';
    for (const { column } of parts) {
      const part = textAt(grid.rows[row], column);
      name += name && part ? `.${part}` : part;
    }
    const number = numberOf((name ||= 'value'));
    heads[number] ??= { name, description: describe(grid, row, descriptors) };
    return number;
  });
  return { heads, seriesOf };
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

  const byUnit = Map.groupBy(units.keys(), (record) => units[record]);
  const groups = [...byUnit.values()];

  const descriptors = others.filter(
    (heading) => heading !== unitColumn && !neverInNames.test(heading.written),
  );
  const clashing = stillTogether(groups, (record) => records.indexOf(records.positions[record], 0));
  const parts = namingParts(records, descriptors, clashing);
  const naming = nameSeries(records, parts, descriptors);

  // A descriptor that changes along a series may be a second measure, or show that two series were spliced.
  const remedy = across ? '' : `. To read each column as a series, set ${context.path}.stacked to false`;
  const bySeries = stillTogether(groups, (record) => naming.seriesOf[record]);
  for (const heading of descriptors) {
    if (
      !parts.includes(heading) &&
      !isTimeHeading(heading.written) &&
      tellsApart(records, heading, bySeries)
    ) {
      context.warnings.add(
        `The file holds stacked series, so columns that change along a series were left out${remedy}`,
        heading.name,
      );
    }
  }
  const spend = cellBudget();
  const frames = Array.from(byUnit, ([unit, own]) => frameOf(unit, own, records, naming, spend, context));
  return settleFrames(frames, records.spelt, context);
}
