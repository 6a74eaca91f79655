import { allFinite } from '#core/diagnostics/statistics.ts';
import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { LOG_TWO_PI, normalLogDensity } from '#core/special/normal.ts';
import type { LinearStretch, Scoring } from '../dynamics.ts';
import { chanceAbove } from '../fans/spread.ts';
import { NormalMoments } from '../linear/moments.ts';
import type { Outlook } from '../outlook.ts';
import { refuseOverflow } from '../setting.ts';

/** Probabilities and densities from a linear draw's normal moments, which carry no noise from its paths. */
export class NormalForecast {
  readonly moments: NormalMoments;
  private readonly outlook: Outlook;
  private readonly n: number;
  /** The stretch's steps before the first that is reported. */
  private readonly gap: number;
  private readonly root: Matrix;
  private readonly errors: Float64Array;

  constructor(outlook: Outlook, stretch: LinearStretch) {
    this.moments = new NormalMoments(stretch, outlook.cumulative);
    this.outlook = outlook;
    this.n = stretch.system.n;
    this.gap = stretch.scales.length - outlook.horizon;
    this.root = matrix(this.n, this.n);
    this.errors = vector(this.n);
  }

  /** The moments of the steps that are reported. */
  reported(): Pick<NormalMoments, 'means' | 'covariances'> {
    const { moments, gap, n } = this;
    if (!allFinite(moments.covariances)) refuseOverflow();
    return { means: moments.means.subarray(gap * n), covariances: moments.covariances.subarray(gap * n * n) };
  }

  addMeans(sums: Float64Array, weight: number): void {
    const { means } = this.moments;
    for (let at = 0; at < sums.length; at++) sums[at] += weight * means[this.gap * this.n + at];
  }

  addChances(sums: Float64Array, weight: number): void {
    const { thresholds, horizon } = this.outlook;
    thresholds.forEach((threshold, i) => {
      for (let h = 0; threshold !== undefined && h < horizon; h++) {
        sums[h * this.n + i] += weight * chanceAbove(threshold, this.mean(h, i), this.variance(h, i));
      }
    });
  }

  score(outcomes: Float64Array, { joint, bySeries }: Scoring): void {
    const { errors, n } = this;
    for (let h = 0; h < joint.length; h++) {
      for (let i = 0; i < n; i++) {
        const sd = Math.sqrt(this.variance(h, i));
        errors[i] = outcomes[h * n + i] - this.mean(h, i);
        bySeries[h * n + i] = normalLogDensity(errors[i] / sd) - Math.log(sd);
      }
      if (!errors.some(Number.isNaN)) joint[h] = this.jointLogDensity(h);
    }
  }

  private jointLogDensity(step: number): number {
    const { errors, root, n } = this;
    // Far ahead, an explosive draw's covariance is singular to rounding, and its density next to nothing.
    if (!tryCholesky(root, root.load(this.moments.covariances, (this.gap + step) * n * n))) return -Infinity;
    solveL(errors, root, errors);
    return -0.5 * (n * LOG_TWO_PI + logDetCholesky(root) + dot(errors, errors));
  }

  private mean(step: number, i: number): number {
    return this.moments.means[(this.gap + step) * this.n + i];
  }

  private variance(step: number, i: number): number {
    return this.moments.covariances[((this.gap + step) * this.n + i) * this.n + i];
  }
}
