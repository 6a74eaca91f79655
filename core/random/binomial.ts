import { drawBeta } from './beta.ts';
import type { Rng } from './rng.ts';

/** Successes in `trials` tries. Exact, in O(log trials): the median of the tries' uniforms is a beta variate. */
export function drawBinomial(rng: Rng, trials: number, chance: number): number {
  if (!(Number.isSafeInteger(trials) && trials >= 0 && chance >= 0 && chance <= 1)) {
    throw new RangeError(`A binomial law cannot have ${trials} trials with the chance ${chance}.`);
  }
  let successes = 0;
  let n = trials;
  let p = chance;
  while (n > 24) {
    const rank = Math.ceil(n / 2);
    const median = drawBeta(rng, rank, n + 1 - rank);
    if (median <= p) {
      successes += rank;
      n -= rank;
      p = (p - median) / (1 - median);
    } else {
      n = rank - 1;
      p /= median;
    }
  }
  for (let i = 0; i < n; i++) if (rng.uniform() < p) successes++;
  return successes;
}
