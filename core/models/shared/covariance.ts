import { cholesky } from '#core/linalg/cholesky.ts';
import type { Matrix } from '#core/linalg/matrix.ts';
import { InputError, refuse } from '#core/errors.ts';

// A draw stores a covariance matrix as its lower triangle, row by row: the order of `triangleLabels`.

export function packLower(out: Float64Array, symmetric: Matrix, offset = 0): void {
  for (let i = 0, at = offset; i < symmetric.rows; i++) {
    for (let j = 0; j <= i; j++) out[at++] = symmetric.get(i, j);
  }
}

/** Writes the Cholesky factor of a stored covariance matrix of `series`. */
export function factorPacked(
  out: Matrix,
  triangle: Float64Array,
  series: readonly string[],
  offset = 0,
): void {
  for (let i = 0, at = offset; i < out.rows; i++) {
    for (let j = 0; j <= i; j++) out.set(i, j, triangle[at++]);
  }
  cholesky(
    out,
    out,
    (pivot) =>
      new InputError(
        `The errors of "${series[pivot]}" are an exact combination of those of the series before it. Leave it out.`,
        'series',
      ),
  );
}

export function packedEntry(triangle: Float64Array, i: number, j: number): number {
  const row = Math.max(i, j);
  return triangle[(row * (row + 1)) / 2 + Math.min(i, j)];
}

export function packedCorrelation(triangle: Float64Array, i: number, j: number): number {
  return packedEntry(triangle, i, j) / Math.sqrt(packedEntry(triangle, i, i) * packedEntry(triangle, j, j));
}

/** Refuses degrees of freedom that leave a Wishart prior, or an inverse one, over `size` of `what` improper. */
export function requireProperWishart(df: number, size: number, field: string, what = 'series'): void {
  if (df <= size - 1) refuse(field, `must be above ${size - 1}, the number of ${what} less one.`);
}
