import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { EULER, logGamma } from '#core/special/gamma.ts';
import { fromLogUpperTail, fromRawMoments, positive, symmetric2, type Distribution } from './distribution.ts';

export const weibull: Distribution = {
  parameters: [positive('scale'), positive('shape')],
  support: 'positive',
  logDensity(y, theta, score) {
    const s = theta[0];
    const b = theta[1];
    const logZ = Math.log(y / s);
    const power = Math.exp(b * logZ);
    score[0] = (b * (power - 1)) / s;
    score[1] = 1 / b + logZ * (1 - power);
    return Math.log(b / s) + (b - 1) * logZ - power;
  },
  information(theta, out) {
    const s = theta[0];
    const b = theta[1];
    symmetric2(out, (b / s) ** 2, (EULER - 1) / s, ((1 - EULER) ** 2 + Math.PI ** 2 / 6) / b ** 2);
  },
  draw: (rng, theta) => theta[0] * rng.exponential() ** (1 / theta[1]),
  cdf: (y, theta, tail) => fromLogUpperTail(-((y / theta[0]) ** theta[1]), tail),
  moments: ([s, b]) => fromRawMoments((r) => s ** r * Math.exp(logGamma(1 + r / b))),
  start(y) {
    const logs = y.map(Math.log);
    const shape = Math.PI / (Math.sqrt(6) * standardDeviation(logs));
    return [Math.exp(mean(logs) + EULER / shape), shape];
  },
};
