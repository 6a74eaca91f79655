import { mean, median } from '#core/diagnostics/statistics.ts';
import { positive, real, symmetric3, type Distribution } from './distribution.ts';
import { reparametrise } from './reparametrise.ts';

function centreAndSpread(y: Float64Array): number[] {
  const centre = median(y);
  return [centre, mean(y.map((value) => Math.abs(value - centre)))];
}

/** An asymmetry above 1 lengthens the left tail. */
export const asymmetricLaplace: Distribution = {
  parameters: [real('location'), positive('scale'), positive('asymmetry')],
  support: 'real',
  kinked: true,
  logDensity(y, theta, score) {
    const s = theta[1];
    const k = theta[2];
    const sign = Math.sign(y - theta[0]);
    const rate = (sign > 0 ? k : 1 / k) / s;
    const distance = Math.abs(y - theta[0]) * rate;
    score[0] = sign * rate;
    score[1] = (distance - 1) / s;
    score[2] = ((1 - k * k) / (1 + k * k) - sign * distance) / k;
    return -Math.log(s * (k + 1 / k)) - distance;
  },
  information(theta, out) {
    const s = theta[1];
    const k = theta[2];
    const w = 1 + k * k;
    symmetric3(
      out,
      1 / s ** 2,
      0,
      -2 / (s * w),
      1 / s ** 2,
      (k * k - 1) / (s * k * w),
      1 / k ** 2 + 4 / w ** 2,
    );
  },
  draw: (rng, theta) => theta[0] + theta[1] * (rng.exponential() / theta[2] - rng.exponential() * theta[2]),
  cdf(y, [m, s, k], tail) {
    const beyond = (y > m ? Math.exp((k * (m - y)) / s) : k * k * Math.exp((y - m) / (k * s))) / (1 + k * k);
    return y > m === (tail === 'upper') ? beyond : 1 - beyond;
  },
  moments: ([m, s, k]) => [m + s * (1 / k - k), s * s * (k * k + 1 / (k * k))],
  start: (y) => [...centreAndSpread(y), 1],
};

export const laplace: Distribution = {
  ...reparametrise(asymmetricLaplace, {
    parameters: [real('mean'), positive('scale')],
    orthogonal: true,
    map(theta, base, jacobian) {
      base[0] = theta[0];
      base[1] = theta[1];
      base[2] = jacobian[0] = jacobian[3] = 1;
    },
    start: centreAndSpread,
  }),
  kinked: true,
};
