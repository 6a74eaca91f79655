import { copy, mirrorLower } from './entrywise.ts';
import { kernels } from './kernels/kernels.ts';
import { requireShapes, type Matrix } from './matrix.ts';
import { invertL, solveL, solveLt, type Operand } from './triangular.ts';

/** Row `pivot` (from 0) is not finite or, in a cross-product, is a combination of the rows before it. */
export class NotPositiveDefinite extends Error {
  readonly pivot: number;

  constructor(pivot: number) {
    super(`A matrix is not positive definite at its row ${pivot + 1}.`);
    this.name = 'NotPositiveDefinite';
    this.pivot = pivot;
  }
}

function failedPivot(out: Matrix, a: Matrix): number {
  requireShapes(a.rows === a.cols, 'cholesky');
  copy(out, a);
  return kernels().cholesky(out.address, out.rowBytes, out.rows);
}

/**
 * out = L, lower triangular with L L' = A. Only A's lower triangle matters, and `out` may be A.
 * On failure it throws what `explain` makes of the pivot, so that the caller can name the series at fault.
 */
export function cholesky(out: Matrix, a: Matrix, explain?: (pivot: number) => Error): void {
  const pivot = failedPivot(out, a);
  if (pivot >= 0) throw explain?.(pivot) ?? new NotPositiveDefinite(pivot);
}

/** The same where failure is an ordinary outcome, as for a proposal. After `false`, `out` is spoilt. */
export function tryCholesky(out: Matrix, a: Matrix): boolean {
  return failedPivot(out, a) < 0;
}

/** out = (L L')⁻¹ B, for a matrix or a vector B. `out` may be B. */
export function solveCholesky<B extends Operand>(out: B, l: Matrix, b: B): void {
  solveL(out, l, b);
  solveLt(out, l, out);
}

/** out = (L L')⁻¹, exactly symmetric. */
export function invertCholesky(out: Matrix, l: Matrix): void {
  invertL(out, l);
  solveLt(out, l, out);
  mirrorLower(out);
}

/** log |L L'|. */
export function logDetCholesky(l: Matrix): number {
  // A logarithm costs many products, so one is taken only when the running product nears its range's end.
  let sum = 0;
  let product = 1;
  for (let i = 0; i < l.rows; i++) {
    product *= l.data[i * (l.stride + 1)];
    if (product > 1e-100 && product < 1e100) continue;
    sum += Math.log(product);
    product = 1;
  }
  return 2 * (sum + Math.log(product));
}

/**
 * Makes L the factor of L L' + weight × x x', in O(n²), and uses up x. A negative weight can fail:
 * after `false`, L is spoilt.
 */
export function updateCholesky(l: Matrix, x: Float64Array, weight = 1): boolean {
  const { rows, stride, data } = l;
  requireShapes(l.cols === rows && x.length === rows, 'updateCholesky');
  for (let j = 0; j < rows; j++) {
    const old = data[j * (stride + 1)];
    const square = old * old + weight * x[j] * x[j];
    if (!(square > 0)) return false;
    const diagonal = Math.sqrt(square);
    const share = x[j] / old;
    const growth = diagonal / old;
    const gain = (weight * x[j]) / diagonal;
    data[j * (stride + 1)] = diagonal;
    for (let i = j + 1; i < rows; i++) {
      x[i] -= share * data[i * stride + j];
      data[i * stride + j] = growth * data[i * stride + j] + gain * x[i];
    }
    weight /= growth * growth;
  }
  return true;
}
