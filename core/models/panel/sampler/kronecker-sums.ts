import { packCorner } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtB } from '#core/linalg/products.ts';

const triangleOf = (size: number): number => (size * (size + 1)) / 2;

/** Adds `left` ⊗ diag(`weights`) to the lower triangle of `out`. */
export function addKronecker({ data, stride }: Matrix, left: Matrix, weights: Float64Array): void {
  const n = weights.length;
  for (let a = 0; a < left.rows; a++) {
    for (let b = 0; b <= a; b++) {
      for (let i = 0; i < n; i++) data[(a * n + i) * stride + b * n + i] += left.get(a, b) * weights[i];
    }
  }
}

/** The sum of A_c ⊗ B_c over units, for symmetric A_c and B_c, by one matrix product of their lower triangles. */
export class KroneckerSum {
  /** A row for each unit. */
  private readonly lefts: Matrix;
  private readonly rights: Matrix;
  private readonly sums: Matrix;
  private readonly leftSize: number;
  private count = 0;

  constructor(mostUnits: number, leftSize: number, rightSize: number) {
    this.leftSize = leftSize;
    this.lefts = matrix(mostUnits, triangleOf(leftSize));
    this.rights = matrix(mostUnits, triangleOf(rightSize));
    this.sums = matrix(this.lefts.cols, this.rights.cols);
  }

  /** A_c is the last rows and columns of `left`, if that is larger. */
  record(left: Matrix, right: Matrix): void {
    packCorner(this.lefts, this.count, left, this.leftSize);
    packCorner(this.rights, this.count++, right);
  }

  /** Adds the sum to the lower triangle of `out`, and starts afresh. B's rows take the rising `places` in each block. */
  addTo({ data, rows, stride }: Matrix, places: number[]): void {
    const { lefts, rights, sums, leftSize, count } = this;
    const size = rows / leftSize;
    multiplyAtB(sums, lefts.block(0, 0, count, lefts.cols), rights.block(0, 0, count, rights.cols));
    this.count = 0;
    for (let a = 0, at = 0; a < leftSize; a++) {
      for (let b = 0; b <= a; b++) {
        const corner = (a * stride + b) * size;
        for (let i = 0; i < places.length; i++) {
          for (let j = 0; j <= i; j++, at++) {
            data[corner + places[i] * stride + places[j]] += sums.data[at];
            if (j < i) data[corner + places[j] * stride + places[i]] += sums.data[at];
          }
        }
      }
    }
  }
}
