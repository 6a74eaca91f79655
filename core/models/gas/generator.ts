import { valueAtScore } from '#core/distributions/normal-scores.ts';
import { refuse } from '#core/errors.ts';
import { valuesOf } from '#core/likelihood/estimate.ts';
import { without } from '#core/likelihood/fields.ts';
import {
  recoverable,
  recovery,
  USUAL_LENGTH,
  valuesToSimulate,
  type Recoverable,
} from '#core/likelihood/generator.ts';
import { leadingRows, simulationRows, timelineOf } from '#core/likelihood/regressors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import type { PathPlan } from '#core/simulation/fields.ts';
import { generatePaths, seriesTrack, type FillPath, type Track } from '#core/simulation/paths.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import { describePeriod, pathRows, type PathValues } from '#core/simulation/rows.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import type { GasFit } from './dynamics.ts';
import { designOf, sampleRows, type Design } from './problem.ts';
import { Recursion } from './recursion.ts';
import { Simulator } from './simulator.ts';
import { gasGeneratorSchema, simulationShape, type GasGeneratorSpec } from './spec.ts';
import { Structure } from './structure.ts';

function tracksOf({ spec, moving }: Structure): Track[] {
  return [
    ...spec.series.map(seriesTrack),
    ...moving.map(({ name }) => ({ block: 'param', labels: [name], title: `Parameter ${name}` })),
    ...moving.map(({ name }) => ({ block: 'score', labels: [name], title: `Score of ${name}` })),
  ];
}

/** The regressors rest at their means during the burn-in. */
function afterBurnIn({ x, means }: Design, burn: number): Float64Array {
  const lead = burn * means.length;
  return new Float64Array(lead + x.length).map((_, at) =>
    at < lead ? means[at % means.length] : x[at - lead],
  );
}

function pathMaker(
  structure: Structure,
  values: Float64Array,
  design: Design,
  plan: PathPlan,
  innovations?: PathValues,
): FillPath {
  const { law, moving, spec } = structure;
  const n = spec.series.length;
  const recursion = new Recursion(structure);
  recursion.load(values, design.means);
  const simulator = new Simulator(recursion, n, afterBurnIn(design, plan.burn), plan.burn + plan.length);
  const { theta, scores } = recursion;
  const { y } = simulator;
  const single = law.margin?.(theta, 0).distribution;
  return (out, rng, path) => {
    const given = innovations?.(path);
    const choose = (t: number): void => {
      if (given && single) y[0] = valueAtScore(single, theta, given[t]);
      else law.draw(rng, theta, y);
    };
    const failed = simulator.run(choose, (t) => {
      for (let i = 0; i < n; i++) out[i][t] = y[i];
      for (let m = 0; m < moving.length; m++) {
        out[n + m][t] = theta[moving[m].index];
        out[n + moving.length + m][t] = scores[m];
      }
    });
    if (failed >= 0)
      refuse('parameters', `${recursion.describeFailure()} in ${describePeriod(failed, path, plan)}.`);
  };
}

function simulate(spec: GasGeneratorSpec, context: GeneratorContext): Simulation<Recoverable> {
  const { table } = context;
  const model = without(spec, { ...simulationShape, seed: null });
  const structure = new Structure(model);
  if (spec.innovations && spec.series.length > 1)
    refuse('innovations', 'can drive only a model of one series.');
  const rows = simulationRows(table, spec, sampleRows);
  const plan = { ...spec, length: spec.length ?? rows?.periods.length ?? USUAL_LENGTH };
  const columns = leadingRows(table, spec.exogenous, rows, { count: plan.length, reason: 'the length' });
  const regressors = columns.filter(({ name }) => structure.regressors.includes(name));
  const innovations = spec.innovations && pathRows(spec.innovations, plan, 'innovations');

  const { values, warnings } = valuesToSimulate(structure.coefficients, model, context);
  const paths = generatePaths(
    plan,
    tracksOf(structure),
    pathMaker(structure, values, designOf(regressors), plan, innovations),
  );
  const gapped = regressors.filter((column) => column.values.some(Number.isNaN));
  const simulation = simulationOf(paths, {
    warnings: [
      ...warnings,
      ...gapped.map(({ name }) => `"${name}" has gaps, in which it is taken at its mean.`),
    ],
    timeline: rows && columns.length > 0 ? timelineOf(table, rows.start, plan.length) : undefined,
    beside: () => columns,
  });
  return recoverable(simulation, { model: 'gas', ...model }, structure.coefficients, values);
}

function fromFit({ problem: { spec }, estimate }: Summarised & GasFit): RawSpec {
  return {
    model: 'gas',
    ...spec,
    parameters: withWorkspace(() => new Structure(spec).toSpec(valuesOf(estimate))),
  };
}

export const gasGenerator: Generator<GasGeneratorSpec, Recoverable> = {
  makes: 'Counts, durations or shares whose distribution moves',
  schema: gasGeneratorSchema,
  simulate,
  pages: [pathsPage],
  starter: {
    model: 'gas',
    series: ['Y'],
    distribution: 'poisson',
    length: 500,
    parameters: { mean: { omega: 0.16, alpha: [0.05], phi: [0.9] } },
  },
  fromFit,
  recovery,
};
