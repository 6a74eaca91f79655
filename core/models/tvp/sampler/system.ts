import { addProducts, axpy, divideEach } from '#core/linalg/vectors.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';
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
  private readonly responses: Float64Array[];
  private readonly ones: Float64Array;
  private readonly weighted: Float64Array;

  constructor(problem: TvpProblem, states: EquationState[]) {
    const likeness = likenesses(problem);
    this.problem = problem;
    this.equations = states.map((state, i) => new Equation(problem, i, likeness[i], state));
    const periods = problem.observations.length;
    this.responses = problem.responses.map(({ values }) => vectorOf(values));
    this.inverse = states.map(() => vector(periods));
    this.ones = vector(periods).fill(1);
    this.weighted = vector(periods);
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
    const { ones, weighted } = this;
    inverse[i].set(ones);
    weights.set(volatility.precision);
    addProducts(pooled.fill(0), shocks, weights);
    for (let l = i + 1; l < end; l++) {
      const c = inverse[l].fill(0);
      for (let j = i; j < l; j++) addProducts(c, equations[l].loadings[j], inverse[j], -1);
      addProducts(weighted.fill(0), c, equations[l].volatility.precision);
      addProducts(weights, weighted, c);
      addProducts(pooled, weighted, equations[l].shocks);
    }
    divideEach(noise, ones, weights);
    divideEach(pooled, pooled, weights);
    axpy(pooled, this.responses[i]);
    axpy(pooled, shocks, -1);
    for (let j = 0; j < i; j++) {
      const earlier = equations[j].shocks;
      for (let t = 0; t < earlier.length; t++) z.set(t, d + j, earlier[t]);
    }
  }

  /** η = A⁻¹ (y − B x), for the equations from `first` on. */
  private updateShocks(first: number): void {
    const { equations } = this;
    for (let i = first; i < equations.length; i++) {
      const { shocks, fitted, loadings } = equations[i];
      shocks.set(this.responses[i]);
      axpy(shocks, fitted, -1);
      for (let j = 0; j < i; j++) addProducts(shocks, loadings[j], equations[j].shocks, -1);
    }
  }
}
