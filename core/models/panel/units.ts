import { isPresent } from '#core/data/coverage.ts';
import { pickRows } from '#core/data/frames.ts';
import { requireAmong } from '#core/data/select.ts';
import type { Series, Table, Unit } from '#core/data/table.ts';
import { periodOfUnit } from '#core/data/warnings.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { InputError, refuse } from '#core/errors.ts';
import { findColumn, namesOf, requireDistinct, type Column } from '#core/models/shared/columns.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { resolveRows } from '#core/models/shared/sample.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { PanelSpec } from './spec.ts';

/** One unit's rows, from its first with every series to its last with any. NaN is an empty cell. */
export interface Span {
  name: string;
  /** Its first row among the panel's periods. */
  start: number;
  rows: number;
  series: Column[];
  exogenous: Column[];
}

export interface PanelSample {
  /** In the file's order. */
  units: Span[];
  /** Those that were asked for but have no row beyond their starting rows. */
  leftOut: string[];
  /** The sample's first and last rows among the panel's periods. */
  first: number;
  last: number;
}

export function unitsIn(table: Table, { unit }: Pick<PanelSpec, 'unit'>): Unit[] {
  if (!table.panel) {
    throw new InputError(
      'A panel VAR needs at least two units, but the data are one table of series. ' +
        'Stack the units’ rows, and name each row’s unit in a column.',
    );
  }
  const { column, units } = table.panel;
  if (unit !== undefined && unit.toLowerCase() !== column.toLowerCase())
    refuse('unit', `the data were imported with their units in the column "${column}", not "${unit}".`);
  return units;
}

/** Returns what lays the named columns of a unit over all the panel's periods. */
export function alignment({ frequency, periods }: Table): (unit: Unit, names: readonly string[]) => Table {
  const rowOf = new Map(periods.map((period, row) => [period, row]));
  return ({ table: own }, names) => {
    const places = own.periods.map((period) => rowOf.get(period) ?? NaN);
    const rows = new Array<number>(periods.length).fill(-1);
    places.forEach((place, row) => (rows[place] = row));
    const named = <Named extends { name: string }>(columns: Named[]): Named[] =>
      columns.filter(({ name }) => names.includes(name));
    const moved = (series: Series): Series => {
      const { levels, standardizedOver: over } = series;
      return {
        ...series,
        levels: levels && Float64Array.from(rows, (row) => levels[row] ?? NaN),
        standardizedOver: over && [places[over[0]], places[over[1] - 1] + 1],
      };
    };
    return {
      frequency,
      periods,
      ...pickRows({ series: named(own.series).map(moved), text: named(own.text) }, rows),
    };
  };
}

/** The positions of a unit's empty cells, counted row after row. */
export function emptyCells({ series }: Span): number[] {
  const values = rowMajor(series);
  const cells: number[] = [];
  for (let cell = 0; cell < values.length; cell++) if (Number.isNaN(values[cell])) cells.push(cell);
  return cells;
}

/** The rows of a span whose values and lags are all observed. */
export function completeRows({ series, rows }: Span, lags: number): number[] {
  let run = 0;
  return countFrom(0, rows - 1).filter((row) => {
    run = series.every(({ values }) => isPresent(values[row])) ? run + 1 : 0;
    return run > lags;
  });
}

function spanOf(name: string, own: Table, spec: PanelSpec, within: number[]): Span | undefined {
  const series = spec.series.map((column) => findColumn(own, column, 'series'));
  const start = within.find((row) => series.every(({ values }) => isPresent(values[row])));
  const last = within.findLast((row) => series.some(({ values }) => isPresent(values[row])));
  if (start === undefined || last === undefined || last - start < spec.lags) return undefined;
  const cut = (column: Column): Column => ({
    name: column.name,
    values: column.values.slice(start, last + 1),
  });
  const exogenous = spec.exogenous.map((column) => cut(findColumn(own, column, 'exogenous')));
  for (const { name: column, values } of exogenous) {
    const hole = values.findIndex((value, row) => row >= spec.lags && !isPresent(value));
    if (hole < 0) continue;
    const place = periodOfUnit(own.periods[start + hole], name);
    refuse('exogenous', `"${column}" has no value in ${place}. Only the modelled series may have gaps.`);
  }
  return { name, start, rows: last + 1 - start, series: series.map(cut), exogenous };
}

export function readPanel(table: Table, spec: PanelSpec): PanelSample {
  const all = unitsIn(table, spec);
  requireDistinct({ series: spec.series, exogenous: spec.exogenous });
  for (const field of ['series', 'exogenous'] as const) {
    for (const name of spec[field]) findColumn(all[0].table, name, field);
  }
  requireAmong(spec.units ?? [], namesOf(all), 'unit', 'units');
  const asked = new Set(spec.units ?? namesOf(all));
  const { start, end } = resolveRows(table, spec.sample, []);
  const [within, align] = [countFrom(start, end - 1), alignment(table)];
  const units = all
    .filter(({ name }) => asked.has(name))
    .flatMap(
      (unit) => spanOf(unit.name, align(unit, [...spec.series, ...spec.exogenous]), spec, within) ?? [],
    );
  const used = new Set(namesOf(units));
  const leftOut = namesOf(all).filter((name) => asked.has(name) && !used.has(name));
  if (units.length < 2) {
    const why = leftOut.length > 0 ? ` ${whyLeftOut(leftOut, spec.lags)}` : '';
    refuse(
      'units',
      `a panel VAR needs at least two usable units, and there ${units.length === 1 ? 'is 1' : 'are 0'}.${why}`,
    );
  }
  return {
    units,
    leftOut,
    first:
      spec.sample.from === undefined ? units.reduce((row, unit) => Math.min(row, unit.start), end) : start,
    last:
      spec.sample.to === undefined
        ? units.reduce((row, unit) => Math.max(row, unit.start + unit.rows - 1), start)
        : end - 1,
  };
}

export function whyLeftOut(names: string[], lags: number): string {
  return (
    `${listNames(names, 40)} ${names.length === 1 ? 'is' : 'are'} left out. Within the sample a unit needs a period ` +
    `with every series, and some value at least ${counted(lags, 'period')} after it.`
  );
}

/** The positions of the units whose draws are stored. */
export function keptUnits({ units, leftOut }: PanelSample, { keep }: PanelSpec): number[] {
  if (!keep) return [...units.keys()];
  requireAmong(keep, [...namesOf(units), ...leftOut], 'fitted unit', 'keep');
  const names = new Set(keep);
  const kept = [...units.keys()].filter((c) => names.has(units[c].name));
  return kept.length > 0
    ? kept
    : refuse('keep', `no unit is left to report: ${listNames(keep)} cannot be fitted.`);
}
