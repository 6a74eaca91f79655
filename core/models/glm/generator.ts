import type { Table } from '#core/data/table.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { setByRow } from '#core/likelihood/estimate.ts';
import { heldByColumn, without } from '#core/likelihood/fields.ts';
import { recovery, USUAL_LENGTH, type Recoverable } from '#core/likelihood/generator.ts';
import { timelineOf } from '#core/likelihood/regressors.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import { findColumn, requireSingleTable } from '#core/models/shared/columns.ts';
import { countFrom } from '#core/results/quantities.ts';
import { generatePaths, seriesTrack } from '#core/simulation/paths.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import { pathRows } from '#core/simulation/rows.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import { findResponse, holdsResponse, readDesign, rowNames, sampleRows, type Response } from './data.ts';
import { simulatedStructure } from './dynamics.ts';
import type { GlmEstimate, GlmFit } from './estimate.ts';
import { RowLaws, type Parameters } from './row-laws.ts';
import { glmGeneratorSchema, simulationShape, type GlmGeneratorSpec, type GlmModelSpec } from './spec.ts';
import { Structure } from './structure.ts';

interface Chosen {
  parameters: Parameters;
  warnings: string[];
}

const pathColumn = (_column: string, path: number): string => `sim_${path}`;

function givenParameters(
  { spec, family }: Structure,
  given: NonNullable<GlmGeneratorSpec['parameters']>,
): Chosen {
  const slopes = heldByColumn(given.exogenous, spec.exogenous, 'parameters.exogenous').map(
    (slope, j) =>
      slope ?? refuse('parameters.exogenous', `there is no coefficient for "${spec.exogenous[j]}".`),
  );
  if (!spec.intercept && given.const) refuse('parameters.const', 'is given, but intercept is off.');
  if (family.needs === 'shape' && given.shape === undefined)
    refuse('parameters.shape', `the ${spec.family} family needs one.`);
  const unused = (['dispersion', 'shape'] as const).filter(
    (name) => given[name] !== undefined && family.needs !== name,
  );
  return {
    parameters: {
      coefficients: Float64Array.from(spec.intercept ? [given.const ?? 0, ...slopes] : slopes),
      dispersion: given.dispersion ?? 1,
      shape: given.shape ?? 1,
    },
    warnings: unused.map(
      (name) => `parameters.${name} has no effect on a simulation of the ${spec.family} family.`,
    ),
  };
}

function chooseParameters(
  model: GlmModelSpec,
  given: GlmGeneratorSpec['parameters'],
  context: GeneratorContext,
): Chosen {
  const fits = holdsResponse(context.table, model);
  if (given && (!fits || Object.keys(given).length > 0)) return givenParameters(new Structure(model), given);
  if (!fits)
    refuse(
      'parameters',
      `are needed, unless there are data with "${model.series[0]}" to estimate them from.`,
    );
  const { estimate, results } = context.fit(model);
  return { parameters: (estimate as GlmEstimate).parameters, warnings: results.warnings };
}

/** The table's rows that are simulated. With nothing to read from them, they may run past its end. */
function rowsToSimulate(
  table: Table,
  structure: Structure,
  response: Response | undefined,
  spec: GlmGeneratorSpec,
): { start: number; end: number } {
  const [needed] = structure.outside();
  if (table.periods.length === 0) {
    if (needed) refuse(needed[0], `the column "${needed[1]}" needs data, and none were given.`);
    return { start: 0, end: spec.length ?? USUAL_LENGTH };
  }
  const sample = sampleRows(table, structure, response);
  const [start, end] =
    spec.over === 'sample' ? [sample.start, sample.end] : [sample.end, table.periods.length];
  const length = spec.length ?? end - start;
  const where = spec.over === 'sample' ? 'in the sample' : `after ${sample.bounds.to}, where the sample ends`;
  if (length === 0) refuse('over', `there are no future rows ${where}. Set sample.to earlier.`);
  if (needed && length > end - start)
    refuse('length', `is ${length}, but the data have ${counted(end - start, 'row')} ${where}.`);
  return { start, end: start + length };
}

