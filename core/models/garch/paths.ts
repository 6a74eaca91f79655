import { seriesNames } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { freeCoefficients } from '#core/likelihood/coefficients.ts';
import { valuesOf } from '#core/likelihood/estimate.ts';
import { without } from '#core/likelihood/fields.ts';
import { givenValues, holdsSeries } from '#core/likelihood/generator.ts';
import type { Summarised } from '#core/models/family.ts';
import type { GeneratorContext } from '#core/models/generator.ts';
import { findColumn, requireSingleTable } from '#core/models/shared/columns.ts';
import { resolveRows } from '#core/models/shared/sample.ts';
import type { Rng } from '#core/random/rng.ts';
import { generateSparingly, seriesTrack, type Paths, type Track } from '#core/simulation/paths.ts';
import { describePeriod, pathRows } from '#core/simulation/rows.ts';
import type { GarchFit } from './dynamics.ts';
import { filterAt, standardisedResiduals, writeScale, type Filter } from './filter.ts';
import { inputsOf, type Inputs, type Source } from './inputs.ts';
import { checkHeld } from './limits.ts';
import { emptyDrivers, Process } from './process.ts';
import { Simulator, type GarchPath } from './simulator.ts';
import { simulationShape, withOrders, type GarchGeneratorSpec, type Ordered } from './spec.ts';
import { checkPresample, restingHistory, sampleHistory, stateAfter, type State } from './state.ts';
import { Structure } from './structure.ts';

/** The model that is simulated. */
interface Basis {
  process: Process;
  values: Float64Array;
  diurnal: Float64Array;
  /** The sample at those values, if it had to be read. */
  filter?: Filter;
  warnings: string[];
}

export interface GarchPaths extends Basis {
  paths: Paths;
  inputs: Inputs;
}

function checkFields(spec: GarchGeneratorSpec, hasSeries: boolean): void {
  const lacking = `needs data that hold "${spec.series[0]}".`;
  if (spec.start === 'sample' && !hasSeries) refuse('start', `"sample" ${lacking}`);
  if (spec.bootstrap === true && !hasSeries) refuse('bootstrap', `resampling the residuals ${lacking}`);
  if (spec.bootstrap && spec.innovations) refuse('bootstrap', 'cannot be used together with innovations.');
  if (spec.measurementInnovations && spec.variance !== 'realized') {
    refuse('measurementInnovations', 'belongs to the realized variance model.');
  }
  if (spec.dailyVariancePath && spec.variance !== 'multiplicative') {
    refuse('dailyVariancePath', 'belongs to the multiplicative variance model.');
  }
}

function fittedBasis(model: Ordered, context: GeneratorContext): Basis {
  const { problem, estimate, results } = context.fit(model) as Summarised & GarchFit;
  const values = valuesOf(estimate);
  const { filter, process } = filterAt(problem, values);
  return { process, values, diurnal: filter.diurnal, filter, warnings: results.warnings };
}

function givenBasis(model: Ordered): Basis {
  const { parameters, intercept, variance, series } = model;
  const structure = new Structure(
    intercept ? { ...model, parameters: { ...parameters, const: parameters.const ?? 0 } } : model,
  );
  checkHeld(structure);
  const values = givenValues(structure.entries, series);
  if (variance === 'multiplicative' && !parameters.diurnal) {
    refuse('parameters.diurnal', `is needed, unless there are data that hold "${series[0]}".`);
  }
  return {
    process: new Process(structure, values),
    values,
    diurnal: Float64Array.from(parameters.diurnal ?? []),
    warnings: [],
  };
}

/** The row at which the sample starts, judged by those of the model's columns that the data hold. */
function firstRow({ table }: GeneratorContext, spec: GarchGeneratorSpec): number {
  if (table.periods.length === 0) return 0;
  const used = [...spec.series, ...spec.exogenous, ...spec.varianceRegressors, spec.dailyVariance, spec.slot];
  const columns = seriesNames(table)
    .filter((name) => used.includes(name))
    .map((name) => findColumn(table, name, 'series'));
  return resolveRows(table, spec.sample, columns).start;
}

