import type { Path, Scoring } from '#core/analyses/dynamics.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { factorPacked } from '#core/models/shared/covariance.ts';
import { RegressorWalk, type WalkStart } from '#core/models/shared/regressor-walk.ts';
import { drawNormalFromCovariance } from '#core/random/multivariate-normal.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import type { Rng } from '#core/random/rng.ts';
import { CountDensity } from './density.ts';
import { onePeriod } from './laplace.ts';
import { isCount, lagForm, largestCount, type PoissonVarProblem } from './problem.ts';

/** Thousands of paths are averaged, so each needs few points. */
const scoringEffort = { points: 16, batches: 1, floored: true };

/** μ, held between zero and the largest count. */
export function poissonMean(offset: number, exponent: number): number {
  return Math.min(largestCount, Math.max(0, offset + Math.exp(exponent)));
}

/** Paths of the exact model, for one draw after another. */
export class CountPaths {
  private readonly problem: PoissonVarProblem;
  private readonly walk: RegressorWalk;
  private readonly coef: Matrix;
  private readonly root: Matrix;
  /** The density of all the series, and that of each. The first also holds the step's a and n. */
  private readonly joint: CountDensity;
  private readonly single: CountDensity[];
  private readonly deviation: Matrix;
  private readonly effects: Float64Array;
  private readonly counts: Float64Array;

  constructor(problem: PoissonVarProblem, start: WalkStart) {
    const m = problem.counts.length;
    this.problem = problem;
    this.walk = new RegressorWalk(start, lagForm(problem.spec));
    this.coef = matrix(m, problem.regressors.length);
    this.root = matrix(m, m);
    this.joint = new CountDensity(onePeriod(m), scoringEffort);
    this.single = problem.counts.map(() => new CountDensity(onePeriod(1), scoringEffort));
    this.deviation = matrix(1, 1);
    this.effects = vector(m);
    this.counts = vector(m);
  }

  load({ coef, sigma }: Draw): void {
    this.coef.load(coef);
    factorPacked(this.root, sigma, this.problem.spec.series);
  }

  /** The first tally is the chance of no event. */
  simulate({ values, tallies: [zeros], scoring }: Path, rng: Rng): void {
    const { counts, effects } = this;
    const { offset, linear } = this.joint.periods;
    if (scoring) this.resetDensities(rng);
    this.walk.restart();
    for (let step = 0, at = 0; at < values.length; step++) {
      this.predict();
      if (scoring) this.score(scoring, step);
      drawNormalFromCovariance(rng, effects, this.root);
      for (let i = 0; i < counts.length; i++, at++) {
        const mean = poissonMean(offset.data[i], linear.data[i] + effects[i]);
        values[at] = counts[i] = drawPoisson(rng, mean);
        if (zeros) zeros[at] = Math.exp(-mean);
      }
      this.walk.advance(counts);
    }
  }

  private predict(): void {
    const { coef } = this;
    const { offset, linear } = this.joint.periods;
    const { regressors } = this.walk;
    for (let i = 0; i < coef.rows; i++) {
      offset.data[i] = linear.data[i] = 0;
      for (let j = 0; j < coef.cols; j++)
        (j < this.problem.added ? offset : linear).data[i] += coef.get(i, j) * regressors[j];
    }
  }

  private resetDensities(rng: Rng): void {
    const { root, deviation } = this;
    this.joint.reset(root, rng);
    this.single.forEach((density, i) =>
      density.reset(deviation.fill(Math.sqrt(dot(root.row(i), root.row(i)))), rng),
    );
  }

  private score({ outcomes, joint, bySeries }: Scoring, step: number): void {
    const { counts, offset, linear } = this.joint.periods;
    this.single.forEach((density, i) => {
      const at = step * counts.rows + i;
      density.periods.counts.data[0] = counts.data[i] = outcomes[at];
      density.periods.offset.data[0] = offset.data[i];
      density.periods.linear.data[0] = linear.data[i];
      if (isCount(outcomes[at])) bySeries[at] = density.logDensities()[0];
    });
    if (counts.data.every(isCount)) joint[step] = this.joint.logDensities()[0];
  }
}
