import type { Rng } from './rng.ts';

/** Uniform proposals on [a, b]; `nearest` is the point of the interval closest to 0. */
function drawNarrow(rng: Rng, a: number, b: number, nearest: number): number {
  for (;;) {
    const z = a + (b - a) * rng.uniform();
    if (2 * rng.exponential() >= (z - nearest) * (z + nearest)) return z;
  }
}

/** Exponential proposals (Robert 1995) on [a, b], a ≥ 0. They are accepted more often the further out a is. */
function drawTail(rng: Rng, a: number, b: number): number {
  const rate = a / 2 + Math.hypot(a / 2, 1);
  if ((b - a) * rate < 1) return drawNarrow(rng, a, b, a);
  for (;;) {
    const excess = rng.exponential() / rate;
    // z − rate, without cancellation: rate − a = 1 / rate.
    const gap = excess - 1 / rate;
    if (a + excess <= b && 2 * rng.exponential() >= gap * gap) return a + excess;
  }
}

function drawStandard(rng: Rng, a: number, b: number): number {
  if (a >= 0) return drawTail(rng, a, b);
  if (b <= 0) return -drawTail(rng, -b, -a);
  if (b - a < 2) return drawNarrow(rng, a, b, 0);
  for (;;) {
    const z = rng.normal();
    if (z >= a && z <= b) return z;
  }
}

/** N(mean, sd²) confined to [lower, upper]. Either bound may be infinite, or any distance into a tail. */
export function drawTruncatedNormal(
  rng: Rng,
  mean: number,
  sd: number,
  lower: number,
  upper: number,
): number {
  const a = (lower - mean) / sd;
  const b = (upper - mean) / sd;
  if (!(sd > 0 && a <= b && a < Infinity && b > -Infinity)) {
    throw new RangeError(`N(${mean}, ${sd}²) cannot be confined to [${lower}, ${upper}].`);
  }
  return Math.min(upper, Math.max(lower, mean + sd * drawStandard(rng, a, b)));
}
