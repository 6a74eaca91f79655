import { addExponentials, addMoments } from '#core/linalg/vectors.ts';
import { vectorOf } from '#core/linalg/workspace.ts';
import { criteriaFromTerms, type Criteria, type CriteriaSource, type PointwiseTerms } from './criteria.ts';
import { asFloats } from './order.ts';

/** What DIC and WAIC need of one chain, gathered while it samples. Plain data, to be saved with its state. */
export interface CriteriaSums {
  count: number;
  mean: Float64Array;
  /** Squared deviations from the mean, by Welford's updates. */
  squares: Float64Array;
  greatest: Float64Array;
  /** The sum of exp(l − greatest). */
  densities: Float64Array;
}

export function emptyCriteriaSums(observations: number): CriteriaSums {
  return {
    count: 0,
    mean: new Float64Array(observations),
    squares: new Float64Array(observations),
    greatest: new Float64Array(observations).fill(-Infinity),
    densities: new Float64Array(observations),
  };
}

/** Sums for an open chain, empty or as `saved`. They lie in the workspace, which spares copies at every draw. */
export function openCriteriaSums(
  observations: number,
  saved = emptyCriteriaSums(observations),
): CriteriaSums {
  return {
    count: saved.count,
    mean: vectorOf(saved.mean),
    squares: vectorOf(saved.squares),
    greatest: vectorOf(saved.greatest),
    densities: vectorOf(saved.densities),
  };
}

/** Adds one draw's log density of each observation. */
export function addToCriteriaSums(sums: CriteriaSums, logDensities: ArrayLike<number>): void {
  const values = asFloats(logDensities);
  addMoments(sums.mean, sums.squares, values, ++sums.count);
  addExponentials(sums.greatest, sums.densities, values);
}

/** Pools every chain's sums. */
export function termsFromSums(chains: readonly CriteriaSums[]): PointwiseTerms {
  const total = (term: (sums: CriteriaSums) => number): number =>
    chains.reduce((all, sums) => all + term(sums), 0);
  const count = total((sums) => sums.count);
  const mean = chains[0].mean.map((_, i) => total((sums) => sums.count * sums.mean[i]) / count);
  const variance = mean.map(
    (centre, i) => total((sums) => sums.squares[i] + sums.count * (sums.mean[i] - centre) ** 2) / (count - 1),
  );
  const lppd = mean.map((_, i) => {
    const greatest = Math.max(...chains.map((sums) => sums.greatest[i]));
    return (
      greatest + Math.log(total((sums) => sums.densities[i] * Math.exp(sums.greatest[i] - greatest)) / count)
    );
  });
  return { mean, variance, lppd };
}

/** DIC and WAIC from every chain's sums. */
export function criteriaFromSums(source: CriteriaSource, chains: readonly CriteriaSums[]): Criteria {
  return criteriaFromTerms(source, termsFromSums(chains));
}
