import { normalQuantile } from '#core/special/normal.ts';
import type { Ordering } from './order.ts';
import { scratch } from './scratch.ts';
import { chainsOf, mean, variance } from './statistics.ts';

// Rank-normalised, folded, split R-hat (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).

const scoreSpace = scratch(Float64Array);
const distanceSpace = scratch(Float64Array);
const placeSpace = scratch(Int32Array);
let table = new Float64Array(0);

/** Visits each run `from..to` (exclusive) of equal values. Its average rank, from 1, is (from + to + 1)/2. */
export function forEachTie(sorted: Float64Array, visit: (from: number, to: number) => void): void {
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (to < sorted.length && sorted[to] === sorted[from]) to++;
    visit(from, to);
  }
}

/** The score of every whole and half rank r, at 2r − 2. Kept, since all parameters have as many draws. */
function scoreTable(count: number): Float64Array {
  if (table.length !== 2 * count - 1) {
    table = new Float64Array(2 * count - 1).map((_, i) =>
      normalQuantile((i / 2 + 1 - 3 / 8) / (count + 1 / 4)),
    );
  }
  return table;
}

/** Each value replaced by the normal quantile of its rank, in its original place. In working space. */
export function normalScores({ sorted, order }: Ordering): Float64Array {
  const byRank = scoreTable(sorted.length);
  const scores = scoreSpace(sorted.length);
  forEachTie(sorted, (from, to) => {
    for (let i = from; i < to; i++) scores[order[i]] = byRank[from + to - 1];
  });
  return scores;
}

/** The ordering of the distances from `centre`, merged inwards from both ends. In working space. */
export function fold({ sorted, order }: Ordering, centre: number): Ordering {
  const distances = distanceSpace(sorted.length);
  const places = placeSpace(sorted.length);
  for (let low = 0, high = sorted.length - 1, i = high; i >= 0; i--) {
    // Which end is farther cannot be predicted, so arithmetic picks it in place of a branch.
    const lowIsFarther = +(centre - sorted[low] > sorted[high] - centre);
    const taken = high + (low - high) * lowIsFarther;
    distances[i] = Math.abs(sorted[taken] - centre);
    places[i] = order[taken];
    low += lowIsFarther;
    high -= 1 - lowIsFarther;
  }
  return { sorted: distances, order: places };
}

/** NaN if the values are constant; infinite if each half is constant but they differ. */
export function splitRhat(values: Float64Array, halves: number): number {
  const parts = chainsOf(values, halves);
  const means = parts.map(mean);
  const within = mean(parts.map((part, k) => variance(part, means[k])));
  const length = parts[0].length;
  return Math.sqrt((length - 1) / length + variance(means) / within);
}
