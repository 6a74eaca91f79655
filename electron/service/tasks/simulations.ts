import { writeCsv } from '#core/data/write.ts';
import { simulate } from '#core/engine/simulate.ts';
import type { RawSpec } from '#core/models/family.ts';
import { gatherFindings } from '#core/results/output.ts';
import type { Output } from '#core/results/results.ts';
import type { DataRef } from '../data-ref.ts';
import { loadData } from './tables.ts';

export function simulateSpec(input: {
  data: DataRef;
  spec: RawSpec;
  withCsv: boolean;
}): Pick<Output, 'quantities' | 'warnings'> & { seconds: number; csv?: string } {
  const { table, warnings } = loadData(input.data, input.spec);
  const started = performance.now();
  const simulated = simulate(input.spec, table);
  const seconds = (performance.now() - started) / 1000;
  return {
    ...gatherFindings([{ quantities: new Map(), warnings }, simulated, ...simulated.analyses.values()]),
    seconds,
    csv: input.withCsv ? writeCsv(simulated.table()) : undefined,
  };
}
