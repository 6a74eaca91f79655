import { tryCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal, packCorner, scaleRowsAndColumns } from '#core/linalg/entrywise.ts';
import { addUnpacked, triangleOf } from '#core/linalg/kronecker.ts';
import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { addOuter, multiply } from '#core/linalg/products.ts';
import { expEach, multiplyEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawOverrelaxed } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Coupling } from './coupling.ts';
import type { Equation } from './equation.ts';

const OVERRELAXATION = -0.8;

const MOST_SQUARES = 4_000_000;

/** Whether its factor would add no more than about a sixth to a sweep, and its products little to the memory. */
export function suitsJointMeans(series: number, regressors: number, periods: number): boolean {
  return (
    series > 1 &&
    series * series * regressors <= 10 * periods &&
    periods * triangleOf(regressors) <= MOST_SQUARES
  );
}

/**
 * Draws the means of all equations' coefficients at once. Where errors are correlated, each equation's are otherwise
 * held in place by the others'.
 */
export class JointMeans {
  private readonly equations: Equation[];
  private readonly coupling: Coupling;
  private readonly x: Matrix;
  /** The lower triangle of x x' in each period, and its sums weighted by each entry of Σ⁻¹. */
  private readonly squares: Matrix;
  private readonly sums: Matrix;
  private readonly places: number[];
  private readonly factor: Matrix;
  /** These have a row for each equation. */
  private readonly byPeriod: Matrix;
  private readonly periodRows: Float64Array[];
  private readonly change: Matrix;
  private readonly changes: Float64Array[];
  private readonly spreads: Float64Array;

  constructor(equations: Equation[], coupling: Coupling) {
    const { x } = equations[0];
    const [m, d] = [equations.length, x.cols];
    this.equations = equations;
    this.coupling = coupling;
    this.x = x;
    this.squares = matrix(x.rows, triangleOf(d));
    const square = matrix(d, d);
    rowsOf(x).forEach((row, t) => {
      addOuter(square.fill(0), row, row);
      packCorner(this.squares, t, square);
    });
    this.sums = matrix(triangleOf(m), triangleOf(d));
    this.places = countFrom(0, d - 1);
    this.factor = matrix(m * d, m * d);
    this.byPeriod = matrix(m, x.rows);
    this.periodRows = rowsOf(this.byPeriod);
    this.change = matrix(m, d);
    this.changes = rowsOf(this.change);
    this.spreads = vector(m * d);
  }

  /** It leaves the shocks out of date. */
  draw(rng: Rng): void {
    const { equations, coupling, x, factor, byPeriod, periodRows, change, spreads } = this;
    const d = x.cols;
    for (let i = 0; i < equations.length; i++) {
      coupling.slope(periodRows[i], i);
      for (let j = 0; j < d; j++) spreads[i * d + j] = equations[i].state.logVariance[j];
    }
    expEach(spreads, spreads, 0.5);
    multiply(this.sums, coupling.precision, this.squares);
    addUnpacked(factor.fill(0), this.sums, equations.length, this.places);
    // In terms of the means' e, the precision is I + S M S, where S = diag(√v).
    scaleRowsAndColumns(factor, factor, spreads);
    addDiagonal(factor, 1);
    // The factor does not depend on the means, so to pass the step over leaves the posterior as it is.
    if (!tryCholesky(factor, factor)) return;

    multiply(change, byPeriod, x);
    multiplyEach(change.data, change.data, spreads);
    for (let i = 0; i < equations.length; i++) {
      for (let j = 0; j < d; j++) change.data[i * d + j] -= equations[i].state.e[j];
    }
    drawOverrelaxed(rng, change.data, factor, change.data, OVERRELAXATION);
    for (let i = 0; i < equations.length; i++) equations[i].shiftMeans(this.changes[i]);
  }
}
