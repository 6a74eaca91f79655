import type { Table } from '#core/data/table.ts';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Problem } from '#core/models/family.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { autoregression } from '#core/models/shared/least-squares.ts';
import { usableRows, varRegressors } from '#core/models/shared/regressors.ts';
import { readSample, requireUsableRows, type Sample } from '#core/models/shared/sample.ts';
import { formatNumber } from '#core/views/format.ts';
import { layoutOf, type Layout } from './layout.ts';
import { equationPriors, tuningOf, type EquationPrior, type StepTuning } from './prior.ts';
import type { TvpSpec } from './spec.ts';

/** A column in working units: (the data's value − centre) / scale. */
export interface Scaled extends Column {
  centre: number;
  scale: number;
}

export interface TvpProblem extends Problem {
  spec: TvpSpec & { dates: string[]; analysisDates: string[] };
  sample: Sample;
  /** y and x over the T rows after the lags. */
  responses: Scaled[];
  regressors: Scaled[];
  /** δ, each series' typical error, in working units. */
  typicalErrors: number[];
  priors: EquationPrior[];
  tuning: StepTuning;
  layout: Layout;
  /** The rows, from 0, at which every draw's snapshot is kept. The last of the T is always among them. */
  keptRows: number[];
  /** Whole paths are kept for one draw in so many, which makes `pathDraws` over all chains. */
  pathEvery: number;
  pathDraws: number;
}

const mostStatesInEquation = 400;
/** Over all periods. A chain holds about ten numbers for each. */
const mostStates = 4_000_000;
const mostPathDraws = 1000;
const fewPathDraws = 200;
/** Draws closer than this are so alike that their paths would add to the file, and hardly to the bands. */
const usefulSpacing = 4;

export function prepare(
  asked: TvpSpec,
  table: Table,
  analyses: readonly Record<string, unknown>[] = [],
): TvpProblem {
  const { lags, intercept } = asked;
  const sample = readSample(table, asked);
  requireUsableRows(sample, lags, Math.max(10, lags + 3));
  const observations = sample.periods.slice(lags);
  const layout = layoutOf(
    asked.series.length,
    Number(intercept) + asked.series.length * lags + asked.exogenous.length,
  );
  checkSize(layout, observations.length);
  const priors = equationPriors(asked, layout.d);

  const dates = reportedDates(asked.dates, observations);
  // Recorded in the spec, so that an analysis added later leaves the stored blocks as they are.
  const wanted = asked.analysisDates ?? analyses.map(({ date }) => String(date));
  const analysisDates = observations.filter((period) => wanted.includes(period));
  const kept = new Set([...dates, ...analysisDates, observations.at(-1)]);

  const errors = sample.series.map((column) => typicalError(column, lags));
  const { responses, regressors } = workingColumns(asked, sample, errors);
  const tuning = tuningOf(asked);
  const paths = pathBudget(asked, layout.size * observations.length);
  return {
    spec: {
      ...asked,
      sample: sample.bounds,
      dates,
      analysisDates,
      sampler: { ...asked.sampler, metropolis: tuning },
    },
    observations,
    warnings: [
      ...sample.warnings,
      ...shortSample(observations.length, layout.d),
      ...sample.series.flatMap((column, i) => [...oddScale(asked, column, errors[i]), ...repeats(column)]),
      ...paths.warnings,
    ],
    sample,
    responses,
    regressors,
    typicalErrors: errors.map((error, i) => error / responses[i].scale),
    priors,
    tuning,
    layout,
    keptRows: observations.flatMap((period, row) => (kept.has(period) ? [row] : [])),
    pathEvery: paths.every,
    pathDraws: paths.draws,
  };
}

/** The row, among the T, of a period that the spec's `field` names. */
export function rowOfDate(observations: readonly string[], date: string, field: string): number {
  const row = observations.indexOf(date);
  if (row < 0) {
    refuse(
      field,
      `"${date}" is not among the periods fitted, ${observations[0]} to ${observations.at(-1)}. The sample's first rows serve as lags.`,
    );
  }
  return row;
}

function reportedDates(dates: string[] | undefined, observations: string[]): string[] {
  const count = observations.length;
  const rows = dates?.map((date) => rowOfDate(observations, date, 'dates')) ?? [
    0,
    Math.ceil(count / 2) - 1,
    count - 1,
  ];
  return observations.filter((_, row) => rows.includes(row));
}

