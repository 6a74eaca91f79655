import type { DataFile } from '#core/data/table.ts';
import { InputError } from '#core/errors.ts';
import type { Block, Draws } from '#core/mcmc/draws.ts';
import { memoryDraws } from '#core/mcmc/memory-draws.ts';
import type { FitResults } from '#core/results/results.ts';
import { summariseBlocks } from './blocks.ts';
import { criteriaFromColumns } from './criteria.ts';
import { readDrawsCsv, type DrawsCsv } from './draws-csv.ts';
import { leastDraws } from './ess.ts';
import { resolveOptions, type DiagnosticOptions } from './options.ts';
import { sum } from './statistics.ts';
import { counted, listNames } from './wording.ts';

export interface ImportedDraws {
  /** One block for each parameter, named by its header. */
  draws: Draws;
  /** The pointwise log-likelihood columns, by header, in the order of their observations. */
  logLikelihood: Map<string, Float64Array>;
  warnings: string[];
}

/** The i of `log_lik[i]` or `log_lik.i`; NaN for any other name. */
function observationOf(name: string): number {
  const match = /^log_lik(?:\[(\d+)\]|\.(\d+))$/.exec(name);
  return Number(match?.[1] ?? match?.[2]);
}

function requireSameColumns(files: DataFile[], tables: DrawsCsv[]): void {
  for (const [i, { columns }] of tables.entries()) {
    const first = tables[0].columns;
    const odd = [...first.keys(), ...columns.keys()].filter((name) => first.has(name) !== columns.has(name));
    if (odd.length > 0) {
      throw new InputError(
        `The columns of ${files[0].name} and ${files[i].name} differ: only one of them has ${listNames(odd)}`,
      );
    }
  }
}

/** Reads the draws of any sampler. Each file holds one chain or more. */
export function readDrawFiles(files: DataFile[]): ImportedDraws {
  if (files.length === 0) throw new InputError('Give at least one file of draws');
  const tables = files.map(readDrawsCsv);
  requireSameColumns(files, tables);
  const names = [...tables[0].columns.keys()];
  const parameters = names.filter((name) => Number.isNaN(observationOf(name)));
  if (parameters.length === 0)
    throw new InputError(`${files[0].name}: no column holds the draws of a parameter`);

  const chains = tables.flatMap(({ columns, chains }) => chains.map((rows) => ({ columns, rows })));
  const lengths = chains.map(({ rows }) => rows.length);
  const perChain = lengths.reduce((a, b) => Math.min(a, b));
  if (perChain < leastDraws) {
    throw new InputError(
      `Chain ${lengths.indexOf(perChain) + 1} has ${counted(perChain, 'draw')}; each chain needs at least ${leastDraws}`,
    );
  }
  const column = (name: string): Float64Array => {
    const pooled = new Float64Array(chains.length * perChain);
    chains.forEach(({ columns, rows }, chain) => {
      const values = columns.get(name) ?? [];
      for (let i = 0; i < perChain; i++)
        pooled[chain * perChain + i] = values[rows[rows.length - perChain + i]];
    });
    return pooled;
  };

  const warnings = tables.flatMap((table) => table.warnings);
  if (lengths.some((length) => length > perChain)) {
    warnings.push(
      `The chains are of unequal length (${listNames(lengths.map(String), 8)}): the last ${perChain} draws of each are used.`,
    );
  }
  const divergent = sum(tables.map((table) => table.divergent));
  if (divergent > 0) {
    warnings.push(
      `The sampler reported ${counted(divergent, 'divergent transition')}: it may have missed part of the posterior.`,
    );
  }
  const blocks = parameters.map((name): Block => ({ name, labels: [[]], role: 'parameter' }));
  const terms = names
    .filter((name) => observationOf(name) >= 0)
    .sort((a, b) => observationOf(a) - observationOf(b));
  return {
    draws: memoryDraws(
      blocks,
      parameters.map((name) => [column(name)]),
      chains.length,
    ),
    logLikelihood: new Map(terms.map((name) => [name, column(name)])),
    warnings,
  };
}

/** Summaries, the verdict and, where the files hold log-likelihoods, WAIC and LOO. */
export function diagnoseFiles(
  files: DataFile[],
  options?: DiagnosticOptions,
): { draws: Draws; results: FitResults } {
  const settings = resolveOptions(options);
  const { draws, logLikelihood, warnings } = readDrawFiles(files);
  const results = summariseBlocks(draws, settings);
  results.warnings.unshift(...warnings);
  if (logLikelihood.size > 0) {
    const columns = [...logLikelihood.values()];
    const source = { observations: [...logLikelihood.keys()] };
    const criteria = criteriaFromColumns(source, draws.chains, columns[0].length, (from, to) =>
      columns.slice(from, to),
    );
    for (const [name, summary] of criteria.quantities) {
      if (results.quantities.has(name))
        results.warnings.push(`The criterion ${name} is left out: a column has that name.`);
      else results.quantities.set(name, summary);
    }
    results.warnings.push(...criteria.warnings);
    results.pointwise = criteria.pointwise;
  }
  return { draws, results };
}
