import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { invertL } from '#core/linalg/triangular.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { byPart, Equation, type ByPart } from './equation.ts';
import type { Target } from './hamiltonian.ts';
import type { State } from './state.ts';

/**
 * One equation's coefficients and its row of L, with the standardised effects u = L⁻¹(η − n) held fixed below the
 * regressors: a Poisson regression with u as further regressors. It mixes well for small counts.
 */
export class FixedEffects implements Target {
  readonly position: Float64Array;
  private readonly state: State;
  private readonly index: number;
  private readonly equation: Equation;
  private readonly counts: Float64Array;
  /** The part of `position` that is L_i1, …, L_ii. */
  private readonly loadings: Float64Array;
  /** exp η and μ at the position last evaluated. */
  private readonly lambda: Float64Array;
  private readonly means: Float64Array;
  private readonly logMeans: Float64Array;
  private readonly work: ByPart;
  private readonly root: Matrix;
  private readonly inverse: Matrix;

  constructor(state: State, index: number) {
    const { rows: m, cols: periods } = state.counts;
    const additive = state.problem.added > 0;
    this.state = state;
    this.index = index;
    this.equation = new Equation(state, index, state.coef.cols + index + 1);
    this.position = this.equation.position;
    this.counts = state.counts.row(index);
    this.loadings = this.position.subarray(state.coef.cols);
    this.lambda = vector(periods);
    this.means = additive ? vector(periods) : this.lambda;
    this.logMeans = additive ? vector(periods) : this.equation.predicted.exponent;
    this.work = byPart(periods);
    this.root = matrix(m, m);
    this.inverse = matrix(m, m);
  }

  read(): void {
    const { state, index: i } = this;
    this.position.set(state.coef.row(i));
    this.loadings.set(state.root.row(i).subarray(0, i + 1));
    copy(this.root, state.root);
  }

  /** After an accepted move. What follows from θ and L is rebuilt after the last equation. */
  write(): void {
    const { state, index: i } = this;
    state.coef.row(i).set(this.position.subarray(0, state.coef.cols));
    state.root.row(i).set(this.loadings);
  }

  evaluate(gradient: Float64Array): number {
    const { counts, lambda, means, logMeans, work } = this;
    if (!(this.loadings[this.index] > 0) || !this.predictMeans()) return -Infinity;
    let total = 0;
    for (let t = 0; t < counts.length; t++) {
      total += counts[t] * logMeans[t] - means[t];
      work.added[t] = counts[t] / means[t] - 1;
      work.exponent[t] = work.added[t] * lambda[t];
    }
    total += this.equation.chainRule(gradient, work);
    return total + this.addCovariancePrior(gradient);
  }

  curvature(out: Matrix): void {
    const { work, lambda, means } = this;
    for (let t = 0; t < means.length; t++) {
      work.added[t] = 1 / Math.sqrt(means[t]);
      work.exponent[t] = lambda[t] * work.added[t];
    }
    this.equation.curvature(out, work);
    const precision = this.power() / this.loadings[this.index] ** 2;
    for (let j = this.state.coef.cols; j < out.rows; j++) out.set(j, j, out.get(j, j) + precision);
  }

  /** False if some mean is not positive. */
  private predictMeans(): boolean {
    const { lambda, means } = this;
    const { added, exponent } = this.equation.predict();
    expEach(lambda, exponent);
    if (means === lambda) return true;
    for (let t = 0; t < means.length; t++) {
      means[t] = added[t] + lambda[t];
      if (!(means[t] > 0)) return false;
    }
    logEach(this.logMeans, means);
    return true;
  }

  /** ν + i, with i counted from 1. */
  private power(): number {
    return this.state.problem.prior.nu + this.index + 1;
  }

  /** The inverse Wishart times the Jacobian of Σ = L L′: −(ν + i) log L_ii − ½ tr(L⁻¹ S L′⁻¹). */
  private addCovariancePrior(gradient: Float64Array): number {
    const { index: i, root, inverse, loadings } = this;
    const { scale } = this.state.problem.prior;
    const first = gradient.length - loadings.length;
    for (let j = 0; j <= i; j++) root.set(i, j, loadings[j]);
    invertL(inverse, root);
    let trace = 0;
    for (let c = 0; c < root.rows; c++) {
      let precision = 0;
      for (let r = c; r < root.rows; r++) {
        trace += scale[c] * inverse.get(r, c) ** 2;
        precision += inverse.get(r, i) * inverse.get(r, c);
      }
      // The trace's gradient is row i of Ω S L′⁻¹.
      for (let j = c; j <= i; j++) gradient[first + j] += precision * scale[c] * inverse.get(j, c);
    }
    gradient[first + i] -= this.power() / loadings[i];
    return -this.power() * Math.log(loadings[i]) - 0.5 * trace;
  }
}
