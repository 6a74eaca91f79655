import type { Table } from '#core/data/table.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { requireSearchable } from '#core/likelihood/estimate.ts';
import { without } from '#core/likelihood/fields.ts';
import type { Problem } from '#core/models/family.ts';
import { findColumn, requireSingleTable, requireVarying, type Column } from '#core/models/shared/columns.ts';
import { findCollinear, requireFullRank } from '#core/models/shared/least-squares.ts';
import { constantColumn, rowMajor } from '#core/models/shared/regressors.ts';
import { resolveRows, type Rows } from '#core/models/shared/sample.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import { suitableLaws } from './catalogue.ts';
import { simulationShape, type GasSpec } from './spec.ts';
import { Structure } from './structure.ts';

/** The regressors in use over some periods, with each one's mean standing in for its gaps. */
export interface Design {
  /** Row after row. */
  x: Float64Array;
  means: Float64Array;
}

/** `gap`: a series or a regressor is missing. `skipped`: the row moves the filter, but is not summed. */
type RowRole = 'summed' | 'skipped' | 'gap';

export interface GasProblem extends Problem {
  spec: GasSpec;
  /** The table's row at which the sample starts. */
  start: number;
  /** All the sample's rows, gaps included; `observations` has only those that are summed. */
  periods: string[];
  roles: RowRole[];
  /** One column for each series, NaN where missing. */
  y: Float64Array[];
  design: Design;
}

/** Gaps are rows like any other, so only the blanks that a transform leaves can move an open start. */
export function sampleRows(table: Table, bounds: SampleBounds | undefined, columns: readonly Column[]): Rows {
  const transformed = columns.filter(({ name }) =>
    table.series.some((each) => each.name === name && each.transforms),
  );
  return resolveRows(table, { ...bounds, to: bounds?.to ?? table.periods.at(-1) }, transformed);
}

export function designOf(columns: readonly Column[]): Design {
  const means = Float64Array.from(columns, ({ name, values }) => {
    const known = values.filter(Number.isFinite);
    return known.length > 0 ? mean(known) : refuse('exogenous', `"${name}" has no value in the rows used.`);
  });
  const x = rowMajor(columns).map((value, at) => (Number.isNaN(value) ? means[at % means.length] : value));
  return { x, means };
}

/** The series' values in row t. */
export function rowAt(y: readonly Float64Array[], t: number): Float64Array {
  return Float64Array.from(y, (column) => column[t]);
}

/** The rows in which no series is missing. */
export function completeRows(y: readonly Float64Array[]): Float64Array[] {
  return Array.from(y[0], (_, t) => rowAt(y, t)).filter((row) => !row.some(Number.isNaN));
}

function rolesOf(columns: readonly Column[], { skip, missing }: GasSpec): RowRole[] {
  let summedFrom = skip;
  return Array.from(columns[0].values, (_, t) => {
    const gap = columns.some(({ values }) => Number.isNaN(values[t]));
    if (gap && missing === 'restart') summedFrom = t + 1 + skip;
    return gap ? 'gap' : t < summedFrom ? 'skipped' : 'summed';
  });
}

function requireSupport({ law, spec }: Structure, y: Float64Array[], periods: string[]): void {
  periods.forEach((period, t) => {
    const row = rowAt(y, t);
    const fault = row.some(Number.isNaN) ? undefined : law.fault(row);
    if (!fault) return;
    const found =
      fault.series === undefined
        ? `${listNames(spec.series, 8)} are ${listNames(Array.from(row, String), 8)}`
        : `"${spec.series[fault.series]}" is ${row[fault.series]}`;
    const suitable = listNames(suitableLaws(spec.series, completeRows(y)), 40);
    refuse(
      'series',
      `${found} in ${period}, but the ${spec.distribution} distribution takes ${fault.wanted}.${suitable && ` The data suit ${suitable}.`}`,
    );
  });
}

/** Checks the rows that are not gaps. */
function requireInformative(
  structure: Structure,
  series: Column[],
  regressors: Column[],
  periods: string[],
): void {
  for (const column of series) requireVarying(column, periods, 'series');
  for (const column of regressors) requireVarying(column, periods, 'exogenous');
  const constant = constantColumn(periods.length);
  for (const part of structure.moving) {
    requireFullRank(
      [constant, ...regressors.filter(({ name }) => part.regressors.includes(name))],
      'exogenous',
    );
  }
  const collinear =
    structure.spec.distribution.startsWith('multivariate') && findCollinear([constant, ...series]);
  if (collinear)
    refuse(
      'series',
      `"${collinear.name}" is an exact combination of ${collinear.of.join(', ')}. Leave one out.`,
    );
}

function gapWarnings(roles: RowRole[], periods: string[]): string[] {
  const trailing = roles.length - 1 - roles.findLastIndex((role) => role !== 'gap');
  if (trailing === 0) return [];
  return [
    `The sample ends in a gap of ${counted(trailing, 'row')}, and a forecast starts after it. To forecast the gap ` +
      `itself, set sample.to to ${periods[roles.length - trailing - 1]}.`,
  ];
}

export function prepare(asked: GasSpec, table: Table): GasProblem {
  requireSingleTable(table);
  const structure = new Structure(without(asked, simulationShape));
  const wholeSeries = asked.series.map((name) => findColumn(table, name, 'series'));
  const wholeRegressors = asked.exogenous
    .map((name) => findColumn(table, name, 'exogenous'))
    .filter(({ name }) => structure.regressors.includes(name));
  const rows = sampleRows(table, asked.sample, [...wholeSeries, ...wholeRegressors]);
  const { periods } = rows;
  const cut = ({ name, values }: Column): Column => ({ name, values: values.slice(rows.start, rows.end) });
  const [series, regressors] = [wholeSeries.map(cut), wholeRegressors.map(cut)];
  const y = series.map(({ values }) => values);
  requireSupport(structure, y, periods);

  const roles = rolesOf([...series, ...regressors], asked);
  const observations = periods.filter((_, t) => roles[t] === 'summed');
  const free = requireSearchable(structure.coefficients, 'dynamic');
  if (observations.length <= free) {
    const usable = counted(observations.length, 'row');
    refuse(
      'sample',
      `has ${usable} once gaps and skipped rows are left out, but needs more than the ${free} coefficients to estimate.`,
    );
  }
  const present = (_: unknown, t: number): boolean => roles[t] !== 'gap';
  const known = ({ name, values }: Column): Column => ({ name, values: values.filter(present) });
  requireInformative(structure, series.map(known), regressors.map(known), periods.filter(present));
  return {
    spec: { ...structure.spec, sample: rows.bounds, seed: asked.seed },
    observations,
    warnings: gapWarnings(roles, periods),
    start: rows.start,
    periods,
    roles,
    y,
    design: designOf(regressors),
  };
}
