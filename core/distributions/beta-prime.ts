import { mean, variance } from '#core/diagnostics/statistics.ts';
import { drawGamma } from '#core/random/gamma.ts';
import { betaCdf } from '#core/special/distributions.ts';
import { trigamma } from '#core/special/gamma.ts';
import { betaKernel } from './beta.ts';
import { otherTail, positive, symmetric3, type Distribution } from './distribution.ts';
import { reparametrise } from './reparametrise.ts';

/** The scale times a ratio of two gamma variates. */
const scaledBetaPrime: Distribution = {
  parameters: [positive('scale'), positive('shape1'), positive('shape2')],
  support: 'positive',
  logDensity(y, theta, score) {
    const s = theta[0];
    score[0] = (theta[2] * y - theta[1] * s) / (s * (s + y));
    return betaKernel(-Math.log1p(s / y), -Math.log1p(y / s), theta[1], theta[2], score, 1) - Math.log(y);
  },
  information([s, a, b], out) {
    const shared = trigamma(a + b);
    const onScale = (a * b) / ((a + b + 1) * s * s);
    const cross = 1 / ((a + b) * s);
    symmetric3(out, onScale, b * cross, -a * cross, trigamma(a) - shared, -shared, trigamma(b) - shared);
  },
  draw: (rng, theta) => (theta[0] * drawGamma(rng, theta[1])) / drawGamma(rng, theta[2]),
  cdf: (y, [s, a, b], tail) =>
    y < s ? betaCdf(y / (s + y), a, b, tail) : betaCdf(s / (s + y), b, a, otherTail(tail)),
  moments([s, a, b]) {
    const m = b > 1 ? (s * a) / (b - 1) : NaN;
    return [m, b > 2 ? (m * (m + s)) / (b - 2) : NaN];
  },
  start: (y) => [mean(y), 4, 5],
};

/** Of scale 1, by its mean and a precision (Bourguignon, Santos-Neto and de Castro 2021). */
export const betaPrime = reparametrise(scaledBetaPrime, {
  parameters: [positive('mean'), positive('precision')],
  map(theta, base, jacobian) {
    base[0] = jacobian[5] = 1;
    base[1] = theta[0] * theta[1];
    base[2] = theta[1] + 1;
    jacobian[2] = theta[1];
    jacobian[3] = theta[0];
  },
  start: (y) => [mean(y), 1 + (mean(y) * (1 + mean(y))) / variance(y)],
});

/** Snedecor's F, by its mean, which is above 1, and the numerator's degrees of freedom. */
export const snedecorF = reparametrise(scaledBetaPrime, {
  parameters: [positive('mean'), positive('df', 1e6)],
  map(theta, base, jacobian) {
    const excess = theta[0] - 1;
    base[1] = theta[1] / 2;
    base[2] = theta[0] / excess;
    base[0] = base[2] / base[1];
    jacobian[4] = -1 / (excess * excess);
    jacobian[3] = 0.5;
    jacobian[0] = jacobian[4] / base[1];
    jacobian[1] = -base[0] / theta[1];
  },
  start: (y) => [Math.max(1.1, mean(y)), 5],
});
