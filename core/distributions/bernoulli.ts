import { mean } from '#core/diagnostics/statistics.ts';
import { share, type Distribution } from './distribution.ts';

export const bernoulli: Distribution = {
  parameters: [share('probability')],
  support: 'binary',
  logDensity(y, theta, score) {
    const w = theta[0];
    score[0] = y === 1 ? 1 / w : -1 / (1 - w);
    return y === 1 ? Math.log(w) : Math.log1p(-w);
  },
  information(theta, out) {
    out[0] = 1 / (theta[0] * (1 - theta[0]));
  },
  draw: (rng, theta) => (rng.uniform() < theta[0] ? 1 : 0),
  cdf(y, [w], tail) {
    const above = y >= 1 ? 0 : w;
    return tail === 'upper' ? above : 1 - above;
  },
  moments: ([w]) => [w, w * (1 - w)],
  start: (y) => [mean(y)],
};
