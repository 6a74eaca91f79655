// Every law's quantiles and residuals go through z = Φ⁻¹(F(y)), taken from the nearer tail so that an outlier
// keeps its digits.
import { findRoot } from '#core/optimise/root.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Tail } from '#core/special/distributions.ts';
import { logistic, logit } from '#core/special/logistic.ts';
import { normalCdf, normalQuantile } from '#core/special/normal.ts';
import type { Distribution } from './distribution.ts';
import { isDiscrete, keepInside, SMALLEST_NORMAL } from './support.ts';

/** Enough doublings of a step to cross the whole range of numbers. */
const MOST_DOUBLINGS = 1100;

/** Φ⁻¹ of a probability that is given by its tails. It stays within about ±37.5. */
export function normalScore(probability: (tail: Tail) => number): number {
  const lower = probability('lower');
  if (lower <= 0.9) return normalQuantile(Math.max(lower, SMALLEST_NORMAL));
  return -normalQuantile(Math.max(probability('upper'), SMALLEST_NORMAL));
}

/** Standard normal if y follows the law. A whole number takes a random place in its step (Dunn and Smyth 1996). */
export function quantileResidual(law: Distribution, theta: Float64Array, y: number, rng: Rng): number {
  if (!isDiscrete(law.support)) return normalScore((tail) => law.cdf(y, theta, tail));
  const share = rng.uniform();
  const before = (tail: Tail): number =>
    y === 0 && law.support !== 'integer' ? Number(tail === 'upper') : law.cdf(y - 1, theta, tail);
  return normalScore((tail) => share * law.cdf(y, theta, tail) + (1 - share) * before(tail));
}

/** Two points on either side of where the rising function `gap` turns non-negative, or nothing. */
function bracket(gap: (x: number) => number, from: number, firstStep: number): [number, number] | undefined {
  const above = gap(from) >= 0;
  let near = from;
  for (let i = 0, step = above ? -firstStep : firstStep; i < MOST_DOUBLINGS; i++, step *= 2) {
    const far = near + step;
    if (!Number.isFinite(far)) break;
    if (gap(far) >= 0 !== above) return above ? [far, near] : [near, far];
    near = far;
  }
  return undefined;
}

/** Where the rising function `score` equals z, searched outwards from `from`. NaN if it nowhere does. */
export function solveScore(score: (x: number) => number, z: number, from: number, step: number): number {
  const gap = (x: number): number => score(x) - z;
  const ends = bracket(gap, from, step);
  return (ends && findRoot(gap, ...ends, 1e-14 * step)) ?? NaN;
}

function leastWholeNumber(law: Distribution, theta: Float64Array, z: number): number {
  const beyond = normalCdf(-Math.abs(z));
  const gap = (k: number): number => {
    if (k < 0 && law.support !== 'integer') return -1;
    return z > 0 ? beyond - law.cdf(k, theta, 'upper') : law.cdf(k, theta, 'lower') - beyond;
  };
  const [mean, variance] = law.moments(theta);
  let [low, high] = bracket(gap, Math.round(mean + z * Math.sqrt(variance)), 1) ?? [NaN, NaN];
  for (let k = Math.floor((low + high) / 2); k > low && k < high; k = Math.floor((low + high) / 2)) {
    if (gap(k) >= 0) high = k;
    else low = k;
  }
  return high;
}

/** F⁻¹(Φ(z)): for whole numbers, the least k with F(k) ≥ Φ(z). Not finite if it lies beyond the range of numbers. */
export function valueAtScore(law: Distribution, theta: Float64Array, z: number): number {
  const { support } = law;
  if (isDiscrete(support)) return leastWholeNumber(law, theta, z);
  const score = (y: number): number => normalScore((tail) => law.cdf(y, theta, tail));
  if (support === 'angle') return findRoot((y) => score(y) - z, 0, 2 * Math.PI, 1e-14) ?? NaN;
  const [mean, variance] = law.moments(theta);
  const sd = Math.sqrt(variance);
  if (support === 'real') return solveScore(score, z, theta[0], sd > 0 && sd < Infinity ? sd : 1);
  const [toLine, fromLine] = support === 'unit' ? [logit, logistic] : [Math.log, Math.exp];
  const scoreOnLine = (x: number): number => {
    const y = fromLine(x);
    if (y < SMALLEST_NORMAL) return Math.min(z, 0) - 1;
    return y === fromLine(Infinity) ? Math.max(z, 0) + 1 : score(y);
  };
  const centre = Number.isFinite(toLine(mean)) ? toLine(mean) : 0;
  const step = sd > 0 ? Math.min(1, (2 * sd) / mean) : 1;
  return keepInside(fromLine(solveScore(scoreOnLine, z, centre, step)), support);
}
