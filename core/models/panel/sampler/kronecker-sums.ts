import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtB } from '#core/linalg/products.ts';

const triangleOf = (size: number): number => (size * (size + 1)) / 2;

/** Writes the lower triangle of the last `size` rows and columns. */
function packCorner(out: Float64Array, at: number, { data, rows, stride }: Matrix, size: number): void {
  for (let i = 0, start = (rows - size) * (stride + 1); i < size; i++, start += stride) {
    for (let j = 0; j <= i; j++) out[at++] = data[start + j];
  }
}

/**
 * Sums of A_c ⊗ B_c over units, for symmetric A_c and B_c. One matrix product of their lower triangles gives
 * several such sums at once, each unit adding to one of them.
 */
export class KroneckerSums {
  /** A row for each unit: A_c; and B_c in the columns of its sum, with zeros in the others. */
  private readonly lefts: Matrix;
  private readonly rights: Matrix;
  private readonly sums: Matrix;
  private readonly leftSize: number;

  constructor(units: number, leftSize: number, rightSize: number, count = 1) {
    this.leftSize = leftSize;
    this.lefts = matrix(units, triangleOf(leftSize));
    this.rights = matrix(units, count * triangleOf(rightSize));
    this.sums = matrix(this.lefts.cols, this.rights.cols);
  }

  /** A_c is the last rows and columns of `left`, if that is larger. */
  record(unit: number, left: Matrix, right: Matrix, which = 0): void {
    const { lefts, rights } = this;
    packCorner(lefts.data, unit * lefts.cols, left, this.leftSize);
    packCorner(rights.data, unit * rights.cols + which * triangleOf(right.rows), right, right.rows);
  }

  /** Once every unit has been recorded. */
  total(): void {
    multiplyAtB(this.sums, this.lefts, this.rights);
    this.rights.fill(0);
  }

  /** Writes the lower triangle of one sum plus `left` ⊗ diag(`weights`). */
  unpack(out: Matrix, left: Matrix, weights: Float64Array, which = 0): void {
    const n = weights.length;
    for (let a = 0, pair = 0; a < left.rows; a++) {
      for (let b = 0; b <= a; b++, pair++) {
        for (let i = 0, at = which * triangleOf(n); i < n; i++) {
          for (let j = 0; j <= i; j++) {
            const entry = this.sums.get(pair, at++) + (i === j ? left.get(a, b) * weights[i] : 0);
            out.set(a * n + i, b * n + j, entry);
            out.set(a * n + j, b * n + i, entry);
          }
        }
      }
    }
  }
}
