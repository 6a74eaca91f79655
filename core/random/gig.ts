import { kernels } from '#core/linalg/kernels/kernels.ts';
import type { Rng } from './rng.ts';

/**
 * The logarithm of a generalised inverse Gaussian variate, whose density is ∝ x^(λ−1) exp(−(χ/x + ψx)/2). Nothing
 * underflows at any parameters. χ may be 0 if λ > 0, and ψ if λ < 0.
 */
export function drawLogGig(rng: Rng, lambda: number, logChi: number, logPsi: number): number {
  rng.seedKernels();
  const drawn = kernels().drawLogGig(lambda, logChi, logPsi);
  if (!Number.isNaN(drawn)) return drawn;
  throw new RangeError(`There is no GIG law with λ = ${lambda}, log χ = ${logChi} and log ψ = ${logPsi}.`);
}
