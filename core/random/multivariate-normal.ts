import { solveBandedL, solveBandedLt } from '#core/linalg/banded.ts';
import type { Matrix } from '#core/linalg/matrix.ts';
import { multiplyL, solveL, solveLt } from '#core/linalg/triangular.ts';
import type { Rng } from './rng.ts';

function addNormals(rng: Rng, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] += rng.normal();
}

/** out ~ N(0, L L'). */
export function drawNormalFromCovariance(rng: Rng, out: Float64Array, l: Matrix): void {
  rng.fillNormal(out);
  multiplyL(out, l, out);
}

/** out ~ N(P⁻¹ b, P⁻¹), for the precision P = L L'. `out` may be b. */
export function drawNormalFromPrecision(rng: Rng, out: Float64Array, l: Matrix, b: Float64Array): void {
  solveL(out, l, b);
  addNormals(rng, out);
  solveLt(out, l, out);
}

/** The same for a factor from `bandedCholesky`. `out` holds b on entry. */
export function drawNormalFromBandedPrecision(rng: Rng, out: Float64Array, band: Matrix): void {
  solveBandedL(out, band);
  addNormals(rng, out);
  solveBandedLt(out, band);
}

/**
 * Adler's (1981) overrelaxation, for a present point at 0 whose law is N(P⁻¹ b, P⁻¹). The new point has that law
 * too, and this correlation with the old: near −1 it lands across the mean, almost doubling a slow chain's pace.
 */
export function drawOverrelaxed(
  rng: Rng,
  out: Float64Array,
  l: Matrix,
  b: Float64Array,
  correlation: number,
): void {
  solveL(out, l, b);
  const noise = Math.sqrt(1 - correlation ** 2);
  for (let i = 0; i < out.length; i++) out[i] = (1 - correlation) * out[i] + noise * rng.normal();
  solveLt(out, l, out);
}
