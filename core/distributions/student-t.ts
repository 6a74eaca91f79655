import { median, variance } from '#core/diagnostics/statistics.ts';
import { drawStudent } from '#core/random/student.ts';
import { studentCdf } from '#core/special/distributions.ts';
import { digamma, logGamma, trigamma } from '#core/special/gamma.ts';
import { positive, real, remembered, symmetric3, type Distribution } from './distribution.ts';

/** Beyond this no sample of ordinary size tells the law from the normal. */
export const degreesOfFreedom = positive('df', 1000);

/** The log density of the t of scale 1, at its centre. */
export function logPeak(df: number): number {
  return logGamma((df + 1) / 2) - logGamma(df / 2) - 0.5 * Math.log(Math.PI * df);
}

const constants = remembered((df) => ({
  logPeak: logPeak(df),
  slope: 0.5 * (digamma((df + 1) / 2) - digamma(df / 2) - 1 / df),
}));

const informationOnDf = remembered(
  (df) => (trigamma(df / 2) - trigamma((df + 1) / 2)) / 4 - (df + 5) / (2 * df * (df + 1) * (df + 3)),
);

/** `scale2` is the square of the scale; the variance is larger by df / (df − 2). */
export const studentT: Distribution = {
  parameters: [real('mean'), positive('scale2'), degreesOfFreedom],
  support: 'real',
  logDensity(y, theta, score) {
    const d = y - theta[0];
    const v = theta[1];
    const df = theta[2];
    const { logPeak, slope } = constants(df);
    const weight = (df + 1) / (df * v + d * d);
    const logKernel = Math.log1p((d * d) / (df * v));
    score[0] = weight * d;
    score[1] = (weight * d * d - 1) / (2 * v);
    score[2] = slope - 0.5 * logKernel + (weight * d * d) / (2 * df);
    return logPeak - 0.5 * (Math.log(v) + (df + 1) * logKernel);
  },
  information(theta, out) {
    const v = theta[1];
    const df = theta[2];
    const shared = 1 / ((df + 3) * v);
    symmetric3(
      out,
      (df + 1) * shared,
      0,
      0,
      (df * shared) / (2 * v),
      -shared / (df + 1),
      informationOnDf(df),
    );
  },
  draw: (rng, theta) => theta[0] + Math.sqrt(theta[1]) * drawStudent(rng, theta[2]),
  cdf: (y, [m, v, df], tail) => studentCdf((tail === 'upper' ? m - y : y - m) / Math.sqrt(v), df),
  moments: ([m, v, df]) => [df > 1 ? m : NaN, df > 2 ? (v * df) / (df - 2) : NaN],
  start: (y) => [median(y), (2 / 3) * variance(y), 6],
};
