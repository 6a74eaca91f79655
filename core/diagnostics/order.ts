import { scratch } from './scratch.ts';

// Sorting and selection by buckets, in about linear time. Values must not be NaN.

/** Buckets up to this size are left to the closing insertion sort. */
const smallBucket = 24;
const selectionBuckets = 1024;

const sortedSpace = scratch(Float64Array);
const orderSpace = scratch(Int32Array);
const bucketSpace = scratch(Int32Array);
const countSpace = scratch(Int32Array);
const candidateSpace = scratch(Float64Array);

export interface Ordering {
  sorted: Float64Array;
  /** `sorted[i]` is `values[order[i]]`. */
  order: Int32Array;
}

/** The values themselves, or a copy. A loop that has met many kinds of array runs several times slower. */
export function asFloats(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** The least and the greatest value. */
export function extent(numbers: ArrayLike<number>): [number, number] {
  const values = asFloats(numbers);
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Sorts a copy of `values`. The result lives in working space: the next call overwrites it. */
export function argsort(values: Float64Array): Ordering {
  const sorted = sortedSpace(values.length);
  const order = orderSpace(values.length);
  sortRoughly(values, sorted, order);
  for (let i = 1; i < sorted.length; i++) {
    const value = sorted[i];
    if (sorted[i - 1] <= value) continue;
    const place = order[i];
    let j = i;
    do {
      sorted[j] = sorted[j - 1];
      order[j] = order[j - 1];
      j--;
    } while (j > 0 && sorted[j - 1] > value);
    sorted[j] = value;
    order[j] = place;
  }
  return { sorted, order };
}

/** Each value's bucket among so many of equal width, and their sizes. Null if the range cannot be divided. */
function intoBuckets(
  values: Float64Array,
  buckets: number,
): { bucketOf: Int32Array; counts: Int32Array } | null {
  const [low, high] = extent(values);
  const scale = (buckets - 0.5) / (high - low);
  if (!(scale > 0 && scale < Infinity)) return null;
  const bucketOf = bucketSpace(values.length);
  const counts = countSpace(buckets).fill(0);
  for (let i = 0; i < values.length; i++) {
    const bucket = ((values[i] - low) * scale) | 0;
    bucketOf[i] = bucket;
    counts[bucket]++;
  }
  return { bucketOf, counts };
}

/** Leaves every value within `smallBucket` places of its own. Crowded buckets are divided again. */
function sortRoughly(values: Float64Array, sorted: Float64Array, order: Int32Array): void {
  const buckets = intoBuckets(values, 2 * values.length);
  if (!buckets) {
    for (let i = 0; i < order.length; i++) order[i] = i;
    if (values.some((value) => value !== values[0])) order.sort((a, b) => values[a] - values[b] || 0);
    for (let i = 0; i < order.length; i++) sorted[i] = values[order[i]];
    return;
  }
  const { bucketOf, counts: next } = buckets;
  const crowded: [number, number][] = [];
  for (let bucket = 0, start = 0; bucket < next.length; bucket++) {
    const count = next[bucket];
    if (count > smallBucket) crowded.push([start, start + count]);
    next[bucket] = start;
    start += count;
  }
  for (let i = 0; i < values.length; i++) {
    const place = next[bucketOf[i]]++;
    sorted[place] = values[i];
    order[place] = i;
  }
  for (const [from, to] of crowded) {
    const places = order.slice(from, to);
    sortRoughly(sorted.slice(from, to), sorted.subarray(from, to), order.subarray(from, to));
    for (let i = from; i < to; i++) order[i] = places[order[i]];
  }
}

/** The values that a sort would put at `ranks` (from 0). Only the buckets that hold those ranks are searched. */
export function orderStatistics(values: Float64Array, ranks: readonly number[]): number[] {
  const candidates = candidateSpace(values.length);
  const buckets = values.length > 256 ? intoBuckets(values, selectionBuckets) : null;
  if (!buckets) {
    candidates.set(values);
    return ranks.map((rank) => select(candidates, rank));
  }
  const { bucketOf, counts: next } = buckets;
  const ascending = ranks.toSorted((a, b) => a - b);
  const stretches = new Map<number, [number, number]>();
  for (let bucket = 0, start = 0, wanted = 0; bucket < next.length; bucket++) {
    const end = start + next[bucket];
    next[bucket] = -1;
    for (; wanted < ascending.length && ascending[wanted] < end; wanted++) {
      next[bucket] = start;
      stretches.set(ascending[wanted], [start, end]);
    }
    start = end;
  }
  for (let i = 0; i < values.length; i++) {
    const bucket = bucketOf[i];
    if (next[bucket] >= 0) candidates[next[bucket]++] = values[i];
  }
  return ranks.map((rank) => select(candidates, rank, ...(stretches.get(rank) ?? [])));
}

/** Hoare's selection: rearranges `values[from..to)` so that the one at `rank` is in its sorted place. */
function select(values: Float64Array, rank: number, from = 0, to = values.length): number {
  let left = from;
  let right = to - 1;
  while (left < right) {
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
  return values[rank];
}
