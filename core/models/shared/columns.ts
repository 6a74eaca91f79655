import type { Table } from '#core/data/table.ts';
import { InputError, refuse } from '#core/errors.ts';

/** A named run of numbers: a series over a sample, or a regressor. */
export interface Column {
  name: string;
  values: Float64Array;
}

const namesListed = 12;

export function namesOf(columns: readonly { name: string }[]): string[] {
  return columns.map((column) => column.name);
}

/** For models of one table of series. A panel's units are each such a table. */
export function requireSingleTable(table: Table): void {
  if (table.panel) {
    throw new InputError(
      `The data are a panel, with units in the column "${table.panel.column}", but this model takes one table of series. ` +
        'Choose a panel model, or import a single unit.',
    );
  }
}

/** The numeric column that the spec's `field` names, over all the table's periods. */
export function findColumn(table: Table, name: string, field: string): Column {
  const series = table.series.find((candidate) => candidate.name === name);
  if (series) return { name, values: series.values };
  const text = table.text.find((candidate) => candidate.name === name);
  if (text) {
    const row = text.values.findIndex((value) => value !== null && !Number.isFinite(Number(value)));
    const example = row < 0 ? '' : ` ("${text.values[row]}" in ${table.periods[row]})`;
    refuse(field, `the column "${name}" holds text${example}, not numbers.`);
  }
  return refuse(field, `the data have no column "${name}". ${offerColumns(name, namesOf(table.series))}`);
}

function offerColumns(asked: string, names: string[]): string {
  const near = names.find((name) => name.toLowerCase() === asked.trim().toLowerCase());
  if (near !== undefined) return `Did you mean "${near}"?`;
  if (names.length === 0) return 'They have no numeric columns.';
  const more = names.length > namesListed ? `, and ${names.length - namesListed} more` : '';
  return `They have ${names.slice(0, namesListed).join(', ')}${more}.`;
}

/** Refuses a column that is listed twice, within one field or across them: `{ series, exogenous }`. */
export function requireDistinct(fields: Record<string, readonly string[]>): void {
  const listedIn = new Map<string, string>();
  for (const [field, names] of Object.entries(fields)) {
    for (const name of names) {
      const earlier = listedIn.get(name);
      if (earlier === field) refuse(field, `"${name}" is listed twice.`);
      if (earlier !== undefined) refuse(field, `"${name}" is also listed in ${earlier}.`);
      listedIn.set(name, field);
    }
  }
}

/** Refuses a gap in a column whose values belong to `periods`. */
export function requireComplete(column: Column, periods: readonly string[], field: string): void {
  const gaps = periods.filter((_, row) => !Number.isFinite(column.values[row]));
  if (gaps.length === 0) return;
  const others = gaps.length > 1 ? `, the first of ${gaps.length} gaps up to ${gaps.at(-1)}` : '';
  refuse(
    field,
    `"${column.name}" has a missing value in ${gaps[0]}${others}. Fill it in, or choose a sample without it.`,
  );
}

/** Refuses a column that never changes over `periods`. */
export function requireVarying(column: Column, periods: readonly string[], field: string): void {
  const [first] = column.values;
  if (column.values.some((value) => value !== first)) return;
  refuse(
    field,
    `"${column.name}" is constant (${first}) from ${periods[0]} to ${periods.at(-1)}, so there is nothing to learn from it.`,
  );
}

/** A field given as one value for all, or as one for each of `count` series or regimes (`unit`). Never pads. */
export function oneForEach<Value>(
  given: Value | Value[],
  count: number,
  field: string,
  unit = 'series',
): Value[] {
  if (!Array.isArray(given)) return new Array<Value>(count).fill(given);
  if (given.length !== count) {
    refuse(field, `needs one value for each ${unit} (${count}), but has ${given.length}.`);
  }
  return given;
}

/** Refuses a matrix, given as an array of rows, that is not `rows` × `columns`. */
export function requireShape(
  matrix: readonly (readonly unknown[])[],
  rows: number,
  columns: number,
  field: string,
): void {
  const wanted = `needs ${rows} ${rows === 1 ? 'row' : 'rows'} of ${columns}`;
  if (matrix.length !== rows) refuse(field, `${wanted}, but the number of rows is ${matrix.length}.`);
  const odd = matrix.findIndex((row) => row.length !== columns);
  if (odd >= 0) refuse(field, `${wanted}, but row ${odd + 1} has ${matrix[odd].length}.`);
}
