import type { StepName } from './transforms.ts';

export type Frequency = 'annual' | 'quarterly' | 'monthly' | 'weekly' | 'daily' | 'none';

export interface Series {
  name: string;
  /** One for each period; NaN is a missing value. */
  values: Float64Array;
  description?: string;
  /** The transforms that gave `values`, in order. */
  transforms?: StepName[];
  /** The values before `transforms`. */
  levels?: Float64Array;
  /** It is of lower frequency than the rows, and `transforms` stepped through its own periods. */
  slow?: boolean;
  /** The rows from which `standardize` took its mean and standard deviation; the end is exclusive. */
  standardizedOver?: [number, number];
  /** The FRED-MD code still to be applied. */
  code?: number;
  /** The letters that the source put after values, such as `p` for provisional. One for each period. */
  flags?: (string | null)[];
}

/** A column of text, for models that take categories. */
export interface TextColumn {
  name: string;
  values: (string | null)[];
}

export interface Unit {
  name: string;
  table: Table;
}

/** A data set as the models see it: plain data, oldest period first. */
export interface Table {
  frequency: Frequency;
  /** `1990`, `1990-Q1`, `1990-01`, `1990-01-31`, or `1`, `2`, … For a panel, those of all its units. */
  periods: string[];
  /** Empty in a panel, whose units hold the series. */
  series: Series[];
  text: TextColumn[];
  /** Heads the periods in a written file, in place of `date` or `obs`. */
  periodColumn?: string;
  panel?: { column: string; units: Unit[] };
}

/** What a model gets when it is given no data. */
export const noData: Table = { frequency: 'none', periods: [], series: [], text: [] };

/** A panel's units, or the table itself as one unit with no name. */
export function unitsOf(table: Table): Unit[] {
  return table.panel?.units ?? [{ name: '', table }];
}

/** Changes the columns of each unit, or of the table itself. The periods must stay as they are. */
export function mapUnits(table: Table, change: (own: Table, unit: string) => Table): Table {
  if (!table.panel) return change(table, '');
  const units = table.panel.units.map(({ name, table: own }) => ({ name, table: change(own, name) }));
  return { ...table, panel: { ...table.panel, units } };
}

export function seriesNames(table: Table): string[] {
  return unitsOf(table)[0].table.series.map((series) => series.name);
}

/** A file as the user gave it. */
export interface DataFile {
  name: string;
  bytes: Uint8Array;
}
