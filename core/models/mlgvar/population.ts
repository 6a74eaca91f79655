// The means and the shocks: what all units share, and each unit's own.
import { cholesky } from '#core/linalg/cholesky.ts';
import { fromArray, matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawWishartFactor } from '#core/random/wishart.ts';
import { drawSparseCorrelation, uniformOn } from './draws.ts';
import { covarianceOf, Scatter, standardise } from './scatter.ts';
import type { Setting } from './setting.ts';

export interface Shared {
  common: Float64Array;
  units: Float64Array[];
}

export function averageOf(units: readonly Float64Array[]): Float64Array {
  if (units.every((unit) => unit === units[0])) return units[0];
  return units[0].map((_, cell) => units.reduce((total, unit) => total + unit[cell], 0) / units.length);
}

/** With one unit nothing scatters, and there is no Ω. */
export function drawMeans(
  rng: Rng,
  { spec, n, given, meanSkew }: Setting,
): Shared & { betweenCov?: Float64Array } {
  const common = given.mean ?? Float64Array.from({ length: n }, () => spec.meanSd * rng.normal());
  if (spec.units === 1) return { common, units: [common] };
  const correlation = given.betweenCov
    ? fromArray(n, n, given.betweenCov)
    : drawSparseCorrelation(rng, n, spec.sparsity);
  const sd = given.betweenCov ? standardise(correlation) : common.map(() => uniformOn(rng, spec.unitMeanSd));
  const scatter = new Scatter(correlation, meanSkew, sd);
  const units = Array.from({ length: spec.units }, () => scatter.draw(rng).map((gap, i) => common[i] + gap));
  return { common, units, betweenCov: given.betweenCov ?? covarianceOf(correlation, sd) };
}

export function drawShockCovariances(rng: Rng, { spec, n, given, shockSd }: Setting): Shared {
  const draw = (): Float64Array =>
    withWorkspace(() => covarianceOf(drawSparseCorrelation(rng, n, spec.sparsity), shockSd));
  if (spec.contemporaneous === 'random') {
    const units = Array.from({ length: spec.units }, draw);
    return { common: averageOf(units), units };
  }
  const common = given.sigma ?? draw();
  if (spec.contemporaneous === 'fixed' || spec.units === 1)
    return { common, units: new Array<Float64Array>(spec.units).fill(common) };
  const [scale, factor, own] = [fromArray(n, n, common), matrix(n, n), matrix(n, n)];
  cholesky(scale, scale);
  const units = Array.from({ length: spec.units }, () => {
    drawWishartFactor(rng, factor, scale, 2 * n);
    multiplyAAt(own, factor, 1 / (2 * n));
    return own.toArray();
  });
  return { common, units };
}
