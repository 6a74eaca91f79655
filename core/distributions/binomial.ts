import { mean } from '#core/diagnostics/statistics.ts';
import { drawBinomial } from '#core/random/binomial.ts';
import { betaCdf } from '#core/special/distributions.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { otherTail, positive, share, symmetric2, type Distribution } from './distribution.ts';

/** The count of successes. The trials are known, and have no score. */
export const binomial: Distribution = {
  parameters: [share('probability'), positive('trials')],
  support: 'count',
  orthogonal: true,
  admits: (theta) => Number.isInteger(theta[1]),
  logDensity(y, theta, score) {
    const w = theta[0];
    const n = theta[1];
    score[0] = y / w - (n - y) / (1 - w);
    score[1] = 0;
    if (y > n) return -Infinity;
    const ways = logFactorial(n) - logFactorial(y) - logFactorial(n - y);
    return ways + y * Math.log(w) + (n - y) * Math.log1p(-w);
  },
  information: (theta, out) => symmetric2(out, theta[1] / (theta[0] * (1 - theta[0])), 0, 0),
  draw: (rng, theta) => drawBinomial(rng, theta[1], theta[0]),
  cdf: (y, [w, n], tail) => (y >= n ? Number(tail === 'lower') : betaCdf(w, y + 1, n - y, otherTail(tail))),
  moments: ([w, n]) => [n * w, n * w * (1 - w)],
  start(y) {
    const trials = y.reduce((most, count) => Math.max(most, count), 1);
    return [mean(y) / trials, trials];
  },
};
