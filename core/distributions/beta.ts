import { mean, variance } from '#core/diagnostics/statistics.ts';
import { drawBeta } from '#core/random/beta.ts';
import { betaCdf } from '#core/special/distributions.ts';
import { digamma, logGamma, trigamma } from '#core/special/gamma.ts';
import { positive, remembered, share, symmetric2, type Distribution } from './distribution.ts';
import { reparametrise } from './reparametrise.ts';

const [ofFirst, ofSecond, ofSum] = [1, 2, 3].map(() =>
  remembered((x) => ({ logGamma: logGamma(x), digamma: digamma(x) })),
);

/** a log x + b log(1 − x) − log B(a, b). Its derivatives in a and b go to `score`, from position `at`. */
export function betaKernel(
  logX: number,
  logRest: number,
  a: number,
  b: number,
  score: Float64Array,
  at: number,
): number {
  const first = ofFirst(a);
  const second = ofSecond(b);
  const sum = ofSum(a + b);
  score[at] = logX - first.digamma + sum.digamma;
  score[at + 1] = logRest - second.digamma + sum.digamma;
  return a * logX + b * logRest - first.logGamma - second.logGamma + sum.logGamma;
}

function meanAndSize(y: Float64Array): number[] {
  const m = mean(y);
  return [m, Math.max(0.1, (m * (1 - m)) / variance(y) - 1)];
}

export const beta: Distribution = {
  parameters: [positive('shape1'), positive('shape2')],
  support: 'unit',
  logDensity(y, theta, score) {
    const logY = Math.log(y);
    const logRest = Math.log1p(-y);
    return betaKernel(logY, logRest, theta[0], theta[1], score, 0) - logY - logRest;
  },
  information(theta, out) {
    const shared = trigamma(theta[0] + theta[1]);
    symmetric2(out, trigamma(theta[0]) - shared, -shared, trigamma(theta[1]) - shared);
  },
  draw: (rng, theta) => drawBeta(rng, theta[0], theta[1]),
  cdf: (y, theta, tail) => betaCdf(y, theta[0], theta[1], tail),
  moments: ([a, b]) => [a / (a + b), (a * b) / ((a + b) ** 2 * (a + b + 1))],
  start(y) {
    const [m, size] = meanAndSize(y);
    return [m * size, (1 - m) * size];
  },
};

export const betaBySize = reparametrise(beta, {
  parameters: [share('mean'), positive('size')],
  map(theta, base, jacobian) {
    const m = theta[0];
    const size = theta[1];
    base[0] = m * size;
    base[1] = (1 - m) * size;
    jacobian[0] = size;
    jacobian[1] = m;
    jacobian[2] = -size;
    jacobian[3] = 1 - m;
  },
  start: meanAndSize,
});

export const betaByVariance = reparametrise(betaBySize, {
  parameters: [share('mean'), positive('variance')],
  map(theta, base, jacobian) {
    const m = theta[0];
    const v = theta[1];
    base[0] = m;
    base[1] = (m * (1 - m)) / v - 1;
    jacobian[0] = 1;
    jacobian[2] = (1 - 2 * m) / v;
    jacobian[3] = -(base[1] + 1) / v;
  },
  start: (y) => beta.moments(Float64Array.from(beta.start(y))),
});
