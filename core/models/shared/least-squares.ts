import { refuse } from '#core/errors.ts';
import type { Column } from './columns.ts';
import { constantColumn, lagColumns } from './regressors.ts';

/** A column with less than this share of its length left over is a combination of the earlier ones. */
const collinearBelow = 1e-10;

export interface Regression {
  /** 0 for a regressor that is a combination of the earlier ones. */
  coefficients: Float64Array;
  residuals: Float64Array;
  sumOfSquares: number;
  /** The regressors leave nothing but rounding error. */
  exact: boolean;
}

interface Reduced {
  /** The original's coordinates along the earlier directions. */
  along: Float64Array;
  remainder: Float64Array;
  square: number;
  spanned: boolean;
}

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** One step of modified Gram-Schmidt, which stays accurate on trending data where normal equations do not. */
function reduce(values: Float64Array, earlier: readonly Reduced[]): Reduced {
  const remainder = values.slice();
  const along = Float64Array.from(earlier, ({ remainder: direction, square, spanned }) => {
    if (spanned) return 0;
    const weight = inner(direction, remainder) / square;
    for (let i = 0; i < remainder.length; i++) remainder[i] -= weight * direction[i];
    return weight;
  });
  const square = inner(remainder, remainder);
  return { along, remainder, square, spanned: square <= collinearBelow ** 2 * inner(values, values) };
}

function orthogonalise(regressors: readonly Column[]): Reduced[] {
  const basis: Reduced[] = [];
  for (const { values } of regressors) basis.push(reduce(values, basis));
  return basis;
}

function regress(values: Float64Array, basis: readonly Reduced[]): Regression {
  const { along: coefficients, remainder, square, spanned } = reduce(values, basis);
  for (let j = basis.length - 1; j > 0; j--) {
    for (let i = 0; i < j; i++) coefficients[i] -= basis[j].along[i] * coefficients[j];
  }
  return { coefficients, residuals: remainder, sumOfSquares: square, exact: spanned };
}

/** One regression for each response. For priors and starting values: it never fails, but is not for inner loops. */
export function leastSquares(responses: readonly Column[], regressors: readonly Column[]): Regression[] {
  const basis = orthogonalise(regressors);
  return responses.map(({ values }) => regress(values, basis));
}

/**
 * A series on a constant and its own `lags`, over the rows after the first `presample`. The slopes follow the
 * constant in `coefficients`; `variance` is the sum of squares over its degrees of freedom.
 */
export function autoregression(
  series: Column,
  lags: number,
  presample = lags,
): Regression & { variance: number } {
  const values = series.values.subarray(presample);
  const regressors = [constantColumn(values.length), ...lagColumns([series], 1, lags, presample)];
  const fit = regress(values, orthogonalise(regressors));
  return { ...fit, variance: fit.sumOfSquares / (values.length - lags - 1) };
}

/** The first column that is a combination of earlier ones, and their names; undefined if there is none. */
export function findCollinear(columns: readonly Column[]): { name: string; of: string[] } | undefined {
  const basis = orthogonalise(columns);
  const index = basis.findIndex(({ spanned }) => spanned);
  if (index < 0) return undefined;
  const size = (values: Float64Array): number => Math.sqrt(inner(values, values));
  const { name, values } = columns[index];
  const { coefficients } = regress(values, basis.slice(0, index));
  const involved = columns
    .slice(0, index)
    .filter((column, j) => Math.abs(coefficients[j]) * size(column.values) > 1e-7 * size(values));
  return { name, of: involved.map((column) => column.name) };
}

/** Refuses collinear regressors, naming them. */
export function requireFullRank(regressors: readonly Column[], field: string): void {
  const found = findCollinear(regressors);
  if (!found) return;
  const cause = found.of.length > 0 ? `an exact combination of ${found.of.join(', ')}` : 'always zero';
  refuse(field, `the regressors are collinear: ${found.name} is ${cause}. Leave one out.`);
}
