import type { Matrix } from './matrix.ts';

/** Convergence is quadratic, so this is reached only on a matrix that is not finite. */
const MOST_SWEEPS = 40;

/** Rotates columns p and q. */
function rotate({ data, rows, stride }: Matrix, p: number, q: number, cosine: number, sine: number): void {
  for (let at = 0; at < rows * stride; at += stride) {
    const left = data[at + p];
    const right = data[at + q];
    data[at + p] = cosine * left - sine * right;
    data[at + q] = sine * left + cosine * right;
  }
}

/** Makes entry (p, q) zero. False if it was already negligible. */
function annul(a: Matrix, vectors: Matrix, p: number, q: number): boolean {
  const first = a.get(p, p);
  const second = a.get(q, q);
  const off = a.get(p, q);
  if (!(Math.abs(off) > Number.EPSILON * Math.sqrt(Math.abs(first * second)))) return false;
  const cotangent = (second - first) / (2 * off);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  rotate(vectors, p, q, cosine, tangent * cosine);
  rotate(a, p, q, cosine, tangent * cosine);
  a.set(p, p, first - tangent * off);
  a.set(q, q, second + tangent * off);
  a.set(p, q, 0);
  a.set(q, p, 0);
  for (let i = 0; i < a.rows; i++) {
    a.set(p, i, a.get(i, p));
    a.set(q, i, a.get(i, q));
  }
  return true;
}

/**
 * Diagonalises a small symmetric A in place, by Jacobi's rotations: the eigenvalues end on its diagonal, in no
 * order, and eigenvector j in column j of `vectors`. It allocates nothing, and small eigenvalues keep their digits
 * when the rows differ widely in scale.
 */
export function jacobiEigen(a: Matrix, vectors: Matrix): void {
  for (let i = 0; i < a.rows; i++) for (let j = 0; j < a.rows; j++) vectors.set(i, j, i === j ? 1 : 0);
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (let p = 0; p < a.rows; p++)
      for (let q = p + 1; q < a.rows; q++) moved = annul(a, vectors, p, q) || moved;
  }
}
