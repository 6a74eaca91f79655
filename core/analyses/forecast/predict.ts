import type { Fit } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { logAddExp } from '#core/special/log-sum-exp.ts';
import type { ForwardDraw, LinearStretch, Mover, Path, Scoring } from '../dynamics.ts';
import { rowsOf } from '../linear-dynamics.ts';
import type { NormalMoments } from '../linear/moments.ts';
import { LinearPaths } from '../linear/paths.ts';
import { cumulate } from '../linear/recursion.ts';
import { PathColumns, type Outlook } from '../outlook.ts';
import { NormalForecast } from './normal-forecast.ts';

/** What one mover's draws say of the future. All but `tallies` and `jointLogScores` are laid out as a path. */
export interface Prediction {
  /** The simulated values, not cumulated. */
  columns: Float64Array[];
  /** Cumulated where that was asked. NaN where unknown. */
  outcomes: Float64Array;
  /** From the normal moments. NaN where there are none, or there is no threshold. */
  above: Float64Array;
  /** The mean of the draws' normal means, where they were worked out: it has no noise from the paths. */
  means?: Float64Array;
  /** NaN where there is no outcome or no density. */
  logScores: Float64Array;
  jointLogScores: Float64Array;
  tallies: Float64Array[];
  /** For an exact model, the answer itself. */
  moments?: Pick<NormalMoments, 'means' | 'covariances'>;
  /** Whether the draws were linear VARs. */
  linear: boolean;
}

export function predict(
  outlook: Outlook,
  mover: Mover,
  fit: Fit,
  rng: Rng,
  size: { draws?: number; pathsPerDraw: number },
): Prediction {
  const predictor = new Predictor(outlook, mover, mover.count(fit, size.draws) * size.pathsPerDraw);
  mover.forEach(fit, (draw) => predictor.add(draw, size.pathsPerDraw, rng), size.draws);
  const prediction = predictor.finish();
  return mover.confined ? { ...prediction, above: prediction.above.fill(NaN), means: undefined } : prediction;
}

/** Running sums over paths. Densities are summed on the log scale. */
class Predictor {
  private readonly outlook: Outlook;
  private readonly count: number;
  private readonly paths: PathColumns;
  private readonly path: Path;
  private readonly outcomes: Float64Array;
  private readonly densities: Scoring;
  private readonly sums: Required<
    Pick<Prediction, 'above' | 'means' | 'logScores' | 'jointLogScores' | 'tallies'>
  >;
  private linear?: LinearPaths;
  private normal?: NormalForecast;

  constructor(outlook: Outlook, mover: Mover, count: number) {
    const { origin, horizon, cumulative } = outlook;
    const size = horizon * cumulative.length;
    const tallies = (): Float64Array[] =>
      (mover.tallies ?? []).map(({ labels }) => new Float64Array(horizon * labels.length));
    const outcomes = rowsOf(mover.observed, origin + 1, horizon);
    this.outlook = outlook;
    this.count = count;
    this.paths = new PathColumns(size, count);
    this.densities = { outcomes, joint: new Float64Array(horizon), bySeries: new Float64Array(size) };
    const scoring = outcomes.some(Number.isFinite) ? this.densities : undefined;
    this.path = { values: new Float64Array(size), tallies: tallies(), scoring };
    this.outcomes = outcomes.slice();
    cumulate(this.outcomes, cumulative);
    this.sums = {
      above: new Float64Array(size),
      means: new Float64Array(size),
      logScores: new Float64Array(size).fill(-Infinity),
      jointLogScores: new Float64Array(horizon).fill(-Infinity),
      tallies: tallies(),
    };
  }

  add({ stretch, simulate }: ForwardDraw, paths: number, rng: Rng): void {
    const { path, densities } = this;
    if (stretch) this.load(stretch);
    const { normal } = this;
    for (let k = 0; k < paths; k++) {
      for (const tally of path.tallies) tally.fill(0);
      if (path.scoring) this.clearDensities();
      if (simulate) simulate(path, rng);
      else if (stretch) this.linear?.simulate(stretch, path.values, rng);
      this.paths.add(path.values);
      path.tallies.forEach((tally, t) => tally.forEach((chance, at) => (this.sums.tallies[t][at] += chance)));
      if (path.scoring && !normal) this.addDensities(1);
    }
    normal?.addChances(this.sums.above, paths);
    normal?.addMeans(this.sums.means, paths);
    if (normal && path.scoring) {
      this.clearDensities();
      normal.score(this.outcomes, densities);
      this.addDensities(paths);
    }
  }

  finish(): Prediction {
    const { sums, count, outlook } = this;
    const { cumulative, thresholds } = outlook;
    const n = cumulative.length;
    const normal = this.normal !== undefined;
    // A family's own densities are those of single steps, which say nothing of a sum of several.
    const scored = (summed: boolean, step: number): boolean =>
      this.path.scoring !== undefined && (normal || !summed || step === 0);
    const logMean = (logSum: number): number => logSum - Math.log(count);
    return {
      columns: this.paths.columns,
      outcomes: this.outcomes,
      above: sums.above.map((sum, at) => (normal && thresholds[at % n] !== undefined ? sum / count : NaN)),
      means: normal ? sums.means.map((sum) => sum / count) : undefined,
      logScores: sums.logScores.map((sum, at) =>
        scored(cumulative[at % n], Math.floor(at / n)) ? logMean(sum) : NaN,
      ),
      jointLogScores: sums.jointLogScores.map((sum, h) =>
        scored(cumulative.includes(true), h) ? logMean(sum) : NaN,
      ),
      tallies: sums.tallies.map((tally) => tally.map((sum) => sum / count)),
      moments: outlook.setting.exact ? this.normal?.reported() : undefined,
      linear: this.linear !== undefined,
    };
  }

  private load(stretch: LinearStretch): void {
    if (!this.linear && this.needsMoments(stretch)) this.normal = new NormalForecast(this.outlook, stretch);
    this.linear ??= new LinearPaths(stretch);
    this.linear.load(stretch);
    this.normal?.moments.update(stretch, this.linear.root.data);
  }

  private needsMoments(stretch: LinearStretch): boolean {
    const { setting, thresholds, horizon, cumulative } = this.outlook;
    // The moments' running sums would take in the steps before the first. That case is left to the paths.
    if (stretch.scales.length > horizon && cumulative.includes(true)) return false;
    return (
      setting.exact || this.path.scoring !== undefined || thresholds.some((value) => value !== undefined)
    );
  }

  private clearDensities(): void {
    this.densities.joint.fill(NaN);
    this.densities.bySeries.fill(NaN);
  }

  private addDensities(weight: number): void {
    const logWeight = Math.log(weight);
    const add = (sums: Float64Array, logs: Float64Array): void => {
      for (let at = 0; at < sums.length; at++) sums[at] = logAddExp(sums[at], logs[at] + logWeight);
    };
    add(this.sums.logScores, this.densities.bySeries);
    add(this.sums.jointLogScores, this.densities.joint);
  }
}
