import { drawLogGamma } from './gamma.ts';
import type { Rng } from './rng.ts';

/** Beta with mean a / (a + b). */
export function drawBeta(rng: Rng, a: number, b: number): number {
  const logA = drawLogGamma(rng, a);
  return 1 / (1 + Math.exp(drawLogGamma(rng, b) - logA));
}
