import { affineEach, axpy } from '#core/linalg/vectors.ts';
import type { Rng } from './rng.ts';

/**
 * Against independent draws, a mean's Monte Carlo variance falls to a third, that of a quantile between 5% and 95%
 * falls or hardly changes, and a standard deviation's rises by two thirds. Nearer −1, the tails would suffer.
 */
const CORRELATION = -0.5;

/** Replaces standard normals by others that lean the opposite way (Adler 1981). `scratch` is as long. */
export function overrelaxNormals(rng: Rng, normals: Float64Array, scratch: Float64Array): void {
  rng.fillNormal(scratch);
  affineEach(normals, normals, CORRELATION, 0);
  axpy(normals, scratch, Math.sqrt(1 - CORRELATION ** 2));
}
