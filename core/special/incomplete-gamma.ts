import { logGamma } from './gamma.ts';
import { LOG_TWO_PI, normalCdf } from './normal.ts';

// Not stdlib's gammainc, which is out by about 0.4 / √shape near the mean once the shape passes a few hundred.

/** Ask for `upper` rather than subtracting from 1, which loses a small p-value. */
export type Tail = 'lower' | 'upper';

/** Beyond this the series take √shape terms, and the cube root is normal to within 1e-10 (Wilson and Hilferty 1931). */
const HUGE_SHAPE = 1e8;
/** From here on, five terms of Stirling's series are exact to rounding. */
const STIRLING_SHAPE = 15;

/** log(xᵃ e⁻ˣ / Γ(a)). For a large a its terms nearly cancel, so they are gathered about x = a. */
function logFactor(x: number, a: number): number {
  if (a < STIRLING_SHAPE || x < a / 2) return a * Math.log(x) - x - logGamma(a);
  const excess = (x - a) / a;
  const r = 1 / (a * a);
  const remainder = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / a;
  return a * (Math.log1p(excess) - excess) + (Math.log(a) - LOG_TWO_PI) / 2 - remainder;
}

/** The lower tail over that factor: Σ xⁿ / (a (a + 1) … (a + n)). */
function lowerSeries(x: number, a: number): number {
  let sum = 1 / a;
  for (let n = 1, term = sum; term > Number.EPSILON * sum; n++) sum += term *= x / (a + n);
  return sum;
}

/** The upper tail over that factor, by Legendre's continued fraction and Lentz's method, for x ≥ a + 1. */
function upperFraction(x: number, a: number): number {
  let value = x + 1 - a;
  for (let n = 1, above = value, below = 0, change = 2; Math.abs(change - 1) > 4 * Number.EPSILON; n++) {
    const numerator = n * (a - n);
    const denominator = x + 2 * n + 1 - a;
    below = 1 / (denominator + numerator * below);
    above = denominator + numerator / above;
    value *= change = above * below;
  }
  return 1 / value;
}

/** The regularised incomplete gamma function: the distribution function of a gamma law of rate 1. */
export function gammaCdf(x: number, shape: number, tail: Tail = 'lower'): number {
  if (!(shape > 0) || Number.isNaN(x)) return NaN;
  if (x <= 0 || x === Infinity) return Number(x > 0 === (tail === 'lower'));
  if (shape > HUGE_SHAPE) {
    const rootLessOne = Math.expm1(Math.log1p((x - shape) / shape) / 3);
    const z = 3 * Math.sqrt(shape) * (rootLessOne + 1 / (9 * shape));
    return normalCdf(tail === 'lower' ? z : -z);
  }
  const isLow = x < shape + 1;
  const mass = Math.min(1, Math.exp(logFactor(x, shape)) * (isLow ? lowerSeries : upperFraction)(x, shape));
  return isLow === (tail === 'lower') ? mass : 1 - mass;
}
