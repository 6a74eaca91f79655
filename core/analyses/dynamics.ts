/**
 * What the shared analyses know of a model. A row is a position in `table.periods`, and may lie past its end.
 * Matrices are flat, row after row, and so are paths: step 1's n values, then step 2's. Whatever a source
 * hands to `visit` may be reused for the next draw.
 */
import type { Timeline } from '#core/data/periods.ts';
import type { Series } from '#core/data/table.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Fit } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Label } from '#core/results/quantities.ts';

/**
 * Made from the problem and the data alone, so that an analysis can refuse before any sampling. `Options` are
 * the fields that the family adds to the shared analyses.
 */
export interface Dynamics<F = Fit, Options = unknown> {
  series: string[];
  /** The columns that `future` may give values for. */
  outside: string[];
  /** The periods that rows refer to, where they are not the table's. */
  timeline?: Timeline;
  /** The first row that has all its lags. */
  firstRow: number;
  /** The sample's last row. */
  lastRow: number;
  /** True if a path may start inside the sample, as `from` asks. */
  rewinds?: boolean;
  /** There is one draw, with no uncertainty about it: results are exact figures. */
  exact?: boolean;
  /** The series are whole numbers. */
  counts?: boolean;
  /** Each linear system brings its `impact`, which is then the default identification. */
  ownImpact?: boolean;
  /** One mover, or one for each unit. Refuses if an outside value is missing (see `outsideValues`). */
  forward(request: ForwardRequest<Options>): Mover<F>[];
  /** The model as a linear VAR: one, or one for each unit or regime. `row` is the date asked for. */
  linear?(request: { row: number; options: Options }): LinearSource<F>[];
}

/** Something that each draw of a fit supplies. */
export interface DrawSource<F, Item> {
  /** How many draws `forEach` visits with this limit. */
  count(fit: F, limit?: number): number;
  /** Chain after chain; with `limit`, about so many draws, evenly spaced. */
  forEach(fit: F, visit: (item: Item, index: number) => void, limit?: number): void;
}

export interface ForwardRequest<Options = unknown> {
  /** The last row taken as known. Step 1 is the row after it. */
  origin: number;
  horizon: number;
  /** The user's values of outside series, from step 1. */
  future: ReadonlyMap<string, readonly number[]>;
  options: Options;
}

export interface Mover<F = Fit> extends DrawSource<F, ForwardDraw> {
  /** Put before the labels of every quantity: a unit's name, or none. */
  labels: Label[];
  /** The modelled series over `table.periods`, NaN where missing: the history and the outcomes. */
  observed: Series[];
  /** The default for `pathsPerDraw`, for a model whose one draw is a point estimate. */
  pathsPerDraw?: number;
  tallies?: Tally[];
  /** `simulate` keeps to bounds or conditions that `stretch` knows nothing of, so chances come from the paths. */
  confined?: boolean;
  /** The model's draws of values that `observed` lacks. */
  filled?(fit: F): FilledCell[];
  /** Sentences for the page, such as where the outside values came from. */
  notes?: string[];
  /** Asked for once every path has been made. */
  warnings?(fit: F): string[];
}

export interface FilledCell {
  /** A position among the series. */
  series: number;
  row: number;
  values: Float64Array;
}

/** Probabilities that each path reports at each step. Their means are `forecast.NAME[label,step]`. */
export interface Tally {
  name: string;
  title: string;
  labels: Label[];
  /** They add up to 1, as the chances of regimes do. */
  shares?: boolean;
}

/**
 * With `stretch`, the analyses make the paths, and take probabilities and log scores from the normal moments.
 * With `simulate`, the family does. With both, `simulate` makes the paths and `stretch` gives the rest.
 */
export type ForwardDraw =
  { stretch: LinearStretch; simulate?: Simulate } | { stretch?: undefined; simulate: Simulate };

/** Fills in one path with fresh shocks, feeding each value into the next step. */
export type Simulate = (path: Path, rng: Rng) => void;

export interface Path {
  /** horizon × n. */
  values: Float64Array;
  /** For each of the mover's tallies, horizon × its labels. Zero on entry. */
  tallies: Float64Array[];
  /** Present when there are outcomes to score. */
  scoring?: Scoring;
}

/** The model's density of the outcomes, given the draw and its path up to the step before. */
export interface Scoring {
  /** horizon × n, NaN where unknown. */
  outcomes: Float64Array;
  /** One log density for each step. NaN on entry: leave it so where there is none. */
  joint: Float64Array;
  /** horizon × n, likewise. */
  bySeries: Float64Array;
}

/** y_t = c_t + A_1 y_{t−1} + … + A_p y_{t−p} + s_t L ε_t, with L L' = Σ. */
export interface LinearVar {
  n: number;
  p: number;
  /** n × np: [A_1 … A_p], a row for each equation. */
  coefficients: Float64Array;
  /** Σ, both triangles. */
  covariance: Float64Array;
  /** The model's own L. */
  impact?: Float64Array;
}

/**
 * A linear VAR with all that is known over some steps. They end at the request's last step, and may start
 * before its first, for a unit whose data end early.
 */
export interface LinearStretch {
  system: LinearVar;
  /** The p rows before the first step, oldest first. */
  start: Float64Array;
  /** c_t: steps × n. */
  intercepts: Float64Array;
  /** c_t as it really was, where the request's `future` replaces values within the sample. */
  actualIntercepts?: Float64Array;
  /** s_t: one for each step. */
  scales: Float64Array;
}

export interface LinearSource<F = Fit> extends DrawSource<F, LinearVar> {
  /** Put before the labels of every quantity: a unit, a regime, or none. */
  labels: Label[];
  /** Names it in charts: "Regime 2". */
  title?: string;
  /** Follows the analysis's name after a dot, as `group` does in `irf.group[…]`. */
  block?: string;
}

/** A source that reads stored blocks. `open` sets up any buffers, and returns what converts each draw. */
export function fromBlocks<F extends Pick<Fit, 'draws'>, Item>(
  blocks: readonly string[],
  open: (fit: F) => (draw: Draw) => Item,
): DrawSource<F, Item> {
  return {
    count: (fit, limit) => fit.draws.count(blocks, limit),
    forEach(fit, visit, limit) {
      const convert = open(fit);
      fit.draws.forEach(blocks, (draw, index) => visit(convert(draw), index), limit);
    },
  };
}

/** The source of a model that has one draw: given coefficients, or a point estimate. */
export function singleDraw<F, Item>(make: (fit: F) => Item): DrawSource<F, Item> {
  return { count: () => 1, forEach: (fit, visit) => visit(make(fit), 0) };
}
