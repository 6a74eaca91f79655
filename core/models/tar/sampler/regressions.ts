import { sum } from '#core/diagnostics/statistics.ts';
import { cholesky, invertCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { dot } from '#core/linalg/vectors.ts';
import { drawNormalFromPrecision } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { logistic, logit } from '#core/special/logistic.ts';
import { Regression } from './regression.ts';
import type { ChainState } from './state.ts';

/** Beyond this, what the means gain in precision the variances lose. */
const mostRelaxation = 0.7;

/** The indicators, Σ, λ and B of all regimes, given the partition, w and v. Each is drawn with those after it integrated out. */
export class Regressions {
  readonly byRegime: Regression[];
  private readonly state: ChainState;
  private readonly precision: Matrix;
  private readonly inverse: Matrix;

  constructor(state: ChainState) {
    const k = state.halves.rows;
    this.state = state;
    this.byRegime = state.active.map((_, regime) => new Regression(state, regime));
    this.precision = matrix(k, k);
    this.inverse = matrix(k, k);
  }

  /** With `holdSkew`, λ stays as it is. `relax` says that the present B and Σ are draws given all else, and not stale. */
  draw(rng: Rng, { holdSkew = false, relax = false } = {}): void {
    const correlation = relax && this.state.groups.length === 0 ? this.relaxation() : 0;
    this.byRegime.forEach((regression, regime) => {
      regression.refresh();
      this.drawIndicators(regime, rng);
      if (correlation !== 0) regression.standardise();
      regression.drawSigma(rng);
    });
    if (this.state.law.skewed && !holdSkew) this.drawSkew(rng);
    for (const regression of this.byRegime) regression.drawCoefficients(rng, correlation);
  }

  /**
   * Drawing w and B in turn gives B an autocorrelation ρ of about 1 − (mean w)² / mean w². Drawing B on the far side of
   * its conditional mean (Adler 1981), with the correlation −ρ / (1 − ρ), cancels that. It depends on w alone, so the
   * draw stays exact.
   */
  private relaxation(): number {
    const { weights } = this.state;
    return -Math.min(mostRelaxation, (weights.length * dot(weights, weights)) / sum(weights) ** 2 - 1);
  }

  /** Leaves the regression eliminated for the lags that end up in. */
  private drawIndicators(regime: number, rng: Rng): void {
    const { state } = this;
    const regression = this.byRegime[regime];
    const priorOdds = logit(state.problem.spec.prior.inclusion);
    let evidence = regression.eliminate();
    let stale = false;
    for (const [g, group] of state.groups.entries()) {
      if (group.regime !== regime) continue;
      const wasIn = state.included[g] === 1;
      state.setIncluded(g, !wasIn);
      const switched = regression.eliminate();
      stale = rng.uniform() >= logistic(switched - evidence + (wasIn ? -priorOdds : priorOdds));
      if (stale) state.setIncluded(g, wasIn);
      else evidence = switched;
    }
    if (stale) regression.eliminate();
  }

  /** λ is normal, with precision diag(1/variance) + Σ_j G_vv ∘ Σ_j⁻¹ and linear terms Σ_j Σ_b (G_vy)_ab (Σ_j⁻¹)_ab. */
  private drawSkew(rng: Rng): void {
    const { precision, inverse } = this;
    const { skew, roots } = this.state.parameters;
    const k = skew.length;
    addDiagonal(
      precision.fill(0),
      this.state.problem.prior.skewVariances.map((variance) => 1 / variance),
    );
    skew.fill(0);
    this.byRegime.forEach(({ remainder }, j) => {
      invertCholesky(inverse, roots[j]);
      for (let a = 0; a < k; a++) {
        for (let b = 0; b < k; b++) {
          precision.set(a, b, precision.get(a, b) + remainder.get(a, b) * inverse.get(a, b));
          skew[a] += remainder.get(a, k + b) * inverse.get(a, b);
        }
      }
    });
    cholesky(precision, precision);
    drawNormalFromPrecision(rng, skew, precision, skew);
  }
}
