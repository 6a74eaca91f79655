import { cholesky } from '#core/linalg/cholesky.ts';
import { decomposeSymmetric } from '#core/linalg/eigen.ts';
import { copy, scaleRows } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { addOuter, multiply, multiplyAtx, multiplyAx, weightedAtA } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';

const MEAN_ABS_NORMAL = Math.sqrt(2 / Math.PI);

/** Turns a covariance matrix into its correlations, and returns the standard deviations. */
export function standardise(covariance: Matrix): Float64Array {
  const sd = Float64Array.from({ length: covariance.rows }, (_, i) => Math.sqrt(covariance.get(i, i)));
  sd.forEach((own, i) =>
    sd.forEach((other, j) => covariance.set(i, j, covariance.get(i, j) / (own * other))),
  );
  return sd;
}

/** The inverse of `standardise`, as a flat copy. */
export function covarianceOf(correlation: Matrix, sd: ArrayLike<number>): Float64Array {
  const d = correlation.rows;
  return correlation.toArray().map((entry, cell) => entry * (sd[Math.floor(cell / d)] * sd[cell % d]));
}

function symmetricPower(a: Matrix, power: number): Matrix {
  const [values, vectors, out] = [vector(a.rows), matrix(a.rows, a.rows), matrix(a.rows, a.rows)];
  decomposeSymmetric(values, vectors, a);
  weightedAtA(
    out,
    vectors,
    values.map((value) => value ** power),
  );
  return out;
}

/**
 * Vectors of mean 0 with given correlations and standard deviations: normal, or skew-normal (Azzalini and Dalla
 * Valle 1996) and then moved and stretched back to those moments.
 */
export class Scatter {
  private readonly factor: Matrix;
  /** What a unit of |z₀| adds, if there is skew. */
  private readonly lean?: Float64Array;
  private readonly z: Float64Array;
  private readonly out: Float64Array;

  constructor(correlation: Matrix, skew: readonly number[], sd?: Float64Array) {
    const d = correlation.rows;
    this.factor = matrix(d, d);
    [this.z, this.out] = [vector(d), vector(d)];
    cholesky(this.factor, correlation);
    if (skew.some(Boolean))
      this.lean = this.slant(correlation, Float64Array.from(skew)).map((value, i) => value * (sd?.[i] ?? 1));
    if (sd) scaleRows(this.factor, this.factor, sd);
  }

  /** The result is overwritten by the next draw. */
  draw(rng: Rng): Float64Array {
    const { lean, out } = this;
    rng.fillNormal(this.z);
    multiplyAx(out, this.factor, this.z);
    if (lean) {
      const size = Math.abs(rng.normal()) - MEAN_ABS_NORMAL;
      for (let i = 0; i < out.length; i++) out[i] += lean[i] * size;
    }
    return out;
  }

  /** The normal vector that has these standard scores. */
  at(scores: readonly number[]): Float64Array {
    this.z.set(scores);
    multiplyAx(this.out, this.factor, this.z);
    return this.out;
  }

  /** With M = R^½ (R − (2/π) δδ′)^−½, makes the factor M (R − δδ′)^½ and returns M δ. */
  private slant(correlation: Matrix, alpha: Float64Array): Float64Array {
    const { factor } = this;
    const d = factor.rows;
    const [delta, gamma, lean] = [new Float64Array(d), new Float64Array(d), new Float64Array(d)];
    multiplyAx(delta, correlation, alpha);
    const root = Math.sqrt(1 + dot(alpha, delta));
    multiplyAx(delta, correlation, alpha, 1 / root);
    // With R = P P′ and δ = P γ, this is a root of R − δδ′, however near to singular that is.
    multiplyAtx(gamma, factor, alpha, 1 / root);
    addOuter(factor, delta, gamma, -root / (1 + root));
    const [narrowed, restoring] = [matrix(d, d), matrix(d, d)];
    copy(narrowed, correlation);
    addOuter(narrowed, delta, delta, -2 / Math.PI);
    multiply(restoring, symmetricPower(correlation, 0.5), symmetricPower(narrowed, -0.5));
    multiply(narrowed, restoring, factor);
    copy(factor, narrowed);
    multiplyAx(lean, restoring, delta);
    return lean;
  }
}
