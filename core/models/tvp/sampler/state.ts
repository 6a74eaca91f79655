import { vectorOf } from '#core/linalg/workspace.ts';
import { damagedRun } from '#core/plain-data.ts';
import type { Rng } from '#core/random/rng.ts';
import { groupKinds, isHierarchical, type Group, type StepTuning } from '../prior.ts';
import type { TvpProblem } from '../problem.ts';
import { regressorSizes } from './likeness.ts';

/** All that one equation carries from one iteration to the next. */
export interface EquationState {
  /** b_t, period after period: the equation's row of B_t, then of A_t. */
  states: Float64Array;
  /** The means and then the drifts, each as γ = e exp(log v / 2). log v is −Infinity in a `zero` group. */
  e: Float64Array;
  logVariance: Float64Array;
  /** `HYPERPARAMETERS`, group after group. */
  hyperparameters: Float64Array;
  h: Float64Array;
  /** `AUTOREGRESSION`. */
  autoregression: Float64Array;
  /** For each of `stepTunings`: its size, its tries in warm-up, and those of this batch that were accepted. */
  steps: Float64Array;
  /** What warm-up has learned of each pair of drifts: k × k tries, then as many sums of chances. */
  moveCounts: Float64Array;
}

/** A group's a, c and log g; and the volatility's μ, φ and σ. */
export const HYPERPARAMETERS = ['pole', 'tail', 'logGlobal'] as const;
export const AUTOREGRESSION = ['level', 'persistence', 'shock'] as const;

/** Where the steps stand in `stepTunings`. Each group has one for each hyperparameter, as has the volatility. */
export const STEPS = { drifts: 0, volatility: 1, groups: 4 };

export function stepTunings({ priors, tuning }: TvpProblem, i: number): StepTuning[] {
  const own = (setting: Group['tail']): StepTuning => (typeof setting === 'object' ? setting.tuning : tuning);
  return [
    // It moves all of the drifts at once.
    { ...tuning, step: 0.3, target: 0.25 },
    ...AUTOREGRESSION.map(() => tuning),
    ...priors[i].groups.flatMap(({ pole, tail }) => [own(pole), own(tail), tuning]),
  ];
}

function startingHyperparameters({ pole, tail, global }: Group): [number, number, number] {
  const a = typeof pole === 'number' ? pole : 0.1;
  const c = tail === 'pole' ? a : typeof tail === 'number' ? tail : 0.3;
  return [a, c, Math.log(typeof global === 'number' ? global : 20)];
}

/**
 * A drift starts with about this effect on the fit, in typical errors. Several strong ones would leave the errors
 * nothing to explain, and a volatility that has collapsed takes thousands of iterations to recover.
 */
const FIRST_EFFECT = 0.3;

/** `sizes` are from `regressorSizes`. */
function startingLogVariances(group: Group, sizes: Float64Array, rng: Rng): number[] {
  const [, , logGlobal] = startingHyperparameters(group);
  return Array.from({ length: group.count }, (_, n) => {
    // A mean has no size here, and starts with a variance of about 1. No drift starts with more.
    const size = sizes[group.first + n - sizes.length] ?? 0;
    if (isHierarchical(group)) return rng.normal() + 2 * Math.log(Math.min(1, FIRST_EFFECT / size));
    return group.family === 'zero' ? -Infinity : Math.LN2 - logGlobal;
  });
}

export function startingEquation(problem: TvpProblem, i: number, rng: Rng): EquationState {
  const { groups } = problem.priors[i];
  const periods = problem.observations.length;
  const k = problem.layout.d + i;
  const sizes = regressorSizes(problem, i);
  const logVariance = Float64Array.from(groups.flatMap((group) => startingLogVariances(group, sizes, rng)));
  const level = 2 * Math.log(problem.typicalErrors[i]);
  return {
    states: new Float64Array(periods * k),
    e: logVariance.map(() => rng.normal()),
    logVariance,
    hyperparameters: Float64Array.from(groups.flatMap(startingHyperparameters)),
    h: new Float64Array(periods).fill(level),
    autoregression: Float64Array.of(level, 0.8, 0.3),
    steps: Float64Array.from(stepTunings(problem, i).flatMap(({ step }) => [step, 0, 0])),
    moveCounts: new Float64Array(2 * k * k),
  };
}

/** A copy for the kernels. They trust its sizes, and a saved state may be a stranger's. */
export function inWorkspace(problem: TvpProblem, i: number, saved: EquationState | undefined): EquationState {
  const periods = problem.observations.length;
  const k = problem.layout.d + i;
  const copy = (name: keyof EquationState, length: number): Float64Array => {
    if (saved?.[name]?.length === length) return vectorOf(saved[name]);
    throw damagedRun();
  };
  return {
    states: copy('states', periods * k),
    e: copy('e', 2 * k),
    logVariance: copy('logVariance', 2 * k),
    hyperparameters: copy('hyperparameters', HYPERPARAMETERS.length * groupKinds.length),
    h: copy('h', periods),
    autoregression: copy('autoregression', AUTOREGRESSION.length),
    steps: copy('steps', 3 * stepTunings(problem, i).length),
    moveCounts: copy('moveCounts', 2 * k * k),
  };
}
