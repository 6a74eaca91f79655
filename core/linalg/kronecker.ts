import { packCorner } from './entrywise.ts';
import { kernels } from './kernels/kernels.ts';
import { matrix, requireShapes, type Matrix } from './matrix.ts';
import { multiplyAtB } from './products.ts';
import { mark, release, vector } from './workspace.ts';

export function triangleOf(size: number): number {
  return (size * (size + 1)) / 2;
}

/** Adds `left` ⊗ diag(`weights`) to the lower triangle of `out`. */
export function addKronecker({ data, stride }: Matrix, left: Matrix, weights: Float64Array): void {
  const n = weights.length;
  for (let a = 0; a < left.rows; a++) {
    for (let b = 0; b <= a; b++) {
      for (let i = 0; i < n; i++) data[(a * n + i) * stride + b * n + i] += left.get(a, b) * weights[i];
    }
  }
}

/**
 * Adds Σ A ⊗ B, for symmetric A and B, to the lower triangle of `out`. `sums` has a row for each entry of A's lower
 * triangle, and a column for each of B's. B's rows take the rising `places` in each block.
 */
export function addUnpacked(out: Matrix, sums: Matrix, leftSize: number, places: number[]): void {
  const size = out.rows / leftSize;
  const fits = sums.rows === triangleOf(leftSize) && sums.stride === triangleOf(places.length);
  const isWithin = (place: number): boolean => place >= 0 && place < size;
  requireShapes(
    fits && out.cols === out.rows && Number.isInteger(size) && places.every(isWithin),
    'addUnpacked',
  );
  const marked = mark();
  const { buffer, byteOffset } = vector(places.length);
  new Int32Array(buffer, byteOffset, places.length).set(places);
  kernels().addUnpacked(out.address, out.rowBytes, size, sums.address, leftSize, byteOffset, places.length);
  release(marked);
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

  /** Adds the sum to `out`, as `addUnpacked` does, and starts afresh. */
  addTo(out: Matrix, places: number[]): void {
    const { lefts, rights, sums, count } = this;
    multiplyAtB(sums, lefts.block(0, 0, count, lefts.cols), rights.block(0, 0, count, rights.cols));
    this.count = 0;
    addUnpacked(out, sums, this.leftSize, places);
  }
}
