import { cholesky, solveCholesky } from '#core/linalg/cholesky.ts';
import { add, addScaledRows, copy, rowDots } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyABt, multiplyAtx, multiplyAx, quadraticForm } from '#core/linalg/products.ts';
import { multiplyL, solveL, solveLt } from '#core/linalg/triangular.ts';
import { axpy, dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawNormalFromPrecision } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawSlice } from '#core/random/slice.ts';
import { countFrom } from '#core/results/quantities.ts';
import { singularSpread } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Members } from './members.ts';

/**
 * Moves V = L L' and the A_c together, holding Z_c = L⁻¹(A_c − Ā_g) fixed (Yu and Meng 2011). Where the data say
 * little they otherwise pin each other down. Each column of L is sheared, by an exact normal draw, and then
 * stretched (Liu and Sabatti 2000).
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
  /** For the column in hand: P, b, v, V⁻¹B₀v, δ, ℓ, and the change that it ends with. */
  private readonly curvature: Matrix;
  private readonly slope: Float64Array;
  private readonly inverseRow: Float64Array;
  private readonly pull: Float64Array;
  private readonly shear: Float64Array;
  private readonly sheared: Float64Array;
  private readonly change: Float64Array;
  private readonly precision: Matrix;
  private readonly byUnit: Float64Array;
  /** For each regressor, its row of the units' departures and gradients, with a row for each unit. */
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
    [this.slope, this.inverseRow, this.pull, this.shear, this.sheared, this.change] = countFrom(1, 6).map(
      () => vector(k),
    );
    this.byUnit = vector(units);
    this.folded = this.slabs.map((_, j) => ({
      departures: members.departures.folded(j, n),
      gradients: members.gradients.folded(j, n),
    }));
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
      curvature.load(this.curvatures.data, column * sizes.k ** 2);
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
      this.drawShear(column, beta, rng);
      this.setColumn(column, this.drawStretch(column, beta, rng));
      this.followChange(column);
    }
    multiplyL(departures, root, departures);
    hierarchy.spreadChanged();
  }

  private findCurvatures(): void {
    this.folded.forEach(({ departures }, j) => rowDots(this.lengths.row(j), departures, departures));
    multiplyABt(this.curvatures, this.lengths, this.squares);
  }

  /** The part of V⁻¹ that this needs depends only on L's later columns, which have not yet moved. */
  private drawShear(column: number, beta: number, rng: Rng): void {
    const { spreadRoot, spreadInverse, sizes } = this.hierarchy;
    const { shear, sheared } = this;
    const free = sizes.k - column - 1;
    shear.fill(0);
    if (free > 0) {
      copy(this.precision, this.curvature);
      add(this.precision, spreadInverse, beta);
      const precision = this.precision.block(column + 1, column + 1, free, free);
      cholesky(precision, precision, singularSpread);
      axpy(this.pull, this.slope);
      drawNormalFromPrecision(rng, shear.subarray(column + 1), precision, this.pull.subarray(column + 1));
    }
    for (let i = 0; i < sizes.k; i++) sheared[i] = i < column ? 0 : spreadRoot.get(i, column) + shear[i];
  }

  private drawStretch(column: number, beta: number, rng: Rng): number {
    const { sheared, curvature } = this;
    const { n, k, groups } = this.hierarchy.sizes;
    const slope = dot(sheared, this.slope) - quadraticForm(curvature, sheared, this.shear);
    const bend = quadraticForm(curvature, sheared);
    const power = this.hierarchy.prior.spreadDf + groups * n - k + 2 * column + 1;
    const logDensity = (u: number): number => {
      const growth = Math.expm1(u);
      return growth * (slope - (growth * bend) / 2) - power * u - (beta / 2) * Math.exp(-2 * u);
    };
    return Math.exp(drawSlice(rng, logDensity, 0));
  }

  private setColumn(column: number, stretch: number): void {
    const { spreadRoot } = this.hierarchy;
    this.change.fill(0);
    for (let i = column; i < spreadRoot.rows; i++) {
      this.change[i] = stretch * this.sheared[i] - spreadRoot.get(i, column);
      spreadRoot.set(i, column, stretch * this.sheared[i]);
    }
  }

  /** Each A_c has moved by (the change) z_c'. Later columns need only the later rows of the gradients. */
  private followChange(column: number): void {
    const { byUnit, slabs, folded } = this;
    for (let j = column + 1; j < slabs.length; j++) {
      multiplyAtx(byUnit, slabs[j], this.change);
      addScaledRows(folded[j].gradients, folded[column].departures, byUnit, -1);
    }
  }
}
