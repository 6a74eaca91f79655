import { mean } from '#core/diagnostics/statistics.ts';
import { LOG_TWO_PI, normalCdf, normalLogCdf } from '#core/special/normal.ts';
import { positive, remembered, symmetric2, type Distribution } from './distribution.ts';

const informationOnLogScale = remembered((a) => {
  const tail = a * Math.sqrt(Math.PI / 2) * Math.exp(2 / (a * a) + normalLogCdf(-2 / a));
  return (1 + (a * a) / 2 - tail) / (a * a);
});

/** With z = y / scale, (√z − 1/√z) / shape is standard normal. */
export const birnbaumSaunders: Distribution = {
  parameters: [positive('scale'), positive('shape')],
  support: 'positive',
  orthogonal: true,
  logDensity(y, theta, score) {
    const s = theta[0];
    const a = theta[1];
    const z = y / s;
    const square = (z - 1) ** 2 / (z * a * a);
    score[0] = ((z - 1 / z) / (a * a) - (z - 1) / (z + 1)) / (2 * s);
    score[1] = (square - 1) / a;
    return Math.log((z + 1) / (2 * a * y * Math.sqrt(z))) - 0.5 * (LOG_TWO_PI + square);
  },
  information: (theta, out) =>
    symmetric2(out, informationOnLogScale(theta[1]) / theta[0] ** 2, 0, 2 / theta[1] ** 2),
  draw: (rng, theta) => theta[0] * Math.exp(2 * Math.asinh((theta[1] * rng.normal()) / 2)),
  cdf: (y, [s, a], tail) => normalCdf((tail === 'upper' ? s - y : y - s) / (a * Math.sqrt(y * s))),
  moments: ([s, a]) => [s * (1 + (a * a) / 2), (a * s) ** 2 * (1 + 1.25 * a * a)],
  start(y) {
    const [arithmetic, harmonic] = [mean(y), 1 / mean(y.map((value) => 1 / value))];
    return [Math.sqrt(arithmetic * harmonic), Math.sqrt(2 * (Math.sqrt(arithmetic / harmonic) - 1))];
  },
};
