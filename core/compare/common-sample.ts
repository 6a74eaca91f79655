import type { TableFor } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { fittedRows } from './entrant.ts';

/**
 * Specs for one data set, with samples that put their likelihoods on the periods that all of them cover. One with
 * more lags starts earlier. Refuses if any would not run.
 */
export function onCommonSample(specs: readonly RawSpec[], tableFor: TableFor): RawSpec[] {
  const plans = specs.map((spec) => planRun(spec, tableFor(spec)));
  const spans = plans.map(fittedRows);
  const first = Math.max(...spans.map(([row]) => row));
  const last = Math.min(...spans.map(([, row]) => row));
  if (first > last) throw new InputError('These runs have no fitted period in common.');
  const common = plans.map(({ table: { periods }, problem }, k) => {
    const lagRows = spans[k][0] - Math.max(0, periods.indexOf(problem.spec.sample?.from ?? ''));
    return { ...specs[k], sample: { from: periods[first - lagRows], to: periods[last] } };
  });
  const fitted = new Set(common.map((spec) => planRun(spec, tableFor(spec)).problem.observations.join()));
  if (fitted.size > 1) {
    throw new InputError(
      'These models would still fit different observations. Give them the same units and samples by hand, or compare their backtests.',
    );
  }
  return common;
}
