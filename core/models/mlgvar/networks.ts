// The networks that follow from a model's matrices, which are flat, row after row.
import { invertCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { fromArray, matrix } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';

/** A smaller weight is no edge. */
const LEAST_EDGE = 1e-9;

export function isEdge(weight: number): boolean {
  return Math.abs(weight) > LEAST_EDGE;
}

export function rowsOf(flat: Float64Array, n: number): number[][] {
  const width = flat.length / n;
  return Array.from({ length: n }, (_, i) => [...flat.subarray(i * width, (i + 1) * width)]);
}

/** All zeros where nothing scatters, as for units with equal means. */
export function precisionOf(covariance: Float64Array, n: number): Float64Array {
  return withWorkspace(() => {
    const [factor, inverse] = [fromArray(n, n, covariance), matrix(n, n)];
    if (tryCholesky(factor, factor)) invertCholesky(inverse, factor);
    return inverse.toArray();
  });
}

/** −K_ij / √(K_ii K_jj), with zeros on the diagonal and in place of rounding error. */
export function partialCorrelations(precision: Float64Array, n: number): Float64Array {
  return precision.map((entry, cell) => {
    const [i, j] = [Math.floor(cell / n), cell % n];
    const partial = -entry / Math.sqrt(precision[i * n + i] * precision[j * n + j]);
    return i !== j && isEdge(partial) ? partial : 0;
  });
}

/** B_ij / √(Σ_ii K_jj + B_ij²), for each lag alike (Wild and others 2010). */
export function directedCorrelations(
  coef: Float64Array,
  sigma: Float64Array,
  precision: Float64Array,
  n: number,
): Float64Array {
  const width = coef.length / n;
  return coef.map((slope, cell) => {
    const [i, j] = [Math.floor(cell / width), cell % n];
    return slope / Math.sqrt(sigma[i * n + i] * precision[j * n + j] + slope * slope);
  });
}
