import { drawLogGamma } from '#core/random/gamma.ts';
import { gammaCdf } from '#core/special/distributions.ts';
import { logGamma } from '#core/special/gamma.ts';
import { fromRawMoments, positive, symmetric3, type Distribution } from './distribution.ts';
import { gammaConstants, lastTrigamma } from './gamma.ts';
import { weibull } from './weibull.ts';

/** (y / scale)^shape2 is a gamma variate of shape `shape1`. As that grows, the law tends to the log-normal. */
export const generalizedGamma: Distribution = {
  parameters: [positive('scale'), positive('shape1', 100), positive('shape2')],
  support: 'positive',
  logDensity(y, theta, score) {
    const s = theta[0];
    const a = theta[1];
    const b = theta[2];
    const logZ = Math.log(y / s);
    const power = Math.exp(b * logZ);
    const { logGamma, digamma } = gammaConstants(a);
    score[0] = (b * (power - a)) / s;
    score[1] = b * logZ - digamma;
    score[2] = 1 / b + logZ * (a - power);
    return Math.log(b / s) + (a * b - 1) * logZ - power - logGamma;
  },
  information(theta, out) {
    const s = theta[0];
    const a = theta[1];
    const b = theta[2];
    const psi = gammaConstants(a).digamma;
    const psi1 = lastTrigamma(a);
    const onPower = (1 + 2 * psi + a * (psi * psi + psi1)) / (b * b);
    symmetric3(out, a * (b / s) ** 2, b / s, -(1 + a * psi) / s, psi1, -psi / b, onPower);
  },
  draw: (rng, theta) => theta[0] * Math.exp(drawLogGamma(rng, theta[1]) / theta[2]),
  cdf: (y, [s, a, b], tail) => gammaCdf((y / s) ** b, a, tail),
  moments: ([s, a, b]) =>
    fromRawMoments((r) => Math.exp(r * Math.log(s) + logGamma(a + r / b) - logGamma(a))),
  start(y) {
    const [scale, shape] = weibull.start(y);
    return [scale, 1, shape];
  },
};
