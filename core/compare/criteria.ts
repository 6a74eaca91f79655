import { criterionDifference } from '#core/diagnostics/criteria.ts';
import { pointOf } from '#core/results/quantities.ts';
import type { Entrant } from './entrant.ts';

/** In the order in which they are preferred. */
export const criterionTitles = {
  looic: 'LOO',
  waic: 'WAIC',
  dic: 'DIC',
  logMarginalLikelihood: 'Log marginal likelihood',
  aic: 'AIC',
  bic: 'BIC',
};

export type Criterion = keyof typeof criterionTitles;

export const criterionNames = Object.keys(criterionTitles) as Criterion[];

export interface Placing {
  run: number;
  value: number;
  /** Less the best run's. */
  difference: number;
  /** Of the difference: over observations for LOO and WAIC, and from simulation for the marginal likelihood. */
  se: number | null;
}

/** NaN if the run has none. */
export function valueOf({ results }: Entrant, criterion: Criterion): number {
  return pointOf(results.quantities.get(criterion));
}

export function hasCriteria(entrant: Entrant): boolean {
  return criterionNames.some((criterion) => Number.isFinite(valueOf(entrant, criterion)));
}

/** Those of a comparable group that have the criterion, best first. */
export function rankBy(group: readonly Entrant[], criterion: Criterion): Placing[] {
  const sign = criterion === 'logMarginalLikelihood' ? -1 : 1;
  const ranked = group
    .map((entrant) => ({ entrant, value: valueOf(entrant, criterion) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => sign * (a.value - b.value));
  return ranked.map(({ entrant, value }, place) => ({
    run: entrant.id,
    value,
    difference: value - ranked[0].value,
    se: place === 0 ? null : errorOfDifference(entrant, ranked[0].entrant, criterion),
  }));
}

function errorOfDifference(
  { results: a }: Entrant,
  { results: b }: Entrant,
  criterion: Criterion,
): number | null {
  if (criterion === 'looic' || criterion === 'waic')
    return (
      (a.pointwise && b.pointwise && criterionDifference(a.pointwise, b.pointwise, criterion)?.se) ?? null
    );
  if (criterion !== 'logMarginalLikelihood') return null;
  // A figure with no error at all is exact; one whose error is null has an unknown one.
  const [first, second] = [a, b].map(({ quantities }) => quantities.get(criterion)?.se);
  return first === null || second === null ? null : Math.hypot(first ?? 0, second ?? 0);
}
