import { logistic, logit } from '#core/special/logistic.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { integrateLine } from '#core/special/quadrature.ts';
import { positive, real, type Distribution } from './distribution.ts';
import { normal } from './normal.ts';

export const logitNormal: Distribution = {
  ...normal,
  parameters: [real('logitMean'), positive('logitVariance')],
  support: 'unit',
  logDensity: (y, theta, score) => normal.logDensity(logit(y), theta, score) - Math.log(y * (1 - y)),
  draw: (rng, theta) => logistic(normal.draw(rng, theta)),
  cdf: (y, theta, tail) => normal.cdf(logit(y), theta, tail),
  moments([m, v]) {
    const sd = Math.sqrt(v);
    const expect = (f: (y: number) => number): number =>
      integrateLine((z) => f(logistic(m + sd * z)) * Math.exp(normalLogDensity(z)), [0]);
    const mean = expect((y) => y);
    return [mean, expect((y) => (y - mean) ** 2)];
  },
  start: (y) => normal.start(y.map(logit)),
};
