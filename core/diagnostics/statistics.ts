import { asFloats, orderStatistics } from './order.ts';

export { extent } from './order.ts';

export function sum(numbers: ArrayLike<number>): number {
  const values = asFloats(numbers);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** With divisor n − 1, summed about the mean. Exactly 0 for equal values, and NaN for a single one. */
export function variance(numbers: ArrayLike<number>, centre = mean(numbers)): number {
  const values = asFloats(numbers);
  if (values.length > 1 && isConstant(values)) return 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - centre;
    total += deviation * deviation;
  }
  return total / (values.length - 1);
}

export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

/** With divisor n − 1. */
export function covariance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const meanA = mean(a);
  const meanB = mean(b);
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - meanA) * (b[i] - meanB);
  return total / (a.length - 1);
}

/** Whether all values are exactly equal. No threshold is used, so units do not matter. */
export function isConstant(numbers: ArrayLike<number>): boolean {
  const values = asFloats(numbers);
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

export function allFinite(numbers: ArrayLike<number>): boolean {
  const values = asFloats(numbers);
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The two ranks, from 0, between which quantile `p` lies. */
function neighbours(count: number, p: number): [number, number] {
  const below = Math.floor((count - 1) * p);
  return [below, Math.min(count - 1, below + 1)];
}

function interpolate(low: number, high: number, count: number, p: number): number {
  const share = ((count - 1) * p) % 1;
  return low === high || share === 0 ? low : (1 - share) * low + share * high;
}

/** Hyndman and Fan's (1996) type 7, as in R, of values in ascending order. */
export function quantileOfSorted(sorted: ArrayLike<number>, p: number): number {
  const [below, above] = neighbours(sorted.length, p);
  return interpolate(sorted[below], sorted[above], sorted.length, p);
}

/** Type 7 quantiles, by selection. The values may be in any order, hold no NaN, and are not changed. */
export function quantiles(values: ArrayLike<number>, probabilities: readonly number[]): number[] {
  const count = values.length;
  if (count === 0) return probabilities.map(() => NaN);
  const found = orderStatistics(
    asFloats(values),
    probabilities.flatMap((p) => neighbours(count, p)),
  );
  return probabilities.map((p, i) => interpolate(found[2 * i], found[2 * i + 1], count, p));
}

export function quantile(values: ArrayLike<number>, p: number): number {
  return quantiles(values, [p])[0];
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** A column that holds chain after chain, cut into its chains. These are views, not copies. */
export function chainsOf(column: Float64Array, chains: number): Float64Array[] {
  const length = Math.floor(column.length / chains);
  return Array.from({ length: chains }, (_, chain) => column.subarray(chain * length, (chain + 1) * length));
}

/**
 * Adds Σ x_i x_{i+t}, over the stretch `x[from..to)`, to `sums[t]` for t = lag, …, lag + 3. Four lags share each
 * pass, which makes a pass hardly dearer than for one.
 */
export function addLaggedProducts(
  x: Float64Array,
  from: number,
  to: number,
  lag: number,
  sums: Float64Array,
): void {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let back1 = 0;
  let back2 = 0;
  let back3 = 0;
  for (let i = from + lag; i < to; i++) {
    const later = x[i];
    const earlier = x[i - lag];
    s0 += later * earlier;
    s1 += later * back1;
    s2 += later * back2;
    s3 += later * back3;
    back3 = back2;
    back2 = back1;
    back1 = earlier;
  }
  sums[lag] += s0;
  sums[lag + 1] += s1;
  sums[lag + 2] += s2;
  sums[lag + 3] += s3;
}

/** Lags 0 to `maxLag` about the mean, each with divisor n. */
export function autocovariances(numbers: ArrayLike<number>, maxLag: number): Float64Array {
  const values = asFloats(numbers);
  const count = values.length;
  const centre = isConstant(values) ? values[0] : mean(values);
  const centred = new Float64Array(count);
  for (let i = 0; i < count; i++) centred[i] = values[i] - centre;
  const sums = new Float64Array(maxLag + 4);
  for (let lag = 0; lag <= maxLag; lag += 4) addLaggedProducts(centred, 0, count, lag, sums);
  return sums.subarray(0, maxLag + 1).map((total) => total / count);
}

/** Lags 0 to `maxLag`. NaN for constant values. */
export function autocorrelations(values: ArrayLike<number>, maxLag: number): Float64Array {
  const covariances = autocovariances(values, maxLag);
  return covariances.map((value) => value / covariances[0]);
}
