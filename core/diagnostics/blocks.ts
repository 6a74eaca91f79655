import type { Block, Draws } from '#core/mcmc/draws.ts';
import { countFrom, quantityName, type Quantities } from '#core/results/quantities.ts';
import type { Convergence, FitResults } from '#core/results/results.ts';
import { mapColumns } from './columns.ts';
import { multivariatePsrf } from './multivariate.ts';
import type { DiagnosticOptions } from './options.ts';
import { diagnoseColumn, summariseDraws, type Diagnosis } from './summary.ts';
import { judge, type Judged } from './verdict.ts';
import { listNames } from './wording.ts';

/** The summaries of neighbouring columns of one block. Plain data, so ranges can be shared among threads. */
export interface ColumnSummaries {
  block: string;
  from: number;
  columns: Diagnosis[];
}

/** Summarises columns `from` to `to` (exclusive), with diagnostics if the block's role is `parameter`. */
export function summariseColumns(
  draws: Draws,
  block: Block,
  from: number,
  to: number,
  options?: DiagnosticOptions,
): ColumnSummaries {
  const places = countFrom(from, to - 1).map((index) => ({ block, index }));
  const columns = mapColumns(draws, places, (column): Diagnosis => {
    if (block.role === 'parameter') return diagnoseColumn(column, draws.chains, options);
    const summary = summariseDraws(column, draws.chains);
    return { summary, movement: summary.q50 === null ? 'not-finite' : 'moving' };
  });
  return { block: block.name, from, columns };
}

/** Puts the parts in the order of the blocks, and judges the run. `previous` is the verdict before an extension. */
export function combineSummaries(
  draws: Draws,
  parts: ColumnSummaries[],
  previous?: Convergence,
): FitResults<undefined> {
  const quantities: Quantities = new Map();
  const results: FitResults<undefined> = { quantities, warnings: [], detail: undefined };
  if (draws.chains === 0) return results;

  const partsOf = Map.groupBy(
    parts.toSorted((a, b) => a.from - b.from),
    ({ block }) => block,
  );
  const broken: string[] = [];
  const judged: Judged[] = [];
  for (const block of draws.blocks) {
    for (const { from, columns } of partsOf.get(block.name) ?? []) {
      columns.forEach((column, offset) => {
        const index = from + offset;
        const name = quantityName(block.name, block.labels[index]);
        quantities.set(name, column.summary);
        if (column.movement === 'not-finite') broken.push(name);
        if (isJudged(block)) judged.push({ ...column, name, block, index });
      });
    }
  }
  if (broken.length > 0) {
    results.warnings.push(
      `There are no figures for ${listNames(broken)}: some draws are missing or not finite.`,
    );
  }

  results.convergence = judge(judged, draws.chains, draws.perChain, previous);
  const mpsrf = multivariatePsrf(
    draws,
    judged.filter(({ movement }) => movement !== 'constant'),
  );
  if (typeof mpsrf !== 'number') results.convergence.mpsrfOmitted = mpsrf.omitted;
  else if (!quantities.has('mpsrf')) quantities.set('mpsrf', { value: mpsrf });
  return results;
}

export function isJudged(block: Block): boolean {
  return block.role === 'parameter' && block.judged !== false;
}

/** Every printed block, on this thread. */
export function summariseBlocks(draws: Draws, options?: DiagnosticOptions): FitResults<undefined> {
  const printed = draws.blocks.filter(({ role }) => role !== 'internal');
  return combineSummaries(
    draws,
    printed.map((block) => summariseColumns(draws, block, 0, block.labels.length, options)),
  );
}
