import { covarianceRoot } from '#core/analyses/linear/covariance.ts';
import { refuse } from '#core/errors.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { oneForEach, requireShape } from '#core/models/shared/columns.ts';
import { packedEntry } from '#core/models/shared/covariance.ts';
import { laws } from '../noise/laws.ts';
import { Parameters } from '../parameters.ts';
import { requireThresholds, type Structure } from '../structure.ts';
import type { GivenParameters } from './spec.ts';

/** Checks the given parameters against the structure, whose one delay they take, and lays them out as a draw. */
export function givenDraw(given: GivenParameters, structure: Structure): Draw {
  const { series, regimes, noise, delays } = structure;
  const { shapes, skewed, title } = laws[noise];
  const k = series.length;
  const coef = oneForEach(given.coef, regimes.length, 'parameters.coef', 'regime');
  coef.forEach((rows, j) => requireShape(rows, k, regimes[j].length, `parameters.coef[${j}]`));
  const sigma = oneForEach(given.sigma, regimes.length, 'parameters.sigma', 'regime');
  sigma.forEach((rows, j) => {
    const field = `parameters.sigma[${j}]`;
    if (covarianceRoot(rows, k, field).logDeterminant === -Infinity)
      refuse(field, 'must be positive definite, but is singular.');
  });
  const { thresholds = [] } = given;
  requireThresholds(thresholds, structure, 'parameters.thresholds');
  const needed = (name: string): never => refuse(`parameters.${name}`, `is needed for ${title} noise.`);
  const values = {
    coef: coef.flat(2),
    sigma: sigma.flatMap((rows) => rows.flatMap((row, a) => row.slice(0, a + 1))),
    threshold: thresholds,
    delay: delays,
    skew: skewed ? oneForEach(given.skew ?? needed('skew'), k, 'parameters.skew') : [],
    ...Object.fromEntries(shapes.map((name) => [name, [given[name] ?? needed(name)]])),
  };
  return Object.fromEntries(
    Object.entries(values).map(([name, numbers]) => [name, Float64Array.from(numbers)]),
  );
}

/** The reverse. */
export function asGiven(draw: Draw, structure: Structure): GivenParameters {
  const { series, regimes, noise } = structure;
  const { coef, thresholds, delay, skew } = new Parameters(structure).read(draw);
  const k = series.length;
  const triangleOf = (j: number): Float64Array => draw.sigma.subarray((j * k * (k + 1)) / 2);
  return {
    coef: regimes.map((own, j) => series.map((_, a) => own.map((i) => coef.get(j * k + a, i)))),
    sigma: regimes.map((_, j) =>
      series.map((_, a) => series.map((_, b) => packedEntry(triangleOf(j), a, b))),
    ),
    ...(regimes.length > 1 && { thresholds: [...thresholds], delay }),
    ...Object.fromEntries(laws[noise].shapes.map((name) => [name, draw[name][0]])),
    ...(laws[noise].skewed && { skew: [...skew] }),
  };
}
