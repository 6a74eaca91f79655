import type { Turn } from '#core/mcmc/adaptive-step.ts';
import type { TvpProblem } from '../problem.ts';
import { Equation, type EquationState } from './equation.ts';
import { likenesses } from './likeness.ts';

/** The equations, joined by their shocks: y_t = B_t x_t + A_t η_t. */
export class System {
  readonly equations: Equation[];
  private readonly problem: TvpProblem;
  /** For each equation, its entry over time in one column of A_t⁻¹. */
  private readonly inverse: Float64Array[];

  constructor(problem: TvpProblem, states: EquationState[]) {
    const likeness = likenesses(problem);
    this.problem = problem;
    this.equations = states.map((state, i) => new Equation(problem, i, likeness[i], state));
    this.inverse = states.map(() => new Float64Array(problem.observations.length));
    this.updateShocks(0);
  }

  /**
   * One iteration. The order matters: several steps integrate out something that the next one redraws.
   * While `settling`, each equation looks only at its own series, which finds a sensible region quickly.
   */
  sweep(turn: Turn, settling: boolean): void {
    const { rng } = turn;
    this.equations.forEach((equation, i) => {
      this.poolEvidence(i, settling ? i + 1 : this.equations.length);
      equation.drawDriftsAndWalks(turn);
      equation.gatherMoments();
      if (!settling) equation.switchMembers(rng);
      equation.drawMeansAndDrifts(rng);
      this.updateShocks(i);
      equation.interweave(rng);
      equation.members.drawHierarchy(turn);
      equation.drawVolatility(turn);
    });
  }

  /**
   * A change in equation i's fit changes η_i and, through the loadings, every later shock. Their joint
   * likelihood, up to equation `end`, is that of one regression with response y* and weights W (Carriero,
   * Chan, Clark and Marcellino 2022). Leaving the later equations out samples the wrong posterior.
   */
  private poolEvidence(i: number, end: number): void {
    const { equations, inverse } = this;
    const { d } = this.problem.layout;
    const { regression, weights, shocks, volatility } = equations[i];
    const { y: pooled, noise, z } = regression;
    const periods = pooled.length;
    inverse[i].fill(1);
    weights.set(volatility.precision);
    for (let t = 0; t < periods; t++) pooled[t] = shocks[t] * weights[t];
    for (let l = i + 1; l < end; l++) {
      const c = inverse[l].fill(0);
      for (let j = i; j < l; j++) this.subtractLoaded(c, l, j, inverse[j]);
      const later = equations[l].shocks;
      const { precision } = equations[l].volatility;
      for (let t = 0; t < periods; t++) {
        weights[t] += c[t] * c[t] * precision[t];
        pooled[t] += c[t] * later[t] * precision[t];
      }
    }
    const y = this.problem.responses[i].values;
    for (let t = 0; t < periods; t++) {
      noise[t] = 1 / weights[t];
      pooled[t] = y[t] - shocks[t] + pooled[t] * noise[t];
    }
    for (let j = 0; j < i; j++) {
      const earlier = equations[j].shocks;
      for (let t = 0; t < periods; t++) z.set(t, d + j, earlier[t]);
    }
  }

  /** η = A⁻¹ (y − B x), for the equations from `first` on. */
  private updateShocks(first: number): void {
    const { equations } = this;
    for (let i = first; i < equations.length; i++) {
      const { shocks, fitted } = equations[i];
      const y = this.problem.responses[i].values;
      for (let t = 0; t < y.length; t++) shocks[t] = y[t] - fitted[t];
      for (let j = 0; j < i; j++) this.subtractLoaded(shocks, i, j, equations[j].shocks);
    }
  }

  /** out_t −= A_t[i, j] values_t. */
  private subtractLoaded(out: Float64Array, i: number, j: number, values: Float64Array): void {
    const { data, stride } = this.equations[i].states;
    for (let t = 0, at = this.problem.layout.d + j; t < out.length; t++, at += stride)
      out[t] -= data[at] * values[t];
  }
}
