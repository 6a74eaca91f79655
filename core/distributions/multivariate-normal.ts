import { LOG_TWO_PI } from '#core/special/normal.ts';
import { Elliptical } from './elliptical.ts';
import { withMargins, type JointDistribution } from './joint.ts';
import { normal } from './normal.ts';

export function multivariateNormal(series: readonly string[]): JointDistribution {
  const shape = new Elliptical(series, 'variance', 'covariance');
  const { n, size, parameters } = shape;
  return {
    parameters,
    admits: (theta) => shape.factor(theta),
    fault: () => undefined,
    logDensity(y, theta, score) {
      const distance = shape.distance(y, theta);
      shape.writeScore(1, score);
      return -0.5 * (n * LOG_TWO_PI + shape.logDeterminant + distance);
    },
    information: (theta, out) => shape.writeInformation(theta, 1, out, size),
    draw: (rng, theta, out) => shape.draw(rng, theta, 1, out),
    ...withMargins((theta, i) => ({ distribution: normal, theta: Float64Array.of(theta[i], theta[n + i]) })),
    start: (columns) => shape.start(columns),
  };
}
