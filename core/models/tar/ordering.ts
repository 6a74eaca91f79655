import { argsort } from '#core/diagnostics/order.ts';

/** The observations sorted by the threshold series at one delay. Cut i puts the i lowest below a threshold. */
export interface Ordering {
  delay: number;
  order: Int32Array;
  sorted: Float64Array;
  /** For cuts 0 to n, the log of the length over which a threshold makes that cut within the prior's bounds. */
  logLengths: Float64Array;
}

export type Bounds = [low: number, high: number];

export function orderingOf(values: Float64Array, delay: number, bounds: Bounds): Ordering {
  const found = argsort(values);
  const sorted = Float64Array.from(found.sorted);
  const logLengths = new Float64Array(values.length + 1).fill(-Infinity);
  for (let cut = 1; cut < values.length; cut++) {
    const [low, high] = spanOfCut(sorted, cut, bounds);
    if (high > low) logLengths[cut] = Math.log(high - low);
  }
  return { delay, order: Int32Array.from(found.order), sorted, logLengths };
}

/** The thresholds that make a cut, from `low` up to but not including `high`. */
export function spanOfCut(sorted: Float64Array, cut: number, [low, high]: Bounds): Bounds {
  return [Math.max(low, sorted[cut - 1]), Math.min(high, sorted[cut])];
}

/** How many observations lie at or below a threshold. */
function cutAt({ sorted }: Ordering, threshold: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= threshold) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The cuts of these thresholds, with 0 before them and n after: regime j holds the places from entry j to the next. */
export function cutsAt(ordering: Ordering, thresholds: ArrayLike<number>): number[] {
  return [0, ...Array.from(thresholds, (threshold) => cutAt(ordering, threshold)), ordering.sorted.length];
}

/** Whether some thresholds within the bounds give every regime its least size. */
export function admitsPartition({ logLengths }: Ordering, leastSizes: readonly number[]): boolean {
  const count = logLengths.length - 1;
  let cut = 0;
  for (const size of leastSizes.slice(0, -1)) {
    cut += size;
    while (cut < count && logLengths[cut] === -Infinity) cut++;
  }
  return cut + leastSizes[leastSizes.length - 1] <= count;
}
