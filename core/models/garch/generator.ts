import type { Series } from '#core/data/table.ts';
import { valuesOf } from '#core/likelihood/estimate.ts';
import { recoverable, recovery, type Recoverable } from '#core/likelihood/generator.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import type { Summary } from '#core/results/quantities.ts';
import { pathOf, summarisePeriods, type Paths } from '#core/simulation/paths.ts';
import { pathsView } from '#core/simulation/preview.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import { bandsPanel, positions } from '#core/views/panels.ts';
import type { ChartView } from '#core/views/view.ts';
import type { GarchFit } from './dynamics.ts';
import { simulatePaths, type GarchPaths } from './paths.ts';
import { garchGeneratorSchema, type GarchGeneratorSpec } from './spec.ts';
import { Structure } from './structure.ts';

/** The running sum is drawn at about so many periods. */
const SUMS_SHOWN = 200;

export interface GarchSimulated extends Recoverable {
  /** The running sum of the series. */
  cumulated: { periods: number[]; summaries: Summary[] };
}

function cumulate(paths: Paths): GarchSimulated['cumulated'] {
  const { length, paths: count } = paths.plan;
  const every = count === 1 ? Math.ceil(length / (25 * SUMS_SHOWN)) : Math.ceil(length / SUMS_SHOWN);
  const periods = positions(Math.ceil(length / every), 1).map((k) => Math.min(length, k * every));
  const sums = new Float64Array(count * periods.length);
  for (let path = 0; path < count; path++) {
    const y = pathOf(paths, 0, path);
    for (let k = 0, t = 0, total = 0; k < periods.length; k++) {
      while (t < periods[k]) total += y[t++];
      sums[path * periods.length + k] = total;
    }
  }
  return { periods, summaries: summarisePeriods(sums, periods.length) };
}

/** The names of the intraday model's columns in the simulated data. */
function intradayColumns({
  series,
  dailyVariance,
  slot,
}: GarchGeneratorSpec): Record<'dailyVariance' | 'slot', string> {
  return { dailyVariance: dailyVariance ?? `${series[0]}_daily`, slot: slot ?? `${series[0]}_slot` };
}

/** The outside columns, unless they differ between paths; and for a single path its volatility. */
function besidePaths(spec: GarchGeneratorSpec, { inputs, paths }: GarchPaths): Series[] {
  if (inputs.vary) return [];
  const { exogenous, varianceRegressors, intraday } = inputs.of(0);
  const names = [...spec.exogenous, ...spec.varianceRegressors, ...Object.values(intradayColumns(spec))];
  const columns = [
    ...exogenous,
    ...varianceRegressors,
    ...(intraday ? [intraday.dailyVariance, intraday.slots] : []),
  ];
  return [
    ...columns.map((values, j) => ({ name: names[j], values: values.slice(spec.burn) })),
    ...(spec.paths === 1
      ? [{ name: `${spec.series[0]}_volatility`, values: pathOf(paths, 1, 0).slice() }]
      : []),
  ];
}

function simulate(spec: GarchGeneratorSpec, context: GeneratorContext): Simulation<GarchSimulated> {
  const made = simulatePaths(spec, context);
  const { paths, process, values, warnings } = made;
  const { spec: model, entries } = process.structure;
  const columns = {
    realized: paths.tracks.find(({ block }) => block === 'realized')?.column,
    ...(spec.variance === 'multiplicative' ? intradayColumns(spec) : {}),
  };
  const simulation = simulationOf(paths, { warnings, beside: () => besidePaths(spec, made) });
  const whole = recoverable(simulation, { model: 'garch', ...model, ...columns }, entries, values);
  return { ...whole, detail: { ...whole.detail, cumulated: cumulate(paths) } };
}

function cumulatedView({ cumulated, tracks }: GarchSimulated): ChartView {
  return {
    kind: 'chart',
    id: 'cumulated',
    title: `Running sum of ${tracks[0].title}`,
    note: 'For log returns, this is the return over the whole stretch.',
    panels: [
      bandsPanel({ xTitle: 'Period', x: cumulated.periods, summaries: cumulated.summaries, zero: true }),
    ],
  };
}

/** A fit's outside columns may not reach past its sample, so then the paths cover the sample's own rows. */
function fromFit({ problem, estimate }: Summarised & GarchFit): RawSpec {
  const { spec, exogenous, varianceRegressors, intraday, y } = problem;
  const driven = exogenous.length + varianceRegressors.length > 0 || intraday;
  const parameters = { ...spec.parameters, ...new Structure(spec).toSpec(valuesOf(estimate)) };
  return {
    model: 'garch',
    ...spec,
    parameters,
    ...(driven ? { start: 'unconditional', length: y.length } : {}),
  };
}

export const garchGenerator: Generator<GarchGeneratorSpec, GarchSimulated> = {
  makes: 'Returns with calm and volatile spells',
  schema: garchGeneratorSchema,
  simulate,
  pages: [
    { id: 'paths', title: 'Paths', build: (source) => [pathsView(source), cumulatedView(source.detail)] },
  ],
  starter: {
    model: 'garch',
    series: ['Y'],
    parameters: { const: 0, omega: 0.05, alpha: [0.1], beta: [0.85] },
  },
  fromFit,
  recovery,
};
