import { solveCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { fromRows } from '#core/linalg/matrix.ts';
import { dot } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import {
  curvatureSteps,
  numericalGradient,
  numericalHessian,
  type Objective,
  type Steps,
  type Surface,
} from './derivatives.ts';

export interface MaximiseOptions extends Surface {
  /** A positive definite guess at minus the Hessian, such as the outer product of the rows' scores. */
  information?: (x: Float64Array) => number[][];
  /** Stop when g' H⁻¹ g, twice the gain still expected, is below this. Default 1e-10. */
  tolerance?: number;
  /** Default 500. */
  iterations?: number;
}

export interface Maximum {
  /** The best point found, whether or not the search converged. */
  x: Float64Array;
  /** −Infinity if the start was infeasible. */
  value: number;
  converged: boolean;
  iterations: number;
}

/** Where rounding stops all progress, this much expected gain still counts as converged. */
const STALLED_TOLERANCE = 1e-6;
/** The search takes its bearings afresh at least this often, as the scales may have changed. */
const REFRESH_EVERY = 60;
/** The lengths of the steps tried away from a saddle, in curvature steps: up to a few standard errors. */
const ESCAPE_LENGTHS = [500, 100, 20, 4];

/** H⁻¹ g over the `free` entries, and 0 elsewhere; nothing unless H is positive definite there. */
function newtonDirection(h: number[][], g: Float64Array, free: number[]): Float64Array | undefined {
  return withWorkspace(() => {
    const l = fromRows(free.map((i) => free.map((j) => h[i][j])));
    if (!tryCholesky(l, l)) return undefined;
    const step = Float64Array.from(free, (i) => g[i]);
    solveCholesky(step, l, step);
    const direction = new Float64Array(g.length);
    free.forEach((i, k) => (direction[i] = step[k]));
    return direction;
  });
}

/** The BFGS update for the step s and the gradient's fall y, damped (Powell 1978) to stay positive definite. */
function updateMetric(h: number[][], s: Float64Array, y: Float64Array): void {
  const hs = s.map((_, i) => h[i].reduce((sum, entry, j) => sum + entry * s[j], 0));
  const expected = dot(s, hs);
  const seen = dot(s, y);
  if (!(expected > 0 && Number.isFinite(seen))) return;
  const trust = seen >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - seen);
  const r = y.map((entry, i) => trust * entry + (1 - trust) * hs[i]);
  const sr = dot(s, r);
  h.forEach((row, i) => row.forEach((_, j) => (row[j] += (r[i] * r[j]) / sr - (hs[i] * hs[j]) / expected)));
}

class Search {
  x: Float64Array;
  value: number;
  private slope: Float64Array = new Float64Array(0);
  /** Stands for minus the Hessian. */
  private metric: number[][] = [];
  private steps?: Steps;
  /** As the last refresh measured it, if it did. */
  private hessian?: number[][];
  private readonly f: Objective;
  private readonly options: MaximiseOptions;

  constructor(f: Objective, start: ArrayLike<number>, options: MaximiseOptions) {
    this.f = f;
    this.options = options;
    this.x = this.project(Float64Array.from(start));
    this.value = f(this.x);
  }

  /** Takes the first metric that is positive definite: the Hessian if `exact`, the caller's, or a diagonal. */
  refresh(exact: boolean): void {
    const { f, x, options } = this;
    const steps = (this.steps = curvatureSteps(f, x, options));
    this.slope = this.gradient();
    const diagonal = Array.from(x, (_, i) => Array.from(x, (_, j) => (i === j ? steps.curvatures[i] : 0)));
    this.hessian = exact ? numericalHessian(f, x, options, steps) : undefined;
    const candidates = [
      () => this.hessian?.map((row) => row.map((entry) => -entry)),
      () => options.information?.(x),
    ];
    const free = this.freeEntries();
    this.metric = diagonal;
    for (const candidate of candidates) {
      const h = candidate();
      if (!h || !newtonDirection(h, this.slope, free)) continue;
      for (const i of free) for (const j of free) diagonal[i][j] = h[i][j];
      return;
    }
  }

  /** The quasi-Newton step, holding at its bound any entry that would cross it, with g' H⁻¹ g. */
  propose(): { direction: Float64Array; gain: number } | undefined {
    let free = this.freeEntries();
    for (;;) {
      const direction = newtonDirection(this.metric, this.slope, free);
      if (!direction) return undefined;
      const movable = free.filter((i) => !this.isBlocked(i, direction[i]));
      if (movable.length === free.length) return { direction, gain: dot(direction, this.slope) };
      free = movable;
    }
  }

