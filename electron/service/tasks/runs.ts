import { isStudy, type Analysis, type Study } from '#core/analyses/analysis.ts';
import { describeTable } from '#core/data/inspect.ts';
import { summariseColumns, type ColumnSummaries } from '#core/diagnostics/blocks.ts';
import * as studies from '#core/engine/fit.ts';
import { extendPlan, planRun, runBytes } from '#core/engine/plan.ts';
import type { Requested } from '#core/engine/requests.ts';
import * as stages from '#core/engine/stages.ts';
import { advanceChain, type Checkpoint, type Slice } from '#core/mcmc/runner.ts';
import type { SamplerSettings } from '#core/mcmc/sampler.ts';
import type { RawSpec } from '#core/models/family.ts';
import { decode, encode } from '#core/plain-data.ts';
import type { Convergence } from '#core/results/results.ts';
import type { DataRef } from '../data-ref.ts';
import { watchedColumns, type Watched } from '../live-traces.ts';
import { openRun, type RunRef, type StoredRun } from './stored-run.ts';
import { loadData } from './tables.ts';

/** A spec that would run, and what the run would be. */
export interface CheckedSpec {
  /** With every default filled in. */
  spec: RawSpec;
  title: string;
  dataDescription: string;
  settings: SamplerSettings;
  observations: number;
  parameters: number;
  /** What its draws would take in the project file. */
  bytes: number;
  /** Whether `previewSpec` has anything to show. */
  hasPreview: boolean;
  warnings: string[];
}

/** What the main thread needs to know to steer a run. */
export interface RunLayout {
  settings: SamplerSettings;
  watched: Watched[];
  ranges: stages.ColumnRange[];
  search?: AnalysisLayout;
  analyses: AnalysisLayout[];
}

export interface AnalysisLayout {
  name: string;
  title: string;
  isStudy: boolean;
}

interface OfAnalysis {
  run: RunRef;
  name: string;
}

/** `draws` asks whether the chains could be extended to that length. */
export function checkSpec({
  data,
  spec,
  draws,
}: {
  data: DataRef;
  spec: RawSpec;
  draws?: number;
}): CheckedSpec {
  const { table, warnings } = loadData(data, spec);
  const planned = planRun(spec, table);
  const { family, model, problem, blocks, settings } = extendPlan(planned, draws ?? planned.settings.draws);
  return {
    spec: planned.spec,
    title: family.title,
    dataDescription: data.files.length > 0 ? describeTable(table) : '',
    settings,
    observations: problem.observations.length,
    parameters: blocks.reduce((sum, { role, labels }) => sum + (role === 'parameter' ? labels.length : 0), 0),
    bytes: runBytes(blocks, settings),
    hasPreview: model.preview !== undefined,
    warnings: [...warnings, ...problem.warnings],
  };
}

export function layOutRun(run: RunRef): RunLayout {
  const stored = openRun(run);
  const plan = stored.plan();
  const search = stored.search();
  const layout = ({ analysis, request }: Requested): AnalysisLayout => ({
    name: request.name,
    title: analysis.title,
    isStudy: isStudy(analysis),
  });
  return {
    settings: plan.settings,
    watched: watchedColumns(plan.blocks),
    ranges: stages.columnRanges(plan),
    search: search && layout(search),
    analyses: plan.analyses.map(layout),
  };
}

export function estimateRun(run: RunRef): Uint8Array {
  return encode(stages.estimateModel(openRun(run).plan()));
}

export function advanceRun(input: {
  run: RunRef;
  chain: number;
  from?: Checkpoint;
  seconds: number;
  room: SharedArrayBuffer;
}): Slice {
  const stored = openRun(input.run);
  const sampling = stages.samplingOf(stored.plan(), stored.estimate());
  return advanceChain(sampling, input.chain, input.from, input.seconds, input.room);
}

export function summariseRange({ run, range }: { run: RunRef; range: stages.ColumnRange }): ColumnSummaries {
  const { draws } = openRun(run).fit();
  return summariseColumns(draws, draws.blocks[range.block], range.from, range.to);
}

export function summariseRun({ run, parts }: { run: RunRef; parts: ColumnSummaries[] }): {
  results: Uint8Array;
  convergence?: Convergence;
} {
  const stored = openRun(run);
  const results = stages.summariseFit(
    stored.plan(),
    stored.fit(),
    parts,
    stored.record.convergence ?? undefined,
  );
  const warnings = [...stored.dataWarnings(), ...results.warnings];
  return { results: encode({ ...results, warnings }), convergence: results.convergence };
}

export function analyseRun({ run, name }: OfAnalysis): Uint8Array {
  const stored = openRun(run);
  return encode(stages.runAnalysis(stored.request(name) as Requested<Analysis>, stored.summarised()));
}

export function listTrials({ run, name }: OfAnalysis): unknown[] {
  const stored = openRun(run);
  const study = stored.request(name) as Requested<Study>;
  return studies.listTrials(study, study === stored.search() ? stored.record.asked : chosenSpec(stored));
}

export function runTrial({
  run,
  name,
  trial,
  index,
}: OfAnalysis & { trial: unknown; index: number }): Uint8Array {
  const stored = openRun(run);
  return encode(studies.runTrial(stored.request(name) as Requested<Study>, trial, index, stored.tableFor));
}

export function combineTrials(input: OfAnalysis & { trials: unknown[]; outcomes: Uint8Array[] }): Uint8Array {
  const stored = openRun(input.run);
  const study = stored.request(input.name) as Requested<Study>;
  const searched = stored.search() !== undefined && study !== stored.search();
  return encode(studies.combineTrials(study, input.trials, input.outcomes.map(decode), searched));
}

/** The spec that the run fits, with every default filled in, if it has these analyses. */
export function resolveRun({ run, analyses }: { run: RunRef; analyses: unknown }): RawSpec {
  const stored = openRun(run);
  const spec = { ...(stored.search() ? chosenSpec(stored) : stored.record.spec), analyses };
  return planRun(spec, stored.tableFor(spec)).spec;
}

/** The spec as the user gave it or, after a search, as the search chose it. */
function chosenSpec(stored: StoredRun): RawSpec {
  const search = stored.search();
  const { asked } = stored.record;
  return search ? studies.winnerOf(stored.findings(search.request.name), asked, search) : asked;
}
