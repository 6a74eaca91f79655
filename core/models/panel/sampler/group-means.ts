import { cholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawNormalFromPrecision } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { singular } from './failure.ts';
import type { Group, Hierarchy } from './hierarchy.ts';
import { addKronecker, KroneckerSum } from '#core/linalg/kronecker.ts';

const explain = singular('The precision of a group’s coefficients');

/** Draws m and the Ā_g jointly, with the A_c integrated out. Ā_g's precision is Σ H_c ⊗ Ω_c + V⁻¹ ⊗ I / s. */
export class GroupMeans {
  /** Of H_c ⊗ Ω_c, over each group's members. */
  readonly sums: KroneckerSum[];
  private readonly hierarchy: Hierarchy;
  /** The Cholesky factor of each group's precision. */
  private readonly roots: Matrix[];
  private readonly priorMean: Matrix;
  /** A group's precision × mean; what that gains as m rises, V⁻¹M / s; and the latter whitened. */
  private readonly pull: Matrix;
  private readonly gain: Matrix;
  private readonly whitenedGain: Float64Array;

  constructor(hierarchy: Hierarchy) {
    const { n, k } = hierarchy.sizes;
    this.hierarchy = hierarchy;
    this.sums = hierarchy.groups.map(() => new KroneckerSum(hierarchy.membership.length, k, n));
    this.roots = hierarchy.groups.map(() => matrix(k * n, k * n));
    this.priorMean = matrix(k, n);
    this.pull = matrix(k, n);
    this.gain = matrix(k, n);
    this.whitenedGain = vector(k * n);
  }

  draw(rng: Rng): void {
    const { hierarchy, sums, roots } = this;
    const weights = new Float64Array(hierarchy.sizes.n).fill(1 / hierarchy.scalars.s);
    roots.forEach((root, g) => {
      sums[g].addTo(root.fill(0), [...weights.keys()]);
      addKronecker(root, hierarchy.spreadInverse, weights);
      cholesky(root, root, explain);
    });
    this.drawPersistence(rng);
    hierarchy.groups.forEach((group, g) => {
      drawNormalFromPrecision(rng, group.mean.data, roots[g], this.pullOf(group));
      group.meanChanged();
    });
  }

  /** m, with the Ā_g integrated out too. Given them it could hardly move wherever V is small. */
  private drawPersistence(rng: Rng): void {
    const { gain, whitenedGain, roots } = this;
    const { prior, scalars, groups, spreadInverse, centre } = this.hierarchy;
    multiply(gain, spreadInverse, centre, 1 / scalars.s);
    let precision = 1 / prior.m.variance;
    let slope = (prior.m.mean - scalars.m) / prior.m.variance;
    groups.forEach((group, g) => {
      const pull = this.pullOf(group);
      solveL(pull, roots[g], pull);
      solveL(whitenedGain, roots[g], gain.data);
      // An empty group adds nothing, which rounding may make a little less.
      precision += Math.max(0, dot(gain.data, centre.data) - dot(whitenedGain, whitenedGain));
      slope += dot(whitenedGain, pull) - dot(gain.data, this.priorMean.data);
    });
    scalars.m += slope / precision + rng.normal() / Math.sqrt(precision);
  }

  /** At the present m. It also sets `priorMean`. */
  private pullOf(group: Group): Float64Array {
    const { hierarchy, pull, priorMean } = this;
    hierarchy.priorMean(priorMean);
    copy(pull, group.pulls);
    multiply(pull, hierarchy.spreadInverse, priorMean, 1 / hierarchy.scalars.s, 1);
    return pull.data;
  }
}
