import { kernels } from './kernels/kernels.ts';
import { matrix, requireShapes, type Matrix } from './matrix.ts';
import { vector } from './workspace.ts';

/** What the data say of one coefficient once all the others are integrated out: its precision M and J = M × estimate. */
export type Visit = (coefficient: number, information: number, score: number) => void;

/**
 * For a regression whose coefficients have independent N(0, variance) priors: visits each in turn with all the
 * others integrated out. Halving the coefficients does that in O(k³), and never divides by a variance.
 */
export class LeaveOneIn {
  /** The caller fills these in. A visit may change its own, and later visits then see that. */
  readonly variances: Float64Array;
  /** For each depth of halving, the cross-products of the response and the coefficients still in play. */
  private readonly levels: Matrix[];

  /** `moments` holds the cross-products of the response and then the regressors, and is read at each `run`. */
  constructor(moments: Matrix) {
    const size = moments.rows;
    requireShapes(size > 1 && moments.stride === size, 'LeaveOneIn');
    this.variances = vector(size - 1);
    this.levels = [
      moments,
      ...Array.from({ length: Math.ceil(Math.log2(size - 1)) }, () => matrix(size, size)),
    ];
  }

  run(visit: Visit): void {
    this.halve(visit, 0, 0, this.variances.length);
  }

  private halve(visit: Visit, depth: number, first: number, count: number): void {
    const from = this.levels[depth];
    if (count === 1) return visit(first, Math.max(0, from.get(1, 1)), from.get(1, 0));
    const to = this.levels[depth + 1];
    const variances = this.variances.byteOffset + 8 * first;
    const half = count >> 1;
    kernels().integrateOut(to.address, from.address, from.rowBytes, variances, count, 0, half);
    this.halve(visit, depth + 1, first, half);
    kernels().integrateOut(to.address, from.address, from.rowBytes, variances, count, half, count - half);
    this.halve(visit, depth + 1, first + half, count - half);
  }
}
