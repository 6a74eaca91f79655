// The two ways to look ahead. Each is first set up, which makes all its refusals, and then worked out.
import { periodsFrom } from '#core/analyses/setting.ts';
import { isPresent } from '#core/data/coverage.ts';
import { refuse } from '#core/errors.ts';
import { dot } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { countFrom } from '#core/results/quantities.ts';
import { lastObserved, type MixedData, type Span } from './data.ts';
import { designOf, regressorsOf, type Design, type Equation, type Regressor } from './design.ts';
import { autoregressionOf, type MidasFit } from './estimate.ts';
import { regress } from './regression.ts';

/** One step's normal forecast. */
export interface Prediction {
  value: number;
  se: number;
}

/** A period to predict, and the regression that does it. */
export interface Target {
  /** A position in the calendar. */
  period: number;
  equation: Equation;
  regressors: Regressor[];
}

/** The name of any row, which may lie past the table's end. */
export function rowName({ table }: MixedData, row: number): string {
  return row < 0 ? `a row before ${table.periods[0]}` : (table.periods[row] ?? periodsFrom(table, row, 1)[0]);
}

function requireValues(data: MixedData, period: number, regressors: Regressor[], advice: string): void {
  const absent = regressors.find(({ value }) => !isPresent(value(period)));
  if (!absent) return;
  refuse(
    'horizon',
    `${data.calendar.periods[period]} needs "${absent.source}" in ${rowName(data, absent.row(period))}, where the ` +
      `data have no value. ${advice}`,
  );
}

/** The periods after the sample's last value, with the fitted equation. The calendar must reach them. */
export function forecastTargets(data: MixedData, equation: Equation, horizon: number): Target[] {
  const origin = lastObserved(data, data.sample);
  const regressors = regressorsOf(data, equation);
  return countFrom(origin + 1, origin + horizon).map((period) => {
    const read = regressors.filter(
      ({ source, row }) => source !== data.slow.name || row(period) <= data.calendar.ends[origin],
    );
    requireValues(
      data,
      period,
      read,
      'A forecast takes the predictors as known; a nowcast needs no future values.',
    );
    return { period, equation, regressors };
  });
}

/** Feeds each forecast into the lags of the next. ψ are the moving-average weights of the own lags. */
export function forecast(fit: MidasFit, targets: Target[]): Prediction[] {
  const { byColumn, residualSd } = fit.estimate;
  const ar = autoregressionOf(fit);
  const firstOwn = Number(fit.problem.spec.intercept);
  const psi: number[] = [];
  const made: Prediction[] = [];
  for (const [h, { period, regressors }] of targets.entries()) {
    const x = Float64Array.from(regressors, ({ value }) => value(period));
    for (let lag = 1; lag <= Math.min(h, ar.length); lag++) x[firstOwn + lag - 1] = made[h - lag].value;
    psi.push(h === 0 ? 1 : ar.reduce((total, a, i) => total + a * (psi[h - 1 - i] ?? 0), 0));
    made.push({ value: dot(x, byColumn), se: residualSd * Math.hypot(...psi) });
  }
  return made;
}

export interface NowcastTarget extends Target {
  design: Design;
}

/** Step `step` after the last value within `known`. Each window slides back until it ends in a known row. */
export function nowcastTarget(data: MixedData, fitted: Equation, known: Span, step: number): NowcastTarget {
  const period = lastObserved(data, known) + step;
  const windows = fitted.windows.map((window, k) => {
    const newest = data.predictors[k].values.subarray(0, known.end).findLastIndex(isPresent);
    const from = Math.max(window.from, data.calendar.ends[period] - newest);
    return { ...window, from, to: window.to + from - window.from };
  });
  const equation = { ...fitted, ownLags: fitted.ownLags.map((lag) => lag + step - 1), windows };
  const design = designOf(data, equation, known);
  const regressors = regressorsOf(data, equation);
  requireValues(data, period, regressors, 'Fill it in, or leave that column out.');
  return { period, equation, regressors, design };
}

/** Fits the target's own regression, and evaluates it there. */
export function nowcast({ period, regressors, design }: NowcastTarget): Prediction & { converged: boolean } {
  return withWorkspace(() => {
    const { coefficients, residualSd, minimum } = regress(design);
    const x = Float64Array.from(regressors, ({ value }) => value(period));
    return { value: dot(x, coefficients), se: residualSd, converged: minimum.converged };
  });
}
