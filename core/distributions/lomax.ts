import { mean } from '#core/diagnostics/statistics.ts';
import { fromLogUpperTail, positive, symmetric2, type Distribution } from './distribution.ts';

/** Burr's law with a first shape of 1, apart because it admits y = 0. As the shape grows, it tends to the exponential. */
export const lomax: Distribution = {
  parameters: [positive('scale'), positive('shape', 1e4)],
  support: 'non-negative',
  logDensity(y, theta, score) {
    const s = theta[0];
    const b = theta[1];
    const logKernel = Math.log1p(y / s);
    score[0] = (b * y - s) / (s * (s + y));
    score[1] = 1 / b - logKernel;
    return Math.log(b / s) - (b + 1) * logKernel;
  },
  information(theta, out) {
    const s = theta[0];
    const b = theta[1];
    symmetric2(out, b / (s * s * (b + 2)), -1 / (s * (b + 1)), 1 / (b * b));
  },
  draw: (rng, theta) => theta[0] * Math.expm1(rng.exponential() / theta[1]),
  cdf: (y, [s, b], tail) => fromLogUpperTail(-b * Math.log1p(y / s), tail),
  moments: ([s, b]) => [b > 1 ? s / (b - 1) : NaN, b > 2 ? ((s / (b - 1)) ** 2 * b) / (b - 2) : NaN],
  start: (y) => [3 * mean(y), 4],
};
