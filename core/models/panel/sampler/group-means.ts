import { cholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtB } from '#core/linalg/products.ts';
import { packLower } from '#core/models/shared/covariance.ts';
import { drawNormalFromPrecision } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { singular } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';

const explain = singular('The precision of a group’s coefficients');

/**
 * Draws each Ā_g with the A_c integrated out. Its precision is Σ H_c ⊗ Ω_c + V⁻¹ ⊗ I / s, and one matrix product
 * of the units' lower triangles gives that sum for all groups at once.
 */
export class GroupMeans {
  private readonly hierarchy: Hierarchy;
  /** A row for each unit: H_c; and Ω_c in the columns of its group, with zeros in the others. */
  private readonly regressors: Matrix;
  private readonly errors: Matrix;
  private readonly sums: Matrix;
  private readonly precision: Matrix;
  private readonly priorMean: Matrix;

  constructor(hierarchy: Hierarchy) {
    const { n, k, triangle, groups } = hierarchy.sizes;
    const units = hierarchy.membership.length;
    this.hierarchy = hierarchy;
    this.regressors = matrix(units, (k * (k + 1)) / 2);
    this.errors = matrix(units, groups * triangle);
    this.sums = matrix(this.regressors.cols, this.errors.cols);
    this.precision = matrix(k * n, k * n);
    this.priorMean = matrix(k, n);
  }

  record(unit: number, reducedXX: Matrix, errorPrecision: Matrix): void {
    const { regressors, errors, hierarchy } = this;
    packLower(regressors.data, reducedXX, unit * regressors.cols);
    packLower(
      errors.data,
      errorPrecision,
      unit * errors.cols + hierarchy.membership[unit] * hierarchy.sizes.triangle,
    );
  }

  /** Once every unit has been recorded. */
  draw(rng: Rng): void {
    const { hierarchy, precision, priorMean } = this;
    multiplyAtB(this.sums, this.regressors, this.errors);
    this.errors.fill(0);
    hierarchy.priorMean(priorMean);
    hierarchy.groups.forEach((group, g) => {
      this.unpackPrecision(g);
      cholesky(precision, precision, explain);
      copy(group.mean, group.pulls);
      multiply(group.mean, hierarchy.spreadInverse, priorMean, 1 / hierarchy.scalars.s, 1);
      drawNormalFromPrecision(rng, group.mean.data, precision, group.mean.data);
      group.meanChanged();
    });
  }

  private unpackPrecision(g: number): void {
    const { sums, precision } = this;
    const { sizes, spreadInverse, scalars } = this.hierarchy;
    const { n, k } = sizes;
    for (let a = 0, pair = 0; a < k; a++) {
      for (let b = 0; b <= a; b++, pair++) {
        const prior = spreadInverse.get(a, b) / scalars.s;
        for (let i = 0, at = g * sizes.triangle; i < n; i++) {
          for (let j = 0; j <= i; j++) {
            const entry = sums.get(pair, at++) + (i === j ? prior : 0);
            precision.set(a * n + i, b * n + j, entry);
            precision.set(a * n + j, b * n + i, entry);
          }
        }
      }
    }
  }
}
