import { fromArray, matrix } from '#core/linalg/matrix.ts';
import { tabulateMixture } from '#core/linalg/mixture.ts';
import { addProducts, affineEach, axpy, divideEach, multiplyEach } from '#core/linalg/vectors.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import type { Rng } from '#core/random/rng.ts';
import type { TvpProblem } from '../problem.ts';
import { Coupling } from './coupling.ts';
import { Equation } from './equation.ts';
import { JointMeans, suitsJointMeans } from './joint-means.ts';
import { equationKernels } from './kernels.ts';
import { likenesses } from './likeness.ts';
import { LOG_CHI_SQUARE } from './mixture.ts';
import { Slack } from './slack.ts';
import type { EquationState } from './state.ts';

/** The chance that an equation's turn redraws its variances given its members. Switching does most of that work. */
const VARIANCE_CHANCE = 1 / 3;

/** The equations, joined by their shocks: y_t = B_t x_t + A_t η_t. */
export class System {
  readonly equations: Equation[];
  private readonly responses: Float64Array[];
  private readonly slack: Slack;
  private readonly coupling: Coupling;
  private readonly jointMeans: JointMeans | undefined;
  private readonly ones: Float64Array;
  private readonly pooled: Float64Array;
  private readonly noise: Float64Array;

  constructor(problem: TvpProblem, states: EquationState[]) {
    const { m, d } = problem.layout;
    const periods = problem.observations.length;
    const likeness = likenesses(problem);
    const shared = {
      x: fromArray(periods, d, rowMajor(problem.regressors)),
      shocks: matrix(m, periods),
      mixture: tabulateMixture(LOG_CHI_SQUARE),
    };
    const equations = problem.priors.map((_, i) => new Equation(problem, i, shared, likeness[i], states[i]));
    this.equations = equations;
    this.responses = problem.responses.map(({ values }) => vectorOf(values));
    this.slack = new Slack(equations[m - 1], likeness[m - 1].sizes);
    const precisions = equations.map(({ precision }) => precision);
    this.coupling = new Coupling(equations, precisions.with(-1, this.slack.precision));
    this.jointMeans = suitsJointMeans(m, d, periods) ? new JointMeans(equations, this.coupling) : undefined;
    this.ones = vector(periods).fill(1);
    this.pooled = vector(periods);
    this.noise = vector(periods);
    this.updateShocks(0);
    this.recouple();
  }

  /**
   * One iteration. The order matters: several steps integrate out something that the next one redraws.
   * While `settling`, each equation looks only at its own series, which finds a sensible region quickly.
   */
  sweep(rng: Rng, warmingUp: boolean, settling: boolean): void {
    const { equations } = this;
    if (!settling && equations.length > 1 && this.slack.draw(rng)) this.coupling.update();
    rng.seedKernels();
    equationKernels().setWarmingUp(Number(warmingUp));
    for (let i = 0; i < equations.length; i++) {
      const equation = equations[i];
      this.poolEvidence(i, !settling && i < equations.length - 1);
      equation.drawDriftsAndWalks();
      equation.drawMembers(!settling);
      this.updateShocks(i);
      equation.interweave();
      if (settling || rng.uniform() < VARIANCE_CHANCE) equation.drawVariances();
      equation.drawVolatility();
    }
    this.recouple();
    if (!warmingUp) this.drawJointMeans(rng);
  }

  drawJointMeans(rng: Rng): void {
    this.jointMeans?.draw(rng);
    this.updateShocks(0);
  }

  private recouple(): void {
    this.slack.remove();
    this.coupling.update();
  }

  /**
   * A change in equation i's fit changes η_i and, through the loadings, every later shock. Their joint
   * likelihood is that of one regression with response y* and weights W (Carriero, Chan, Clark and
   * Marcellino 2022). Leaving the later equations out samples the wrong posterior.
   */
  private poolEvidence(i: number, withLater: boolean): void {
    const { coupling, pooled, noise } = this;
    const equation = this.equations[i];
    divideEach(noise, this.ones, withLater ? coupling.weightsOf(i) : equation.precision);
    if (!withLater) return equation.observe(this.responses[i], noise);
    coupling.slope(pooled, i);
    multiplyEach(pooled, pooled, noise);
    axpy(pooled, this.responses[i]);
    axpy(pooled, equation.shocks, -1);
    equation.observe(pooled, noise);
  }

  /** η = A⁻¹ (y − B x), for the equations from `first` on. */
  private updateShocks(first: number): void {
    const { equations } = this;
    for (let i = first; i < equations.length; i++) {
      const { shocks, fitted, loadings } = equations[i];
      affineEach(shocks, fitted, -1, 0);
      axpy(shocks, this.responses[i]);
      for (let j = 0; j < i; j++) addProducts(shocks, loadings[j], equations[j].shocks, -1);
    }
  }
}
