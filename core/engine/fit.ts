import { isStudy, type Analysis, type Study, type TrialContext } from '#core/analyses/analysis.ts';
import type { Table } from '#core/data/table.ts';
import { summariseColumns } from '#core/diagnostics/blocks.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { noDraws } from '#core/mcmc/memory-draws.ts';
import { runChain, stateOf } from '#core/mcmc/runner.ts';
import { TiledDraws } from '#core/mcmc/tiled-draws.ts';
import { memoryTiles } from '#core/mcmc/tiles.ts';
import type { Fit, RawSpec, Summarised } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom, type Findings } from '#core/results/quantities.ts';
import { planRun, type Plan } from './plan.ts';
import { within, type Requested } from './requests.ts';
import { assembleFit, columnRanges, estimateModel, runAnalysis, samplingOf, summariseFit } from './stages.ts';

/** The data as a spec would read them. */
export type TableFor = (spec: RawSpec) => Table;

export type FinishedRun = Summarised & { analyses: Map<string, Findings> };

/** Estimates on this thread, with the draws in memory. `sliceSeconds` breaks the chains off, as the pool does. */
export function fitInMemory(plan: Plan, sliceSeconds = Infinity): Fit {
  const estimate = estimateModel(plan);
  const { chains, draws } = plan.settings;
  if (chains === 0) return assembleFit(plan, estimate, noDraws, []);
  const ran = countFrom(0, chains - 1).map((chain) =>
    runChain(samplingOf(plan, estimate), chain, sliceSeconds),
  );
  const stored = new TiledDraws(memoryTiles(ran.flatMap(({ tiles }) => tiles)), plan.blocks, chains, draws);
  const states = ran.map(({ checkpoint }) => stateOf(checkpoint));
  return assembleFit(plan, estimate, stored, states);
}

export function summariseInMemory(plan: Plan, fit: Fit = fitInMemory(plan)): Summarised {
  const parts = columnRanges(plan).map(({ block, from, to }) =>
    summariseColumns(fit.draws, plan.blocks[block], from, to),
  );
  return { ...fit, results: summariseFit(plan, fit, parts) };
}

/** A whole run on this thread, with the findings of its search and analyses by name. */
export function runInMemory(spec: RawSpec, table: Table, tableFor: TableFor = () => table): FinishedRun {
  const plan = planRun(spec, table);
  if (!plan.search) return runPlan(plan, spec, tableFor, false);
  const found = runStudy(plan.search, spec, tableFor, false);
  const chosen = winnerOf(found, spec, plan.search);
  const winner = runPlan(planRun(chosen, table), chosen, tableFor, true);
  return { ...winner, analyses: new Map([[plan.search.request.name, found], ...winner.analyses]) };
}

function runPlan(plan: Plan, spec: RawSpec, tableFor: TableFor, searched: boolean): FinishedRun {
  const fit = summariseInMemory(plan);
  const findings = plan.analyses.map((requested): [string, Findings] => [
    requested.request.name,
    isStudy(requested.analysis)
      ? runStudy(requested as Requested<Study>, spec, tableFor, searched)
      : runAnalysis(requested as Requested<Analysis>, fit),
  ]);
  return { ...fit, analyses: new Map(findings) };
}

/** The spec that a search chose, with the analyses that were asked of the run. */
export function winnerOf(found: Findings, asked: RawSpec, search: Requested<Study>): RawSpec {
  const { winner } = found.detail as { winner: RawSpec };
  const { [search.field]: searched, ...spec } = winner;
  return { ...spec, analyses: asked.analyses };
}

/** `spec` is as the user gave it, so that each trial works its automatic settings out from its own rows. */
export function listTrials({ analysis, request, field }: Requested<Study>, spec: RawSpec): unknown[] {
  return within(field, () => withWorkspace(() => analysis.trials(request, spec)));
}

export function runTrial(
  { analysis, request, field }: Requested<Study>,
  trial: unknown,
  index: number,
  tableFor: TableFor,
): unknown {
  const context: TrialContext = {
    rng: Rng.from(request.seed, 'trial', request.name, index),
    tableFor,
    fit: (spec, table = tableFor(spec)) => fitInMemory(planRun({ ...spec, analyses: [] }, table)),
    run: (spec, table = tableFor(spec)) => runInMemory(spec, table, tableFor),
  };
  return within(field, () => withWorkspace(() => analysis.runTrial(trial, request, context)));
}

export function combineTrials(
  { analysis, request, field }: Requested<Study>,
  trials: unknown[],
  outcomes: unknown[],
  searched = false,
): Findings {
  return within(field, () => withWorkspace(() => analysis.combine(trials, outcomes, request, searched)));
}

function runStudy(
  requested: Requested<Study>,
  spec: RawSpec,
  tableFor: TableFor,
  searched: boolean,
): Findings {
  const trials = listTrials(requested, spec);
  const outcomes = trials.map((trial, index) => runTrial(requested, trial, index, tableFor));
  return combineTrials(requested, trials, outcomes, searched);
}
