import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveRightL } from '#core/linalg/triangular.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Sizes } from '../layout.ts';
import type { Hierarchy } from './hierarchy.ts';

/** A larger Θ would cost more to draw than the rest of a sweep. */
const MOST_UNKNOWNS = 256;

/** A head's size: from a third to about two fifths of the regressors, or more if that is too dear. */
export function drawHead({ n, k, groups }: Sizes, rng: Rng): number {
  const first = Math.max(1, Math.floor(k / 3));
  let head = first + rng.integer(Math.floor(0.4 * k) + 2 - first);
  while ((k - head) * (head + n * groups) > MOST_UNKNOWNS) head++;
  return head;
}

/**
 * The regressors as a head and a tail, and V's Cholesky factor likewise, with Γ = L₂₁ L₁₁⁻¹. Then
 * tail(A_c − mM) = Γ head(A_c − mM) + E_g + U_c. Where units differ in only a few directions, V is nearly singular:
 * the head fixes the tail, and L₂₂, the E_g and the U_c are tiny. It holds the values at the time that it is made.
 */
export class Split {
  readonly head: number;
  readonly tail: number;
  /** Each group's Ā_g − mM. */
  readonly departures: Matrix[];
  /** Θ = [Γ E_1 … E_G]. */
  readonly theta: Matrix;
  private readonly series: number;

  constructor(hierarchy: Hierarchy, head: number) {
    const { spreadRoot, sizes } = hierarchy;
    const tail = sizes.k - head;
    this.head = head;
    this.tail = tail;
    this.series = sizes.n;
    this.theta = matrix(tail, head + sizes.n * sizes.groups);
    const slopes = this.slopesOf(this.theta);
    solveRightL(slopes, spreadRoot.block(head, 0, tail, head), spreadRoot.block(0, 0, head, head));
    this.departures = hierarchy.groups.map((group, g) => {
      const departure = matrix(sizes.k, sizes.n);
      hierarchy.departure(departure, group);
      const rest = this.groupColumns(this.theta, g);
      copy(rest, this.tailOf(departure));
      multiply(rest, slopes, this.headOf(departure), -1, 1);
      return departure;
    });
  }

  headOf(whole: Matrix): Matrix {
    return whole.block(0, 0, this.head, whole.cols);
  }

  tailOf(whole: Matrix): Matrix {
    return whole.block(this.head, 0, this.tail, whole.cols);
  }

  /** Γ's columns of Θ, or of a change in it. */
  slopesOf(theta: Matrix): Matrix {
    return theta.block(0, 0, this.tail, this.head);
  }

  /** E_g's. */
  groupColumns(theta: Matrix, g: number): Matrix {
    return theta.block(0, this.head + g * this.series, this.tail, this.series);
  }
}
