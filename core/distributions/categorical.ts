import { mean, sum } from '#core/diagnostics/statistics.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import { bernoulli } from './bernoulli.ts';
import { positive, type Parameter } from './distribution.ts';
import { withMargins, type JointDistribution } from './joint.ts';

export function worthParameters(series: readonly string[]): Parameter[] {
  return series.map((name) => positive(`worth.${name}`));
}

/** Worths in the given ratios, whose logarithms sum to 0. */
export function centredWorths(weights: readonly number[]): number[] {
  const centre = Math.exp(mean(weights.map(Math.log)));
  return weights.map((weight) => weight / centre);
}

/** One of the series is 1 and the rest are 0, with chances in proportion to their worths. */
export function categorical(series: readonly string[]): JointDistribution {
  const n = series.length;
  return {
    parameters: worthParameters(series),
    ratiosOnly: true,
    discrete: true,
    fault(y) {
      const odd = y.findIndex((value) => value !== 0 && value !== 1);
      if (odd >= 0) return { wanted: '0 or 1', series: odd };
      return sum(y) === 1 ? undefined : { wanted: 'exactly one 1 in each row' };
    },
    logDensity(y, theta, score) {
      const total = sum(theta);
      for (let i = 0; i < n; i++) score[i] = y[i] / theta[i] - 1 / total;
      return Math.log(theta[y.indexOf(1)] / total);
    },
    information(theta, out) {
      const total = sum(theta);
      out.fill(-1 / (total * total));
      for (let i = 0; i < n; i++) out[i * (n + 1)] += 1 / (theta[i] * total);
    },
    draw(rng, theta, out) {
      out.fill(0);
      out[drawCategorical(rng, theta)] = 1;
    },
    ...withMargins((theta, i) => ({
      distribution: bernoulli,
      theta: Float64Array.of(theta[i] / sum(theta)),
    })),
    start: (columns) => centredWorths(columns.map((column) => sum(column) + 0.5)),
  };
}