  /** Backtracks along the path projected on the bounds. False if no point on it is better. */
  advance(direction: Float64Array): boolean {
    const { x, slope } = this;
    for (let tries = 0, length = 1; tries < 60; tries++, length *= 0.4) {
      const next = this.project(x.map((entry, i) => entry + length * direction[i]));
      const step = next.map((entry, i) => entry - x[i]);
      if (!next.every(Number.isFinite)) continue;
      if (step.every((entry) => entry === 0)) return false;
      const value = this.f(next);
      if (!(value < Infinity && value - this.value > Math.max(0, 1e-4 * dot(step, slope)))) continue;
      this.x = next;
      this.value = value;
      this.slope = this.gradient();
      updateMetric(
        this.metric,
        step,
        slope.map((entry, i) => entry - this.slope[i]),
      );
      return true;
    }
    return false;
  }

  /** At a saddle the slope is zero too. Moves along the axis that curves up most; false if that gains nothing. */
  leaveSaddle(): boolean {
    const { hessian, steps, x } = this;
    if (!hessian || !steps) return false;
    const free = this.freeEntries();
    const bends = free.map((i) => free.map((j) => hessian[i][j] * steps.sizes[i] * steps.sizes[j]));
    if (!bends.flat().every(Number.isFinite)) return false;
    const { values, vectors } = symmetricEigen(bends);
    const last = free.length - 1;
    if (!(values[last] > 0)) return false;
    const axis = new Float64Array(x.length);
    free.forEach((i, k) => (axis[i] = vectors[k][last] * steps.sizes[i]));
    for (const length of ESCAPE_LENGTHS.flatMap((size) => [size, -size])) {
      const next = this.project(x.map((entry, i) => entry + length * axis[i]));
      const value = this.f(next);
      if (!(value < Infinity && value - this.value > STALLED_TOLERANCE)) continue;
      this.x = next;
      this.value = value;
      return true;
    }
    return false;
  }

  private gradient(): Float64Array {
    const { f, x, options } = this;
    if (!options.gradient) return numericalGradient(f, x, options, this.steps);
    const out = new Float64Array(x.length);
    options.gradient(x, out);
    return out;
  }

  private project(x: Float64Array): Float64Array {
    const { lower, upper } = this.options;
    return x.map((entry, i) => Math.min(upper?.[i] ?? Infinity, Math.max(lower?.[i] ?? -Infinity, entry)));
  }

  private isBlocked(i: number, push: number): boolean {
    const { lower, upper } = this.options;
    return (push <= 0 && this.x[i] === lower?.[i]) || (push >= 0 && this.x[i] === upper?.[i]);
  }

  private freeEntries(): number[] {
    return Array.from(this.x.keys()).filter((i) => !this.isBlocked(i, this.slope[i]));
  }
}

/**
 * Maximises `f` by BFGS within box bounds, whatever the units of its arguments. Convergence is only declared
 * under a fresh numerical Hessian, and never at a saddle. An entry at a bound equals it exactly.
 */
export function maximise(f: Objective, start: ArrayLike<number>, options: MaximiseOptions = {}): Maximum {
  const { tolerance = 1e-10, iterations: most = 500 } = options;
  const search = new Search(f, start, options);
  if (!Number.isFinite(search.value))
    return { x: search.x, value: -Infinity, converged: false, iterations: 0 };
  search.refresh(false);
  let converged = false;
  let sinceRefresh = 1;
  let iterations = 0;
  for (; iterations < most; iterations++) {
    const proposal = search.propose();
    const gain = proposal?.gain ?? NaN;
    const moved = proposal !== undefined && gain > tolerance && search.advance(proposal.direction);
    if (!moved && sinceRefresh === 0) {
      const level = gain <= Math.max(tolerance, STALLED_TOLERANCE);
      converged = level && !search.leaveSaddle();
      if (converged || !level) break;
    }
    sinceRefresh = moved ? (sinceRefresh + 1) % REFRESH_EVERY : 0;
    if (sinceRefresh === 0) search.refresh(true);
  }
  return { x: search.x, value: search.value, converged, iterations };
}
