import type { Findings } from './quantities.ts';
import type { Output } from './results.ts';

/** What several stages found, as the one list that is printed. */
export function gatherFindings(all: Omit<Findings, 'detail'>[]): Pick<Output, 'quantities' | 'warnings'> {
  return {
    quantities: new Map(all.flatMap((findings) => [...findings.quantities])),
    warnings: [...new Set(all.flatMap((findings) => findings.warnings))],
  };
}
