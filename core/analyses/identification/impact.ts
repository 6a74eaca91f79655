import { refuse } from '#core/errors.ts';
import { identity, matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAAt } from '#core/linalg/products.ts';
import type { LinearVar } from '../dynamics.ts';
import { factorCovariance, longRunMatrix, longRunMultiplier } from '../linear/factors.ts';
import type { Scheme } from './scheme.ts';

/** A draw's impact matrix L, which the next call overwrites. */
export type ImpactOf = (system: LinearVar) => Float64Array;

export function impactUnder(scheme: Exclude<Scheme, { kind: 'sign' }>): ImpactOf {
  const n = scheme.shocks.length;
  switch (scheme.kind) {
    case 'cholesky': {
      const factor = orderedFactor(scheme.order);
      return ({ covariance }) => factor(covariance);
    }
    case 'long-run':
      return longRunImpact(scheme.order);
    case 'reduced-form': {
      const { data } = identity(n);
      return () => data;
    }
    case 'model':
      return ({ impact }) => {
        if (!impact) throw new Error('The model promised an impact matrix of its own, but gave none.');
        return impact;
      };
  }
}

/** The Cholesky factor with the series taken in `order`, its rows and columns put back in their places. */
function orderedFactor(order: number[]): (covariance: Float64Array) => Float64Array {
  const n = order.length;
  const places = order.flatMap((i) => order.map((j) => i * n + j));
  const permuted = matrix(n, n);
  const factor = new Float64Array(n * n);
  return (covariance) => {
    for (let k = 0; k < places.length; k++) permuted.data[k] = covariance[places[k]];
    factorCovariance(permuted);
    for (let k = 0; k < places.length; k++) factor[places[k]] = permuted.data[k];
    return factor;
  };
}

export function refuseUnitRoot(field: string): never {
  refuse(
    field,
    'the model has a unit root, so its long-run responses are infinite. Use differences of the series.',
  );
}

/** L = K chol(K⁻¹ Σ K⁻ᵀ) (Blanchard and Quah 1989). */
function longRunImpact(order: number[]): ImpactOf {
  const n = order.length;
  const factor = orderedFactor(order);
  const [multiplier, work, total, impact] = Array.from({ length: 4 }, () => matrix(n, n));
  return (system) => {
    if (!longRunMultiplier(multiplier, system)) refuseUnitRoot('identification');
    multiply(total, multiplier, factorCovariance(work.load(system.covariance)));
    multiplyAAt(work, total);
    total.load(factor(work.data));
    longRunMatrix(system).forEach((row, i) => work.row(i).set(row));
    multiply(impact, work, total);
    return impact.data;
  };
}
