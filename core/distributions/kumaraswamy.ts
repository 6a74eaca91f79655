import { mean } from '#core/diagnostics/statistics.ts';
import { digamma, logBeta, trigamma } from '#core/special/gamma.ts';
import { beta } from './beta.ts';
import {
  fromLogUpperTail,
  fromRawMoments,
  positive,
  remembered,
  symmetric2,
  type Distribution,
} from './distribution.ts';

const GAP = 1e-4;

/** f(b), by interpolation close to a point at which its formula is 0 / 0. */
function across(point: number, b: number, f: (b: number) => number): number {
  if (Math.abs(b - point) >= GAP) return f(b);
  const weight = (b - point + GAP) / (2 * GAP);
  return (1 - weight) * f(point - GAP) + weight * f(point + GAP);
}

/** The information at a first shape of 1. */
const unitInformation = remembered((shape) => ({
  first: across(
    2,
    shape,
    (b) => 1 + (b * ((digamma(b) - digamma(2)) ** 2 - trigamma(b) + trigamma(2))) / (b - 2),
  ),
  cross: across(1, shape, (b) => (digamma(2) - digamma(b + 1)) / (b - 1)),
}));

/** log(1 − eˣ), for x < 0. */
const logRestOf = (x: number): number => (x < -1 ? Math.log1p(-Math.exp(x)) : Math.log(-Math.expm1(x)));

export const kumaraswamy: Distribution = {
  parameters: [positive('shape1'), positive('shape2')],
  support: 'unit',
  logDensity(y, theta, score) {
    const a = theta[0];
    const b = theta[1];
    const logY = Math.log(y);
    const logRest = logRestOf(a * logY);
    score[0] = 1 / a + logY * (1 - (b - 1) * Math.expm1(-logRest));
    score[1] = 1 / b + logRest;
    return Math.log(a * b) + (a - 1) * logY + (b - 1) * logRest;
  },
  information(theta, out) {
    const { first, cross } = unitInformation(theta[1]);
    symmetric2(out, first / theta[0] ** 2, cross / theta[0], 1 / theta[1] ** 2);
  },
  draw: (rng, theta) => (-Math.expm1(-rng.exponential() / theta[1])) ** (1 / theta[0]),
  cdf: (y, [a, b], tail) => fromLogUpperTail(b * logRestOf(a * Math.log(y)), tail),
  moments: ([a, b]) => fromRawMoments((r) => b * Math.exp(logBeta(1 + r / a, b))),
  start(y) {
    const shape = beta.start(y)[0];
    const a = Math.min(shape, Math.sqrt(2 * shape));
    return [a, -1 / mean(y.map((value) => logRestOf(a * Math.log(value))))];
  },
};
