import { drawChiSquare } from '#core/random/gamma.ts';
import { digamma, logGamma, trigamma } from '#core/special/gamma.ts';
import { remembered } from './distribution.ts';
import { Elliptical } from './elliptical.ts';
import { withMargins, type JointDistribution } from './joint.ts';
import { degreesOfFreedom, studentT } from './student-t.ts';

/** Σ is the scale matrix; the covariance is larger by df / (df − 2). */
export function multivariateT(series: readonly string[]): JointDistribution {
  const shape = new Elliptical(series, 'scale2', 'coscale');
  const { n, size } = shape;
  const constants = remembered((df) => ({
    logPeak: logGamma((df + n) / 2) - logGamma(df / 2) - (n / 2) * Math.log(Math.PI * df),
    slope: 0.5 * (digamma((df + n) / 2) - digamma(df / 2) - n / df),
    information:
      (trigamma(df / 2) - trigamma((df + n) / 2)) / 4 -
      (n * (df + n + 4)) / (2 * df * (df + n) * (df + n + 2)),
  }));
  return {
    parameters: [...shape.parameters, degreesOfFreedom],
    admits: (theta) => shape.factor(theta),
    fault: () => undefined,
    logDensity(y, theta, score) {
      const df = theta[size];
      const { logPeak, slope } = constants(df);
      const distance = shape.distance(y, theta);
      const weight = (df + n) / (df + distance);
      const logKernel = Math.log1p(distance / df);
      shape.writeScore(weight, score);
      score[size] = slope - 0.5 * logKernel + (weight * distance) / (2 * df);
      return logPeak - 0.5 * (shape.logDeterminant + (df + n) * logKernel);
    },
    information(theta, out) {
      const df = theta[size];
      const width = size + 1;
      shape.writeInformation(theta, (df + n) / (df + n + 2), out, width);
      for (let a = n; a < size; a++) {
        out[a * width + size] = out[size * width + a] = -shape.trace(a) / ((df + n) * (df + n + 2));
      }
      out[width * width - 1] = constants(df).information;
    },
    draw: (rng, theta, out) =>
      shape.draw(rng, theta, Math.sqrt(theta[size] / drawChiSquare(rng, theta[size])), out),
    ...withMargins((theta, i) => ({
      distribution: studentT,
      theta: Float64Array.of(theta[i], theta[n + i], theta[size]),
    })),
    start: (columns) => [...shape.start(columns, 2 / 3), 6],
  };
}
