import type { Inspection } from '#core/data/inspect.ts';
import { formatNumber } from '#core/views/format.ts';
import { givenData } from '#electron/service/data-ref.ts';
import { readData, readSpec } from '../inputs.ts';
import { alignColumns, printWarnings } from '../print.ts';
import { runTask } from '../run-task.ts';

export async function inspect(data: string, options: { spec?: string; json?: boolean }): Promise<void> {
  const spec = options.spec === undefined ? {} : readSpec(options.spec);
  const { description, inspection } = await runTask('inspectData', {
    data: givenData(readData(data, spec)),
    spec,
  });
  printWarnings(inspection.warnings);
  console.log(options.json ? JSON.stringify(inspection) : `${description}\n\n${contents(inspection)}`);
}

function contents(inspection: Inspection): string {
  if ('units' in inspection) {
    const units = Object.entries(inspection.units);
    const rows = units.map(([unit, { periods }]) => [unit, periods[0], periods[periods.length - 1]]);
    return alignColumns([['unit', 'from', 'to'], ...rows], 3);
  }
  const { periods, series } = inspection;
  const rows = Object.entries(series).map(([name, values]) => {
    const first = values.findIndex((value) => value !== null);
    const last = values.findLastIndex((value) => value !== null);
    const missing = values.filter((value) => value === null).length;
    return [
      name,
      periods[first] ?? '',
      periods[last] ?? '',
      String(missing),
      formatNumber(values[first]),
      formatNumber(values[last]),
    ];
  });
  return alignColumns([['series', 'from', 'to', 'missing', 'first', 'last'], ...rows], 3);
}
