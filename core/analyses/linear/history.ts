import type { Series } from '#core/data/table.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveL, solveRightLt } from '#core/linalg/triangular.ts';
import type { LinearStretch } from '../dynamics.ts';
import { rowsOf } from '../linear-dynamics.ts';
import { factorCovariance } from './factors.ts';

/** The shocks that really occurred over a stretch of the sample, according to each draw. */
export class RealisedShocks {
  /** The stretch's rows, after their p lags. */
  private readonly rows: Float64Array;
  private readonly root: Matrix;
  private readonly rotation: Matrix;
  private readonly errors: Matrix;
  private readonly shocks: Matrix;

  /** `first` is the row of the stretch's first step. */
  constructor({ system: { n, p }, scales }: LinearStretch, observed: readonly Series[], first: number) {
    this.rows = rowsOf(observed, first - p, p + scales.length);
    this.root = matrix(n, n);
    this.rotation = matrix(n, n);
    this.errors = matrix(scales.length, n);
    this.shocks = matrix(scales.length, n);
  }

  /** chol(Σ)⁻¹ u_t / s_t, a row for each step. */
  standardised(stretch: LinearStretch): Matrix {
    const { system, scales, actualIntercepts: intercepts = stretch.intercepts } = stretch;
    const { n, p, coefficients } = system;
    const { rows, errors } = this;
    for (let t = 0; t < scales.length; t++) {
      const row = (p + t) * n;
      for (let i = 0, at = 0; i < n; i++) {
        let error = rows[row + i] - intercepts[t * n + i];
        for (let lagged = row - n; lagged >= t * n; lagged -= n) {
          for (let j = 0; j < n; j++) error -= coefficients[at++] * rows[lagged + j];
        }
        errors.data[t * n + i] = error / scales[t];
      }
    }
    solveRightLt(errors, errors, factorCovariance(this.root.load(system.covariance)));
    return errors;
  }

  /** ε_t = L⁻¹ u_t / s_t. Any L is chol(Σ) Q with Q orthogonal, so it need not be inverted. */
  structural(stretch: LinearStretch, impact: Float64Array): Float64Array {
    const standardised = this.standardised(stretch);
    solveL(this.rotation, this.root, this.rotation.load(impact));
    multiply(this.shocks, standardised, this.rotation);
    return this.shocks.data;
  }
}
