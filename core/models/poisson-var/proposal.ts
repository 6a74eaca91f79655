import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { addProducts, affineEach, divideEach, logEach, rootEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';

/** The proposal is a Student t: a normal one can stick, since the target's left tail is as wide as the prior's. */
export const proposalDf = 8;

/** Points of a standard multivariate t, a column each. */
export class StudentPoints {
  readonly points: Matrix;
  readonly rows: Float64Array[];
  /** Minus the log density of each, up to a constant. */
  readonly penalties: Float64Array;

  constructor(size: number, count: number) {
    this.points = matrix(size, count);
    this.rows = rowsOf(this.points);
    this.penalties = vector(count);
  }

  draw(rng: Rng): void {
    const { rows, penalties: scales } = this;
    rng.fillNormal(this.points.data);
    rng.fillGamma(scales, proposalDf / 2);
    affineEach(scales, scales, 2 / proposalDf, 0);
    rootEach(scales, scales);
    for (const row of rows) divideEach(row, row, scales);
    this.weigh();
  }

  /** Sets the penalties of the points as they now stand. */
  weigh(): void {
    const { rows, penalties } = this;
    penalties.fill(1);
    for (const row of rows) addProducts(penalties, row, row, 1 / proposalDf);
    logEach(penalties, penalties);
    affineEach(penalties, penalties, (proposalDf + rows.length) / 2, 0);
  }
}
