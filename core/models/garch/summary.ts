import { mean } from '#core/diagnostics/statistics.ts';
import { estimateQuantities, setByRow, valuesOf } from '#core/likelihood/estimate.ts';
import type { Findings } from '#core/results/quantities.ts';
import { formatNumber } from '#core/views/format.ts';
import type { GarchFit } from './dynamics.ts';
import { filterAt, type Filtered } from './filter.ts';

const NEARLY_INTEGRATED = 0.999;

/** NaN where there is none. */
export function longRunVolatility({ filter, process }: Filtered): number {
  return filter.problem.intraday
    ? NaN
    : process.form.volatility(process.longRunLevel(mean(filter.drivers.intercept)));
}

export function summarise({ problem, estimate }: GarchFit): Findings<undefined> {
  const kind = problem.spec.variance;
  const filtered = filterAt(problem, valuesOf(estimate));
  const { filter, process } = filtered;
  const { persistence } = process;
  const quantities = estimateQuantities(estimate);
  const figures = {
    logLikReturns: kind === 'realized' ? filter.logLikReturns : NaN,
    persistence,
    halfLife: process.halfLife(),
    longRunVolatility: longRunVolatility(filtered),
  };
  for (const [name, value] of Object.entries(figures))
    if (Number.isFinite(value)) quantities.set(name, { value });
  setByRow(quantities, 'diurnal', [], filter.diurnal);
  setByRow(quantities, 'volatility', [], filter.volatility);
  setByRow(quantities, 'residual', [], filter.residuals);
  if (kind === 'component') setByRow(quantities, 'permanent', [], filter.permanent);
  const warnings = [...estimate.warnings];
  if (persistence > NEARLY_INTEGRATED && kind !== 'integrated') {
    warnings.push(
      `The persistence is ${formatNumber(persistence, 6)}: shocks to the variance hardly die out, and its long-run ` +
        'level means little. A break in the sample can cause this.',
    );
  }
  return { quantities, warnings, detail: undefined };
}
