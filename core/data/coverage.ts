import type { Series, Table } from './table.ts';

/** Where a series has values. */
export interface Coverage {
  /** Its first and last period with a value; absent if it has none. */
  first?: string;
  last?: string;
  count: number;
  /** The rows between those in which it has none. */
  holes: number[];
}

export function isPresent(value: number): boolean {
  return !Number.isNaN(value);
}

export function coverageOf({ values }: Series, periods: readonly string[]): Coverage {
  const [start, end] = [values.findIndex(isPresent), values.findLastIndex(isPresent)];
  if (start < 0) return { count: 0, holes: [] };
  const holes: number[] = [];
  for (let row = start; row < end; row++) if (Number.isNaN(values[row])) holes.push(row);
  return { first: periods[start], last: periods[end], count: end + 1 - start - holes.length, holes };
}

/** The rows in which every series has a value. */
export function completeRows({ series }: Pick<Table, 'series'>): number[] {
  const rows = [...(series[0]?.values.keys() ?? [])];
  return rows.filter((row) => series.every(({ values }) => isPresent(values[row])));
}

/** At most about `most` rows that draw like all of them: the lowest and highest value of each stretch. */
export function rowsToDraw(values: Float64Array, most: number): number[] {
  if (values.length <= most) return [...values.keys()];
  const size = Math.ceil((2 * values.length) / most);
  const rows: number[] = [];
  for (let start = 0; start < values.length; start += size) {
    let [low, high] = [start, start];
    for (let row = start; row < Math.min(start + size, values.length); row++) {
      if (values[row] < values[low] || Number.isNaN(values[low])) low = row;
      if (values[row] > values[high] || Number.isNaN(values[high])) high = row;
    }
    rows.push(Math.min(low, high), Math.max(low, high));
  }
  return rows;
}
