import { drawChiSquare } from './gamma.ts';
import type { Rng } from './rng.ts';

/** Student's t of scale 1, whose variance is df / (df − 2). */
export function drawStudent(rng: Rng, df: number): number {
  return rng.normal() * Math.sqrt(df / drawChiSquare(rng, df));
}
