import { kernels } from '#core/linalg/kernels/kernels.ts';
import { requireShapes, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyL, solveRightL } from '#core/linalg/triangular.ts';
import type { Rng } from './rng.ts';

// Both draws give the Cholesky factor of the matrix drawn: `multiplyAAt` then gives the matrix,
// `invertCholesky` its inverse and `logDetCholesky` its determinant. `out` must not be `scaleFactor`.

/** Bartlett's triangle, whose degrees of freedom start at `firstDf` and change by `step`. */
function drawBartlett(rng: Rng, out: Matrix, firstDf: number, step: number): void {
  requireShapes(out.rows === out.cols, 'Wishart');
  if (!(Math.min(firstDf, firstDf + (out.rows - 1) * step) > 0 && firstDf < Infinity))
    throw new RangeError(`A Wishart law of size ${out.rows} cannot have these degrees of freedom.`);
  rng.seedKernels();
  kernels().drawBartlett(out.address, out.rowBytes, out.rows, firstDf, step);
}

/** out out' ~ Wishart(S, df), with mean df × S, given the Cholesky factor of S. */
export function drawWishartFactor(rng: Rng, out: Matrix, scaleFactor: Matrix, df: number): void {
  drawBartlett(rng, out, df, -1);
  multiplyL(out, scaleFactor, out);
}

/**
 * out out' ~ inverse Wishart(S, df), with mean S / (df − n − 1), given the Cholesky factor C of S, which must
 * have zeros above its diagonal. With the degrees of freedom rising, A'A is Wishart(I, df), and C A⁻¹ is lower.
 */
export function drawInverseWishartFactor(rng: Rng, out: Matrix, scaleFactor: Matrix, df: number): void {
  drawBartlett(rng, out, df - out.rows + 1, 1);
  solveRightL(out, scaleFactor, out);
}
