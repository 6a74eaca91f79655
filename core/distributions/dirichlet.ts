import { mean, sum } from '#core/diagnostics/statistics.ts';
import { drawDirichlet } from '#core/random/dirichlet.ts';
import { digamma, logGamma, trigamma } from '#core/special/gamma.ts';
import { beta, betaBySize } from './beta.ts';
import { positive } from './distribution.ts';
import { withMargins, type JointDistribution } from './joint.ts';
import { keepInside } from './support.ts';

/** The law of shares that sum to 1. */
export function dirichlet(series: readonly string[]): JointDistribution {
  const n = series.length;
  return {
    parameters: series.map((name) => positive(`concentration.${name}`)),
    fault(y) {
      const empty = y.findIndex((value) => value <= 0);
      if (empty >= 0) return { wanted: 'shares above 0', series: empty };
      return Math.abs(sum(y) - 1) <= 1e-6 ? undefined : { wanted: 'shares that sum to 1' };
    },
    logDensity(y, theta, score) {
      const total = sum(theta);
      const shared = digamma(total);
      let logDensity = logGamma(total);
      for (let i = 0; i < n; i++) {
        const logY = Math.log(y[i]);
        score[i] = shared - digamma(theta[i]) + logY;
        logDensity += (theta[i] - 1) * logY - logGamma(theta[i]);
      }
      return logDensity;
    },
    information(theta, out) {
      out.fill(-trigamma(sum(theta)));
      for (let i = 0; i < n; i++) out[i * (n + 1)] += trigamma(theta[i]);
    },
    draw(rng, theta, out) {
      drawDirichlet(rng, out, theta);
      for (let i = 0; i < n; i++) out[i] = keepInside(out[i], 'unit');
    },
    ...withMargins((theta, i) => ({
      distribution: beta,
      theta: Float64Array.of(theta[i], sum(theta) - theta[i]),
    })),
    start(columns) {
      const size = mean(columns.map((column) => betaBySize.start(column)[1]));
      return columns.map((column) => size * mean(column));
    },
  };
}
