import { mean } from '#core/diagnostics/statistics.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { gammaCdf } from '#core/special/distributions.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { otherTail, positive, type Distribution } from './distribution.ts';

export const poisson: Distribution = {
  parameters: [positive('mean')],
  support: 'count',
  logDensity(y, theta, score) {
    const m = theta[0];
    score[0] = y / m - 1;
    return y * Math.log(m) - m - logFactorial(y);
  },
  information(theta, out) {
    out[0] = 1 / theta[0];
  },
  draw: (rng, theta) => drawPoisson(rng, theta[0]),
  cdf: (y, theta, tail) => gammaCdf(theta[0], y + 1, otherTail(tail)),
  moments: ([m]) => [m, m],
  start: (y) => [mean(y)],
};
