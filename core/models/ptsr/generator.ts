import { mean, sum } from '#core/diagnostics/statistics.ts';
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
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import { requireComplete } from '#core/models/shared/columns.ts';
import { usableRows } from '#core/models/shared/regressors.ts';
import { generatePaths, seriesTrack, type Track } from '#core/simulation/paths.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import { describePeriod, pathRows } from '#core/simulation/rows.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import type { PtsrFit } from './dynamics.ts';
import { restingMemory, type Memory } from './recursion.ts';
import { Simulator, type Observe } from './simulator.ts';
import { ptsrGeneratorSchema, simulationShape, type PtsrGeneratorSpec } from './spec.ts';
import { Structure } from './structure.ts';

function tracksOf(name: string): Track[] {
  return [
    seriesTrack(name),
    { block: 'mu', labels: [name], title: 'Conditional mean' },
    { block: 'eta', labels: [name], title: 'Linear predictor' },
    { block: 'error', labels: [name], title: 'Error' },
  ];
}

/** Before the first period the regressors' effect stands at its mean, `effect`. */
function startingMemory(
  structure: Structure,
  values: Float64Array,
  effect: number,
  initial?: number,
): Memory {
  const { link, arLink, inAr } = structure;
  const { alpha, phi } = structure.unpack(values);
  const rests = link === arLink && sum(phi) < 1;
  const resting = rests ? (alpha + (1 - inAr) * effect) / (1 - sum(phi)) + inAr * effect : 0;
  const linked = initial === undefined ? resting : arLink.apply(initial);
  if (initial !== undefined && !Number.isFinite(linked)) {
    refuse('initial', `must be above ${arLink.invert(-Infinity)} for this arLink, not ${initial}.`);
  }
  return restingMemory(structure, linked - inAr * effect);
}

function simulate(spec: PtsrGeneratorSpec, context: GeneratorContext): Simulation<Recoverable> {
  const { table } = context;
  const model = without(spec, { ...simulationShape, seed: null });
  const structure = new Structure(model);
  const rows = simulationRows(table, spec);
  const plan = { ...spec, length: spec.length ?? (rows ? rows.periods.length - spec.burn : USUAL_LENGTH) };
  if (plan.length < 1) refuse('burn', `uses up all the sample’s rows. Shorten it, or give a length.`);
  const periods = plan.burn + plan.length;
  const regressors = leadingRows(table, spec.exogenous, rows, { count: periods, reason: 'burn + length' });
  for (const column of regressors)
    requireComplete(column, rows?.periods.slice(0, periods) ?? [], 'exogenous');
  const innovations = spec.innovations && pathRows(spec.innovations, plan, 'innovations');

  const { values, warnings } = valuesToSimulate(structure.coefficients, model, context);
  const simulator = new Simulator(
    structure,
    values,
    regressors.map((column) => column.values),
    periods,
  );
  const memory = startingMemory(structure, values, mean(simulator.effects), spec.initial);
  const paths = generatePaths(plan, tracksOf(spec.series[0]), ([y, mu, eta, error], rng, path) => {
    const scores = innovations?.(path);
    const observe: Observe = (law, theta, t) =>
      scores ? valueAtScore(law, theta, scores[t]) : law.draw(rng, theta);
    simulator.run(memory, observe, (t) => describePeriod(t, path, plan));
    y.set(simulator.y);
    mu.set(simulator.mu);
    eta.set(simulator.eta);
    for (let t = 0; t < periods; t++) error[t] = y[t] - mu[t];
  });
  const simulation = simulationOf(paths, {
    warnings: [...warnings, ...simulator.warnings()],
    timeline:
      rows && regressors.length > 0 ? timelineOf(table, rows.start + plan.burn, plan.length) : undefined,
    beside: () => usableRows(regressors, plan.burn),
  });
  return recoverable(simulation, { model: 'ptsr', ...model }, structure.coefficients, values);
}

function fromFit({ problem: { spec }, estimate }: Summarised & PtsrFit): RawSpec {
  const structure = new Structure(spec);
  const { alpha, beta, phi, theta, varphi } = structure.unpack(valuesOf(estimate));
  const parameters = {
    ...(spec.intercept ? { alpha } : {}),
    beta: Object.fromEntries(spec.exogenous.map((name, j) => [name, beta[j]])),
    phi: [...phi],
    theta: [...theta],
    ...(structure.law.varphi ? { varphi } : {}),
  };
  return { model: 'ptsr', ...spec, parameters };
}

export const ptsrGenerator: Generator<PtsrGeneratorSpec, Recoverable> = {
  makes: 'A persistent series that stays positive',
  schema: ptsrGeneratorSchema,
  simulate,
  pages: [pathsPage],
  starter: { model: 'ptsr', series: ['Y'], length: 300, parameters: { alpha: 0.8, phi: [0.6], varphi: 12 } },
  fromFit,
  recovery,
};
