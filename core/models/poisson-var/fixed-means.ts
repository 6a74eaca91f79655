import type { Matrix } from '#core/linalg/matrix.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { byPart, Equation, type ByPart } from './equation.ts';
import type { Target } from './hamiltonian.ts';
import type { State } from './state.ts';

/**
 * One additive equation's coefficients with the Poisson means μ held fixed, so that a change in the lags' part
 * shifts η = log(μ − a). The log density is −½ Ω_ii Σ ρ² − Σ η + log prior, where ρ is η less its mean given the
 * other series, and Σ η is the Jacobian.
 */
export class FixedMeans implements Target {
  readonly position: Float64Array;
  private readonly state: State;
  private readonly index: number;
  private readonly equation: Equation;
  /** exp η before the move, and what the other series' effects lead one to expect of this one's. */
  private readonly before: Float64Array;
  private readonly expected: Float64Array;
  /** exp η and η at the position last evaluated. */
  private readonly lambda: Float64Array;
  private readonly latent: Float64Array;
  private readonly work: ByPart;

  constructor(state: State, index: number) {
    const periods = state.counts.cols;
    this.state = state;
    this.index = index;
    this.equation = new Equation(state, index, state.coef.cols);
    this.position = this.equation.position;
    this.before = vector(periods);
    this.expected = vector(periods);
    this.lambda = vector(periods);
    this.latent = vector(periods);
    this.work = byPart(periods);
  }

  read(): void {
    const { index: i, expected } = this;
    const { coef, latent, linear, precision } = this.state;
    this.position.set(coef.row(i));
    expEach(this.before, latent.row(i));
    expected.fill(0);
    for (let j = 0; j < latent.rows; j++) {
      const weight = j === i ? 0 : -precision.get(i, j) / precision.get(i, i);
      for (let t = 0; t < expected.length; t++) expected[t] += weight * (latent.get(j, t) - linear.get(j, t));
    }
    // The same arithmetic as in `evaluate`, so that a tiny exp η is not lost in the rounding of a.
    this.state.offset.row(i).set(this.equation.predict().added);
  }

  /** After an accepted move. */
  write(): void {
    const { state, index: i } = this;
    state.coef.row(i).set(this.position);
    state.offset.row(i).set(this.equation.predicted.added);
    state.linear.row(i).set(this.equation.predicted.exponent);
    state.latent.row(i).set(this.latent);
  }

  evaluate(gradient: Float64Array): number {
    const { index: i, before, expected, lambda, latent, work } = this;
    const { added, exponent } = this.equation.predict();
    const offset = this.state.offset.row(i);
    for (let t = 0; t < lambda.length; t++) {
      lambda[t] = before[t] - (added[t] - offset[t]);
      if (!(lambda[t] > 0)) return -Infinity;
    }
    logEach(latent, lambda);
    const precision = this.state.precision.get(i, i);
    let total = 0;
    for (let t = 0; t < lambda.length; t++) {
      const rho = latent[t] - exponent[t] - expected[t];
      total -= 0.5 * precision * rho * rho + latent[t];
      work.exponent[t] = precision * rho;
      work.added[t] = (precision * rho + 1) / lambda[t];
    }
    return total + this.equation.chainRule(gradient, work);
  }

  curvature(out: Matrix): void {
    const { work, lambda } = this;
    const root = Math.sqrt(this.state.precision.get(this.index, this.index));
    work.exponent.fill(root);
    for (let t = 0; t < lambda.length; t++) work.added[t] = root / lambda[t];
    this.equation.curvature(out, work);
  }
}