function tracksOf({ series, variance, realized }: GarchGeneratorSpec): Track[] {
  const tracks: Track[] = [
    seriesTrack(series[0]),
    { block: 'volatility', labels: [], title: 'Volatility' },
    { block: 'residual', labels: [], title: 'Residual' },
  ];
  if (variance === 'component') tracks.push({ block: 'permanent', labels: [], title: 'Permanent variance' });
  if (variance === 'realized') {
    tracks.push({
      block: 'realized',
      labels: [],
      title: 'Realized measure',
      column: realized ?? `${series[0]}_realized`,
    });
  }
  return tracks;
}

/** Fills the simulator's z and u for one path: as given, resampled or drawn. */
function shockSupply(
  spec: GarchGeneratorSpec,
  simulator: Simulator,
  filter?: Filter,
): (rng: Rng, path: number) => void {
  const { z, u } = simulator;
  const givenZ = spec.innovations && pathRows(spec.innovations, spec, 'innovations');
  const givenU =
    spec.measurementInnovations && pathRows(spec.measurementInnovations, spec, 'measurementInnovations');
  const pool = spec.bootstrap === true ? filter && standardisedResiduals(filter) : spec.bootstrap;
  return (rng, path) => {
    if (givenZ) z.set(givenZ(path));
    else if (pool) for (let t = 0; t < z.length; t++) z[t] = pool[rng.integer(pool.length)];
    else simulator.drawShocks(rng);
    if (givenU) u.set(givenU(path));
    else rng.fillNormal(u);
  };
}

export function simulatePaths(spec: GarchGeneratorSpec, context: GeneratorContext): GarchPaths {
  const { table } = context;
  requireSingleTable(table);
  const hasSeries = holdsSeries(table, spec.series);
  checkFields(spec, hasSeries);
  const model = withOrders(without(spec, { ...simulationShape, seed: null }));
  const structure = new Structure(model);
  const fromSample = hasSeries && spec.start !== 'unconditional';
  checkPresample(structure, spec.presample, fromSample);
  const incomplete =
    freeCoefficients(structure.entries).length > 0 ||
    (spec.variance === 'multiplicative' && !spec.parameters.diurnal);
  const readsSample = hasSeries && (fromSample || incomplete || spec.bootstrap === true);
  const basis = readsSample ? fittedBasis(model, context) : givenBasis(model);
  const { process, diurnal, filter } = basis;

  const sample = fromSample ? filter : undefined;
  const rows = sample?.problem.y.length ?? 0;
  const source: Source = { table, first: (filter?.problem.start ?? firstRow(context, spec)) + rows };
  const inputs = inputsOf(spec, source, diurnal.length, sample?.problem.intraday);
  const drivers = emptyDrivers(spec.burn + spec.length);
  const startOf = (path: number): State => {
    const columns = inputs.of(path);
    process.drive(drivers, columns);
    if (columns.intraday) writeScale(drivers.scale, columns.intraday, diurnal);
    const history = sample ? sampleHistory(sample, rows) : restingHistory(process, drivers, spec.presample);
    return stateAfter(process, { ...history, ...spec.presample });
  };

  const simulator = new Simulator(process, spec.burn + spec.length);
  const supplyShocks = shockSupply(spec, simulator, filter);
  let state = startOf(0);
  const paths = generateSparingly(spec, tracksOf(spec), (out, rng, path) => {
    if (inputs.vary) state = startOf(path);
    supplyShocks(rng, path);
    const failed = simulator.run(state, drivers, out as GarchPath);
    if (failed >= 0)
      refuse(
        'parameters',
        `the variance overflows or turns negative in ${describePeriod(failed, path, spec)}.`,
      );
  });
  return { ...basis, paths, inputs };
}
