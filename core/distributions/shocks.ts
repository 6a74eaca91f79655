import { drawChiSquare, drawLogGamma } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import { gammaCdf, studentCdf } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import { normalCdf, normalLogDensity } from '#core/special/normal.ts';
import { integrate, integrateLine } from '#core/special/quadrature.ts';
import { logPeak } from './student-t.ts';

/** A law of mean 0 and variance 1, at fixed parameters. */
export interface Shock {
  logDensity(z: number): number;
  draw(rng: Rng): number;
  /** P(Z ≤ z). */
  below(z: number): number;
  /** P(Z > z). */
  above(z: number): number;
  /** E |z|. */
  meanAbs: number;
  /** E z² 1(z < 0). */
  leftSquare: number;
  /** Moments of this order and above are infinite. */
  tailIndex: number;
  /** Where the density has a kink or a cliff. */
  bends: number[];
}

function symmetric(law: Pick<Shock, 'logDensity' | 'draw' | 'below' | 'meanAbs'> & Partial<Shock>): Shock {
  return { above: (z) => law.below(-z), leftSquare: 0.5, tailIndex: Infinity, bends: [0], ...law };
}

export const normalShock = symmetric({
  logDensity: normalLogDensity,
  draw: (rng) => rng.normal(),
  below: normalCdf,
  meanAbs: Math.sqrt(2 / Math.PI),
});

/** Student's t, for df > 2. */
export function studentShock(df: number): Shock {
  const stretch = Math.sqrt(df / (df - 2));
  const peak = logPeak(df) + Math.log(stretch);
  return symmetric({
    logDensity: (z) => peak - 0.5 * (df + 1) * Math.log1p((z * z) / (df - 2)),
    draw: (rng) => rng.normal() * Math.sqrt((df - 2) / drawChiSquare(rng, df)),
    below: (z) => studentCdf(z * stretch, df),
    meanAbs: (2 * Math.exp(peak) * (df - 2)) / (df - 1),
    tailIndex: df,
  });
}

/** The generalised error law: the Laplace at shape 1, the normal at 2. */
export function gedShock(shape: number): Shock {
  const logNorm = logGamma(1 / shape);
  const scale = Math.exp((logNorm - logGamma(3 / shape)) / 2);
  const peak = Math.log(shape / (2 * scale)) - logNorm;
  return symmetric({
    logDensity: (z) => peak - Math.abs(z / scale) ** shape,
    draw: (rng) => (rng.uniform() < 0.5 ? -scale : scale) * Math.exp(drawLogGamma(rng, 1 / shape) / shape),
    below(z) {
      const beyond = gammaCdf(Math.abs(z / scale) ** shape, 1 / shape, 'upper') / 2;
      return z < 0 ? beyond : 1 - beyond;
    },
    meanAbs: scale * Math.exp(logGamma(2 / shape) - logNorm),
    bends: shape > 4 ? [-scale, 0, scale] : [0],
  });
}

/**
 * Fernández and Steel's (1998) skewing of a symmetric law: u has its right half stretched by `skew` and its left
 * half shrunk by it, and z = (u − m) / s.
 */
export function skewed(base: Shock, skew: number): Shock {
  const M = base.meanAbs;
  const m = M * (skew - 1 / skew);
  const s = Math.sqrt((1 - M * M) * (skew ** 2 + skew ** -2) + 2 * M * M - 1);
  const left = 1 / (1 + skew * skew);
  const logHeight = Math.log((2 * s) / (skew + 1 / skew));
  const unskew = (z: number): number => (s * z + m) * (s * z + m > 0 ? 1 / skew : skew);
  const toZ = (x: number): number => ((x > 0 ? x * skew : x / skew) - m) / s;
  const logDensity = (z: number): number => logHeight + base.logDensity(unskew(z));
  // The moments of z < 0 are those of u < 0, which are known, plus those between the two: no tail is integrated.
  const mode = -m / s;
  const between = (power: number): number =>
    Math.sign(m) *
    integrate((z) => z ** power * Math.exp(logDensity(z)), Math.min(mode, 0), Math.max(mode, 0));
  return {
    logDensity,
    draw: (rng) => toZ(Math.abs(base.draw(rng)) * (rng.uniform() < left ? -1 : 1)),
    below: (z) => (z < mode ? 2 * left * base.below(unskew(z)) : 1 - 2 * (1 - left) * base.above(unskew(z))),
    above: (z) => (z < mode ? 1 - 2 * left * base.below(unskew(z)) : 2 * (1 - left) * base.above(unskew(z))),
    meanAbs: 2 * ((left * (M / skew + m)) / s - between(1)),
    leftSquare: (left * (skew ** -2 + (2 * m * M) / skew + m * m)) / (s * s) + between(2),
    tailIndex: base.tailIndex,
    bends: base.bends.map(toZ),
  };
}

/** E f(z), for an f that may have a kink at 0. */
export function expectation(shock: Shock, f: (z: number) => number): number {
  return integrateLine((z) => f(z) * Math.exp(shock.logDensity(z)), [0, ...shock.bends]);
}
