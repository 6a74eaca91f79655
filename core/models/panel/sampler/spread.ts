import { cholesky, logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawSlice } from '#core/random/slice.ts';
import { drawInverseWishartFactor } from '#core/random/wishart.ts';
import { singularSpread } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';

/** Draws w with V integrated out, and then V. */
export class Spread {
  /** After a draw, B₀ = wW + Σ (Ā_g − mM)(Ā_g − mM)' / s: all of V's scale that does not come from the units. */
  readonly aboveUnits: Matrix;
  private readonly hierarchy: Hierarchy;
  private readonly scatter: Matrix;
  private readonly scale: Matrix;
  private readonly departure: Matrix;

  constructor(hierarchy: Hierarchy) {
    const { n, k } = hierarchy.sizes;
    this.hierarchy = hierarchy;
    this.aboveUnits = matrix(k, k);
    this.scatter = matrix(k, k);
    this.scale = matrix(k, k);
    this.departure = matrix(k, n);
  }

  /** `departures` are the units' whitened A_c − Ā_g, side by side. */
  draw(departures: Matrix, rng: Rng): void {
    const { hierarchy, aboveUnits, scatter, scale } = this;
    const { prior, scalars, sizes, groups, weights } = hierarchy;
    aboveUnits.fill(0);
    for (const group of groups) {
      hierarchy.departure(this.departure, group);
      multiplyAAt(aboveUnits, this.departure, 1 / scalars.s, 1);
    }
    copy(scatter, aboveUnits);
    multiplyAAt(scatter, departures, 1, 1);

    const df = prior.spreadDf + departures.cols + sizes.n * groups.length;
    const scaleAt = (w: number): Matrix => {
      copy(scale, scatter);
      for (let i = 0; i < sizes.k; i++) scale.set(i, i, scale.get(i, i) + w * weights[i]);
      return scale;
    };
    const logDensity = (u: number): number =>
      tryCholesky(scale, scaleAt(Math.exp(u)))
        ? (prior.w.shape + (sizes.k * prior.spreadDf) / 2) * u -
          Math.exp(u) / prior.w.scale -
          (df / 2) * logDetCholesky(scale)
        : -Infinity;
    const from = Math.log(scalars.w);
    if (!Number.isFinite(logDensity(from))) throw singularSpread();
    scalars.w = Math.exp(drawSlice(rng, logDensity, from));

    cholesky(scale, scaleAt(scalars.w), singularSpread);
    drawInverseWishartFactor(rng, hierarchy.spreadRoot, scale, df);
    hierarchy.spreadChanged();
    addDiagonal(
      aboveUnits,
      weights.map((weight) => scalars.w * weight),
    );
  }
}
