import { refuse } from '#core/errors.ts';
import { scaleRows } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtx, multiplyAx } from '#core/linalg/products.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { qr } from '#core/linalg/qr.ts';
import { solveL, solveLt } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { LinearStretch } from '../dynamics.ts';
import { Responses } from '../linear/responses.ts';
import type { ScenarioPlan } from './plan.ts';
import { Targets } from './targets.ts';

/** The free shocks cannot move a value if they reach less than this share of what all the shocks would. */
const OUT_OF_REACH = 1e-10;

/**
 * Conditions one draw's shocks on a scenario (Antolín-Díaz, Petrella and Rubio-Ramírez 2021). The path is
 * y = b + Mε. The constrained shocks are set at once, and the free ones take the least change that closes the
 * paths' gaps, so the only factorisation is the QR of G', the free part of (CM)'.
 */
export class Conditioner {
  private readonly plan: ScenarioPlan;
  private readonly responses: Responses;
  private readonly paths: Targets;
  private readonly shocks: Targets;
  /** 1 for a shock that may adjust, and 0 for the rest. */
  private readonly free: Float64Array;
  /** (CM)', with a column for each value of the paths; and G' = Q T'. */
  private readonly reach: Matrix;
  private readonly basis: Matrix;
  private readonly triangle: Matrix;
  /** C b. */
  private readonly unshocked: Float64Array;
  private readonly gaps: Float64Array;
  private readonly row: Float64Array;
  private readonly given: Float64Array;
  private scales: Float64Array;

  constructor(plan: ScenarioPlan, stretch: LinearStretch) {
    const size = plan.roles.length;
    const held = plan.paths.places.length;
    this.plan = plan;
    this.responses = new Responses(stretch.system, plan.horizon - 1);
    this.paths = new Targets(plan.paths);
    this.shocks = new Targets(plan.shocks);
    this.free = Float64Array.from(plan.roles, (role) => Number(role === 'free'));
    this.reach = matrix(size, held);
    this.basis = matrix(size, held);
    this.triangle = matrix(held, held);
    this.unshocked = vector(held);
    this.gaps = vector(held);
    this.row = vector(size);
    this.given = vector(plan.shocks.places.length);
    this.scales = stretch.scales;
  }

  /** `baseline` is b. */
  load(stretch: LinearStretch, impact: Float64Array, baseline: Float64Array): void {
    const { reach, basis, triangle } = this;
    const { places } = this.plan.paths;
    this.scales = stretch.scales;
    this.responses.load(stretch.system, impact);
    if (places.length === 0) return;
    const lengths = places.map((place, k) => {
      const row = this.loadings(place, false);
      for (let at = 0; at < row.length; at++) reach.data[at * places.length + k] = row[at];
      this.unshocked[k] = baseline[place];
      return Math.sqrt(dot(row, row));
    });
    scaleRows(basis, reach, this.free);
    qr(basis, triangle, basis);
    const stuck = lengths.findIndex((length, k) => !(triangle.get(k, k) > OUT_OF_REACH * length));
    if (stuck >= 0) this.refuseUnreachable(places[stuck]);
  }

  /** A row of M: how a place in the path, or the running sum up to it, moves with each shock. Overwritten by the next. */
  loadings(place: number, cumulative: boolean): Float64Array {
    const { row, scales } = this;
    const n = this.plan.cumulative.length;
    const step = Math.floor(place / n);
    const theta = this.responses.reported(place % n, cumulative);
    for (let r = 0; r <= step; r++) {
      for (let j = 0; j < n; j++) row[r * n + j] = scales[r] * theta[(step - r) * n + j];
    }
    return row.fill(0, (step + 1) * n);
  }

  /** Changes `shocks` as little as meets the conditions at their means. From zeros, that gives μ. */
  meetMeans(shocks: Float64Array): void {
    this.meet(shocks, this.paths.means, this.shocks.means);
  }

  /** Turns standard normal `shocks` into a draw from N(μ, Σ_ε). */
  meetAtRandom(shocks: Float64Array, rng: Rng): void {
    this.meet(shocks, this.paths.draw(rng), this.shocks.draw(rng));
  }

  private meet(shocks: Float64Array, pathValues: Float64Array, shockValues: Float64Array): void {
    const { gaps } = this;
    this.plan.shocks.places.forEach((place, k) => (shocks[place] = shockValues[k]));
    if (gaps.length === 0) return;
    for (let k = 0; k < gaps.length; k++) gaps[k] = pathValues[k] - this.unshocked[k];
    multiplyAtx(gaps, this.reach, shocks, -1, 1);
    solveL(gaps, this.triangle, gaps);
    multiplyAx(shocks, this.basis, gaps, 1, 1);
  }

  /** m' Σ_ε m, using up m. Its part along the paths' rows varies as their values do, and the rest as the shocks do. */
  variance(weights: Float64Array): number {
    const { gaps: alongPaths, given } = this;
    const whole = dot(weights, weights);
    if (alongPaths.length > 0) {
      multiplyAtx(alongPaths, this.basis, weights);
      solveLt(alongPaths, this.triangle, alongPaths);
      multiplyAx(weights, this.reach, alongPaths, -1, 1);
    }
    this.plan.shocks.places.forEach((place, k) => {
      given[k] = weights[place];
      weights[place] = 0;
    });
    const variance = dot(weights, weights) + this.paths.variance(alongPaths) + this.shocks.variance(given);
    return variance > OUT_OF_REACH ** 2 * whole ? variance : 0;
  }

  /** What the spread adds to the divergence: ½ (tr((DD')⁻¹Ω) − k − log|Ω| + log|DD'|). Infinite under a hard condition. */
  spreadDivergence(): number {
    const { paths, shocks } = this.plan;
    const { data } = this.shocks.root;
    // An idle shock adds 1 to both the trace and k, so neither counts it.
    const count = paths.places.length + shocks.places.length;
    const adjusting = paths.places.length > 0 ? this.adjustmentVariance() + logDetCholesky(this.triangle) : 0;
    return 0.5 * (dot(data, data) + adjusting - count - paths.logDeterminant - shocks.logDeterminant);
  }

  /** The total variance that the free shocks take on, to follow the paths' noise and undo that of the other shocks. */
  private adjustmentVariance(): number {
    const { plan, reach, gaps, triangle } = this;
    const closing = (gap: (k: number) => number): number => {
      for (let k = 0; k < gaps.length; k++) gaps[k] = gap(k);
      solveL(gaps, triangle, gaps);
      return dot(gaps, gaps);
    };
    const { places, rows } = plan.shocks;
    let total = 0;
    plan.paths.places.forEach((_, j) => (total += closing((k) => plan.paths.rows[k][j])));
    places.forEach(
      (_, j) =>
        (total += closing((k) => places.reduce((sum, at, i) => sum + reach.get(at, k) * rows[i][j], 0))),
    );
    plan.roles.forEach((role, at) => (total += role === 'idle' ? closing((k) => reach.get(at, k)) : 0));
    return total;
  }

  private refuseUnreachable(place: number): never {
    const { series } = this.plan.setting;
    return refuse(
      'driving',
      `the driving shocks cannot move "${series[place % series.length]}" at step ${Math.floor(place / series.length) + 1}, ` +
        'or not apart from the other values that are held. Let another shock drive, or leave that step free.',
    );
  }
}
