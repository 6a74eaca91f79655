import type { Analysis } from '#core/analyses/analysis.ts';
import { combineSummaries, type ColumnSummaries } from '#core/diagnostics/blocks.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Draws } from '#core/mcmc/draws.ts';
import type { Sampling } from '#core/mcmc/runner.ts';
import { tileWidth } from '#core/mcmc/tiles.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { Convergence, FitResults } from '#core/results/results.ts';
import type { Plan } from './plan.ts';
import { within, type Requested } from './requests.ts';

// The stages of a run. Each has its own random stream, so they give the same whether they follow one another
// in memory or are spread over threads and restarts.

export function estimateModel({ model, problem, seed }: Plan): unknown {
  return withWorkspace(() => model.estimate(problem, Rng.from(seed, 'estimate')));
}

export function samplingOf({ model, problem, blocks, settings }: Plan, estimate: unknown): Sampling {
  if (!model.sampler) throw new Error('This model has no sampler.');
  return { sampler: model.sampler, problem, estimate, blocks, settings };
}

export function assembleFit(
  { model, problem, table }: Plan,
  estimate: unknown,
  draws: Draws,
  states: unknown[],
): Fit {
  const fit = { problem, table, estimate, draws, states };
  return { ...fit, draws: withWorkspace(() => model.relabel?.(fit)) ?? draws };
}

export interface ColumnRange {
  block: number;
  from: number;
  to: number;
}

/** The columns to summarise, in pieces that can be done apart and fit in memory. */
export function columnRanges({ blocks, settings }: Plan): ColumnRange[] {
  const mostValues = 2 ** 24;
  let width = tileWidth;
  while (width > 1 && width * settings.chains * settings.draws > mostValues) width /= 2;
  return blocks.flatMap(({ role, labels }, block) =>
    Array.from({ length: role === 'internal' ? 0 : Math.ceil(labels.length / width) }, (_, i) => ({
      block,
      from: i * width,
      to: Math.min(labels.length, (i + 1) * width),
    })),
  );
}

/** `previous` is the verdict before the chains were extended. */
export function summariseFit(
  plan: Plan,
  fit: Fit,
  parts: ColumnSummaries[],
  previous?: Convergence,
): FitResults {
  const blocks: FitResults<undefined> =
    fit.draws.chains > 0
      ? combineSummaries(fit.draws, parts, previous)
      : { quantities: new Map(), warnings: [], detail: undefined };
  const own = withWorkspace(() => plan.model.summarise(fit, blocks, Rng.from(plan.seed, 'summarise')));
  return {
    ...own,
    quantities: new Map([...blocks.quantities, ...own.quantities]),
    warnings: [...new Set([...plan.problem.warnings, ...blocks.warnings, ...own.warnings])],
    convergence: blocks.convergence,
  };
}

export function analysisStream(seed: number, name: string): Rng {
  return Rng.from(seed, 'analysis', name);
}

export function runAnalysis({ analysis, request, field }: Requested<Analysis>, fit: Summarised): Findings {
  const rng = analysisStream(request.seed, request.name);
  return within(field, () => withWorkspace(() => analysis.run(request, fit, rng)));
}
