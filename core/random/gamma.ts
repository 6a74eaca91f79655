import type { Rng } from './rng.ts';

function requireShape(shape: number): void {
  if (!(shape > 0 && shape < Infinity)) throw new RangeError(`A gamma law cannot have the shape ${shape}.`);
}

/** Marsaglia and Tsang (2000), for a shape of at least 1. */
function drawLargeShape(rng: Rng, shape: number): number {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = rng.normal();
    const root = 1 + c * z;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = rng.uniform();
    const z2 = z * z;
    if (u < 1 - 0.0331 * z2 * z2 || Math.log(u) < 0.5 * z2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** Gamma with mean shape / rate. Below a shape of about 0.05 it can underflow: use `drawLogGamma` there. */
export function drawGamma(rng: Rng, shape: number, rate = 1): number {
  if (shape >= 1 && shape < Infinity) return drawLargeShape(rng, shape) / rate;
  return Math.exp(drawLogGamma(rng, shape)) / rate;
}

/** The logarithm of a gamma variate of rate 1, finite however small the shape. */
export function drawLogGamma(rng: Rng, shape: number): number {
  requireShape(shape);
  if (shape >= 1) return Math.log(drawLargeShape(rng, shape));
  return Math.log(drawLargeShape(rng, shape + 1)) - rng.exponential() / shape;
}

export function drawChiSquare(rng: Rng, df: number): number {
  return 2 * drawGamma(rng, df / 2);
}
