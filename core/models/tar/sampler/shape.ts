import { sum } from '#core/diagnostics/statistics.ts';
import { cholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { affineEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { addToMoments, emptyMoments } from '#core/mcmc/approximation.ts';
import { drawNormalFromCovariance } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { fromFreeScale, logShapePrior, toFreeScale } from '../prior.ts';
import type { RowDensities } from './densities.ts';
import type { ChainState } from './state.ts';

export interface Tuning {
  /** The Cholesky factor of the proposal's covariance. */
  root: Float64Array;
  /** (u, mean log|Σ_j| / k) after each sweep of warm-up. */
  history: number[][];
}

const proposals = 2;
const tuneEvery = 50;
/** A longer warm-up has nothing more to teach the proposal. */
const mostTuningSweeps = 2000;

/**
 * Random-walk Metropolis steps on the shape u together with s, where every Σ_j is multiplied by eˢ, and with w
 * integrated out. Tails and scale trade off against each other, so apart they would hardly move. In the skew-t law λ
 * is multiplied by e^(s/2) and v divided by it, which leaves Λv as it was.
 */
export class ShapeMove {
  private readonly state: ChainState;
  private readonly densities: RowDensities;
  private readonly root: Matrix;
  private readonly step: Float64Array;
  private readonly kernels: Float64Array;
  private history: number[][] = [];

  constructor(state: ChainState, densities: RowDensities) {
    const size = state.parameters.shape.length + 1;
    this.state = state;
    this.densities = densities;
    this.root = matrix(size, size);
    addDiagonal(this.root, Math.sqrt(4 / state.weights.length));
    this.step = vector(size);
    this.kernels = vector(state.weights.length);
  }

  /** Leaves each observation's δ in the densities' `own`. */
  draw(rng: Rng): void {
    const { state, step } = this;
    const { shape, roots } = state.parameters;
    const priors = state.problem.prior.shapes;
    const priorSquares = sum(roots.map((_, j) => state.priorSquares(j)));
    let s = 0;
    let logTarget =
      this.logRest(shape, s, priorSquares) + (this.densities.pickOwn() ?? this.logKernels(shape, s));
    for (let i = 0; i < proposals; i++) {
      drawNormalFromCovariance(rng, step, this.root);
      const proposed = shape.map((value, p) =>
        fromFreeScale(priors[p], toFreeScale(priors[p], value) + step[p]),
      );
      const scale = s + step[shape.length];
      const logRest = this.logRest(proposed, scale, priorSquares);
      const logProposed = logRest > -Infinity ? logRest + this.logKernels(proposed, scale) : logRest;
      if (!(-rng.exponential() < logProposed - logTarget)) continue;
      shape.set(proposed);
      s = scale;
      logTarget = logProposed;
    }
    if (s !== 0) this.rescale(s);
  }

  /** Call after each sweep of warm-up. It fits the proposal to the later half of those so far. */
  tune(): void {
    const { history, root, state } = this;
    const { shape, roots, skew } = state.parameters;
    if (history.length >= mostTuningSweeps) return;
    const level = sum(roots.map(logDetCholesky)) / (roots.length * skew.length);
    history.push([...state.problem.prior.shapes.map((prior, p) => toFreeScale(prior, shape[p])), level]);
    if (history.length % tuneEvery !== 0) return;
    const moments = emptyMoments(root.rows);
    for (const point of history.slice(history.length / 2)) addToMoments(moments, Float64Array.from(point));
    copy(root, root.load(moments.products), 1 / (moments.count - 1));
    addDiagonal(root, 0.1 / state.weights.length);
    copy(root, root, 4 / root.rows);
    cholesky(root, root);
  }

  save(): Tuning {
    return { root: this.root.toArray(), history: this.history };
  }

  restore({ root, history }: Tuning): void {
    this.root.load(root);
    this.history = [...history];
  }

  /** Σ log g(δ e⁻ˢ). */
  private logKernels(shape: Float64Array, s: number): number {
    const { kernels } = this;
    const { own, size } = this.densities;
    const { mixing } = this.state.law;
    if (mixing.sumOfLogKernels) return mixing.sumOfLogKernels(own, Math.exp(-s), size, shape);
    affineEach(kernels, own, Math.exp(-s), 0);
    mixing.logKernel(kernels, kernels, size, shape);
    return sum(kernels);
  }

  /** The rest of the log target: the priors, the determinants and the Jacobian. */
  private logRest(shape: Float64Array, s: number, priorSquares: number): number {
    const { state } = this;
    const { own } = this.densities;
    const { prior } = state.problem;
    const { skew } = state.parameters;
    const shrink = Math.exp(-s);
    const powers =
      own.length +
      sum(state.active.map((active) => prior.df + active.length)) +
      (state.law.skewed ? own.length - 1 : 0);
    const skewSquares = skew.reduce(
      (total, lambda, a) => total + (lambda * lambda) / prior.skewVariances[a],
      0,
    );
    return (
      logShapePrior(prior.shapes, shape) -
      (skew.length * powers * s + shrink * priorSquares + skewSquares / shrink) / 2
    );
  }

  private rescale(s: number): void {
    const { parameters, halves } = this.state;
    const { own } = this.densities;
    const [grow, shrink] = [Math.exp(s / 2), Math.exp(-s)];
    for (const root of parameters.roots) copy(root, root, grow);
    for (let a = 0; a < parameters.skew.length; a++) parameters.skew[a] *= grow;
    copy(halves, halves, 1 / grow);
    affineEach(own, own, shrink, 0);
  }
}
