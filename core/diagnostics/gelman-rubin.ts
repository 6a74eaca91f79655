import { chiSquareQuantile, fQuantile } from '#core/special/distributions.ts';
import { covariance, mean, variance } from './statistics.ts';

export interface ScaleReduction {
  psrf: number;
  /** The upper end of its 95% interval. */
  psrfUpper: number;
}

/**
 * The potential scale reduction factor of Gelman and Rubin (1992), with Brooks and Gelman's (1998) correction,
 * on whole chains. NaN for one chain, or for chains that never move.
 */
export function gelmanRubin(chains: readonly Float64Array[]): ScaleReduction {
  const m = chains.length;
  const n = chains[0].length;
  const means = chains.map(mean);
  const variances = chains.map((chain, j) => variance(chain, means[j]));
  const within = mean(variances);
  if (m < 2 || !(within > 0 && within < Infinity)) return { psrf: NaN, psrfUpper: NaN };

  // Everything is in units of the within-chain variance, so fourth powers cannot overflow.
  const grandMean = mean(means);
  const spreads = variances.map((value) => value / within);
  const offsets = means.map((value) => (value - grandMean) ** 2 / within);
  const a = (n - 1) / n;
  const b = (m + 1) / (m * n);
  const between = (b * n * variance(means)) / within;
  const u = variance(spreads) / m;
  const uncertainty =
    a * a * u + (2 * between ** 2) / (m - 1) + 2 * a * b * (n / m) * covariance(spreads, offsets);
  const freedom = (2 * (a + between) ** 2) / uncertainty;
  const correction = uncertainty > 0 ? (freedom + 3) / (freedom + 1) : 1;
  const f = 2 / u > 400_000 ? chiSquareQuantile(0.975, m - 1) / (m - 1) : fQuantile(0.975, m - 1, 2 / u);
  return {
    psrf: Math.sqrt(correction * (a + between)),
    psrfUpper: Math.sqrt(correction * (a + f * between)),
  };
}

/** The factor over the first `end` draws, for up to 51 ends from 51 on. Empty for chains of 50 or fewer. */
export function shrinkPath(chains: readonly Float64Array[]): (ScaleReduction & { end: number })[] {
  const n = chains[0].length;
  if (n <= 50) return [];
  const points = Math.min(n - 50, 50);
  const step = Math.floor((n - 50) / points);
  const ends = new Set([...Array.from({ length: points }, (_, i) => 51 + i * step), n]);
  return [...ends].map((end) => ({ end, ...gelmanRubin(chains.map((chain) => chain.subarray(0, end))) }));
}
