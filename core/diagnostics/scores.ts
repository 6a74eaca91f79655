import { logSumExp } from '#core/special/log-sum-exp.ts';
import { normalCdf } from '#core/special/normal.ts';
import { argsort } from './order.ts';
import { mean } from './statistics.ts';

// Scores of forecasts against their outcomes (Gneiting and Raftery 2007). Draws must be finite.

/** Above this many draws, the energy score pairs each draw with one other rather than with all. */
const allPairsLimit = 2000;

/** The continuous ranked probability score, in the outcome's units. Lower is better. */
export function crps(draws: Float64Array, outcome: number): number {
  const { sorted } = argsort(draws);
  const count = sorted.length;
  let total = 0;
  for (let i = 0; i < count; i++) {
    const error = sorted[i] - outcome;
    total += Math.abs(error) - ((2 * i + 1 - count) * error) / count;
  }
  return total / count;
}

/** The exact CRPS of a normal forecast. */
export function normalCrps(centre: number, sd: number, outcome: number): number {
  if (sd === 0) return Math.abs(outcome - centre);
  const z = (outcome - centre) / sd;
  return sd * (z * (2 * normalCdf(z) - 1) + (Math.SQRT2 * Math.exp(-0.5 * z * z) - 1) / Math.sqrt(Math.PI));
}

/** From the model's own log density of the outcome under each draw. Higher is better. */
export function logScore(logDensities: ArrayLike<number>): number {
  return logSumExp(logDensities) - Math.log(logDensities.length);
}

/** CRPS for several series at once, given one array of draws for each. It mixes their units. Lower is better. */
export function energyScore(draws: readonly Float64Array[], outcome: ArrayLike<number>): number {
  const count = draws[0].length;
  const squares = new Float64Array(count);
  const meanDistance = (addSquares: (series: Float64Array, i: number) => void): number => {
    squares.fill(0);
    draws.forEach(addSquares);
    let total = 0;
    for (let s = 0; s < count; s++) total += Math.sqrt(squares[s]);
    return total / count;
  };
  const toOutcome = meanDistance((series, i) => {
    for (let s = 0; s < count; s++) squares[s] += (series[s] - outcome[i]) ** 2;
  });
  const toDrawAhead = (shift: number): number =>
    meanDistance((series) => {
      for (let s = 0, ahead = shift; s < count; s++, ahead++) {
        const gap = series[s] - series[ahead < count ? ahead : ahead - count];
        squares[s] += gap * gap;
      }
    });
  if (count > allPairsLimit) return toOutcome - toDrawAhead(count >> 1) / 2;
  // Shifts of d and of count − d make the same pairs.
  let between = 0;
  for (let shift = 1; 2 * shift <= count; shift++)
    between += toDrawAhead(shift) * (2 * shift < count ? 2 : 1);
  return toOutcome - between / (2 * count);
}

/** P(x < outcome) and P(x ≤ outcome), which differ for counts. */
export function pitRange(draws: ArrayLike<number>, outcome: number): [number, number] {
  let below = 0;
  let equal = 0;
  for (let s = 0; s < draws.length; s++) {
    if (draws[s] < outcome) below++;
    else if (draws[s] === outcome) equal++;
  }
  return [below / draws.length, (below + equal) / draws.length];
}

/** The probability integral transform: uniform over outcomes if the forecasts are well calibrated. */
export function pit(draws: ArrayLike<number>, outcome: number): number {
  return mean(pitRange(draws, outcome));
}

/** The share of outcomes in each bin, each spread evenly over its `pitRange` (Czado, Gneiting and Held 2009). */
export function pitHistogram(ranges: readonly (readonly [number, number])[], bins = 10): number[] {
  const shares = new Array<number>(bins).fill(0);
  for (const [low, high] of ranges) {
    if (low === high) {
      shares[Math.min(bins - 1, Math.floor(low * bins))] += 1 / ranges.length;
      continue;
    }
    for (let bin = 0; bin < bins; bin++) {
      const overlap = Math.min(high, (bin + 1) / bins) - Math.max(low, bin / bins);
      shares[bin] += Math.max(0, overlap) / (high - low) / ranges.length;
    }
  }
  return shares;
}

/** The share of outcomes within their intervals, ends included, and the intervals' mean width. */
export function coverage(
  outcomes: readonly number[],
  low: readonly number[],
  high: readonly number[],
): { share: number; width: number } {
  return {
    share: mean(outcomes.map((outcome, i) => Number(low[i] <= outcome && outcome <= high[i]))),
    width: mean(outcomes.map((_, i) => high[i] - low[i])),
  };
}

/** `mape` is in per cent, and null if some outcome is 0. */
export function pointErrors(
  forecasts: readonly number[],
  outcomes: readonly number[],
): { mae: number; rmse: number; mape: number | null } {
  const errors = outcomes.map((outcome, i) => Math.abs(outcome - forecasts[i]));
  return {
    mae: mean(errors),
    rmse: Math.sqrt(mean(errors.map((error) => error * error))),
    mape: outcomes.includes(0) ? null : 100 * mean(errors.map((error, i) => error / Math.abs(outcomes[i]))),
  };
}
