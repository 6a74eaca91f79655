import type { Mover } from '#core/analyses/dynamics.ts';
import { periodsFrom } from '#core/analyses/setting.ts';
import { refuse } from '#core/errors.ts';
import { columnNames, type Draw } from '#core/mcmc/draws.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import { requireShape } from '#core/models/shared/columns.ts';
import { keepPath } from '#core/models/shared/continuation.ts';
import { forEachPath } from '#core/models/shared/paths.ts';
import { countFrom, quantityName, type Quantities } from '#core/results/quantities.ts';
import { emptyPaths, pathOf, pathStream, seriesTrack, type Paths } from '#core/simulation/paths.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import { simulationOf, type PathsDetail } from '#core/simulation/simulation.ts';
import type { Grids } from '#core/spec/field.ts';
import { parseFields } from '#core/spec/parse.ts';
import { pathMaker, regimeTallies } from '../forward.ts';
import { parameterBlocks, Parameters } from '../parameters.ts';
import type { Frame } from '../stepper.ts';
import { delayOf, regressorNames, structureOf, type Structure } from '../structure.ts';
import type { TarRun } from '../summary.ts';
import { asGiven } from './given.ts';
import { fittedSetting, frameOf, givenSetting, type Setting } from './setting.ts';
import { generatorSchema, type GeneratorSpec } from './spec.ts';

interface Detail extends PathsDetail {
  /** The parameters of the first path, by name. */
  truth: [string, number][];
}

const lengthWithoutData = 200;

export const generator: Generator<GeneratorSpec, Detail> = {
  makes: 'Series that change their behaviour past a threshold',
  schema: generatorSchema,
  simulate,
  pages: [pathsPage],
  starter: {
    series: ['Y'],
    threshold: 'Y',
    length: 300,
    burn: 50,
    parameters: { coef: [[[0.6, -0.5]], [[-0.2, 0.8]]], sigma: [[[1]], [[0.25]]], thresholds: [0], delay: 1 },
  },
  grids,
  fromFit,
  recovery: (spec, { detail }) => ({
    spec: recoverySpec(spec, new Map(detail.truth)),
    truth: new Map(detail.truth),
  }),
};

function simulate(asked: GeneratorSpec, context: GeneratorContext): Simulation<Detail> {
  const { parameters, length: wanted, burn, paths: count, seed, initial, innovations, ...spec } = asked;
  const { table } = context;
  const setting = parameters ? givenSetting(spec, parameters, table) : fittedSetting(spec, context);
  const { structure, rows } = setting;
  const { series, presample } = structure;
  const length = wanted ?? (rows ? rows.periods.length - presample - burn : lengthWithoutData);
  if (length < 1)
    refuse(
      'length',
      `the sample's ${rows?.periods.length} rows leave none after ${presample} of lags and ${burn} of burn-in.`,
    );
  if (innovations) requireShape(innovations, burn + length, series.length, 'innovations');

  const regimeTrack = { block: 'regime', labels: [], title: 'Regime', column: 'regime' };
  const tracks = [...series.map(seriesTrack), ...(structure.regimes.length > 1 ? [regimeTrack] : [])];
  const paths = emptyPaths({ length, burn, paths: count, seed }, tracks);
  const frame = frameOf(setting, table, burn + length, initial);
  const truth = fillPaths(paths, setting, frame, innovations);

  const first = presample + burn;
  const simulation = simulationOf(paths, {
    warnings: setting.warnings,
    timeline:
      rows && table.frequency !== 'none'
        ? { frequency: table.frequency, periods: periodsFrom(table, rows.start + first, length) }
        : undefined,
    beside: () =>
      structure.columns
        .map((name, i) => ({ name, values: frame.columns[i].slice(first) }))
        .slice(series.length),
  });
  return {
    ...simulation,
    quantities: new Map([...simulation.quantities, ...regimeChances(paths, structure)]),
    detail: { ...simulation.detail, truth },
  };
}

