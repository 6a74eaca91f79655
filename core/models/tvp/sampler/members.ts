import type { StepTuning, Turn } from '#core/mcmc/adaptive-step.ts';
import type { Rng } from '#core/random/rng.ts';
import { isHierarchical, type Group } from '../prior.ts';
import {
  LARGEST_LOG_VARIANCE,
  shrinkageOf,
  startingHyperparameters,
  type Hyperparameters,
  type Shrinkage,
} from './shrinkage.ts';

/**
 * An equation's means and drifts, each held as γ = e exp(log v / 2). Variances wander far below the smallest
 * double, and in this form nothing is ever divided by one.
 */
export interface MembersState {
  e: Float64Array;
  /** −Infinity in a `zero` group. */
  logVariance: Float64Array;
  /** One for each group. */
  hyperparameters: Hyperparameters[];
}

export function startingMembers(groups: Group[], tuning: StepTuning, rng: Rng): MembersState {
  const hyperparameters = groups.map((group) => startingHyperparameters(group, tuning));
  const logVariances = groups.flatMap((group, g) =>
    Array.from({ length: group.count }, () => {
      if (isHierarchical(group)) return rng.normal() - (group.name.endsWith('Drift') ? 9 : 0);
      return group.family === 'zero' ? -Infinity : Math.LN2 - hyperparameters[g].logGlobal;
    }),
  );
  return {
    e: Float64Array.from(logVariances, () => rng.normal()),
    logVariance: Float64Array.from(logVariances),
    hyperparameters,
  };
}

/** Below this log γ², a variance is left to `Switching`, which moves it further for less. */
const IN_SPIKE = -12;

export class Members {
  readonly e: Float64Array;
  readonly logVariance: Float64Array;
  /** Each member's hierarchy; none where its variance is fixed. */
  readonly shrinkage: (Shrinkage | undefined)[];
  readonly hierarchies: { shrinkage: Shrinkage; logVariances: Float64Array }[];

  /** `state` is updated in place. */
  constructor(groups: Group[], tuning: StepTuning, state: MembersState) {
    this.e = state.e;
    this.logVariance = state.logVariance;
    const byGroup = groups.map((group, g) =>
      isHierarchical(group) && group.count > 0
        ? shrinkageOf(group, state.hyperparameters[g], tuning)
        : undefined,
    );
    this.shrinkage = groups.flatMap(({ count }, g) => Array.from({ length: count }, () => byGroup[g]));
    this.hierarchies = byGroup
      .filter((shrinkage) => shrinkage !== undefined)
      .map((shrinkage) => {
        const { first, count } = shrinkage.group;
        return { shrinkage, logVariances: state.logVariance.subarray(first, first + count) };
      });
  }

  /** √v. */
  spread(j: number): number {
    return Math.exp(this.logVariance[j] / 2);
  }

  /** γ. */
  value(j: number): number {
    return this.e[j] * this.spread(j);
  }

  /** Each variance given its member, which stays as it is; then each group's hyperparameters. */
  drawHierarchy(turn: Turn): void {
    const { e, logVariance } = this;
    for (const { shrinkage, logVariances } of this.hierarchies) {
      const { first, count } = shrinkage.group;
      for (let j = first; j < first + count; j++) {
        const logSquare = logVariance[j] + 2 * Math.log(Math.abs(e[j]));
        if (logSquare < IN_SPIKE) continue;
        const drawn = shrinkage.drawGiven(turn.rng, logSquare, logVariance[j]);
        if (drawn > LARGEST_LOG_VARIANCE) continue;
        e[j] *= Math.exp((logVariance[j] - drawn) / 2);
        logVariance[j] = drawn;
      }
      shrinkage.drawHyperparameters(turn, logVariances);
    }
  }
}
