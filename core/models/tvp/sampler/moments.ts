/** The running means and squared deviations of many numbers, by Welford's updates. Plain data. */
export interface Moments {
  count: number;
  mean: Float64Array;
  squares: Float64Array;
}

export function emptyMoments(size: number): Moments {
  return { count: 0, mean: new Float64Array(size), squares: new Float64Array(size) };
}

export function addToMoments(moments: Moments, values: Float64Array): void {
  const { mean, squares } = moments;
  const weight = 1 / ++moments.count;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - mean[i];
    mean[i] += weight * deviation;
    squares[i] += (1 - weight) * deviation * deviation;
  }
}

/** The mean and standard deviation of number i over all the chains' draws. */
export function pooledMoments(chains: readonly Moments[], i: number): { mean: number; sd: number } {
  const total = (term: (moments: Moments) => number): number =>
    chains.reduce((sum, each) => sum + term(each), 0);
  const count = total((each) => each.count);
  const mean = total((each) => each.count * each.mean[i]) / count;
  const squares = total((each) => each.squares[i] + each.count * (each.mean[i] - mean) ** 2);
  return { mean, sd: Math.sqrt(squares / (count - 1)) };
}
