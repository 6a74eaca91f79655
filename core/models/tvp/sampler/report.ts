import { triangleOf } from '#core/linalg/kronecker.ts';
import { expEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { covarianceOf, impactOf } from '../layout.ts';
import type { TvpProblem } from '../problem.ts';
import type { Equation } from './equation.ts';
import { Snapshots, stateFactors } from './snapshots.ts';
import { AUTOREGRESSION } from './state.ts';

/** All that a draw records and the equations do not hold as it is: the same, in the data's units. */
export class Report {
  readonly equations: Equation[];
  /** Each period's, end to end. */
  readonly snapshots: Float64Array;
  /** For each equation: its means and then its drifts' sizes; and its volatility's level. */
  readonly members: Float64Array[];
  readonly levels: Float64Array;
  /** For each of the spec's dates, the lower triangle of Σ, row by row. */
  readonly covariances: Float64Array[];
  private readonly problem: TvpProblem;
  private readonly periods: Snapshots;
  private readonly factors: number[][];
  private readonly starts: number[];
  private readonly impact: Float64Array;

  constructor(problem: TvpProblem, equations: Equation[]) {
    const { layout, observations, spec } = problem;
    this.problem = problem;
    this.equations = equations;
    this.periods = new Snapshots(problem, equations);
    this.snapshots = this.periods.all.data;
    this.factors = equations.map((_, i) => stateFactors(problem, i));
    this.members = this.factors.map(({ length }) => vector(2 * length));
    this.levels = vector(layout.m);
    this.starts = spec.dates.map((date) => observations.indexOf(date) * layout.size);
    this.covariances = this.starts.map(() => vector(triangleOf(layout.m)));
    this.impact = vector(layout.m ** 2);
  }

  update(): void {
    this.periods.update();
    for (let i = 0; i < this.equations.length; i++) this.convertEquation(i);
    for (let date = 0; date < this.starts.length; date++) this.findCovariance(date);
  }

  private convertEquation(i: number): void {
    const { regressors, responses, spec } = this.problem;
    const { e, logVariance, autoregression } = this.equations[i].state;
    const members = this.members[i];
    const factors = this.factors[i];
    const k = factors.length;
    expEach(members, logVariance, 0.5);
    for (let j = 0; j < k; j++) {
      // Adding 0 turns a `zero` group's −0 into 0.
      members[j] = e[j] * members[j] * factors[j] + 0;
      members[k + j] *= Math.abs(e[k + j]) * factors[j];
    }
    this.levels[i] = autoregression[AUTOREGRESSION.indexOf('level')] + 2 * Math.log(responses[i].scale);
    if (!spec.intercept) return;
    members[0] += responses[i].centre;
    for (let j = 1; j < regressors.length; j++) members[0] -= members[j] * regressors[j].centre;
  }

  private findCovariance(date: number): void {
    const { impact } = this;
    const { layout } = this.problem;
    impactOf(impact, layout, this.snapshots, this.starts[date]);
    for (let i = 0, at = 0; i < layout.m; i++) {
      for (let j = 0; j <= i; j++) this.covariances[date][at++] = covarianceOf(impact, layout.m, i, j);
    }
  }
}
