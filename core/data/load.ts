import { InputError, refuse } from '#core/errors.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import { aggregateTable } from './aggregate.ts';
import { joinTables, type JoinPart } from './join.ts';
import type { Findings } from './read/context.ts';
import { readFile } from './read/file.ts';
import type { FileOptions, ImportOptions, JoinEntry, Reading } from './reading.ts';
import { requireAmong, selectFrom } from './select.ts';
import { isSlower } from './slow-series.ts';
import { mapUnits, seriesNames, type DataFile, type Table } from './table.ts';
import { applyTransforms } from './transforms.ts';
import { Warnings } from './warnings.ts';

export interface Loaded {
  table: Table;
  warnings: string[];
}

/** Every refusal names the file that it is about. */
function about<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) error.message = `${file}: ${error.message}`;
    throw error;
  }
}

function requireRulesFor(names: string[], { aggregate }: FileOptions, path: string): void {
  requireAmong(Object.keys(aggregate?.by ?? {}), names, 'series', `${path}.aggregate.by`);
}

function withPrefix(table: Table, prefix: string): Table {
  const renamed = <Column extends { name: string }>(column: Column): Column => ({
    ...column,
    name: prefix + column.name,
  });
  return mapUnits(table, (own) => ({ ...own, series: own.series.map(renamed), text: own.text.map(renamed) }));
}

function readJoined(
  file: DataFile,
  entry: JoinEntry,
  path: string,
  warnings: Warnings,
  found: Findings,
): Table {
  let table = readFile(file.bytes, { options: entry, path, warnings, found });
  requireRulesFor(seriesNames(table), entry, path);
  if (entry.aggregate) table = aggregateTable(table, entry.aggregate, `${path}.aggregate`, warnings);
  table = selectFrom(table, entry, path, warnings);
  return entry.prefix ? withPrefix(table, entry.prefix) : table;
}

/**
 * Reads, aggregates and joins, but keeps every series and unit. `findings` gains what was detected in each file,
 * as far as the reading got.
 */
export function readWholeTable(files: DataFile[], options: ImportOptions, findings: Findings[] = []): Loaded {
  const { aggregate, join = [], mixed = false } = options;
  const lines: string[] = [];
  const part = (file: string, read: (warnings: Warnings, found: Findings) => Table): JoinPart => {
    const [warnings, found] = [new Warnings(), {}];
    findings.push(found);
    const table = about(file, () => {
      const own = read(warnings, found);
      const stays = !aggregate || (mixed && isSlower(own.frequency, aggregate.to));
      return stays ? own : aggregateTable(own, aggregate, 'import.aggregate', warnings);
    });
    lines.push(...warnings.lines().map((line) => (join.length > 0 ? `${file}: ${line}` : line)));
    return { file, table };
  };
  const [data, ...others] = files;
  const parts = [
    part(data.name, (warnings, found) => readFile(data.bytes, { options, path: 'import', warnings, found })),
  ];
  join.forEach((entry, i) => {
    const path = `import.join[${i}]`;
    // A workbook may be joined to another of its own sheets.
    const file = [...others, data].find(({ name }) => name === entry.file);
    if (!file) refuse(`${path}.file`, `${entry.file} is not among the files given.`);
    parts.push(part(entry.file, (warnings, found) => readJoined(file, entry, path, warnings, found)));
  });
  requireRulesFor(
    parts.flatMap(({ table }) => seriesNames(table)),
    options,
    'import',
  );
  const warnings = new Warnings();
  const table = parts.length > 1 ? joinTables(parts, mixed, warnings) : parts[0].table;
  return { table, warnings: [...lines, ...warnings.lines()] };
}

/** Keeps the series, units and periods that `options` ask for. */
export function selectTable(whole: Loaded, options: ImportOptions): Loaded {
  const warnings = new Warnings();
  const table = selectFrom(whole.table, options, 'import', warnings);
  return { table, warnings: [...new Set([...whole.warnings, ...warnings.lines()])] };
}

/** Reads `files[0]`. Files that `options.join` names are looked up among the rest. */
export function readTable(files: DataFile[], options: ImportOptions = {}): Loaded {
  return selectTable(readWholeTable(files, options), options);
}

/** Applies the transforms. `sample` matters only to `standardize`: the table is not cut. */
export function transformTable(read: Loaded, reading: Reading, sample?: SampleBounds): Loaded {
  const warnings = new Warnings();
  const table = applyTransforms(read.table, reading.transforms, sample, warnings);
  return { table, warnings: [...read.warnings, ...warnings.lines()] };
}

export function loadTable(files: DataFile[], reading: Reading, sample?: SampleBounds): Loaded {
  return transformTable(readTable(files, reading.import), reading, sample);
}
