import { sum } from '#core/diagnostics/statistics.ts';
import { dot } from '#core/linalg/vectors.ts';
import { remembered } from '#core/remembered.ts';
import type { TvpProblem } from '../problem.ts';

/** How readily the drift of one of an equation's states can stand in for another's. It only shapes proposals. */
export interface Likeness {
  /** From `regressorSizes`. */
  sizes: Float64Array;
  /** For each state, the chances with which it picks a partner. */
  partners: Float64Array[];
}

/** The weight of a pair of unrelated regressors, where a collinear pair has about 1. */
const UNRELATED = 0.02;

/**
 * For each of equation i's states, how far a drift of 1 is expected to carry the fitted value over the whole
 * sample, in typical errors of the series. Each earlier shock is taken to be of its typical size.
 */
export function regressorSizes(
  { regressors, typicalErrors, observations }: TvpProblem,
  i: number,
): Float64Array {
  return Float64Array.of(
    ...regressors.map(({ values }) => Math.sqrt(dot(values, values)) || 1),
    ...typicalErrors.slice(0, i).map((error) => error * Math.sqrt(observations.length)),
  ).map((size) => size / typicalErrors[i]);
}

/** One for each equation. */
export const likenesses = remembered((problem: TvpProblem): Likeness[] => {
  const columns = problem.regressors.map(({ values }) => values);
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const cosines = columns.map((a, j) => columns.map((b, l) => dot(a, b) / (lengths[j] * lengths[l]) || 0));
  return problem.priors.map((_, i) => {
    const sizes = regressorSizes(problem, i);
    const partners = Array.from(sizes, (_, j) => {
      const weights = sizes.map((_, l) => (l === j ? 0 : UNRELATED + (cosines[j]?.[l] ?? 0) ** 4));
      const total = sum(weights);
      return weights.map((weight) => weight / total);
    });
    return { sizes, partners };
  });
});
