import { cholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { add, addLower, copy, transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtA, multiplyAtB } from '#core/linalg/products.ts';
import { invertL, solveL, solveLt } from '#core/linalg/triangular.ts';
import { drawCategoricalFromLogs } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor } from '#core/random/wishart.ts';
import { singular } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { KroneckerSum } from '#core/linalg/kronecker.ts';
import type { UnitRows } from './rows.ts';

export interface Member {
  rows: UnitRows;
  /** X'X and [X'X X'Y], within the unit's cross-products. */
  xx: Matrix;
  xz: Matrix;
  /** R, with R R' = X'X + V⁻¹, and [J j] = R⁻¹ [X'X X'Y]. */
  root: Matrix;
  solved: Matrix;
  /** F, with F F' = Σ_c, and F⁻¹. */
  sigmaRoot: Matrix;
  whitener: Matrix;
  /** F' and F'⁻¹: a product with a transpose is slow when it is so short. */
  turnedRoot: Matrix;
  turnedWhitener: Matrix;
  /** Its blocks of `departures` and `gradients`. */
  departure: Matrix;
  gradient: Matrix;
  explainRegressors: () => Error;
  explainErrors: () => Error;
}

/** The conditional draws of each unit's own parameters. */
export class Members {
  readonly all: Member[];
  /** Side by side, each unit's (A_c − Ā_g) F'⁻¹, and its (X'Y − X'X A_c) F'⁻¹. */
  readonly departures: Matrix;
  readonly gradients: Matrix;
  /** Σ ln|Σ_c|. */
  logDet = 0;
  private readonly hierarchy: Hierarchy;
  /** [H h; h' Q]: the cross-products with A_c integrated out. */
  private readonly reduced: Matrix;
  private readonly reducedXX: Matrix;
  private readonly reducedXY: Matrix;
  /** For each group, the Cholesky factor of Ψ_g. */
  private readonly scales: Matrix[];
  private readonly logWeights: Float64Array;
  private readonly precision: Matrix;
  private readonly tall: Matrix;
  private readonly tallTop: Matrix;
  private readonly work: Matrix;
  private readonly levels: Matrix;

  constructor(units: UnitRows[], hierarchy: Hierarchy) {
    const { n, k, groups } = hierarchy.sizes;
    this.hierarchy = hierarchy;
    this.departures = matrix(k, units.length * n);
    this.gradients = matrix(k, units.length * n);
    this.all = units.map((rows, c) => ({
      rows,
      xx: rows.squares.block(0, 0, k, k),
      xz: rows.squares.block(0, 0, k, k + n),
      root: matrix(k, k),
      solved: matrix(k, k + n),
      sigmaRoot: matrix(n, n),
      whitener: matrix(n, n),
      turnedRoot: matrix(n, n),
      turnedWhitener: matrix(n, n),
      departure: this.departures.block(0, c * n, k, n),
      gradient: this.gradients.block(0, c * n, k, n),
      explainRegressors: singular(`The cross-product of the regressors of ${rows.name}`),
      explainErrors: singular(`The error covariance of ${rows.name}`),
    }));
    this.reduced = matrix(k + n, k + n);
    this.reducedXX = this.reduced.block(0, 0, k, k);
    this.reducedXY = this.reduced.block(0, k, k, n);
    this.scales = Array.from({ length: groups }, () => matrix(n, n));
    this.logWeights = new Float64Array(groups);
    this.precision = matrix(n, n);
    this.tall = matrix(k + n, n);
    this.tallTop = this.tall.block(0, 0, k, n);
    this.work = matrix(k, n);
    this.levels = matrix(k, n);
    this.factor();
  }

  /** Brings every R and [J j] up to date with V and the rows. */
  factor(): void {
    for (const { xx, xz, root, solved, explainRegressors } of this.all) {
      addLower(root, xx, this.hierarchy.spreadInverse);
      cholesky(root, root, explainRegressors);
      solveL(solved, root, xz);
    }
  }