/** Turns the first `paths` columns back into words. */
function inWords(table: Table, paths: number, words: Response['words']): Table {
  if (!words) return table;
  const text = table.series
    .slice(0, paths)
    .map(({ name, values }) => ({ name, values: Array.from(values, (code) => words[code]) }));
  return { ...table, series: table.series.slice(paths), text };
}

/** The model of the first path's column, and what its estimates should find. */
function recoveryOf(
  { spec, family }: Structure,
  parameters: Parameters,
  success?: string,
): Pick<Recoverable, 'fitSpec' | 'truth'> {
  const own = { ...spec, series: [pathColumn('', 1)], sample: {}, success };
  const truth = new Structure(own)
    .coefficientNames()
    .map((name, j): [string, number] => [name, parameters.coefficients[j]]);
  if (family.needs) truth.push([family.needs, parameters[family.needs]]);
  return { fitSpec: { model: 'glm', ...own }, truth };
}

function simulate(spec: GlmGeneratorSpec, context: GeneratorContext): Simulation<Recoverable> {
  const { table } = context;
  requireSingleTable(table);
  const model = without(spec, { ...simulationShape, seed: null });
  const structure = simulatedStructure(model);
  const response = holdsResponse(table, model) ? findResponse(table, model) : undefined;
  const { start, end } = rowsToSimulate(table, structure, response, spec);
  const length = end - start;
  const within = end <= table.periods.length;
  const source = within ? table : { ...table, periods: countFrom(1, end).map(String) };
  const design = readDesign(source, structure, { start, end });
  const innovations = spec.innovations && pathRows(spec.innovations, { ...spec, length }, 'innovations');
  const { parameters, warnings } = chooseParameters(model, spec.parameters, context);
  const nameRow = (t: number): string => rowNames(table, [source.periods[start + t]])[0];
  const laws = new RowLaws(structure, design, parameters, nameRow);

  const track = { ...seriesTrack(spec.series[0]), column: pathColumn('', 1) };
  const paths = generatePaths({ ...spec, length, burn: 0 }, [track], ([y], rng, path) => {
    const scores = innovations?.(path);
    for (let t = 0; t < length; t++) {
      y[t] = scores ? laws.atScore(t, scores[spec.burn + t]) : laws.draw(t, rng);
      if (!Number.isFinite(y[t]))
        refuse(scores ? 'innovations' : 'parameters', `the value in ${nameRow(t)} overflows.`);
    }
  });
  const ignored = spec.weights !== structure.spec.weights;
  const simulation = simulationOf(paths, {
    warnings: ignored
      ? [...warnings, `The weights describe no ${spec.family} distribution, so the simulation ignores them.`]
      : warnings,
    timeline: within ? timelineOf(table, start, length) : undefined,
    beside: () =>
      structure
        .outside()
        .map(([field, name]) => ({ name, values: findColumn(table, name, field).values.slice(start, end) })),
    pathColumn,
  });
  setByRow(
    simulation.quantities,
    'expected',
    [],
    laws.mu.map((_, t) => laws.expected(t)),
  );
  return {
    ...simulation,
    detail: { ...simulation.detail, ...recoveryOf(structure, parameters, response?.words?.[1]) },
    table: () => inWords(simulation.table(), spec.paths, response?.words),
  };
}

function fromFit({ problem: { spec }, estimate }: Summarised & GlmFit): RawSpec {
  const { needs } = new Structure(spec).family;
  const { coefficients } = estimate.parameters;
  const first = Number(spec.intercept);
  const parameters = {
    ...(spec.intercept ? { const: coefficients[0] } : {}),
    exogenous: Object.fromEntries(spec.exogenous.map((name, j) => [name, coefficients[first + j]])),
    ...(needs ? { [needs]: estimate.parameters[needs] } : {}),
  };
  return { model: 'glm', ...spec, parameters };
}

export const glmGenerator: Generator<GlmGeneratorSpec, Recoverable> = {
  makes: 'Amounts, counts or yes-or-no answers, from a regression',
  schema: glmGeneratorSchema,
  simulate,
  pages: [pathsPage],
  starter: {
    model: 'glm',
    series: ['Y'],
    family: 'negative-binomial',
    length: 200,
    parameters: { const: 2, shape: 4 },
  },
  fromFit,
  recovery,
};
