import type { Table } from '#core/data/table.ts';
import { autocorrelations, extent } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { requireSearchable } from '#core/likelihood/estimate.ts';
import { without } from '#core/likelihood/fields.ts';
import type { Problem } from '#core/models/family.ts';
import { findColumn, requireComplete, requireSingleTable, type Column } from '#core/models/shared/columns.ts';
import { requireFullRank } from '#core/models/shared/least-squares.ts';
import { constantColumn } from '#core/models/shared/regressors.ts';
import { cutColumn, resolveRows, type Rows } from '#core/models/shared/sample.ts';
import { countFrom } from '#core/results/quantities.ts';
import { checkHeld } from './limits.ts';
import type { Regressors } from './process.ts';
import { simulationShape, withOrders, type GarchSpec, type Ordered } from './spec.ts';
import { Structure } from './structure.ts';

const ROWS_PER_PARAMETER = 10;
const FEW_ROWS = 250;

/** The columns of the multiplicative model. */
export interface Intraday {
  dailyVariance: Float64Array;
  /** From 1. */
  slots: Float64Array;
}

export interface GarchProblem extends Problem, Regressors {
  spec: GarchSpec & Ordered;
  /** The table's row at which the sample starts. */
  start: number;
  y: Float64Array;
  /** In the realized model. */
  logMeasure?: Float64Array;
  intraday?: Intraday & { slotCount: number };
}

type ExtraField = 'realized' | 'dailyVariance' | 'slot';

/** The fields that name this variance model's own columns. */
function extraFields({ variance }: Ordered): ExtraField[] {
  if (variance === 'realized') return ['realized'];
  return variance === 'multiplicative' ? ['dailyVariance', 'slot'] : [];
}

export function extraName(spec: Ordered, field: ExtraField): string {
  return spec[field] ?? refuse(field, `the ${spec.variance} model needs this column.`);
}

/** Refuses a measure or a daily variance that is not positive. `when` names a row. */
export function requirePositive(
  { name, values }: Column,
  field: string,
  when: (row: number) => string,
): void {
  const row = values.findIndex((value) => value <= 0);
  if (row >= 0) refuse(field, `"${name}" is ${values[row]} in ${when(row)}, but must be above 0.`);
}

export function requireSlots({ name, values }: Column, most: number, when: (row: number) => string): void {
  const row = values.findIndex((value) => !Number.isInteger(value) || value < 1 || value > most);
  const range = most === Infinity ? 'from 1' : `from 1 to ${most}`;
  if (row >= 0)
    refuse('slot', `"${name}" is ${values[row]} in ${when(row)}, but must be a whole number ${range}.`);
}

function readExtras(
  spec: Ordered,
  columns: Column[],
  rows: Rows,
): Pick<GarchProblem, 'logMeasure' | 'intraday'> {
  const when = (row: number): string => rows.periods[row];
  const [first, slots] = extraFields(spec).map((field, k) => {
    const column = { name: columns[k].name, values: columns[k].values.slice(rows.start, rows.end) };
    requireComplete(column, rows.periods, field);
    if (field !== 'slot') requirePositive(column, field, when);
    return column;
  });
  if (!first) return {};
  if (!slots) return { logMeasure: cutColumn(columns[0], rows, 'realized').values.map(Math.log) };
  const given = spec.parameters.diurnal?.length;
  requireSlots(slots, given ?? Infinity, when);
  const seen = new Set(slots.values);
  const slotCount = given ?? extent(slots.values)[1];
  if (given === undefined && seen.size < slotCount) {
    const absent = countFrom(1, seen.size + 1).find((slot) => !seen.has(slot));
    refuse('slot', `"${slots.name}" runs up to ${slotCount}, but slot ${absent} never occurs in the sample.`);
  }
  return { intraday: { dailyVariance: first.values, slots: slots.values, slotCount } };
}

export function looksLikePrice(y: Float64Array): boolean {
  return autocorrelations(y, 1)[1] > 0.95;
}

function sampleWarnings({ name, values }: Column): string[] {
  const warnings: string[] = [];
  if (values.length < FEW_ROWS) {
    warnings.push(
      `The sample has ${values.length} rows. With fewer than ${FEW_ROWS}, a variance model is only loosely determined.`,
    );
  }
  if (looksLikePrice(values)) {
    warnings.push(
      `"${name}" looks like a price or a level: its autocorrelation at lag 1 is above 0.95. This model is for ` +
        'returns or growth rates. Use the transforms log-100 and diff to make log returns.',
    );
  }
  return warnings;
}

export function prepare(asked: GarchSpec, table: Table): GarchProblem {
  requireSingleTable(table);
  const ordered = withOrders(without(asked, simulationShape));
  const structure = new Structure(ordered);
  checkHeld(structure);
  const fields = ['series', 'exogenous', 'varianceRegressors'] as const;
  const found = fields.map((field) => ordered[field].map((name) => findColumn(table, name, field)));
  const extras = extraFields(ordered).map((field) => findColumn(table, extraName(ordered, field), field));
  const rows = resolveRows(table, ordered.sample, [...found.flat(), ...extras]);
  const [[series], exogenous, varianceRegressors] = fields.map((field, k) =>
    found[k].map((column) => cutColumn(column, rows, field)),
  );
  const own = readExtras(ordered, extras, rows);

  const count = rows.periods.length;
  const free = requireSearchable(structure.entries, 'lags');
  const least = Math.max(ROWS_PER_PARAMETER * free, structure.reach + 1);
  if (count < least) {
    refuse(
      'sample',
      `has ${count} rows, but needs ${least}: ${ROWS_PER_PARAMETER} for each of ${free} free parameters, and more than the lags.`,
    );
  }
  requireFullRank([...(ordered.intercept ? [constantColumn(count)] : []), ...exogenous], 'exogenous');
  requireFullRank([constantColumn(count), ...varianceRegressors], 'varianceRegressors');
  return {
    spec: { ...ordered, sample: rows.bounds },
    observations: rows.periods,
    warnings: [...rows.warnings, ...sampleWarnings(series)],
    start: rows.start,
    y: series.values,
    exogenous: exogenous.map(({ values }) => values),
    varianceRegressors: varianceRegressors.map(({ values }) => values),
    ...own,
  };
}
