import type { Path, Scoring } from '#core/analyses/dynamics.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { multiplyAtx, multiplyAx } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { axpy, dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { factorPacked } from '#core/models/shared/covariance.ts';
import type { RegressorWalk } from '#core/models/shared/regressor-walk.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import { drawNormalFromCovariance } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { logAddExp } from '#core/special/log-sum-exp.ts';
import { LOG_TWO_PI, normalLogDensity } from '#core/special/normal.ts';
import { emptyParameters, type Parameters } from './parameters.ts';
import type { MsbvarProblem } from './problem.ts';

/** Paths of one draw after another: the next regime from the transitions, then the series from that regime. */
export class SwitchingPaths {
  private readonly series: string[];
  private readonly walk: RegressorWalk;
  /** For the data as they are, not centred. */
  private readonly parameters: Parameters;
  private readonly firstChances: Float64Array;
  private readonly value: Float64Array;
  private readonly shock: Float64Array;

  constructor(problem: MsbvarProblem, walk: RegressorWalk) {
    const { series, regimes } = problem.spec;
    this.series = series;
    this.walk = walk;
    this.parameters = emptyParameters(problem);
    this.firstChances = vector(regimes);
    this.value = vector(series.length);
    this.shock = vector(series.length);
  }

  /** With no regime before the first step, as at the start of the sample, all are equally likely. */
  load({ coef, sigma, transition }: Draw, before?: number): void {
    const { regimes } = this.parameters;
    regimes.forEach((regime, r) => {
      regime.coef.load(coef, (r * coef.length) / regimes.length);
      factorPacked(regime.root, sigma, this.series, (r * sigma.length) / regimes.length);
    });
    this.parameters.transition.load(transition);
    if (before === undefined) this.firstChances.fill(1 / regimes.length);
    else this.firstChances.set(this.parameters.transition.row(before));
  }

  simulate({ values, tallies, scoring }: Path, rng: Rng): void {
    const { walk, value, shock } = this;
    const { regimes, transition } = this.parameters;
    let chances = this.firstChances;
    walk.restart();
    for (let step = 0; step * value.length < values.length; step++) {
      if (scoring) this.score(scoring, step, chances);
      const regime = drawCategorical(rng, chances);
      multiplyAx(value, regimes[regime].coef, walk.regressors);
      drawNormalFromCovariance(rng, shock, regimes[regime].root);
      axpy(value, shock);
      values.set(value, step * value.length);
      walk.advance(value);
      chances = transition.row(regime);
    }
    if (tallies.length > 0) this.writeChances(tallies[0]);
  }

  /** The exact chances of the regimes at each step, which are steadier than a count of paths. */
  private writeChances(out: Float64Array): void {
    const h = this.firstChances.length;
    out.set(this.firstChances);
    for (let at = h; at < out.length; at += h) {
      multiplyAtx(out.subarray(at, at + h), this.parameters.transition, out.subarray(at - h, at));
    }
  }

  /** Given the path so far, a step's outcome is a mixture of one normal law for each regime. */
  private score({ outcomes, joint, bySeries }: Scoring, step: number, chances: Float64Array): void {
    const errors = this.value;
    const m = errors.length;
    const mix = (held: number, r: number, logDensity: number): number =>
      logAddExp(r === 0 ? -Infinity : held, Math.log(chances[r]) + logDensity);
    this.parameters.regimes.forEach(({ coef, root }, r) => {
      errors.set(outcomes.subarray(step * m, (step + 1) * m));
      multiplyAx(errors, coef, this.walk.regressors, -1, 1);
      for (let i = 0, at = step * m; i < m; i++, at++) {
        const sd = Math.sqrt(dot(root.row(i), root.row(i)));
        bySeries[at] = mix(bySeries[at], r, normalLogDensity(errors[i] / sd) - Math.log(sd));
      }
      solveL(errors, root, errors);
      joint[step] = mix(joint[step], r, -0.5 * (m * LOG_TWO_PI + logDetCholesky(root) + dot(errors, errors)));
    });
  }
}
