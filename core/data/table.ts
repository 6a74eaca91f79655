export type Frequency = 'annual' | 'quarterly' | 'monthly' | 'weekly' | 'daily' | 'none';

export interface Series {
  name: string;
  /** One for each period; NaN is a missing value. */
  values: Float64Array;
  description?: string;
  /** The transforms that gave `values`, in order. */
  transforms?: string[];
  /** The values before `transforms`. */
  levels?: Float64Array;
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
  panel?: { column: string; units: Unit[] };
}

/** What a model gets when it is given no data. */
export const noData: Table = { frequency: 'none', periods: [], series: [], text: [] };

export function seriesNames(table: Table): string[] {
  return (table.panel?.units[0].table ?? table).series.map((series) => series.name);
}

/** A file as the user gave it. */
export interface DataFile {
  name: string;
  bytes: Uint8Array;
}
