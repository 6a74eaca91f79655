import { mean } from '#core/diagnostics/statistics.ts';
import { digamma, EULER, logBeta, trigamma } from '#core/special/gamma.ts';
import { softplus } from '#core/special/logistic.ts';
import {
  fromLogUpperTail,
  fromRawMoments,
  positive,
  remembered,
  symmetric3,
  type Distribution,
} from './distribution.ts';
import { logistic } from './logistic.ts';
import { reparametrise } from './reparametrise.ts';

/** The information at scale 1 and a first shape of 1. */
const unitInformation = remembered((b) => {
  const u = 1 - EULER - digamma(b + 1);
  return {
    scaleShape: (-b * u) / (b + 2),
    shape: 1 + (b * (u * u + Math.PI ** 2 / 6 - 1 + trigamma(b + 1))) / (b + 2),
    shapes: (1 - EULER - digamma(b)) / (b + 1),
  };
});

/** The scale and first shape that suit a second shape of 1, where log y is logistic. */
function fiskStart(y: Float64Array): number[] {
  const [centre, spread] = logistic.start(y.map(Math.log));
  return [Math.exp(centre), 1 / spread];
}

/** Burr's type XII. As the second shape grows, it tends to the Weibull. */
export const burr: Distribution = {
  parameters: [positive('scale'), positive('shape1'), positive('shape2', 1e4)],
  support: 'positive',
  logDensity(y, theta, score) {
    const s = theta[0];
    const a = theta[1];
    const b = theta[2];
    const logZ = Math.log(y / s);
    const logKernel = softplus(a * logZ);
    const pull = (b + 1) * Math.exp(a * logZ - logKernel) - 1;
    score[0] = (a * pull) / s;
    score[1] = 1 / a - logZ * pull;
    score[2] = 1 / b - logKernel;
    return Math.log((a * b) / s) + (a - 1) * logZ - (b + 1) * logKernel;
  },
  information(theta, out) {
    const s = theta[0];
    const a = theta[1];
    const b = theta[2];
    const { scaleShape, shape, shapes } = unitInformation(b);
    const onScale = ((a / s) ** 2 * b) / (b + 2);
    symmetric3(out, onScale, scaleShape / s, -a / (s * (b + 1)), shape / a ** 2, shapes / a, 1 / b ** 2);
  },
  draw: (rng, theta) => theta[0] * Math.expm1(rng.exponential() / theta[2]) ** (1 / theta[1]),
  cdf: (y, [s, a, b], tail) => fromLogUpperTail(-b * softplus(a * Math.log(y / s)), tail),
  moments: ([s, a, b]) =>
    fromRawMoments((r) => (r < a * b ? s ** r * b * Math.exp(logBeta(b - r / a, 1 + r / a)) : NaN)),
  start: (y) => [...fiskStart(y), 1],
};

/** The log-logistic law, by its median. */
export const fisk = reparametrise(burr, {
  parameters: [positive('scale'), positive('shape')],
  orthogonal: true,
  map(theta, base, jacobian) {
    base[0] = theta[0];
    base[1] = theta[1];
    base[2] = jacobian[0] = jacobian[3] = 1;
  },
  start: fiskStart,
});

/** The log-logistic law, by its mean. That exists only for a shape above 1. */
export const logLogisticByMean = reparametrise(burr, {
  parameters: [positive('mean'), positive('shape')],
  map(theta, base, jacobian) {
    const shape = theta[1];
    const angle = shape > 1 ? Math.PI / shape : NaN;
    jacobian[0] = Math.sin(angle) / angle;
    jacobian[1] = (theta[0] * (jacobian[0] - Math.cos(angle))) / shape;
    base[0] = theta[0] * jacobian[0];
    base[1] = shape;
    base[2] = jacobian[3] = 1;
  },
  start: (y) => [mean(y), Math.max(1.5, fiskStart(y)[1])],
});
