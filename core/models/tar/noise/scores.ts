import type { Tail } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import { normalQuantile } from '#core/special/normal.ts';
import { integrate } from '#core/special/quadrature.ts';
import { MarginalDensity } from './density.ts';
import { isHeavyTailed, type NoiseLaw } from './laws.ts';

// Quantile residuals (Dunn and Smyth 1996): Φ⁻¹ of a distribution function, taken from its smaller tail.

/** Keeps a score finite, at about ±37. */
const leastTail = 1e-300;

function scoreOfLowerTail(tail: number): number {
  return normalQuantile(Math.max(leastTail, Math.min(tail, 1 - Number.EPSILON)));
}

/** The distribution function of δ under a symmetric law. Without a closed form, it integrates the radius's density. */
function distanceCdf(
  { mixing }: NoiseLaw,
  shape: Float64Array,
  size: number,
  distance: number,
  tail: Tail,
): number {
  if (mixing.distanceCdf) return mixing.distanceCdf(distance, size, shape, tail);
  const kernel = new Float64Array(1);
  const logSurface = (1 - size / 2) * Math.LN2 - logGamma(size / 2);
  const density = (radius: number): number => {
    mixing.logKernel(kernel, kernel.fill(radius * radius), size, shape);
    return Math.exp(logSurface + kernel[0] + (size > 1 ? (size - 1) * Math.log(radius) : 0));
  };
  const radius = Math.sqrt(distance);
  return tail === 'lower'
    ? integrate(density, 0, radius)
    : integrate(density, radius, Infinity, Math.sqrt(size * mixing.varianceRatio(shape)));
}

/** The score of a whole row of a symmetric noise, from its δ. */
export function jointScore(law: NoiseLaw, shape: Float64Array, size: number, distance: number): number {
  const upper = distanceCdf(law, shape, size, distance, 'upper');
  return upper < 0.5
    ? -scoreOfLowerTail(upper)
    : scoreOfLowerTail(distanceCdf(law, shape, size, distance, 'lower'));
}

/** The score of one series' noise, whose scale is √Σ_aa. */
export function seriesScorer(
  law: NoiseLaw,
  shape: Float64Array,
  scale: number,
  skew: number,
): (error: number) => number {
  if (law.skewed) return skewedScorer(law, shape, scale, skew);
  if (!isHeavyTailed(law)) return (error) => error / scale;
  return (error) =>
    -Math.sign(error) * scoreOfLowerTail(distanceCdf(law, shape, 1, (error / scale) ** 2, 'upper') / 2);
}

/** Works on the mirror image if the skewness is negative. The density may rise steeply at 0, so it is cut there. */
function skewedScorer(
  law: NoiseLaw,
  shape: Float64Array,
  scale: number,
  skew: number,
): (error: number) => number {
  const side = skew < 0 ? -1 : 1;
  const marginal = new MarginalDensity(law);
  marginal.load(scale, shape, side * skew);
  const density = (error: number): number => Math.exp(marginal.logDensity(error));
  const belowZero = Math.atan2(scale, side * skew) / Math.PI;
  return (given) => {
    const error = side * given;
    if (error > 0.7 * side * skew)
      return -side * scoreOfLowerTail(integrate(density, error, Infinity, Math.hypot(scale, skew)));
    return (
      side *
      scoreOfLowerTail(
        error > 0 ? belowZero + integrate(density, 0, error) : integrate(density, -Infinity, error, scale),
      )
    );
  };
}
