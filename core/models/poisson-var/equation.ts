import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt, multiplyAtx, multiplyAx } from '#core/linalg/products.ts';
import { vector, withWorkspace } from '#core/linalg/workspace.ts';
import type { State } from './state.ts';

/** One number for each period, for the regressors that enter a and for those that enter the exponent. */
export interface ByPart {
  added: Float64Array;
  exponent: Float64Array;
}

export function byPart(periods: number): ByPart {
  return { added: vector(periods), exponent: vector(periods) };
}

/** One equation as a regression on the first `size` rows of the design: what its two Hamiltonian targets share. */
export class Equation {
  /** θ_i, then any coefficients of the rows below the regressors. */
  readonly position: Float64Array;
  /** a and the exponent at that position, after `predict`. */
  readonly predicted: ByPart;
  private readonly design: Matrix;
  private readonly added: number;
  private readonly addedRows: Matrix;
  private readonly exponentRows: Matrix;
  private readonly priorMeans: number[];
  private readonly priorPrecisions: number[];

  constructor({ problem, design }: State, index: number, size: number) {
    const { added, prior } = problem;
    this.position = vector(size);
    this.predicted = byPart(design.cols);
    this.design = design;
    this.added = added;
    this.addedRows = design.block(0, 0, added, design.cols);
    this.exponentRows = design.block(added, 0, size - added, design.cols);
    this.priorMeans = prior.means[index];
    this.priorPrecisions = prior.precisions[index];
  }

  predict(): ByPart {
    const { position, predicted, added } = this;
    if (added > 0) multiplyAtx(predicted.added, this.addedRows, position.subarray(0, added));
    multiplyAtx(predicted.exponent, this.exponentRows, position.subarray(added));
    return predicted;
  }

  /** Sets the gradient to Σ slope × regressor plus that of θ_i's prior, and returns the log of that prior. */
  chainRule(gradient: Float64Array, slopes: ByPart): number {
    const { position, added, priorMeans, priorPrecisions } = this;
    if (added > 0) multiplyAx(gradient.subarray(0, added), this.addedRows, slopes.added);
    multiplyAx(gradient.subarray(added), this.exponentRows, slopes.exponent);
    let logPrior = 0;
    for (let j = 0; j < priorMeans.length; j++) {
      const gap = position[j] - priorMeans[j];
      gradient[j] -= priorPrecisions[j] * gap;
      logPrior -= 0.5 * priorPrecisions[j] * gap * gap;
    }
    return logPrior;
  }

  /** out = Σ J J′ plus the precision of θ_i's prior, where J is each regressor times its part's scale. */
  curvature(out: Matrix, scales: ByPart): void {
    const { design } = this;
    withWorkspace(() => {
      const scaled = matrix(out.rows, design.cols);
      for (let j = 0; j < out.rows; j++) {
        const scale = j < this.added ? scales.added : scales.exponent;
        for (let t = 0; t < design.cols; t++) scaled.set(j, t, scale[t] * design.get(j, t));
      }
      multiplyAAt(out, scaled);
    });
    this.priorPrecisions.forEach((precision, j) => out.set(j, j, out.get(j, j) + precision));
  }
}
