import { logDetCholesky, solveCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { addLower, addScaledRows, copy, mirrorLower, rowDots } from '#core/linalg/entrywise.ts';
import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyABt, multiplyAtx, multiplyAx } from '#core/linalg/products.ts';
import { multiplyL, solveL, solveLt } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawSlice } from '#core/random/slice.ts';
import { countFrom } from '#core/results/quantities.ts';
import { singularSpread } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Members } from './members.ts';

/** Of the slice, in the log of the stretch. */
const SLICE_WIDTH = 0.5;

/** For one column of L: the rows that it has of each later slab, and the parts that lie below its diagonal. */
interface ColumnViews {
  laterSlabs: Matrix[];
  factor: Matrix;
  curvature: Matrix;
  ofPrior: Matrix;
}

/**
 * Moves V = L L' and the A_c together, holding Z_c = L⁻¹(A_c − Ā_g) fixed (Yu and Meng 2011). Where the data say
 * little they otherwise pin each other down. Each column ℓ of L becomes λ (ℓ + δ), where δ lies below the diagonal
 * (Liu and Sabatti 2000). Collinear regressors let a column stretch only as it shears, so λ is drawn with δ
 * integrated out.
 */
export class Interweaving {
  private readonly hierarchy: Hierarchy;
  private readonly members: Members;
  /** Every entry of X'X has a row, and every unit a column. `slabs[j]` holds the rows of X'X's column j. */
  private readonly squares: Matrix;
  private readonly slabs: Matrix[];
  /** For each column of L: the square of each unit's z_c, and P = Σ z_c'Ω_c z_c X'X. */
  private readonly lengths: Matrix;
  private readonly curvatures: Matrix;
  /** For the column in hand: P; and b, v, V⁻¹B₀v, ℓ, P ℓ, δ and the change that it ends with. */
  private readonly curvature: Matrix;
  private readonly slope: Float64Array;
  private readonly inverseRow: Float64Array;
  private readonly pull: Float64Array;
  private readonly present: Float64Array;
  private readonly bent: Float64Array;
  private readonly shear: Float64Array;
  private readonly change: Float64Array;
  private readonly precision: Matrix;
  private readonly byUnit: Float64Array;
  /** For each regressor, its row of the units' departures and gradients, with a row for each unit. */
  private readonly columns: ColumnViews[];
  /** The products that make `curvatures`, in bands of two columns of L. */
  private readonly bands: [out: Matrix, lengths: Matrix, squares: Matrix][];
  private readonly folded: { departures: Matrix; gradients: Matrix }[];

  constructor(hierarchy: Hierarchy, members: Members) {
    const { n, k } = hierarchy.sizes;
    const units = members.all.length;
    this.hierarchy = hierarchy;
    this.members = members;
    this.squares = matrix(k * k, units);
    this.slabs = countFrom(0, k - 1).map((j) => this.squares.block(j * k, 0, k, units));
    this.lengths = matrix(k, units);
    this.curvatures = matrix(k, k * k);
    this.curvature = matrix(k, k);
    this.precision = matrix(k, k);
    [this.slope, this.inverseRow, this.pull, this.present, this.bent, this.shear, this.change] = rowsOf(
      matrix(7, k),
    );
    this.byUnit = vector(units);
    this.folded = this.slabs.map((_, j) => ({
      departures: members.departures.folded(j, n),
      gradients: members.gradients.folded(j, n),
    }));
    this.columns = this.slabs.map((_, column) => this.viewsOf(column));
    this.bands = this.slabs.flatMap((_, first) => (first % 2 === 0 ? this.bandFrom(first) : []));
    members.all.forEach((_, c) => this.rowsChanged(c));
  }

  rowsChanged(unit: number): void {
    const { xx } = this.members.all[unit];
    for (let i = 0; i < xx.rows; i++) {
      for (let j = 0; j < xx.rows; j++) this.squares.set(i * xx.rows + j, unit, xx.get(i, j));
    }
  }

