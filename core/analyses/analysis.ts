import type { z } from 'zod';
import type { Table } from '#core/data/table.ts';
import type { Family, Fit, Model, Problem, RawSpec, Summarised } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';

/** One entry of a spec's `analyses`, with what is known before sampling. */
export interface AnalysisRequest<Options = unknown> {
  /** Its quantities start with this. */
  name: string;
  options: Options;
  family: Family;
  model: Model;
  problem: Problem;
  table: Table;
  /** The run's seed, from which analyses that share draws can derive a common stream. */
  seed: number;
}

interface AnalysisBase<Options, Detail> {
  kind: string;
  title: string;
  /** One line, for the window's list of analyses. */
  help: string;
  /** A strict object of its fields other than `kind` and `name`, each described by `field`. */
  schema: z.ZodType<Options>;
  /** The window's editor for these fields, in place of the generic form. */
  editor?: 'scenario';
  /** Refuses before any sampling. Fields are named from the analysis down: `horizon`, `paths[0].series`. */
  check?(request: AnalysisRequest<Options>): void;
  page(
    findings: Findings<Detail>,
    request: AnalysisRequest<Options>,
    controls: Controls,
    fit: Summarised,
  ): View[];
  /** A further page, for a run that has several analyses of this kind. */
  together?: PageDefinition<{ name: string; detail: Detail }[]>;
}

/** Works from stored draws, and never samples the model again. */
export interface Analysis<Options = unknown, Detail = unknown> extends AnalysisBase<Options, Detail> {
  /** `rng` is derived from the seed and the analysis's name. */
  run(request: AnalysisRequest<Options>, fit: Summarised, rng: Rng): Findings<Detail>;
}

/**
 * Refits the model many times: a grid, a backtest. Trials run in parallel and are stored as they finish, so a
 * study can be stopped and resumed. `Trial` and `Outcome` are plain data.
 */
export interface Study<
  Options = unknown,
  Trial = unknown,
  Outcome = unknown,
  Detail = unknown,
> extends AnalysisBase<Options, Detail> {
  /** `spec` is the run's whole spec, as `core/engine/fit.ts` takes it. */
  trials(request: AnalysisRequest<Options>, spec: RawSpec): Trial[];
  runTrial(trial: Trial, request: AnalysisRequest<Options>, context: TrialContext): Outcome;
  /** `searched` says that the run's model is the winner of a search, which saw the whole sample. */
  combine(
    trials: Trial[],
    outcomes: Outcome[],
    request: AnalysisRequest<Options>,
    searched: boolean,
  ): Findings<Detail>;
}

export interface TrialContext {
  rng: Rng;
  /** The data as this spec would read them: transforms such as `standardize` depend on its `sample`. */
  tableFor(spec: RawSpec): Table;
  /** Estimates in memory, on this thread. `table` defaults to `tableFor(spec)`. Analyses are not run. */
  fit(spec: RawSpec, table?: Table): Fit;
  /** As `fit`, with the summaries and the findings of the spec's analyses, by name. */
  run(spec: RawSpec, table?: Table): Summarised & { analyses: Map<string, Findings> };
}

export function isStudy(analysis: Analysis | Study): analysis is Study {
  return 'trials' in analysis;
}
