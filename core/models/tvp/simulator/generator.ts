import { allFinite } from '#core/diagnostics/statistics.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import { requireDistinct } from '#core/models/shared/columns.ts';
import { continueFit } from '#core/models/shared/continuation.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import { crossLabels, quantityName } from '#core/results/quantities.ts';
import { generatePaths, summarisePeriods } from '#core/simulation/paths.ts';
import { pathsView } from '#core/simulation/preview.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import { parseFields } from '#core/spec/parse.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { dynamics } from '../dynamics.ts';
import type { TvpRun } from '../stored.ts';
import { checkDesign, drawTruth } from './design.ts';
import { fillPath, tracksOf } from './path.ts';
import { recoveryOf, type Detail } from './recovery.ts';
import { simulatorSchema, type SimulatorSpec } from './spec.ts';

const USUAL_LAGS = 2;
const USUAL_BURN = 20;

function modelSpec({
  length,
  burn,
  paths,
  seed,
  design,
  parameters,
  future,
  ...spec
}: SimulatorSpec): RawSpec {
  return spec;
}

function fromData(spec: SimulatorSpec, context: GeneratorContext): Simulation<Detail> {
  const fit = context.fit(modelSpec(spec)) as TvpRun;
  const plan = { ...spec, burn: spec.burn ?? 0 };
  return {
    ...continueFit(dynamics(fit.problem, fit.table), fit, plan, spec.future),
    warnings: fit.results.warnings,
  };
}

function regressorsOf({ series, intercept, lags = USUAL_LAGS }: SimulatorSpec): string[] {
  return [...(intercept ? ['const'] : []), ...lagNames(series, 1, lags)];
}

function fromDesign(spec: SimulatorSpec): Simulation<Detail> {
  const { series, lags = USUAL_LAGS, burn = USUAL_BURN } = spec;
  requireDistinct({ series });
  if (spec.exogenous.length > 0 || spec.future) {
    refuse(
      spec.future ? 'future' : 'exogenous',
      'outside series are only simulated from a fit. Give data, and no design or parameters.',
    );
  }
  const design = checkDesign(spec, lags);
  const regressors = regressorsOf(spec);
  const constants: number[][] = [];
  let held = 0;
  const paths = generatePaths({ ...spec, burn }, tracksOf(series, regressors), (out, rng, path) => {
    const truth = drawTruth(design, rng);
    held += fillPath(out, design, truth, rng);
    if (!out.every(allFinite)) {
      refuse(
        'parameters.coefDrift',
        `path ${path + 1} overflows. Coefficients that are stable at every date can still explode if they move fast: lower coefDrift, or svShock.`,
      );
    }
    constants.push([...truth.coefMean, ...truth.coefDrift, ...truth.svLevel]);
  });
  const simulation = simulationOf(paths, {
    warnings:
      held > 0
        ? [
            `In ${counted(held, 'period')} no stable step of the coefficients was found in 1,000 tries, so they stayed as they were.`,
          ]
        : [],
  });
  const names = [
    ...['coefMean', 'coefDrift'].flatMap((block) =>
      crossLabels(series, regressors).map((labels) => quantityName(block, labels)),
    ),
    ...series.map((name) => quantityName('svLevel', [name])),
  ];
  summarisePeriods(Float64Array.from(constants.flat()), names.length).forEach((summary, k) =>
    simulation.quantities.set(names[k], summary),
  );
  const truth: [string, number][] = [
    ...names.map((name, k): [string, number] => [name, constants[0][k]]),
    ...(['svPersistence', 'svShock'] as const).flatMap((block) =>
      series.map((name, i): [string, number] => [quantityName(block, [name]), design[block][i]]),
    ),
  ];
  return { ...simulation, detail: { ...simulation.detail, truth } };
}

function tracksPage(
  id: string,
  title: string,
  heading: string | undefined,
  blocks: string[],
): PageDefinition<Simulation<Detail>> {
  const tracksIn = ({ detail }: Simulation<Detail>): Detail['tracks'] =>
    detail.tracks.filter(({ block }) => blocks.includes(block));
  return {
    id,
    title,
    applies: (simulation) => tracksIn(simulation).length > 0,
    build(simulation, controls) {
      let tracks = tracksIn(simulation);
      if (blocks.includes('coef')) {
        const equation = controls.select('equation', 'Equation', [
          ...new Set(tracks.map(({ labels }) => String(labels[0]))),
        ]);
        tracks = tracks.filter(({ labels }) => labels[0] === equation);
      }
      const view = pathsView({ ...simulation, detail: { ...simulation.detail, tracks } });
      return [{ ...view, id, title: heading ?? view.title }];
    },
  };
}

export const generator: Generator<SimulatorSpec, Detail> = {
  makes: 'Series whose links and volatility drift over time',
  schema: simulatorSchema,
  simulate: (spec, context) =>
    context.table.periods.length > 0 && !spec.design && !spec.parameters
      ? fromData(spec, context)
      : fromDesign(spec),
  pages: [
    tracksPage('paths', 'Paths', undefined, ['y']),
    tracksPage('coefficients', 'Coefficients', 'True coefficients', ['coef', 'loading']),
    tracksPage('volatility', 'Volatility', 'True volatilities', ['volatility']),
    tracksPage('stability', 'Stability', 'Distance from a unit root', ['spectralRadius']),
  ],
  starter: { series: ['A', 'B', 'C'], design: {} },
  fromFit: ({ problem }) => ({ model: 'tvp', ...problem.spec, length: 12, paths: 200 }),
  recovery: ({ series, intercept, lags = USUAL_LAGS, prior, sampler }, { detail }) =>
    recoveryOf({ model: 'tvp', series, intercept, lags, prior, sampler }, detail),
  grids(asked) {
    const shape = parseFields(simulatorSchema, { ...asked, parameters: undefined, design: undefined });
    const names = { rows: shape.series, columns: regressorsOf(shape) };
    return { 'parameters.coefMean': names, 'parameters.coefDrift': names };
  },
};
