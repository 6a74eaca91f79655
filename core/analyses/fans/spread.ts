import { histogram } from '#core/diagnostics/density.ts';
import { mean, quantiles } from '#core/diagnostics/statistics.ts';
import type { Summary } from '#core/results/quantities.ts';
import { normalCdf, normalQuantile } from '#core/special/normal.ts';

/** The ends of every band that a page offers, and the median. */
const PROBABILITIES = [0.005, 0.025, 0.05, 0.1, 0.16, 0.25, 0.5, 0.75, 0.84, 0.9, 0.95, 0.975, 0.995];
const BINS = 30;

/** A distribution, in as much detail as the charts need. */
export interface Spread {
  mean: number;
  quantiles: number[];
  /** The probability of equal bins between the outermost quantiles. Empty if those are equal. */
  bins: number[];
}

export function spreadOfDraws(column: Float64Array): Spread {
  const cuts = quantiles(column, PROBABILITIES);
  const range = rangeOf({ quantiles: cuts });
  if (range[0] === range[1]) return { mean: mean(column), quantiles: cuts, bins: [] };
  const { counts } = histogram(column, BINS, range);
  return { mean: mean(column), quantiles: cuts, bins: counts.map((count) => count / column.length) };
}

export function normalSpread(centre: number, sd: number): Spread {
  const scores = PROBABILITIES.map(normalQuantile);
  const below = (edge: number): number => normalCdf(scores[0] * (1 - (2 * edge) / BINS));
  return {
    mean: centre,
    quantiles: scores.map((z) => centre + sd * z),
    bins: Array.from({ length: sd > 0 ? BINS : 0 }, (_, bin) => below(bin + 1) - below(bin)),
  };
}

export function normalSummary(centre: number, sd: number): Summary {
  const [q05, q16, q50, q84, q95] = [0.05, 0.16, 0.5, 0.84, 0.95].map((p) => centre + sd * normalQuantile(p));
  return { mean: centre, sd, q05, q16, q50, q84, q95, mcse: 0 };
}

export function rangeOf(spread: Pick<Spread, 'quantiles'>): [number, number] {
  return [spread.quantiles[0], spread.quantiles[PROBABILITIES.length - 1]];
}

/** `p` must be the median's or that of a band's end. */
export function quantileOf(spread: Spread, p: number): number {
  return spread.quantiles[PROBABILITIES.findIndex((known) => Math.abs(known - p) < 1e-9)];
}

/** The chance that a normal value exceeds a threshold. With no variance it is certain, one way or the other. */
export function chanceAbove(threshold: number, centre: number, variance: number): number {
  return variance > 0 ? normalCdf((centre - threshold) / Math.sqrt(variance)) : Number(centre > threshold);
}
