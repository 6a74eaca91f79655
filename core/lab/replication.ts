import type { Table } from '#core/data/table.ts';
import { summariseInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { simulate, type Fitter, type Simulated } from '#core/engine/simulate.ts';
import { InputError, orRefusal } from '#core/errors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { RecoveredPath, Recovery } from '#core/models/generator.ts';
import { Rng } from '#core/random/rng.ts';
import { pointOf, type Summary } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import { firstSeed, type PathPlan } from '#core/simulation/fields.ts';
import { quantileOf } from '#core/views/panels.ts';

/** One parameter in one fit. */
export interface Compared {
  name: string;
  truth: number;
  /** The posterior mean, or the point estimate. */
  estimate: number;
  /** The 90% interval, where the fit gives one that could hold the truth. */
  interval?: [number, number];
}

/** One data set simulated and fitted. Plain data. */
export interface Replication {
  /** Simulating from this seed gives its data. */
  seed: number;
  /** Why it does not count: there were no data, or no fit, or the fit did not converge. */
  failure?: string;
  /** Its chains were sound, but short. */
  isShort?: boolean;
  warnings: string[];
  parameters: Compared[];
  /** For the first replication only. */
  paths?: RecoveredPath[];
}

/** What is simulated, again and again. */
export interface Experiment {
  spec: RawSpec;
  table: Table;
  fit?: Fitter;
}

/** The first replication is the simulation's own first path. */
function seedOf({ seed = 1 }: RawSpec, index: number): number {
  const own = firstSeed(seed as PathPlan['seed']);
  return index === 0 ? own : Rng.from(own, 'replication', index).integer(2 ** 31);
}

function simulateOne(
  { spec: { paths, analyses, ...spec }, table, fit }: Experiment,
  index: number,
): Simulated {
  return simulate({ ...spec, seed: seedOf(spec, index) }, table, fit);
}

export function recoveryOf(simulated: Simulated): Recovery {
  const { generator, spec } = simulated;
  const recovery = withWorkspace(() => generator.recovery?.(spec, simulated));
  if (recovery) return recovery;
  throw new InputError('This generator has no single truth that a model could be fitted to recover.');
}

/** Refuses what would fail in every replication, or make them all the same. */
export function checkExperiment(experiment: Experiment, count: number): void {
  simulate({ ...experiment.spec, analyses: undefined }, experiment.table, experiment.fit);
  const first = simulateOne(experiment, 0);
  recoveryOf(first);
  if (count > 1 && isRepeated(first, experiment)) {
    throw new InputError(
      'Every replication would have the same data. Leave the innovations out, so that they are drawn.',
    );
  }
}

function isRepeated(first: Simulated, experiment: Experiment): boolean {
  const second = orRefusal(() => simulateOne(experiment, 1));
  if (second instanceof InputError) return false;
  return [...first.quantities].every(
    ([name, { value }]) => name === 'seed' || value === second.quantities.get(name)?.value,
  );
}

/** Simulates data set number `index`, from 0, and fits it. */
export function replicate(experiment: Experiment, index: number): Replication {
  const seed = seedOf(experiment.spec, index);
  const outcome = orRefusal(() => {
    const simulated = simulateOne(experiment, index);
    const recovery = recoveryOf(simulated);
    return judge(recovery, summariseInMemory(planRun(recovery.spec, simulated.table())), index === 0);
  });
  return outcome instanceof InputError
    ? { seed, failure: outcome.message, warnings: [], parameters: [] }
    : { seed, ...outcome };
}

function judge(
  { truth, onEdge, paths }: Recovery,
  fit: Summarised,
  withPaths: boolean,
): Omit<Replication, 'seed'> {
  const { results } = fit;
  const parameters = [...truth].flatMap(([name, value]): Compared[] => {
    const summary = results.quantities.get(name);
    const estimate = pointOf(summary);
    if (!summary || !Number.isFinite(estimate)) return [];
    return [{ name, truth: value, estimate, interval: onEdge?.has(name) ? undefined : intervalOf(summary) }];
  });
  return {
    failure: failureOf(results),
    isShort: results.convergence?.verdict === 'run-longer',
    warnings: results.warnings,
    parameters,
    paths: withPaths ? withWorkspace(() => paths?.(fit)) : undefined,
  };
}

function intervalOf(summary: Summary): Compared['interval'] {
  const [low, high] = [quantileOf(summary, 'q05'), quantileOf(summary, 'q95')];
  return Number.isFinite(low + high) ? [low, high] : undefined;
}

function failureOf({ quantities, convergence }: FitResults): string | undefined {
  if (convergence?.verdict === 'do-not-trust') return 'The chains did not converge.';
  return quantities.get('converged')?.value === 0
    ? 'The search for the estimates did not converge.'
    : undefined;
}
