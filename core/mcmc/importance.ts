/** Running sums of importance weights, held relative to the largest so that none overflows. */
export interface ImportanceWeights {
  count: number;
  logLargest: number;
  sum: number;
  squares: number;
}

export function emptyWeights(): ImportanceWeights {
  return { count: 0, logLargest: -Infinity, sum: 0, squares: 0 };
}

export function addWeight(weights: ImportanceWeights, logWeight: number): void {
  weights.count++;
  if (!Number.isFinite(logWeight)) return;
  if (logWeight > weights.logLargest) {
    const shrink = Math.exp(weights.logLargest - logWeight);
    weights.sum *= shrink;
    weights.squares *= shrink * shrink;
    weights.logLargest = logWeight;
  }
  const weight = Math.exp(logWeight - weights.logLargest);
  weights.sum += weight;
  weights.squares += weight * weight;
}

/** The log of the mean weight over all chains, with its Monte Carlo standard error. */
export function logMeanWeight(chains: readonly ImportanceWeights[]): { value: number; se: number } {
  const logLargest = Math.max(...chains.map((chain) => chain.logLargest));
  let [count, sum, squares] = [0, 0, 0];
  for (const chain of chains) {
    const shrink = Math.exp(chain.logLargest - logLargest);
    count += chain.count;
    sum += chain.sum * shrink;
    squares += chain.squares * shrink * shrink;
  }
  return {
    value: logLargest + Math.log(sum / count),
    se: Math.sqrt(Math.max(0, squares / (sum * sum) - 1 / count)),
  };
}
