import { axpy, dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { LinearStretch } from '../dynamics.ts';
import { chanceAbove } from '../fans/spread.ts';
import { rowsOf } from '../linear-dynamics.ts';
import { RealisedShocks } from '../linear/history.ts';
import { cumulate, Recursion } from '../linear/recursion.ts';
import { PathColumns } from '../outlook.ts';
import { refuseOverflow } from '../setting.ts';
import { Conditioner } from './conditioner.ts';
import type { ScenarioDraws } from './draws.ts';
import type { ScenarioPlan } from './plan.ts';

/** In standard deviations. */
export const LARGE_SHOCK = 5;
/** A held value that is missed by less than this share of its size is met, but for rounding. */
const ROUNDING = 1e-9;

/** Draws of something laid out as a path. For an exact model, its one mean with the standard deviations. */
export interface PathDraws {
  columns: Float64Array[];
  sds?: number[];
}

export interface ScenarioSample {
  paths: PathDraws;
  shocks: PathDraws;
  /** What the scenario is compared with: the forecast, or the data. */
  comparison: PathDraws;
  /** One for each draw. */
  baseline: Float64Array[];
  effect: Float64Array[];
  klMean: Float64Array;
  /** Absent where it is infinite. */
  kl?: Float64Array;
  /** NaN where there is no threshold. */
  above: Float64Array;
  /** The share of draws that need a large shock. */
  strained: number;
}

export function simulateScenario(plan: ScenarioPlan, draws: ScenarioDraws, rng: Rng): ScenarioSample {
  let simulator: Simulator | undefined;
  draws.forEach((stretch, impact) =>
    (simulator ??= new Simulator(plan, draws, stretch)).add(stretch, impact, rng),
  );
  if (!simulator) throw new Error('A scenario needs at least one draw.');
  return simulator.finish();
}

/** Whether the scenario's shocks have a density, without which the full divergence is infinite. */
function hasDensity({ options, paths, shocks }: ScenarioPlan): boolean {
  if (options.baseline === 'history') return false;
  return options.uncertainty === 'unconditional' || paths.logDeterminant + shocks.logDeterminant > -Infinity;
}

class Simulator {
  private readonly plan: ScenarioPlan;
  private readonly exact: boolean;
  /** Whether shocks are drawn, and whether the conditions then narrow them. */
  private readonly random: boolean;
  private readonly narrowed: boolean;
  private readonly pathsPerDraw: number;
  private readonly conditioner: Conditioner;
  private readonly recursion: Recursion;
  private readonly history?: { shocks: RealisedShocks; data: Float64Array };
  private readonly columns: Record<'paths' | 'shocks' | 'comparison' | 'baseline' | 'effect', PathColumns>;
  private readonly held: { place: number; value: number }[];
  /** The draw's μ and what that changes in the shocks; then its baseline and its mean, as they are reported. */
  private readonly centre: Float64Array;
  private readonly change: Float64Array;
  private readonly baseline: Float64Array;
  private readonly mean: Float64Array;
  private readonly noise: Float64Array;
  private readonly above: Float64Array;
  private readonly klMean: number[] = [];
  private readonly kl?: number[];
  private strained = 0;

  constructor(plan: ScenarioPlan, { count, provenance }: ScenarioDraws, stretch: LinearStretch) {
    const { options, origin, horizon, paths } = plan;
    const { observed } = plan.movers[0];
    const size = plan.roles.length;
    this.plan = plan;
    this.exact = provenance.exact;
    this.random = options.shockUncertainty && options.baseline === 'forecast';
    this.narrowed = options.uncertainty === 'given';
    this.pathsPerDraw = this.random && !this.exact ? (options.pathsPerDraw ?? 1) : 1;
    this.conditioner = new Conditioner(plan, stretch);
    this.recursion = new Recursion(stretch);
    if (options.baseline === 'history') {
      this.history = {
        shocks: new RealisedShocks(stretch, observed, origin + 1),
        data: rowsOf(observed, origin + 1, horizon),
      };
    }
    const many = (): PathColumns => new PathColumns(size, count * this.pathsPerDraw);
    const single = (): PathColumns => new PathColumns(size, count);
    this.columns = {
      paths: many(),
      shocks: many(),
      comparison: many(),
      baseline: single(),
      effect: single(),
    };
    this.held = paths.places.map((place, k) => ({ place, value: paths.values[k] }));
    [this.centre, this.change, this.baseline, this.mean, this.noise] = Array.from({ length: 5 }, () =>
      vector(size),
    );
    this.above = new Float64Array(size);
    if (hasDensity(plan)) this.kl = [];
  }

  add(stretch: LinearStretch, impact: Float64Array, rng: Rng): void {
    const { columns, baseline, mean, centre } = this;
    this.findMeans(stretch, impact);
    columns.baseline.add(baseline);
    columns.effect.add(mean.map((value, at) => value - baseline[at]));
    this.addDivergences();
    this.addChances();
    if (this.random && !this.exact) {
      for (let k = 0; k < this.pathsPerDraw; k++) this.addRandomPath(stretch, impact, rng);
      return;
    }
    columns.paths.add(mean);
    columns.shocks.add(centre);
    columns.comparison.add(baseline);
  }

  finish(): ScenarioSample {
    const { columns, plan } = this;
    const count = this.klMean.length;
    const n = plan.cumulative.length;
    const sds = (variance: (place: number) => number): number[] | undefined =>
      this.exact ? plan.roles.map((_, place) => Math.sqrt(variance(place))) : undefined;
    const unit = (place: number): Float64Array => this.noise.fill(0).fill(1, place, place + 1);
    return {
      paths: { columns: columns.paths.columns, sds: sds((place) => this.variance(this.loadings(place))) },
      shocks: { columns: columns.shocks.columns, sds: sds((place) => this.variance(unit(place))) },
      comparison: {
        columns: columns.comparison.columns,
        sds: sds((place) => this.variance(this.loadings(place), false)),
      },
      baseline: columns.baseline.columns,
      effect: columns.effect.columns,
      klMean: Float64Array.from(this.klMean),
      kl: this.kl && Float64Array.from(this.kl),
      above: this.above.map((sum, at) => (plan.thresholds[at % n] === undefined ? NaN : sum / count)),
      strained: this.strained / count,
    };
  }

  private findMeans(stretch: LinearStretch, impact: Float64Array): void {
    const { conditioner, history, centre, change, baseline } = this;
    const unshocked = this.recursion.withoutShocks(stretch);
    conditioner.load(stretch, impact, unshocked);
    baseline.set(history?.data ?? unshocked);
    cumulate(baseline, this.plan.cumulative);
    if (history) change.set(history.shocks.structural(stretch, impact));
    else change.fill(0);
    centre.set(change);
    conditioner.meetMeans(centre);
    for (let at = 0; at < change.length; at++) change[at] = centre[at] - change[at];
    this.mean.set(this.pathOf(stretch, impact, centre));
  }

  /** The path as it is reported. Values that meet their condition but for rounding are given as it states them. */
  private pathOf(stretch: LinearStretch, impact: Float64Array, shocks: Float64Array): Float64Array {
    const path = this.recursion.withShocks(stretch, impact, shocks);
    const { n, covariance } = stretch.system;
    for (const { place, value } of this.held) {
      const size = Math.abs(value) + Math.sqrt(covariance[(place % n) * (n + 1)]);
      if (Math.abs(path[place] - value) < ROUNDING * size) path[place] = value;
    }
    cumulate(path, this.plan.cumulative);
    return path;
  }

  /** The comparison takes the same random numbers, so that it differs from the scenario only by the conditions. */
  private addRandomPath(stretch: LinearStretch, impact: Float64Array, rng: Rng): void {
    const { columns, noise } = this;
    rng.fillNormal(noise);
    columns.comparison.add(this.pathOf(stretch, impact, noise));
    if (this.narrowed) this.conditioner.meetAtRandom(noise, rng);
    else axpy(noise, this.centre);
    columns.shocks.add(noise);
    columns.paths.add(this.pathOf(stretch, impact, noise));
  }

  private addDivergences(): void {
    const shift = 0.5 * dot(this.change, this.change);
    this.klMean.push(shift);
    this.kl?.push(Math.max(0, shift + (this.narrowed ? this.conditioner.spreadDivergence() : 0)));
    if (this.change.some((shock) => Math.abs(shock) > LARGE_SHOCK)) this.strained++;
  }

  private addChances(): void {
    const { above, mean } = this;
    const { thresholds } = this.plan;
    thresholds.forEach((threshold, i) => {
      for (let at = i; threshold !== undefined && at < above.length; at += thresholds.length) {
        above[at] += chanceAbove(threshold, mean[at], this.variance(this.loadings(at)));
      }
    });
  }

  private loadings(place: number): Float64Array {
    const { cumulative } = this.plan;
    return this.conditioner.loadings(place, cumulative[place % cumulative.length]);
  }

  /** Of a weighted sum of the shocks, given the draw. */
  private variance(weights: Float64Array, narrowed = this.narrowed): number {
    if (!this.random) return 0;
    const whole = dot(weights, weights);
    if (!Number.isFinite(whole)) refuseOverflow();
    return narrowed ? this.conditioner.variance(weights) : whole;
  }
}
