import { triangleOf } from '#core/linalg/kronecker.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { addProducts, affineEach, multiplyEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Equation } from './equation.ts';

/**
 * How the equations' errors y − B x bear on one another, in each period: their precision is Σ⁻¹ = C' diag(p) C, where
 * C = A⁻¹ and p holds the shocks' precisions.
 */
export class Coupling {
  /** A row for each entry of Σ⁻¹'s lower triangle, and a column for each period. */
  readonly precision: Matrix;
  /** The same rows, as `entries[i][j]`. */
  private readonly entries: Float64Array[][];
  private readonly equations: Equation[];
  /** `inverse[l][i]` is C's entry, for i < l, and `weighted[l][i]` is p_l times it, for i ≤ l. */
  private readonly inverse: Float64Array[][];
  private readonly weighted: Float64Array[][];

  /** `precisions` are read at each `update`. */
  constructor(equations: Equation[], precisions: Float64Array[]) {
    const periods = precisions[0].length;
    const runs = (length: number): Float64Array[] => Array.from({ length }, () => vector(periods));
    this.equations = equations;
    this.precision = matrix(triangleOf(equations.length), periods);
    this.entries = equations.map((_, i) =>
      Array.from({ length: i + 1 }, (_, j) => this.precision.row(triangleOf(i) + j)),
    );
    this.inverse = equations.map((_, l) => runs(l));
    this.weighted = precisions.map((own, l) => [...runs(l), own]);
  }

  /** What it says of equation i holds until that or a later equation changes its loadings or its volatility. */
  update(): void {
    const { equations, entries, inverse, weighted } = this;
    for (let l = 0; l < equations.length; l++) {
      const { loadings } = equations[l];
      entries[l][l].set(weighted[l][l]);
      for (let i = l - 1; i >= 0; i--) {
        const entry = inverse[l][i];
        affineEach(entry, loadings[i], -1, 0);
        for (let j = i + 1; j < l; j++) addProducts(entry, loadings[j], inverse[j][i], -1);
        multiplyEach(weighted[l][i], entry, weighted[l][l]);
        entries[l][i].set(weighted[l][i]);
      }
      for (let i = 0; i < l; i++) {
        for (let j = 0; j <= i; j++) addProducts(entries[i][j], weighted[l][i], inverse[l][j]);
      }
    }
  }

  /** Σ⁻¹'s diagonal entry. */
  weightsOf(i: number): Float64Array {
    return this.entries[i][i];
  }

  /** Entry i of Σ⁻¹ (y − B x): how the log-likelihood rises with equation i's fit. */
  slope(out: Float64Array, i: number): void {
    const { equations, weighted } = this;
    multiplyEach(out, weighted[i][i], equations[i].shocks);
    for (let l = i + 1; l < equations.length; l++) addProducts(out, weighted[l][i], equations[l].shocks);
  }
}