function checkSize({ m, d, size }: Layout, periods: number): void {
  const advice = 'Use fewer series, lags or periods.';
  if (d + m - 1 > mostStatesInEquation) {
    refuse(
      'lags',
      `the last equation would have ${d + m - 1} drifting coefficients, and the limit is ${mostStatesInEquation}. ${advice}`,
    );
  }
  if (size * periods > mostStates) {
    refuse(
      'series',
      `one draw would hold ${counted(size * periods, 'number')}, and the limit is ${counted(mostStates, 'number')}. ${advice}`,
    );
  }
}

function typicalError(column: Column, lags: number): number {
  const { variance, exact } = autoregression(column, lags);
  if (exact || !(variance > 0 && variance < Infinity)) {
    refuse(
      'series',
      `"${column.name}" follows exactly from its own past, as a trend does, so it has no shocks to model.`,
    );
  }
  return Math.sqrt(variance);
}

function workingColumns(
  spec: TvpSpec,
  sample: Sample,
  errors: number[],
): Pick<TvpProblem, 'responses' | 'regressors'> {
  const { lags, intercept, prior } = spec;
  const scaled = ({ name, values }: Column, size: number): Scaled => {
    const centre = prior.standardize && intercept ? mean(values) : 0;
    const scale = prior.standardize ? size : 1;
    return { name, values: values.map((value) => (value - centre) / scale), centre, scale };
  };
  const series = sample.series.map((column, i) => scaled(column, errors[i]));
  const exogenous = sample.exogenous.map((column) => scaled(column, standardDeviation(column.values)));
  const origins = [{ centre: 0, scale: 1 }, ...new Array<Scaled[]>(lags).fill(series).flat(), ...exogenous];
  return {
    responses: usableRows(series, lags).map((column, i) => ({ ...series[i], ...column })),
    regressors: varRegressors({ series, exogenous }, lags)
      .map((column, j) => ({ ...origins[j], ...column }))
      .slice(intercept ? 0 : 1),
  };
}

function pathBudget(
  { sampler }: TvpSpec,
  pathSize: number,
): { every: number; draws: number; warnings: string[] } {
  const { chains, draws, thin, pathMemory } = sampler;
  const megabytes = (Float32Array.BYTES_PER_ELEMENT * pathSize) / 2 ** 20;
  const room = Math.min(mostPathDraws, Math.floor(pathMemory / megabytes));
  if (room < chains) {
    refuse(
      'sampler.pathMemory',
      `one path for each chain takes ${formatNumber(chains * megabytes)} MB. Allow at least that.`,
    );
  }
  const spacing = Math.min(Math.ceil(usefulSpacing / thin), Math.floor((chains * draws) / fewPathDraws));
  const every = Math.max(spacing, Math.ceil(draws / Math.floor(room / chains)));
  const kept = chains * Math.ceil(draws / every);
  const warning =
    `sampler.pathMemory has room for the whole paths of only ${counted(kept, 'draw')}, so bands over time will be rough. ` +
    `${fewPathDraws} draws need ${Math.ceil(fewPathDraws * megabytes)} MB.`;
  return {
    every,
    draws: kept,
    warnings: room < mostPathDraws && every > 1 && kept < fewPathDraws ? [warning] : [],
  };
}

function shortSample(periods: number, regressors: number): string[] {
  if (periods >= 3 * regressors) return [];
  return [
    `There are only ${periods} periods for ${regressors} coefficients in each equation, so the prior decides much. Consider fewer lags or series.`,
  ];
}

function oddScale({ prior }: TvpSpec, { name }: Column, error: number): string[] {
  if (prior.standardize || (error >= 0.05 && error <= 20)) return [];
  return [
    `The typical error of "${name}" is ${formatNumber(error)}, but the prior suits errors near 1. Turn prior.standardize on, or rescale the series.`,
  ];
}

function repeats({ name, values }: Column): string[] {
  const repeated = values.filter((value, t) => value === values[t - 1]).length;
  if (5 * repeated <= values.length) return [];
  return [
    `"${name}" repeats its previous value in ${repeated} of ${values.length} rows, as rounded data or a pegged rate do. Its volatility may come out too low there.`,
  ];
}
