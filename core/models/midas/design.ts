import { isPresent } from '#core/data/coverage.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { fromArray, matrix } from '#core/linalg/matrix.ts';
import { qr } from '#core/linalg/qr.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { requireVarying, type Column } from '#core/models/shared/columns.ts';
import { requireFullRank } from '#core/models/shared/least-squares.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { MixedData, Span } from './data.ts';
import { lagCount, parameterCount, type LagWindow } from './weights.ts';

const MOST_PARAMETERS = 500;

/** The right-hand side of the regression. There is one window for each of the data's predictors. */
export interface Equation {
  intercept: boolean;
  /** Of the slow series, in its own periods. */
  ownLags: number[];
  windows: LagWindow[];
}

/** One column of the regression, before any weights. */
export interface Regressor {
  name: string;
  /** The column that it is read from, and the row at which period t reads it. */
  source: string;
  row(t: number): number;
  /** NaN where the data have no value. */
  value(t: number): number;
}

/** The regression over the periods that can be used. */
export interface Design {
  /** Positions in the calendar. */
  used: number[];
  y: Float64Array;
  /** The constant, the own lags and the exogenous, and then each window's lags. */
  columns: Column[];
  /** How many columns come before the windows. */
  plain: number;
  windows: LagWindow[];
}

export function regressorsOf(
  { calendar: { ends }, slow, exogenous, predictors }: MixedData,
  equation: Equation,
): Regressor[] {
  const fast = ({ name, values }: Column, lag: number): Regressor => ({
    name: `${name}.l${lag}`,
    source: name,
    row: (t) => ends[t] - lag,
    value: (t) => values[ends[t] - lag] ?? NaN,
  });
  const own = (lag: number): Regressor => ({
    name: `${slow.name}.l${lag}`,
    source: slow.name,
    row: (t) => ends[t - lag] ?? -1,
    value: (t) => slow.values[t - lag] ?? NaN,
  });
  return [
    ...(equation.intercept
      ? [{ name: 'const', source: '', row: (t: number) => ends[t], value: () => 1 }]
      : []),
    ...equation.ownLags.map(own),
    ...exogenous.map((column) => fast(column, 0)),
    ...equation.windows.flatMap(({ from, to }, k) =>
      countFrom(from, to).map((lag) => fast(predictors[k], lag)),
    ),
  ];
}

/** Whether all the regressors of period t have values, within `span`. */
export function isComplete(regressors: readonly Regressor[], t: number, { start, end }: Span): boolean {
  return regressors.every(({ row, value }) => row(t) >= start && row(t) < end && isPresent(value(t)));
}

export function countParameters({ plain, windows }: Pick<Design, 'plain' | 'windows'>): number {
  return windows.reduce((total, window) => total + parameterCount(window), plain);
}

/** With more lags than periods only the weights can tell the lags apart, so just the first of each is checked. */
function requireDistinctLags({ y, columns, plain, windows }: Design): void {
  const firsts = new Set(windows.map(({ series, from }) => `${series}.l${from}`));
  const checked =
    y.length > columns.length ? columns : columns.filter(({ name }, j) => j < plain || firsts.has(name));
  const collinear = withWorkspace(() => {
    const x = fromArray(y.length, checked.length, rowMajor(checked));
    return qr(x, matrix(x.cols, x.cols), x);
  });
  if (collinear >= 0)
    requireFullRank(checked.slice(0, collinear + 1), collinear < plain ? 'exogenous' : 'predictors');
}

/** Refuses a regression that the periods within `span` cannot support. */
export function designOf(data: MixedData, equation: Equation, span: Span): Design {
  const { slow, calendar } = data;
  const regressors = regressorsOf(data, equation);
  const used = [...calendar.ends.keys()].filter(
    (t) =>
      calendar.ends[t] >= span.start &&
      calendar.ends[t] < span.end &&
      isPresent(slow.values[t]) &&
      isComplete(regressors, t, span),
  );
  const { windows } = equation;
  const plain = windows.reduce((left, window) => left - lagCount(window), regressors.length);
  const k = countParameters({ plain, windows });
  if (k > MOST_PARAMETERS)
    refuse('predictors', `the model has ${k} parameters, and the limit is ${MOST_PARAMETERS}.`);
  if (used.length <= k + 1) {
    refuse(
      'sample',
      `"${slow.name}" has ${counted(used.length, 'period')} with all lags and predictors present, too few for ` +
        `${counted(k, 'parameter')}: ${k + 2} are needed. Use fewer lags or a longer sample.`,
    );
  }
  const y = Float64Array.from(used, (t) => slow.values[t]);
  requireVarying(
    { name: slow.name, values: y },
    used.map((t) => calendar.periods[t]),
    'series',
  );
  const columns = regressors.map(({ name, value }) => ({ name, values: Float64Array.from(used, value) }));
  const design = { used, y, columns, plain, windows };
  requireDistinctLags(design);
  return design;
}

/** Cuts one value for each column into the part of each window. */
export function byWindow<Values extends { slice(from: number, to: number): Values }>(
  { plain, windows }: Pick<Design, 'plain' | 'windows'>,
  values: Values,
): Values[] {
  let end = plain;
  return windows.map((window) => values.slice(end, (end += lagCount(window))));
}
