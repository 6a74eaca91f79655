import { counted } from '#core/diagnostics/wording.ts';
import { toValues } from '#core/views/panels.ts';
import type { Loaded } from './load.ts';
import { seriesNames, type Frequency, type Table } from './table.ts';

interface Columns {
  periods: string[];
  series: Record<string, (number | null)[]>;
}

export type Inspection = { frequency: Frequency; warnings: string[] } & (
  Columns | { units: Record<string, Columns> }
);

function columns({ periods, series }: Table): Columns {
  return { periods, series: Object.fromEntries(series.map(({ name, values }) => [name, toValues(values)])) };
}

/** What `inspect --json` prints. */
export function inspection({ table, warnings }: Loaded): Inspection {
  const units = table.panel?.units.map((unit) => [unit.name, columns(unit.table)] as const);
  return {
    frequency: table.frequency,
    ...(units ? { units: Object.fromEntries(units) } : columns(table)),
    warnings,
  };
}

/** "Quarterly, 1959-Q1 to 2023-Q4, 8 series" */
export function describeTable(table: Table): string {
  const { frequency, periods, panel } = table;
  const time =
    frequency === 'none'
      ? `No dates, ${counted(periods.length, 'row')}`
      : `${frequency[0].toUpperCase()}${frequency.slice(1)}, ${periods[0]} to ${periods.at(-1)}`;
  return `${time}, ${seriesNames(table).length} series${panel ? ` for each of ${panel.units.length} units` : ''}`;
}
