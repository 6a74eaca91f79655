// The maximum-likelihood shapes of the gamma and negative binomial families, given the means.
import { negativeBinomial } from '#core/distributions/negative-binomial.ts';
import { findRoot } from '#core/optimise/root.ts';
import { digamma, trigamma } from '#core/special/gamma.ts';

/** Beyond this, a negative binomial is a Poisson. */
export const LARGEST_SHAPE = 1e6;

/** From here on the first terms of a series stand in for differences that would cancel. */
const SERIES_FROM = 1e4;

export interface Shape {
  value: number;
  /** None at `LARGEST_SHAPE`. */
  se?: number;
}

function weightedSum(weights: Float64Array, term: (t: number) => number): number {
  return weights.reduce((total, weight, t) => total + weight * term(t), 0);
}

/** Solves Σ w [log(a w) − ψ(a w)] = D / 2. As log x − ψ(x) lies between 1 / 2x and 1 / x, a D / n is within 1 and 2. */
export function gammaShape(weights: Float64Array, deviance: number): Shape {
  const gap = (x: number): number => (x < SERIES_FROM ? Math.log(x) - digamma(x) : (0.5 + 1 / (12 * x)) / x);
  const bend = (x: number): number => (x < SERIES_FROM ? trigamma(x) - 1 / x : (0.5 + 1 / (6 * x)) / (x * x));
  const least = weights.length / deviance;
  const excess = (a: number): number => weightedSum(weights, (t) => gap(a * weights[t])) - deviance / 2;
  const value = findRoot(excess, least, 2 * least) ?? least;
  return { value, se: weightedSum(weights, (t) => weights[t] * bend(value * weights[t])) ** -0.5 };
}

export function negativeBinomialShape(y: Float64Array, mu: Float64Array, weights: Float64Array): Shape {
  const [theta, score] = [new Float64Array(2), new Float64Array(2)];
  const slopeInDispersion = (logShape: number): number =>
    weightedSum(weights, (t) => {
      theta[0] = mu[t];
      theta[1] = Math.exp(-logShape);
      negativeBinomial.logDensity(y[t], theta, score);
      return score[1] * theta[1];
    });
  const root = findRoot(slopeInDispersion, -30, Math.log(LARGEST_SHAPE), 1e-11);
  if (root === undefined) return { value: LARGEST_SHAPE };
  const a = Math.exp(root);
  const [atShape, inverse] = [trigamma(a), 1 / a];
  const information = weightedSum(
    weights,
    (t) => atShape - trigamma(y[t] + a) - (inverse * mu[t]) / (a + mu[t]) + (mu[t] - y[t]) / (a + mu[t]) ** 2,
  );
  return { value: a, se: information > 0 ? information ** -0.5 : undefined };
}
