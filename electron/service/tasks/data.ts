import { describeTable, inspection, type Inspection } from '#core/data/inspect.ts';
import { seriesNames, type Frequency } from '#core/data/table.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { DataRef } from '../data-ref.ts';
import { loadData } from './tables.ts';

interface DataInput {
  data: DataRef;
  /** Only `import` and `transforms` count. */
  spec: RawSpec;
}

/** What the pickers of a form offer. */
export interface DataOutline {
  description: string;
  frequency: Frequency;
  periods: string[];
  series: string[];
  text: string[];
  units: string[];
  warnings: string[];
}

export function inspectData({ data, spec }: DataInput): { description: string; inspection: Inspection } {
  const loaded = loadData(data, { ...spec, sample: undefined });
  return { description: describeTable(loaded.table), inspection: inspection(loaded) };
}

export function outlineData({ data, spec }: DataInput): DataOutline {
  const { table, warnings } = loadData(data, spec);
  return {
    description: describeTable(table),
    frequency: table.frequency,
    periods: table.periods,
    series: seriesNames(table),
    text: (table.panel?.units[0].table ?? table).text.map((column) => column.name),
    units: table.panel?.units.map((unit) => unit.name) ?? [],
    warnings,
  };
}
