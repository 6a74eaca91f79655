import { copy } from '#core/linalg/entrywise.ts';
import { fromArray, fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyABt, multiplyAtA, weightedAtA } from '#core/linalg/products.ts';
import { vector } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import { pandemicScale } from './pandemic.ts';
import type { BvarProblem } from './problem.ts';

/** Turns rows [X Y] into [X E], where E = Y − X B₀ is what the prior mean leaves. */
function centre(rows: Matrix, { priorMean }: BvarProblem): Matrix {
  const b0 = fromRows(priorMean);
  multiplyABt(rows.block(0, b0.cols, rows.rows, b0.rows), rows.block(0, 0, rows.rows, b0.cols), b0, -1, 1);
  return rows;
}

/** The dummy observations [X_d E_d], before they are divided by their weights. */
export function dummyRows(problem: BvarProblem): Matrix {
  const { dummies, regressors, responses } = problem;
  const values = dummies.flatMap(({ x, y }) => [...x, ...y]);
  return centre(fromArray(dummies.length, regressors.length + responses.length, values), problem);
}

/** [X E]'[X E], each row divided by s_t. The rows of normal times are summed once and never touched again. */
export class Moments {
  private readonly normal: Matrix;
  private readonly pandemic: Matrix;
  private readonly weights: Float64Array;

  constructor(problem: BvarProblem) {
    const { regressors, responses, observations, normalRows } = problem;
    const columns = [...regressors, ...responses];
    const rows = centre(fromArray(observations.length, columns.length, rowMajor(columns)), problem);
    this.normal = matrix(columns.length, columns.length);
    multiplyAtA(this.normal, rows.block(0, 0, normalRows, columns.length));
    this.pandemic = rows.block(normalRows, 0, rows.rows - normalRows, columns.length);
    this.weights = vector(this.pandemic.rows);
  }

  /** Writes the cross-product at γ, and returns Σ log s_t. */
  at(out: Matrix, gamma: Hyperparameters): number {
    const { weights } = this;
    copy(out, this.normal);
    if (weights.length === 0) return 0;
    let logScales = 0;
    for (let t = 0; t < weights.length; t++) {
      const scale = pandemicScale(gamma, t);
      weights[t] = 1 / (scale * scale);
      logScales += Math.log(scale);
    }
    weightedAtA(out, this.pandemic, weights, 1);
    return logScales;
  }
}

/** Writes the diagonal of Ω. */
export function priorVariances(out: Float64Array, problem: BvarProblem, gamma: Hyperparameters): void {
  const { fixedVariances, spec } = problem;
  const { psi } = gamma;
  const [lambda, alpha] = [gamma.lambda[0], gamma.alpha[0]];
  let at = 0;
  out[at++] = fixedVariances[0];
  for (let lag = 1; lag <= spec.lags; lag++) {
    const tightness = (lambda * lambda) / lag ** alpha;
    for (let j = 0; j < psi.length; j++) out[at++] = tightness / psi[j];
  }
  for (let i = 1; i < fixedVariances.length; i++) out[at++] = fixedVariances[i];
}
