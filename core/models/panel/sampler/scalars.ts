import { cholesky, invertCholesky, logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal, copy, innerProduct } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { drawChiSquare } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawSlice } from '#core/random/slice.ts';
import { drawWishartFactor } from '#core/random/wishart.ts';
import { logMultivariateGamma } from '#core/special/gamma.ts';
import type { PanelSpec } from '../spec.ts';
import { singular } from './failure.ts';
import type { Group, Hierarchy } from './hierarchy.ts';

const TRIES_PER_SWEEP = 5;

const explain = singular('A group’s error covariance');

/** The Metropolis step for ln κ. Its tries are counted after warm-up. */
export interface StepState {
  size: number;
  tries: number;
  accepted: number;
}

/** The conditional draws of s, ν and r, and of the groups' covariances. */
export class ScalarDraws {
  readonly step: StepState;
  private readonly hierarchy: Hierarchy;
  private readonly tuning: PanelSpec['metropolis'];
  private readonly departure: Matrix;
  private readonly precision: Matrix;
  private readonly scale: Matrix;
  /** q = Σ tr((Ā_g − mM)'V⁻¹(Ā_g − mM)). */
  private distance = 0;

  constructor(hierarchy: Hierarchy, tuning: PanelSpec['metropolis'], step: StepState) {
    const { n, k } = hierarchy.sizes;
    this.hierarchy = hierarchy;
    this.tuning = tuning;
    this.step = { ...step };
    this.departure = matrix(k, n);
    this.precision = matrix(n, n);
    this.scale = matrix(n, n);
  }

  /** s, unless it is also r. */
  drawMeanScale(rng: Rng): void {
    const { hierarchy, departure } = this;
    const { prior, scalars, groups, sizes } = hierarchy;
    this.distance = 0;
    for (const group of groups) {
      hierarchy.departure(departure, group);
      solveL(departure, hierarchy.spreadRoot, departure);
      this.distance += innerProduct(departure, departure);
    }
    if (prior.s.shared) return;
    scalars.s =
      (prior.s.scale + this.distance) / drawChiSquare(rng, prior.s.df + groups.length * sizes.k * sizes.n);
  }

  /** ν and r, with the Σ̄_g integrated out. `logDet` is Σ ln|Σ_c|, and `iteration` counts from 1 during warm-up only. */
  drawLikeness(logDet: number, iteration: number | undefined, rng: Rng): void {
    const { step, tuning } = this;
    const { scalars, prior } = this.hierarchy;
    let present = this.logDensity(scalars.kappa, scalars.r, logDet);
    if (!Number.isFinite(present)) throw explain();
    for (let tried = 0; tried < TRIES_PER_SWEEP; tried++) {
      const kappa = scalars.kappa * Math.exp(step.size * rng.normal());
      const proposed = this.logDensity(kappa, scalars.r, logDet);
      const chance = Number.isFinite(proposed) ? Math.min(1, Math.exp(proposed - present)) : 0;
      const accepted = rng.uniform() < chance;
      if (accepted) [scalars.kappa, present] = [kappa, proposed];
      if (iteration === undefined) {
        step.tries++;
        step.accepted += Number(accepted);
      } else if (iteration >= tuning.start)
        step.size *= Math.exp(iteration ** -tuning.decay * (chance - tuning.target));
    }
    // Σ̄_g scales with r, and the units fix κ Σ̄_g: so r moves alone, and then against κ.
    for (const against of [0, 1]) {
      const { kappa, r } = scalars;
      const shift = drawSlice(
        rng,
        (u) => this.logDensity(kappa * Math.exp(-against * u), r * Math.exp(u), logDet),
        0,
      );
      scalars.kappa = kappa * Math.exp(-against * shift);
      scalars.r = r * Math.exp(shift);
    }
    if (prior.s.shared) scalars.s = scalars.r;
  }

  /** Σ̄_g ~ W((I/r + κ Σ Ω_c)⁻¹, n_g ν + μ). */
  drawGroupCovariances(rng: Rng): void {
    const { hierarchy, precision, scale } = this;
    const { kappa, r } = hierarchy.scalars;
    for (const group of hierarchy.groups) {
      cholesky(precision, this.precisionOf(group, kappa, r), explain);
      invertCholesky(scale, precision);
      cholesky(scale, scale, explain);
      drawWishartFactor(rng, group.sigmaRoot, scale, group.members * hierarchy.nu + hierarchy.prior.sigmaDf);
      group.sigmaChanged();
    }
  }

  private precisionOf(group: Group, kappa: number, r: number): Matrix {
    copy(this.precision, group.precisions, kappa);
    addDiagonal(this.precision, 1 / r);
    return this.precision;
  }

  /** Of ln κ and ln r. */
  private logDensity(kappa: number, r: number, logDet: number): number {
    const { prior, groups, membership, sizes } = this.hierarchy;
    const { n, k } = sizes;
    const nu = kappa + n + 1;
    const ofUnit = ((n * nu) / 2) * Math.log(kappa) - logMultivariateGamma(n, nu / 2);
    let total = Math.log(kappa) - kappa / prior.nuMean + membership.length * ofUnit - (nu / 2) * logDet;
    for (const group of groups) {
      if (!tryCholesky(this.precision, this.precisionOf(group, kappa, r))) return -Infinity;
      const half = (group.members * nu + prior.sigmaDf) / 2;
      total += logMultivariateGamma(n, half) - half * logDetCholesky(this.precision);
    }
    const df = prior.s.df + groups.length * n * (prior.sigmaDf + (prior.s.shared ? k : 0));
    return total - (df / 2) * Math.log(r) - (prior.s.scale + (prior.s.shared ? this.distance : 0)) / (2 * r);
  }
}
