import type { Matrix } from '#core/linalg/matrix.ts';
import { multiplyL, solveRightL } from '#core/linalg/triangular.ts';
import { drawChiSquare } from './gamma.ts';
import type { Rng } from './rng.ts';

// Both draws give the Cholesky factor of the matrix drawn: `multiplyAAt` then gives the matrix,
// `invertCholesky` its inverse and `logDetCholesky` its determinant. `out` must not be `scaleFactor`.

/** Bartlett's triangle: normals below the diagonal, and on it roots of χ²(firstDf + i × step). */
function drawBartlett(rng: Rng, out: Matrix, firstDf: number, step: number): void {
  for (let i = 0; i < out.rows; i++) {
    for (let j = 0; j < out.cols; j++) out.set(i, j, j < i ? rng.normal() : 0);
    out.set(i, i, Math.sqrt(drawChiSquare(rng, firstDf + i * step)));
  }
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
