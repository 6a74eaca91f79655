import { cholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { drawNormalFromPrecision } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { singular } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';
import { KroneckerSums } from './kronecker-sums.ts';

const explain = singular('The precision of a group’s coefficients');

/** Draws each Ā_g with the A_c integrated out. Its precision is Σ H_c ⊗ Ω_c + V⁻¹ ⊗ I / s. */
export class GroupMeans {
  /** Of H_c ⊗ Ω_c, over each group's members. */
  readonly sums: KroneckerSums;
  private readonly hierarchy: Hierarchy;
  private readonly precision: Matrix;
  private readonly priorMean: Matrix;

  constructor(hierarchy: Hierarchy) {
    const { n, k, groups } = hierarchy.sizes;
    this.hierarchy = hierarchy;
    this.sums = new KroneckerSums(hierarchy.membership.length, k, n, groups);
    this.precision = matrix(k * n, k * n);
    this.priorMean = matrix(k, n);
  }

  draw(rng: Rng): void {
    const { hierarchy, sums, precision, priorMean } = this;
    const { spreadInverse, scalars } = hierarchy;
    const weights = new Float64Array(hierarchy.sizes.n).fill(1 / scalars.s);
    sums.total();
    hierarchy.priorMean(priorMean);
    hierarchy.groups.forEach((group, g) => {
      sums.unpack(precision, spreadInverse, weights, g);
      cholesky(precision, precision, explain);
      copy(group.mean, group.pulls);
      multiply(group.mean, spreadInverse, priorMean, 1 / scalars.s, 1);
      drawNormalFromPrecision(rng, group.mean.data, precision, group.mean.data);
      group.meanChanged();
    });
  }
}