  /** Each unit's group if `regroup`, and then its Σ_c, with A_c integrated out. It leaves the sums that Ā_g needs. */
  drawCovariances(regroup: boolean, sums: KroneckerSum[], rng: Rng): void {
    const { hierarchy, precision, all } = this;
    for (const group of hierarchy.groups) group.empty();
    this.logDet = 0;
    for (let c = 0; c < all.length; c++) {
      const member = all[c];
      const df = hierarchy.nu + member.rows.usable;
      this.integrateOut(member);
      if (regroup) hierarchy.membership[c] = this.drawGroup(member, df, rng);
      const g = hierarchy.membership[c];
      drawInverseWishartFactor(rng, member.sigmaRoot, regroup ? this.scales[g] : this.scaleIn(g, member), df);
      invertL(member.whitener, member.sigmaRoot);
      transpose(member.turnedRoot, member.sigmaRoot);
      transpose(member.turnedWhitener, member.whitener);
      multiplyAtA(precision, member.whitener);
      this.logDet += logDetCholesky(member.sigmaRoot);
      const group = hierarchy.groups[g];
      group.members++;
      add(group.precisions, precision);
      multiply(group.pulls, this.reducedXY, precision, 1, 1);
      sums[g].record(this.reducedXX, precision);
    }
  }

  drawCoefficients(rng: Rng): void {
    const { work, all } = this;
    for (let c = 0; c < all.length; c++) {
      rng.fillNormal(work.data);
      this.toDeparture(c);
      copy(all[c].departure, work);
      this.findGradient(all[c]);
    }
  }

  /** After the Ā_g or the departures have been moved. */
  findGradients(): void {
    this.all.forEach((member, c) => {
      this.whitenFilter(c);
      this.findGradient(member);
    });
  }

  /** The model's own A_c, of the levels. The next call overwrites it. */
  coefficientsOf(c: number): Matrix {
    return this.levelsFrom(c, this.all[c].departure);
  }

  /** Another draw of that given all else, made from the standard normals Z. The chain does not take it up. */
  coefficientsFrom(c: number, normals: Matrix): Matrix {
    copy(this.work, normals);
    this.toDeparture(c);
    return this.levelsFrom(c, this.work);
  }

  private levelsFrom(c: number, departure: Matrix): Matrix {
    const { hierarchy, levels } = this;
    copy(levels, hierarchy.groups[hierarchy.membership[c]].mean);
    add(levels, hierarchy.walks);
    multiply(levels, departure, this.all[c].turnedRoot, 1, 1);
    return levels;
  }

  /** Turns Z, in `work`, into the departure of A_c = Ā_g + R'⁻¹(j − J Ā_g + Z F'). */
  private toDeparture(c: number): void {
    const { tall, work } = this;
    this.whitenFilter(c);
    multiply(work, this.all[c].solved, tall, 1, 1);
    solveLt(work, this.all[c].root, work);
  }

  /** Leaves [−Ā_g; I] F'⁻¹ in `tall`. */
  private whitenFilter(c: number): void {
    const { groups, membership } = this.hierarchy;
    multiply(this.tall, groups[membership[c]].filter, this.all[c].turnedWhitener);
  }

  /** Follows `whitenFilter`. */
  private findGradient({ departure, gradient, xz }: Member): void {
    add(this.tallTop, departure, -1);
    multiply(gradient, xz, this.tall);
  }

  private integrateOut({ rows, solved }: Member): void {
    copy(this.reduced, rows.squares);
    multiplyAtA(this.reduced, solved, -1, 1);
  }

  /** Ψ_g = κ Σ̄_g + Q − Ā_g'h − h'Ā_g + Ā_g'H Ā_g, factored. */
  private scaleIn(g: number, { explainErrors }: Member): Matrix {
    const { filter, sigma } = this.hierarchy.groups[g];
    const scale = this.scales[g];
    multiply(this.tall, this.reduced, filter);
    multiplyAtB(scale, filter, this.tall);
    add(scale, sigma, this.hierarchy.scalars.kappa);
    cholesky(scale, scale, explainErrors);
    return scale;
  }

  /** Σ_c is integrated out as well: given A_c, a unit would hardly ever leave its group. */
  private drawGroup(member: Member, df: number, rng: Rng): number {
    const { hierarchy, logWeights } = this;
    for (let g = 0; g < logWeights.length; g++)
      logWeights[g] =
        (hierarchy.nu * hierarchy.groups[g].logDet - df * logDetCholesky(this.scaleIn(g, member))) / 2;
    return drawCategoricalFromLogs(rng, logWeights);
  }
}
