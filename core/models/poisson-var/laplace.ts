import { CholeskyBatch } from '#core/linalg/batches.ts';
import { add, copy } from '#core/linalg/entrywise.ts';
import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { expEach, logEach } from '#core/linalg/vectors.ts';

/** y, a and n, with a column for each period, and Ω. */
export interface Periods {
  counts: Matrix;
  offset: Matrix;
  linear: Matrix;
  precision: Matrix;
}

/** Room for one period of m series. */
export function onePeriod(m: number): Periods {
  return { counts: matrix(m, 1), offset: matrix(m, 1), linear: matrix(m, 1), precision: matrix(m, m) };
}

/** The Laplace approximation to each period's latent vector η, given its counts. */
export class Laplace {
  /** η̂, and R with R R′ = Ω + W. Neither depends on the present η. Where the numbers overflow, they are NaN. */
  readonly mode: Matrix;
  readonly factors: CholeskyBatch;
  private readonly periods: Periods;
  private readonly weights: Matrix;
  private readonly step: Matrix;
  private readonly work: Matrix;
  private readonly weightRows: Float64Array[];
  private readonly stepRows: Float64Array[];

  constructor(periods: Periods) {
    const { rows, cols } = periods.counts;
    this.periods = periods;
    this.mode = matrix(rows, cols);
    this.factors = new CholeskyBatch(rows, cols);
    this.weights = matrix(rows, cols);
    this.step = matrix(rows, cols);
    this.work = matrix(rows, cols);
    this.weightRows = rowsOf(this.weights);
    this.stepRows = rowsOf(this.step);
  }

  /** A first guess from the counts, then steps of Fisher scoring. */
  approximate(scoringSteps: number): void {
    const [mode, step] = [this.mode.data, this.step.data];
    this.guess();
    this.solve();
    copy(this.mode, this.periods.linear);
    add(this.mode, this.step);
    for (let taken = 0; taken < scoringSteps; taken++) {
      this.score();
      this.solve();
      for (let at = 0; at < mode.length; at++) mode[at] += Math.min(1, Math.max(-2, step[at]));
    }
  }

  private guess(): void {
    const { counts, offset, linear } = this.periods;
    const [weights, step] = [this.weights.data, this.step.data];
    for (let at = 0; at < step.length; at++) {
      const rest = (step[at] = Math.max(counts.data[at] - offset.data[at], 0) + 0.5);
      weights[at] = (rest * rest) / (offset.data[at] + rest);
    }
    logEach(step, step);
    for (let at = 0; at < step.length; at++) step[at] = weights[at] * (step[at] - linear.data[at]);
  }

  /** Sets W and the gradient at η̂. A period in which some mean is not positive keeps its W, and takes no step. */
  private score(): void {
    const { counts, offset, linear, precision } = this.periods;
    const [weights, step, lambda] = [this.weights.data, this.step.data, this.work.data];
    const { cols } = counts;
    copy(this.work, this.mode);
    add(this.work, linear, -1);
    multiply(this.step, precision, this.work, -1);
    expEach(lambda, this.mode.data);
    for (let t = 0; t < cols; t++) {
      let positive = true;
      for (let at = t; at < step.length; at += cols) positive &&= offset.data[at] + lambda[at] > 0;
      for (let at = t; at < step.length; at += cols) {
        const share = lambda[at] / (offset.data[at] + lambda[at]);
        step[at] = positive ? step[at] + share * counts.data[at] - lambda[at] : 0;
        if (positive) weights[at] = share * lambda[at];
      }
    }
  }

  /** step = (Ω + W)⁻¹ step. */
  private solve(): void {
    const { factors, stepRows } = this;
    factors.factor(this.periods.precision, this.weightRows);
    factors.solveL(stepRows);
    factors.solveLt(stepRows);
  }
}
