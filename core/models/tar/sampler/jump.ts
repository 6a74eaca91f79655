import { sum } from '#core/diagnostics/statistics.ts';
import { cholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { add } from '#core/linalg/entrywise.ts';
import { fromArray, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { multiplyL, multiplyRightL, solveL, solveRightL } from '#core/linalg/triangular.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { fromFreeScale, logShapePrior, toFreeScale } from '../prior.ts';
import { assignRegimes } from '../residuals.ts';
import type { ChainState } from './state.ts';
import type { Sweep } from './sweep.ts';

/** Where the parameters lie within one mode, and on what scales. */
export interface Anchor {
  /** Each observation's regime. */
  regimes: Uint8Array;
  /** û. */
  shape: number[];
  /** B̂', and the Cholesky factors Ĉ of the mean Σ and L̂ of the mean A. */
  byRegime: { coef: Float64Array; sigmaRoot: Float64Array; precisionRoot: Float64Array }[];
}

const anchorSweeps = 200;

export function rowsApart(a: Uint8Array, b: Uint8Array): number {
  let count = 0;
  for (let t = 0; t < a.length; t++) if (a[t] !== b[t]) count++;
  return count;
}

/** A copy of one regime's coefficients, a row for each equation. */
function coefficientsOf({ parameters: { coef, skew }, active }: ChainState, regime: number): Matrix {
  const out = matrix(skew.length, active[regime].length);
  for (let a = 0; a < out.rows; a++)
    active[regime].forEach((regressor, i) => out.set(a, i, coef.get(regime * out.rows + a, regressor)));
  return out;
}

/** Averages over sweeps in which the present partition is held. */
export function measureAnchor(sweep: Sweep, rng: Rng): Anchor {
  const { state } = sweep;
  const { roots, shape, skew } = state.parameters;
  const k = skew.length;
  const share = 1 / anchorSweeps;
  const means = state.active.map(({ length: m }) => ({
    coef: matrix(k, m),
    sigma: matrix(k, k),
    precision: matrix(m, m),
  }));
  const meanShape = Array.from(shape, () => 0);
  for (let index = 0; index < anchorSweeps; index++) {
    sweep.run(index, { orderings: [], collapseEvery: Infinity }, rng);
    state.problem.prior.shapes.forEach((prior, p) => (meanShape[p] += share * toFreeScale(prior, shape[p])));
    means.forEach(({ coef, sigma, precision }, j) => {
      withWorkspace(() => add(coef, coefficientsOf(state, j), share));
      multiplyAAt(sigma, roots[j], share, 1);
      multiplyAAt(precision, sweep.regressions.byRegime[j].precisionRoot, share, 1);
    });
  }
  const rootOf = (mean: Matrix): Float64Array => {
    cholesky(mean, mean);
    return mean.toArray();
  };
  return {
    regimes: state.regimes.slice(),
    shape: meanShape,
    byRegime: means.map(({ coef, sigma, precision }) => ({
      coef: coef.toArray(),
      sigmaRoot: rootOf(sigma),
      precisionRoot: rootOf(precision),
    })),
  };
}

/**
 * A Metropolis jump to another mode, for the symmetric heavy-tailed laws, whose weights tie a chain to its partition.
 * The parameters keep their standing relative to the mode's anchor, and the partition is then drawn given them.
 */
export function jump(sweep: Sweep, anchors: readonly Anchor[], rng: Rng): void {
  const { state, partitions } = sweep;
  const nearest = (regimes: Uint8Array): number => {
    const distances = anchors.map((anchor) => rowsApart(anchor.regimes, regimes));
    return distances.indexOf(Math.min(...distances));
  };
  const from = nearest(state.regimes);
  const to = (from + 1 + rng.integer(anchors.length - 1)) % anchors.length;
  const before = state.parameters.save();
  const logBefore = logMarginal(sweep);
  const logJacobian = withWorkspace(() => transport(state, anchors[from], anchors[to]));
  if (-rng.exponential() < logMarginal(sweep) + logJacobian - logBefore) {
    const partition = partitions.draw(rng);
    if (nearest(assignRegimes(state.regimes.slice(), state.problem, partition)) === to)
      return state.setPartition(partition);
  }
  state.parameters.restore(before);
}

/** The log posterior of (B, Σ, u), with the partition and w summed out. */
function logMarginal({ state, densities, partitions }: Sweep): number {
  const { prior, orderings } = state.problem;
  const { roots, shape, skew } = state.parameters;
  const logPrior =
    logShapePrior(prior.shapes, shape) -
    sum(
      roots.map(
        (root, j) =>
          (prior.df + skew.length + 1 + state.active[j].length) * logDetCholesky(root) +
          state.priorSquares(j),
      ),
    ) /
      2;
  if (logPrior === -Infinity) return logPrior;
  densities.measure();
  return logPrior + partitions.weigh(densities.evaluate(), orderings);
}

/** With T = Ĉ_b Ĉ_a⁻¹: Σ′ = TΣT', B′' = B̂_b' + T (B − B̂_a)' L̂_a L̂_b⁻¹ and u′ = u + û_b − û_a. Returns the log Jacobian. */
function transport(state: ChainState, from: Anchor, to: Anchor): number {
  const { coef, roots, shape, skew } = state.parameters;
  const k = skew.length;
  state.problem.prior.shapes.forEach(
    (prior, p) =>
      (shape[p] = fromFreeScale(prior, toFreeScale(prior, shape[p]) + to.shape[p] - from.shape[p])),
  );
  return sum(
    state.active.map((active, j) => {
      const m = active.length;
      const [a, b] = [from, to].map(({ byRegime: { [j]: own } }) => ({
        coef: fromArray(k, m, own.coef),
        sigmaRoot: fromArray(k, k, own.sigmaRoot),
        precisionRoot: fromArray(m, m, own.precisionRoot),
      }));
      const moved = coefficientsOf(state, j);
      add(moved, a.coef, -1);
      for (const target of [moved, roots[j]]) {
        solveL(target, a.sigmaRoot, target);
        multiplyL(target, b.sigmaRoot, target);
      }
      multiplyRightL(moved, moved, a.precisionRoot);
      solveRightL(moved, moved, b.precisionRoot);
      add(moved, b.coef);
      for (let row = 0; row < k; row++)
        active.forEach((regressor, i) => coef.set(j * k + row, regressor, moved.get(row, i)));
      const logT = (logDetCholesky(b.sigmaRoot) - logDetCholesky(a.sigmaRoot)) / 2;
      return (
        (k + 1 + m) * logT + (k * (logDetCholesky(a.precisionRoot) - logDetCholesky(b.precisionRoot))) / 2
      );
    }),
  );
}
