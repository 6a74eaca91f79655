import type { z } from 'zod';
import type { Analysis, Study } from '#core/analyses/analysis.ts';
import type { Dynamics } from '#core/analyses/dynamics.ts';
import type { Identification } from '#core/analyses/identification/schema.ts';
import type { Frequency, Table } from '#core/data/table.ts';
import type { Draws } from '#core/mcmc/draws.ts';
import type { Sampler, SamplerSettings } from '#core/mcmc/sampler.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { FitResults, PointwiseCriteria } from '#core/results/results.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import type { TextView, View } from '#core/views/view.ts';
import type { Generator } from './generator.ts';

/** A spec as the user wrote it: any JSON object. */
export type RawSpec = Record<string, unknown>;

/** A model's own fields. The engine keeps `model`, `analyses`, `import` and `transforms` to itself. */
export interface ModelSpec {
  series: string[];
  sample?: SampleBounds;
  sampler?: SamplerSettings;
  /** For a model that is a linear VAR: the scheme of its analyses. */
  identification?: Identification;
  /** For a model without a sampler whose analyses draw random numbers. */
  seed?: number | number[] | null;
}

/** A spec checked against its data. Plain data only: it is cached, so it may hold no workspace matrices. */
export interface Problem {
  /** With every default filled in. Prepared again, it must give the same problem. */
  spec: ModelSpec;
  /** One name for each term of the likelihood: its period, or its unit and period. */
  observations: string[];
  warnings: string[];
}

/** A model after estimation: what the analyses work from. */
export interface Fit<P extends Problem = Problem, Estimate = unknown, State = unknown> {
  problem: P;
  /** The whole data set, with the rows after the sample. */
  table: Table;
  estimate: Estimate;
  /** No chains and no blocks for a model without a sampler. */
  draws: Draws;
  /** Each chain's last state, with its running sums. */
  states: State[];
}

export interface Summarised<
  P extends Problem = Problem,
  Estimate = unknown,
  State = unknown,
  Detail = unknown,
> extends Fit<P, Estimate, State> {
  results: FitResults<Detail>;
}

/** For predictive checks: series like the observed ones, over the same periods, made by the fitted model. */
export interface Replicates {
  series: string[];
  periods: string[];
  /** One array for each series. */
  observed: Float64Array[];
  /** For each replicate, one array for each series. */
  simulated: Float64Array[][];
}

export interface Methods {
  /** What was estimated and how, written from the actual spec. */
  paragraphs: string[];
  references: string[];
}

/** How a family is estimated. `Estimate`, `State` and `Detail` are plain data, stored with the run. */
export interface Model<
  Spec extends ModelSpec = ModelSpec,
  P extends Problem = Problem,
  Estimate = unknown,
  State = unknown,
  Detail = unknown,
> {
  /** A strict object, each field described by `field`. */
  schema: z.ZodType<Spec>;
  /**
   * Checks the spec against the data, and refuses with an `InputError`. Quick: the form calls it on each edit.
   * `analyses` are still unchecked, for a model that stores more for them; it must record that in its spec.
   */
  prepare(spec: Spec, table: Table, analyses?: readonly RawSpec[]): P;
  /** What the window shows of an accepted spec until its first run, such as the rows that it will use. */
  preview?(problem: P, controls: Controls): View[];
  /** Done once: the point estimate or, before sampling, what all the chains share, such as a mode. */
  estimate(problem: P, rng: Rng): Estimate;
  sampler?: Sampler<P, Estimate, State>;
  /** Renumbers the draws of all chains together, before anything reads them. */
  relabel?(fit: Fit<P, Estimate, State>): Draws;
  /**
   * The family's own quantities, criteria and warnings. `blocks` already holds the summaries of the sampler's
   * blocks, and the verdict. Criteria come from the pointwise log-likelihood, through `core/diagnostics`.
   */
  summarise(
    fit: Fit<P, Estimate, State>,
    blocks: FitResults<undefined>,
    rng: Rng,
  ): Findings<Detail> & { pointwise?: PointwiseCriteria };
  /**
   * What the criteria rest on, if that is not the series' densities or, for counts, "probabilities of whole
   * numbers". Runs that differ in it are not ranked together.
   */
  density?(problem: P): string | undefined;
  /** For a model without chains: whether its search found a maximum. */
  verdict?(fit: Fit<P, Estimate, State>): TextView;
  /** Its own quantities that the summary lists, each with what it is in words. */
  figures?: Record<string, string>;
  /** How one draw moves forward in time, for the shared analyses. Quick: their checks call it too. */
  dynamics?(problem: P, table: Table): Dynamics<Fit<P, Estimate, State>>;
  /** About `count` replicates of the sample, each from one posterior draw or from the estimate. */
  replicate?(fit: Fit<P, Estimate, State>, count: number, rng: Rng): Replicates;
  /** The analyses that a spec may list: shared ones, and the family's own. */
  analyses: readonly (Analysis | Study)[];
  /** A search over specs, asked for by the top-level field named by its `kind`. The run then fits its winner. */
  search?: Study<unknown, unknown, unknown, { winner: RawSpec }>;
  /** Shown after the summary, the diagnostics and the analyses. */
  pages: readonly PageDefinition<Summarised<P, Estimate, State, Detail>>[];
  methods(problem: P): Methods;
}

/** Runs in one click. */
export interface Example {
  id: string;
  title: string;
  description: string;
  /** A file in `build/examples`. */
  data: string;
  spec: RawSpec;
}

/** What a family may know of some series when it proposes models for them. */
export interface SeriesTraits {
  series: string[];
  frequency: Frequency;
  rows: number;
  /** Every value is above 0. */
  positive: boolean;
  counts: boolean;
}

export interface Proposal {
  /** Unlike any other family's, and without commas: it labels quantities. */
  title: string;
  /** Its fields other than `model`, `series`, `sample` and `sampler`. */
  spec: RawSpec;
}

export interface Family {
  /** The spec's `model`. */
  name: string;
  /** The technical name: "Bayesian VAR". */
  title: string;
  /** What it answers, in the user's words: "Do the dynamics change past a threshold?" */
  question: string;
  model?: Model;
  generator?: Generator;
  /** Where a new model in the window starts, besides its series: usually a forecast. */
  starter?: RawSpec;
  /** The few models that "Find a model for me" should try on these series; none if the family does not suit them. */
  propose?(traits: SeriesTraits): Proposal[];
  examples: readonly Example[];
}
