import type { Rng } from '#core/random/rng.ts';
import type { Distribution, Law } from './distribution.ts';
import { isDiscrete, keepInside, supports } from './support.ts';

/** A distribution with values for its parameters. */
export interface Margin {
  distribution: Distribution;
  theta: Float64Array;
}

/** The law of one period's values of all the series. One that needs matrices must be made inside a workspace. */
export interface JointDistribution extends Law {
  /** Only the ratios of the parameters matter, so the information is singular. */
  ratiosOnly?: boolean;
  /** The series are whole numbers. */
  discrete?: boolean;
  /** A value that stands for "not observed exactly", and so has no residual. */
  censored?: number;
  /** What a row must hold, if this one does not, and which series is at fault, if one is. */
  fault(y: Float64Array): { wanted: string; series?: number } | undefined;
  logDensity(y: Float64Array, theta: Float64Array, score: Float64Array): number;
  draw(rng: Rng, theta: Float64Array, out: Float64Array): void;
  /** Of one series. Either is NaN where it does not exist. */
  moments(theta: Float64Array, series: number): [mean: number, variance: number];
  /** The law of one series by itself. */
  margin?(theta: Float64Array, series: number): Margin;
  start(columns: readonly Float64Array[]): number[];
}

/** `margin`, and the moments that follow from it. */
export function withMargins(
  margin: (theta: Float64Array, series: number) => Margin,
): Pick<JointDistribution, 'margin' | 'moments'> {
  return {
    margin,
    moments(theta, series) {
      const own = margin(theta, series);
      return own.distribution.moments(own.theta);
    },
  };
}

/** The law of one number, as that of a row of one. */
export function asJoint(distribution: Distribution): JointDistribution {
  const { parameters, orthogonal, kinked, admits, information, support } = distribution;
  const { holds, words } = supports[support];
  return {
    parameters,
    orthogonal,
    kinked,
    admits,
    information,
    discrete: isDiscrete(support),
    fault: (y) => (holds(y[0]) ? undefined : { wanted: words, series: 0 }),
    logDensity: (y, theta, score) => distribution.logDensity(y[0], theta, score),
    draw(rng, theta, out) {
      out[0] = keepInside(distribution.draw(rng, theta), support);
    },
    ...withMargins((theta) => ({ distribution, theta })),
    start: ([y]) => distribution.start(y),
  };
}
