import type { Table } from '#core/data/table.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { without } from '#core/likelihood/fields.ts';
import { holdsSeries, recovery, type Recoverable } from '#core/likelihood/generator.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import { countFrom, quantityName } from '#core/results/quantities.ts';
import { generatePaths, pathStream, seriesTrack } from '#core/simulation/paths.ts';
import { pathsView } from '#core/simulation/preview.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import { toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView } from '#core/views/view.ts';
import { predictorsOf, readData } from '../data.ts';
import type { MidasFit } from '../estimate.ts';
import { LAG_AXIS } from '../pages.ts';
import {
  midasGeneratorSchema,
  simulationShape,
  type MidasGeneratorSpec,
  type MidasModelSpec,
} from '../spec.ts';
import { fittedParameters, givenParameters, type Parameters } from './parameters.ts';
import { earlierValues, pathMaker, shocksOf } from './recursion.ts';
import { drawnStage, furthestLag, stageOfData, type Stage } from './stage.ts';

interface Detail extends Recoverable {
  parameters: Parameters;
}

/** Spreads one row a period over the fast rows, beside the predictors, from the first lag that is read. */
function atTwoFrequencies(slow: Table, stage: Stage, spec: MidasGeneratorSpec, reach: number): Table {
  const ends = stage.ends.slice(spec.burn);
  const [first, end] = [Math.max(0, ends[0] - reach), ends[ends.length - 1] + 1];
  const series = slow.series.map(({ name, values }) => {
    const spread = new Float64Array(end - first).fill(NaN);
    ends.forEach((row, t) => (spread[row - first] = values[t]));
    return { name, values: spread };
  });
  // Drawn predictors differ from path to path, so they are written only beside a single one.
  stage.redraw?.(pathStream(spec.seed, 0));
  const beside = stage.redraw && spec.paths > 1 ? [] : [...stage.exogenous, ...stage.predictors];
  const fast = beside.map(({ name, values }) => ({ name, values: values.slice(first, end) }));
  return { ...stage.timeline(first, end), series: [...series, ...fast], text: [] };
}

function recoveryOf(model: MidasModelSpec, parameters: Parameters): Pick<Recoverable, 'fitSpec' | 'truth'> {
  const { constant, ar, exogenous, sd, windows, weights, thetas } = parameters;
  const [name] = model.series;
  const coef = (regressor: string, value: number): [string, number] => [
    quantityName('coef', [name, regressor]),
    value,
  ];
  const ofWindows = windows.flatMap(({ series, from, weights: kind }, k): [string, number][] => [
    [quantityName('impact', [series]), sum(thetas[k])],
    ...(kind === 'unrestricted' ? [] : weights[k]).map((value, i): [string, number] => [
      quantityName('weight', [series, i + 1]),
      value,
    ]),
    ...Array.from(thetas[k], (value, i) => coef(`${series}.l${from + i}`, value)),
  ]);
  return {
    fitSpec: { model: 'midas', ...model, sample: {}, lags: ar.length, predictors: windows },
    truth: [
      ...(model.intercept ? [coef('const', constant)] : []),
      ...ar.map((value, i) => coef(`${name}.l${i + 1}`, value)),
      ...exogenous.map((value, j) => coef(`${model.exogenous[j]}.l0`, value)),
      ...ofWindows,
      ['residualSd', sd],
    ],
  };
}

function simulate(spec: MidasGeneratorSpec, context: GeneratorContext): Simulation<Detail> {
  const { table } = context;
  const model = without(spec, { ...simulationShape, seed: null });
  const data = table.periods.length > 0 ? readData(table, model, { simulated: true }) : undefined;
  const ratio =
    data?.calendar.ratio ??
    spec.ratio ??
    refuse('ratio', 'is needed when there are no data: the rows in each period.');
  // The shocks' shape is never estimated, so it may be given beside a fit.
  const { shape, ...given } = spec.parameters ?? {};
  const fits = Object.keys(given).length === 0 && holdsSeries(table, spec.series);
  const fit = fits ? (context.fit(model) as Summarised & MidasFit) : undefined;
  const parameters = fit
    ? fittedParameters(fit)
    : givenParameters(spec, given, predictorsOf(spec, table), ratio);
  const stage = data ? stageOfData(data, spec, parameters, fits) : drawnStage(spec, parameters, ratio);
  const plan = { ...spec, length: stage.ends.length - spec.burn };
  const shocks = shocksOf(spec, plan, parameters.sd, fit?.estimate.residuals);
  const tracks = [
    seriesTrack(spec.series[0]),
    { block: 'expected', labels: [], title: 'Without the period’s own shock' },
  ];
  const paths = generatePaths(
    plan,
    tracks,
    pathMaker(parameters, stage, earlierValues(spec, parameters, stage), shocks, plan),
  );
  const simulation = simulationOf(paths, { warnings: fit?.results.warnings ?? data?.calendar.warnings });
  return {
    ...simulation,
    detail: { ...simulation.detail, ...recoveryOf(model, parameters), parameters },
    table: () =>
      atTwoFrequencies(simulation.table(), stage, spec, Math.max(furthestLag(parameters), ratio - 1)),
  };
}

function fromFit(fit: Summarised & MidasFit): RawSpec {
  const { spec } = fit.problem;
  const { constant, ar, exogenous, sd, windows, weights } = fittedParameters(fit);
  const parameters = {
    const: constant,
    ar,
    sd,
    exogenous: Object.fromEntries(spec.exogenous.map((name, j) => [name, exogenous[j]])),
    weights: Object.fromEntries(windows.map(({ series }, k) => [series, weights[k]])),
  };
  return { model: 'midas', ...spec, parameters };
}

function weightsView({ windows, thetas }: Parameters): ChartView {
  return {
    kind: 'chart',
    id: 'weights',
    title: 'Coefficients, lag by lag',
    panels: windows.map(({ series, from, to }, k) => ({
      title: series,
      x: { title: LAG_AXIS, integer: true },
      y: { title: 'Coefficient' },
      marks: [
        ZERO_LINE,
        {
          kind: 'bars',
          name: 'Coefficient',
          colour: 'accent',
          x: countFrom(from, to),
          y: toValues(thetas[k]),
          width: 0.6,
        },
      ],
    })),
  };
}

export const midasGenerator: Generator<MidasGeneratorSpec, Detail> = {
  makes: 'A slow series, driven by the lags of faster ones',
  schema: midasGeneratorSchema,
  simulate,
  pages: [
    {
      id: 'paths',
      title: 'Paths',
      build: (source) => [weightsView(source.detail.parameters), pathsView(source)],
    },
  ],
  starter: {
    model: 'midas',
    series: ['Y'],
    ratio: 3,
    length: 200,
    predictors: [{ series: 'X', to: 8, process: { ar: [0.5] } }],
    parameters: { const: 0.5, ar: [0.3], sd: 0.5, weights: { X: [2, 0.6, -0.15] } },
  },
  fromFit,
  recovery,
};
