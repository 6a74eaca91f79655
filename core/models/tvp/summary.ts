import { criteriaFromSums } from '#core/diagnostics/running-criteria.ts';
import { badness, rhatLimit } from '#core/diagnostics/verdict.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { FitResults, PointwiseCriteria } from '#core/results/results.ts';
import { movementOf, type Movement } from './movement.ts';
import type { TvpFit } from './stored.ts';

/** The blocks that change when one regressor's drift stands in for another's. */
const singleStates = /^(coef|loading)(Mean|Drift)?(LogVariance)?\[/;

/** Says so if only single coefficients and drifts fail the verdict: that has a known cause, and does little harm. */
function slowDirection({ quantities, convergence }: FitResults<undefined>): string[] {
  if (!convergence || convergence.verdict === 'converged') return [];
  const judged = [...quantities].filter(([, { rhat }]) => typeof rhat === 'number');
  const limit = rhatLimit(convergence.chains, judged.length);
  const failing = judged.filter(([, summary]) => badness(summary, limit) > 1);
  if (failing.length === 0 || !failing.every(([name]) => singleStates.test(name))) return [];
  return [
    'Only single coefficients and their drifts mix slowly. When regressors are nearly collinear, as two lags of a ' +
      'persistent series are, the data hardly say which of them moves. Fitted values and forecasts depend little on that. ' +
      'To settle it, use fewer lags or more draws.',
  ];
}

export function summarise(
  { problem, draws, states }: TvpFit,
  blocks: FitResults<undefined>,
): Findings<Movement> & { pointwise: PointwiseCriteria } {
  const { quantities, pointwise, warnings } = criteriaFromSums(
    problem,
    states.map(({ criteria }) => criteria),
  );
  // Given its own states, nearly every period's density varies widely: a warning of that would always sound.
  const broken = quantities.get('waic')?.value === null ? warnings : [];
  return {
    quantities,
    pointwise,
    warnings: [...broken, ...slowDirection(blocks)],
    detail: movementOf(problem, draws),
  };
}
