import { InputError, orRefusal } from '#core/errors.ts';
import { toValues } from '#core/views/panels.ts';
import type { Values } from '#core/views/view.ts';
import { completeRows, coverageOf, isPresent, rowsToDraw } from '../coverage.ts';
import { describeTable } from '../inspect.ts';
import { selectTable, transformTable } from '../load.ts';
import type { Reading } from '../reading.ts';
import { seriesNames, unitsOf, type Frequency, type Table } from '../table.ts';
import { describeTransforms } from '../transforms.ts';
import type { Examined } from './examine.ts';

export interface SeriesPreview {
  name: string;
  description?: string;
  /** In words, whether named or by a code. */
  transformed?: string;
  /** Enough for a small plot; in a panel, of the first unit that has values. */
  outline: Values;
  first?: string;
  last?: string;
  missing: number;
}

export interface TablePreview {
  description: string;
  frequency: Frequency;
  warnings: string[];
  /** Every series and unit in the files, whether kept or not. */
  offered: { series: string[]; units: string[] };
  /** The series that are kept. */
  names: string[];
  /** The first of them that match the search. */
  series: SeriesPreview[];
  matches: number;
  /** The span in which every series has values, where that is not all the periods; empty if there is none. */
  common?: string[];
  /** A character at which every name splits into a series and a unit. */
  unitSeparator?: string;
}

export interface Preview extends Omit<Examined, 'whole'> {
  /** With a refusal too, if the fault lies in what is selected or transformed. */
  table?: TablePreview;
}

const mostSeries = 60;
const outlinePoints = 120;

function previewSeries(table: Table, position: number): SeriesPreview {
  const own = unitsOf(table).map(({ table: unit }) => ({ ...unit, one: unit.series[position] }));
  const { one } = own.find((unit) => unit.one.values.some(isPresent)) ?? own[0];
  const covers = own.map((unit) => coverageOf(unit.one, unit.periods));
  const ends = new Set(covers.flatMap(({ first, last }) => [first, last]));
  return {
    name: one.name,
    description: one.description,
    transformed: describeTransforms(one),
    outline: toValues(rowsToDraw(one.values, outlinePoints).map((row) => one.values[row])),
    first: table.periods.find((period) => ends.has(period)),
    last: table.periods.findLast((period) => ends.has(period)),
    missing: own.reduce((sum, { periods }, u) => sum + periods.length - covers[u].count, 0),
  };
}

/** Names such as GDP_DE, GDP_FR, CPI_DE, CPI_FR fit if they fill most of a grid of series by units. */
function fittingSeparator(names: string[]): string | undefined {
  return ['_', '.', ':', '-', ' '].find((separator) => {
    const cuts = names.map((name) => name.lastIndexOf(separator));
    if (cuts.some((at, j) => at < 1 || at === names[j].length - 1)) return false;
    const series = new Set(names.map((name, j) => name.slice(0, cuts[j]))).size;
    const units = new Set(names.map((name, j) => name.slice(cuts[j]))).size;
    return series > 1 && units > 1 && names.length >= 0.75 * series * units;
  });
}

function commonSpan(table: Table): string[] | undefined {
  if (table.panel) return undefined;
  const rows = completeRows(table);
  if (rows.length === table.periods.length) return undefined;
  return rows.length === 0 ? [] : [table.periods[rows[0]], table.periods[rows[rows.length - 1]]];
}

/** The quick half of a preview. `prepared` is the table as it would be stored. */
export function previewReading(
  { whole, ...examined }: Examined,
  reading: Reading,
  search: string,
): { preview: Preview; prepared?: Table } {
  if (!whole) return { preview: examined };
  const selected = orRefusal(() => selectTable(whole, reading.import ?? {}));
  const final =
    selected instanceof InputError ? selected : orRefusal(() => transformTable(selected, reading));
  const { table, warnings } =
    final instanceof InputError ? (selected instanceof InputError ? whole : selected) : final;
  const { series } = unitsOf(table)[0].table;
  const matching = [...series.keys()].filter((j) =>
    `${series[j].name} ${series[j].description ?? ''}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const offered = {
    series: seriesNames(whole.table),
    units: whole.table.panel?.units.map(({ name }) => name) ?? [],
  };
  const shown: TablePreview = {
    description: describeTable(table),
    frequency: table.frequency,
    warnings,
    offered,
    names: seriesNames(table),
    series: matching.slice(0, mostSeries).map((position) => previewSeries(table, position)),
    matches: matching.length,
    common: commonSpan(table),
    unitSeparator: whole.table.panel ? undefined : fittingSeparator(offered.series),
  };
  return final instanceof InputError
    ? { preview: { ...examined, table: shown, refusal: { message: final.message, field: final.field } } }
    : { preview: { ...examined, table: shown }, prepared: table };
}
