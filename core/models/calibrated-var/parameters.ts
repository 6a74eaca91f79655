import { covarianceRoot } from '#core/analyses/linear/covariance.ts';
import { refuse } from '#core/errors.ts';
import { invertGeneral } from '#core/linalg/decompositions.ts';
import { fromRows, identity, matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAAt } from '#core/linalg/products.ts';
import { requireShape } from '#core/models/shared/columns.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import { limits } from '#core/spec/limits.ts';
import type { CalibratedSpec } from './spec.ts';

/** The reduced form, whichever way the model was given. */
export interface Parameters {
  lags: number;
  regressors: string[];
  coef: number[][];
  sigma: number[][];
  /** a0⁻¹, for a structural model. */
  impact?: number[][];
}

export function trendName(exponent: number): string {
  return exponent === 0 ? 'const' : exponent === 1 ? 'trend' : `trend${exponent}`;
}

export function parametersOf(spec: CalibratedSpec): Parameters {
  const { series, trendExponents } = spec;
  if (new Set(trendExponents).size < trendExponents.length) refuse('trendExponents', 'lists a power twice.');
  const form = spec.a0 ? structuralForm(spec, spec.a0) : reducedForm(spec);
  return { ...form, regressors: [...trendExponents.map(trendName), ...lagNames(series, 1, form.lags)] };
}

type Form = Omit<Parameters, 'regressors'>;

function reducedForm(spec: CalibratedSpec): Form {
  const n = spec.series.length;
  const { coef, sigma = identity(n).toRows() } = spec;
  if (spec.aPlus) refuse('a0', 'is needed with aPlus.');
  if (!coef) refuse('coef', 'is needed: give the coefficients, or else a0 and aPlus.');
  const lags = lagsOf(spec, coef, 'coef');
  if (isSingular(sigma, n, 'sigma')) refuse('sigma', 'must be positive definite, but is singular.');
  return { lags, coef, sigma };
}

function structuralForm(spec: CalibratedSpec, a0: number[][]): Form {
  const n = spec.series.length;
  const { aPlus } = spec;
  for (const name of ['coef', 'sigma'] as const) {
    if (spec[name]) refuse(name, 'cannot be given with a0. Give either coef and sigma, or a0 and aPlus.');
  }
  if (!aPlus) refuse('aPlus', 'is needed with a0.');
  requireShape(a0, n, n, 'a0');
  const lags = lagsOf(spec, aPlus, 'aPlus');
  const singular = (): never => refuse('a0', 'is singular, so it does not determine the series.');
  const impact = fromRows(invertGeneral(a0) ?? singular());
  const [coef, sigma] = [matrix(n, aPlus[0].length), matrix(n, n)];
  multiply(coef, impact, fromRows(aPlus));
  multiplyAAt(sigma, impact);
  if (!sigma.data.every(Number.isFinite) || isSingular(sigma.toRows(), n, 'a0')) singular();
  return { lags, coef: coef.toRows(), sigma: sigma.toRows(), impact: impact.toRows() };
}

function isSingular(covariance: number[][], n: number, field: string): boolean {
  return covarianceRoot(covariance, n, field).logDeterminant === -Infinity;
}

function lagsOf(
  { series, trendExponents, lags: stated }: CalibratedSpec,
  rows: number[][],
  field: string,
): number {
  const n = series.length;
  const width = rows.at(0)?.length ?? 0;
  requireShape(rows, n, width, field);
  const lags = (width - trendExponents.length) / n;
  if (!Number.isInteger(lags) || lags < 0) {
    refuse(
      field,
      `has ${width} columns, but needs ${trendExponents.length} for trendExponents and then ${n} for each lag.`,
    );
  }
  if (lags > limits.lags) refuse(field, `holds ${lags} lags, and the limit is ${limits.lags}.`);
  if (stated !== undefined && stated !== lags)
    refuse('lags', `is ${stated}, but the width of ${field} gives ${lags}.`);
  return lags;
}
