import { mean, variance } from '#core/diagnostics/statistics.ts';
import { drawGamma } from '#core/random/gamma.ts';
import { gammaCdf } from '#core/special/distributions.ts';
import { digamma, logGamma, trigamma } from '#core/special/gamma.ts';
import { positive, remembered, symmetric2, type Distribution } from './distribution.ts';
import { byMeanAlone, reparametrise } from './reparametrise.ts';

export const gammaConstants = remembered((a) => ({ logGamma: logGamma(a), digamma: digamma(a) }));
export const lastTrigamma = remembered(trigamma);

export const gamma: Distribution = {
  parameters: [positive('scale'), positive('shape')],
  support: 'positive',
  logDensity(y, theta, score) {
    const s = theta[0];
    const a = theta[1];
    const logScale = Math.log(s);
    const logZ = Math.log(y) - logScale;
    const { logGamma, digamma } = gammaConstants(a);
    score[0] = (y / s - a) / s;
    score[1] = logZ - digamma;
    return (a - 1) * logZ - y / s - logScale - logGamma;
  },
  information: (theta, out) =>
    symmetric2(out, theta[1] / theta[0] ** 2, 1 / theta[0], lastTrigamma(theta[1])),
  draw: (rng, theta) => theta[0] * drawGamma(rng, theta[1]),
  cdf: (y, theta, tail) => gammaCdf(y / theta[0], theta[1], tail),
  moments: ([s, a]) => [a * s, a * s * s],
  start: (y) => [variance(y) / mean(y), mean(y) ** 2 / variance(y)],
};

export const gammaByMean = reparametrise(gamma, {
  parameters: [positive('mean'), positive('shape')],
  orthogonal: true,
  map(theta, base, jacobian) {
    base[0] = theta[0] / theta[1];
    base[1] = theta[1];
    jacobian[0] = 1 / theta[1];
    jacobian[1] = -base[0] / theta[1];
    jacobian[3] = 1;
  },
  start: (y) => [mean(y), gamma.start(y)[1]],
});

/** Its mean is its degrees of freedom: a gamma law of scale 2. */
export const chiSquared = byMeanAlone(gamma, 1, 0.5, [2]);
