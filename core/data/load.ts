import Papa from 'papaparse';
import { InputError } from '#core/errors.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import { periodIndex } from './periods.ts';
import type { ImportOptions, Reading } from './reading.ts';
import type { DataFile, Table } from './table.ts';

export interface Loaded {
  table: Table;
  warnings: string[];
}

/** Reads `files[0]`. Files that `options.join` names are looked up among the rest. */
export function readTable(files: DataFile[], options?: ImportOptions): Loaded {
  if (options && Object.keys(options).length > 0) throw new InputError('import: not supported yet', 'import');
  const text = new TextDecoder().decode(files[0].bytes);
  const [header, ...rows] = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true }).data;
  const dated = (['quarterly', 'monthly', 'daily', 'annual'] as const).find((frequency) =>
    rows.every((row) => !Number.isNaN(periodIndex(frequency, row[0]))),
  );
  const periods = rows.map((row, i) => (dated ? row[0] : String(i + 1)));
  const series = header
    .map((name, j) => ({ name, values: Float64Array.from(rows, (row) => (row[j] ? Number(row[j]) : NaN)) }))
    .slice(dated ? 1 : 0);
  return { table: { frequency: dated ?? 'none', periods, series, text: [] }, warnings: [] };
}

/** Applies the transforms. `sample` matters only to `standardize`: the table is not cut. */
export function transformTable(read: Loaded, reading: Reading, _sample?: SampleBounds): Loaded {
  if (reading.transforms) throw new InputError('transforms: not supported yet', 'transforms');
  return read;
}

export function loadTable(files: DataFile[], reading: Reading, sample?: SampleBounds): Loaded {
  return transformTable(readTable(files, reading.import), reading, sample);
}