  /** `aboveUnits` is B₀. */
  move(aboveUnits: Matrix, rng: Rng): void {
    const { hierarchy, curvature, inverseRow, pull } = this;
    const { spreadRoot: root, sizes } = hierarchy;
    const { departures, gradients } = this.members;
    solveL(departures, root, departures);
    this.findCurvatures();
    for (let column = 0; column < sizes.k; column++) {
      copy(curvature, this.curvatures.folded(column, sizes.k));
      mirrorLower(curvature);
      multiplyAx(
        this.slope.subarray(column),
        gradients.block(column, 0, sizes.k - column, gradients.cols),
        departures.row(column),
      );
      inverseRow.fill(0)[column] = 1;
      solveLt(inverseRow, root, inverseRow);
      multiplyAx(pull, aboveUnits, inverseRow);
      const beta = dot(inverseRow, pull);
      solveCholesky(pull, root, pull);
      this.drawColumn(column, beta, rng);
      this.followChange(column);
    }
    multiplyL(departures, root, departures);
    hierarchy.spreadChanged();
  }

  private viewsOf(column: number): ColumnViews {
    const { rows: k, cols: units } = this.lengths;
    const free = k - column - 1;
    const below = (whole: Matrix): Matrix => whole.block(column + 1, column + 1, free, free);
    return {
      laterSlabs: this.slabs.slice(column + 1).map((slab) => slab.block(column, 0, k - column, units)),
      factor: below(this.precision),
      curvature: below(this.curvature),
      ofPrior: below(this.hierarchy.spreadInverse),
    };
  }

  /** A column needs only the lower triangle of P from its own row on. */
  private bandFrom(first: number): Interweaving['bands'] {
    const { rows: k, cols: units } = this.lengths;
    const band = this.lengths.block(first, 0, Math.min(2, k - first), units);
    return countFrom(first, k - 1).map((i) => [
      this.curvatures.block(first, i * k + first, band.rows, i + 1 - first),
      band,
      this.slabs[i].block(first, 0, i + 1 - first, units),
    ]);
  }

  private findCurvatures(): void {
    this.folded.forEach(({ departures }, j) => rowDots(this.lengths.row(j), departures, departures));
    for (const band of this.bands) multiplyABt(...band);
  }

  /** The part of V⁻¹ that this needs depends only on L's later columns, which have not yet moved. */
  private drawColumn(column: number, beta: number, rng: Rng): void {
    const { hierarchy, present, bent, slope, pull, shear, change } = this;
    const { spreadRoot, prior } = hierarchy;
    const { n, k, groups } = hierarchy.sizes;
    const { factor, curvature, ofPrior } = this.columns[column];
    const free = shear.fill(0).subarray(column + 1);
    for (let i = 0; i < k; i++) present[i] = i < column ? 0 : spreadRoot.get(i, column);
    multiplyAx(bent, this.curvature, present);
    const [rise, bend] = [dot(present, slope), dot(present, bent)];
    const power = prior.spreadDf + groups * n - k + 2 * column + 1;

    // Given λ = eᵘ, δ is normal with the precision λ² P + β V⁻¹. This leaves its factor, and its whitened mean in `free`.
    const logDensity = (u: number): number => {
      const growth = Math.expm1(u);
      const stretch = 1 + growth;
      addLower(factor, curvature, ofPrior, stretch * stretch, beta);
      if (!tryCholesky(factor, factor)) return -Infinity;
      for (let i = column + 1; i < k; i++) shear[i] = pull[i] + stretch * (slope[i] - growth * bent[i]);
      solveL(free, factor, free);
      const ofStretch = growth * (rise - (growth * bend) / 2) - power * u - beta / (2 * stretch * stretch);
      return ofStretch + (dot(free, free) - logDetCholesky(factor)) / 2;
    };
    if (!Number.isFinite(logDensity(0))) throw singularSpread();
    const stretch = Math.exp(drawSlice(rng, logDensity, 0, SLICE_WIDTH));
    for (let i = 0; i < free.length; i++) free[i] += rng.normal();
    solveLt(free, factor, free);
    for (let i = 0; i < k; i++) {
      change[i] = stretch * (present[i] + shear[i]) - present[i];
      if (i >= column) spreadRoot.set(i, column, stretch * (present[i] + shear[i]));
    }
  }

  /** Each A_c has moved by (the change) z_c'. Later columns need only the later rows of the gradients. */
  private followChange(column: number): void {
    const { byUnit, folded } = this;
    const change = this.change.subarray(column);
    this.columns[column].laterSlabs.forEach((slab, later) => {
      multiplyAtx(byUnit, slab, change);
      addScaledRows(folded[column + 1 + later].gradients, folded[column].departures, byUnit, -1);
    });
  }
}