/** Returns the parameters of the first path. */
function fillPaths(
  paths: Paths,
  { structure, draws }: Setting,
  frame: Frame,
  innovations?: number[][],
): Detail['truth'] {
  const { series, regimes, presample } = structure;
  const { burn, length, seed } = paths.plan;
  const horizon = burn + length;
  const parameters = new Parameters(structure);
  const forward = { simulate: pathMaker(frame, { origin: presample - 1, horizon, innovations }, parameters) };
  let current: Draw = {};
  let truth: Detail['truth'] = [];
  const mover: Mover<undefined> = {
    labels: [],
    observed: series.map((name, a) => ({ name, values: frame.columns[a] })),
    tallies: regimeTallies(structure),
    count: draws.count,
    forEach: (fit, visit) =>
      draws.forEach(fit, (draw, index) => {
        parameters.read((current = draw));
        visit(forward, index);
      }),
  };
  forEachPath(
    mover,
    undefined,
    { count: paths.plan.paths, horizon, stream: (path) => pathStream(seed, path) },
    ({ values, tallies }, path) => {
      keepPath(paths, series, values, path);
      if (path === 0) truth = namedValues(current, structure);
      if (regimes.length === 1) return;
      const kept = pathOf(paths, series.length, path);
      for (let t = 0; t < length; t++)
        kept[t] = 1 + (tallies[0].indexOf(1, (burn + t) * regimes.length) % regimes.length);
    },
  );
  return truth;
}

/** A refit counts time afresh from the first kept period, which changes what trends, seasons and their constant mean. */
function namedValues(draw: Draw, structure: Structure): Detail['truth'] {
  const shifted =
    structure.deterministic.length > 1 || structure.deterministic[0]?.name === 'trend'
      ? structure.deterministic.map(({ name }) => name)
      : [];
  return parameterBlocks(structure).flatMap((block) =>
    columnNames(block)
      .map((name, i): [string, number] => [name, draw[block.name][i]])
      .filter((_, i) => block.name !== 'coef' || !shifted.includes(String(block.labels[i][2]))),
  );
}

function regimeChances({ plan, values }: Paths, { series, regimes }: Structure): Quantities {
  const quantities: Quantities = new Map();
  if (regimes.length === 1) {
    const nameAt = (t: number): string =>
      plan.paths === 1 ? quantityName('regime', [t]) : quantityName('regimeProbability', [1, t]);
    return new Map(countFrom(1, plan.length).map((t) => [nameAt(t), { value: 1 }]));
  }
  if (plan.paths === 1) return quantities;
  const counts = regimes.map(() => new Float64Array(plan.length));
  values[series.length].forEach((regime, at) => counts[regime - 1][at % plan.length]++);
  counts.forEach((own, j) =>
    own.forEach((count, t) =>
      quantities.set(quantityName('regimeProbability', [j + 1, t + 1]), { value: count / plan.paths }),
    ),
  );
  return quantities;
}

/** The model with its thresholds and delay unknown. */
function recoverySpec(asked: GeneratorSpec, truth: Map<string, number>): RawSpec {
  const {
    parameters,
    length,
    burn,
    paths,
    seed,
    initial,
    innovations,
    sample,
    thresholds,
    presample,
    ...spec
  } = asked;
  const range = [delayOf({ ...asked, delay: undefined }), truth.get('delay') ?? []].flat();
  return { model: 'tar', ...spec, delay: [Math.min(...range), Math.max(...range)] };
}

function grids({ parameters, initial, innovations, ...asked }: RawSpec): Grids {
  const structure = structureOf(parseFields(generatorSchema, asked));
  const { series } = structure;
  const names = regressorNames(structure);
  const ofRegimes = structure.regimes.flatMap((own, j) => {
    const named = { title: `Regime ${j + 1}`, rows: series };
    return [
      [`parameters.coef[${j}]`, { ...named, columns: own.map((i) => names[i]) }],
      [`parameters.sigma[${j}]`, { ...named, columns: series }],
    ] as const;
  });
  return { ...Object.fromEntries(ofRegimes), initial: { columns: series }, innovations: { columns: series } };
}

function fromFit(fit: Summarised): RawSpec {
  const { problem, results } = fit as TarRun;
  const { structure, columns } = problem;
  const { ssvs, prior, sampler, delay, thresholds, ...spec } = problem.spec;
  const { presample, series } = structure;
  // A row that the fit never read may be missing, and the simulation does not read it either.
  const initial = Array.from({ length: presample }, (_, row) =>
    series.map((_, a) => columns[a].values[row] || 0),
  );
  return { model: 'tar', ...spec, presample, initial, parameters: asGiven(results.detail.plugIn, structure) };
}
