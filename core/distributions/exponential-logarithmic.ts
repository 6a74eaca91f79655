import { mean } from '#core/diagnostics/statistics.ts';
import { integrate } from '#core/special/quadrature.ts';
import { positive, remembered, share, symmetric2, type Distribution } from './distribution.ts';

/** k! Li_{k+1}(1 − w), by the polylogarithm's integral. */
function polylogTimesFactorial(k: number, w: number): number {
  return (1 - w) * integrate((t) => t ** k / (Math.expm1(t) + w), 0, Infinity);
}

/** E (rate × y) and E (rate × y)². */
const unitMoments = remembered((w) => [1, 2].map((k) => -polylogTimesFactorial(k, w) / Math.log(w)));

/** As the shape nears 1, it tends to the exponential. */
export const exponentialLogarithmic: Distribution = {
  parameters: [positive('rate'), share('shape')],
  support: 'non-negative',
  logDensity(y, theta, score) {
    const r = theta[0];
    const w = theta[1];
    const logW = Math.log(w);
    const decay = Math.exp(-r * y);
    const rest = w * decay - Math.expm1(-r * y);
    score[0] = 1 / r - y / rest;
    score[1] = -1 / (1 - w) - 1 / (w * logW) - decay / rest;
    return Math.log((r * (w - 1)) / (logW * rest)) - r * y;
  },
  information(theta, out) {
    const r = theta[0];
    const w = theta[1];
    const L = Math.log(w);
    const onShape =
      1 / (1 - w) ** 2 -
      (L + 1) / (w * L) ** 2 +
      (1 - 4 * w + w * w * (3 - 2 * L)) / (2 * (w * (1 - w)) ** 2 * L);
    symmetric2(out, unitMoments(w)[0] / (r * r), (1 - w + w * L) / (2 * r * w * (1 - w) * L), onShape);
  },
  draw: (rng, theta) => Math.log((theta[1] - 1) / Math.expm1(rng.uniform() * Math.log(theta[1]))) / theta[0],
  cdf(y, [r, w], tail) {
    const part = tail === 'upper' ? (w - 1) * Math.exp(-r * y) : ((w - 1) * Math.expm1(-r * y)) / w;
    return Math.abs(Math.log1p(part) / Math.log(w));
  },
  moments([r, w]) {
    const [first, second] = unitMoments(w);
    return [first / r, (second - first * first) / (r * r)];
  },
  start: (y) => [unitMoments(0.5)[0] / mean(y), 0.5],
};
