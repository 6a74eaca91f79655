import { InputError } from '#core/errors.ts';
import { tryCholesky } from '#core/linalg/cholesky.ts';
import { copy, multiplyEntries, rowDots, scaleColumns, transpose } from '#core/linalg/entrywise.ts';
import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { weightedAtA } from '#core/linalg/products.ts';
import { RandomWalkRegression } from '#core/linalg/random-walks.ts';
import { vector } from '#core/linalg/workspace.ts';
import { firstStep, type AdaptiveStep, type Turn } from '#core/mcmc/adaptive-step.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { drawChiSquare } from '#core/random/gamma.ts';
import { drawNormalFromPrecision } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import type { TvpProblem } from '../problem.ts';
import { DriftMoves, driftTuning } from './drifts.ts';
import type { Likeness } from './likeness.ts';
import { Members, startingMembers, type MembersState } from './members.ts';
import { noMoveCounts, type MoveCounts } from './move-odds.ts';
import { Switching } from './switching.ts';
import { startingVolatility, Volatility, type VolatilityState } from './volatility.ts';

export interface EquationState {
  /** b_t, period after period: the equation's row of B_t, then of A_t. */
  states: Float64Array;
  members: MembersState;
  driftStep: AdaptiveStep;
  moveCounts: MoveCounts;
  volatility: VolatilityState;
}

export function startingEquation(problem: TvpProblem, i: number, rng: Rng): EquationState {
  const { observations, layout, priors, tuning, typicalErrors } = problem;
  return {
    states: new Float64Array(observations.length * (layout.d + i)),
    members: startingMembers(priors[i].groups, tuning, rng),
    driftStep: firstStep(driftTuning(tuning)),
    moveCounts: noMoveCounts(layout.d + i),
    volatility: startingVolatility(observations.length, typicalErrors[i], tuning),
  };
}

/** Equation i: a regression on x_t and the earlier equations' shocks, with states b_t = β + s ∘ w_t. */
export class Equation {
  /** Its `y` and `noise`, and the shocks in its `z`, are for the system to fill in. */
  readonly regression: RandomWalkRegression;
  readonly members: Members;
  readonly volatility: Volatility;
  /** All but its `states` is kept up to date. */
  readonly state: EquationState;
  /** T × k, and its first d columns. */
  readonly states: Matrix;
  readonly coefficients: Matrix;
  /** Its other columns, each as a run over time. */
  readonly loadings: Float64Array[];
  /** B_t x_t, and η_t. */
  readonly fitted: Float64Array;
  readonly shocks: Float64Array;
  /** 1 / `regression.noise`. */
  readonly weights: Float64Array;

  private readonly name: string;
  private readonly x: Matrix;
  private readonly loadingsBy: { period: Matrix; shock: Matrix };
  private readonly drifts: DriftMoves | undefined;
  private readonly switching: Switching | undefined;
  /** Rows (y*_t, z_t, z_t ∘ w_t), and their weighted cross-products. */
  private readonly design: { whole: Matrix; ofMeans: Matrix; ofDrifts: Matrix };
  private readonly moments: Matrix;
  private readonly factor: Matrix;
  private readonly spreads: Float64Array;
  private readonly values: { all: Float64Array; means: Float64Array; drifts: Float64Array };

  constructor(problem: TvpProblem, i: number, likeness: Likeness, state: EquationState) {
    const { observations, layout, priors, tuning } = problem;
    const periods = observations.length;
    const k = layout.d + i;
    this.name = problem.responses[i].name;
    this.state = state;
    this.regression = new RandomWalkRegression(periods, k);
    this.members = new Members(priors[i].groups, tuning, state.members);
    this.volatility = new Volatility(
      priors[i].volatility,
      tuning,
      problem.typicalErrors[i],
      state.volatility,
    );
    const moves = state.members.logVariance.subarray(k).some(Number.isFinite);
    this.drifts = moves
      ? new DriftMoves(this.regression, this.members, likeness, tuning, state.driftStep, state.moveCounts)
      : undefined;

    this.x = this.regression.z.block(0, 0, periods, layout.d).load(rowMajor(problem.regressors));
    this.states = matrix(periods, k).load(state.states);
    this.coefficients = this.states.block(0, 0, periods, layout.d);
    this.loadingsBy = { period: this.states.block(0, layout.d, periods, i), shock: matrix(i, periods) };
    this.loadings = rowsOf(this.loadingsBy.shock);
    this.fitted = vector(periods);
    this.shocks = vector(periods);
    this.weights = vector(periods);
    const whole = matrix(periods, 1 + 2 * k);
    this.design = {
      whole,
      ofMeans: whole.block(0, 1, periods, k),
      ofDrifts: whole.block(0, 1 + k, periods, k),
    };
    this.moments = matrix(1 + 2 * k, 1 + 2 * k);
    this.switching =
      this.members.hierarchies.length > 0 ? new Switching(this.members, this.moments) : undefined;
    this.factor = matrix(2 * k, 2 * k);
    this.spreads = vector(2 * k);
    const all = vector(2 * k);
    this.values = { all, means: all.subarray(0, k), drifts: all.subarray(k) };
    this.followStates();
  }

  /** The drifts s with β and w integrated out, then w with β integrated out. */
  drawDriftsAndWalks(turn: Turn): void {
    if (!this.drifts) return;
    if (!this.drifts.run(turn)) this.fail('drifts');
    this.regression.drawWalks(turn.rng);
  }

  /** Given w, the equation is a plain regression on (z, z ∘ w). */
  gatherMoments(): void {
    const { z, y, walks } = this.regression;
    const { whole, ofMeans, ofDrifts } = this.design;
    for (let t = 0; t < y.length; t++) whole.set(t, 0, y[t]);
    copy(ofMeans, z);
    multiplyEntries(ofDrifts, z, walks);
    weightedAtA(this.moments, whole, this.weights);
  }

  switchMembers(rng: Rng): void {
    this.switching?.run(rng);
  }

  /** e ~ N(Q⁻¹ S J, Q⁻¹), where Q = I + S M S and S = diag(√v); then the states and the fit. */
  drawMeansAndDrifts(rng: Rng): void {
    const { members, moments, factor, spreads } = this;
    const { all, means, drifts } = this.values;
    for (let i = 0; i < all.length; i++) {
      spreads[i] = members.spread(i);
      all[i] = spreads[i] * moments.get(1 + i, 0);
      for (let j = 0; j <= i; j++) factor.set(i, j, spreads[i] * spreads[j] * moments.get(1 + i, 1 + j));
      factor.set(i, i, factor.get(i, i) + 1);
    }
    if (!tryCholesky(factor, factor)) this.fail('means and drifts');
    drawNormalFromPrecision(rng, all, factor, all);
    members.e.set(all);
    for (let i = 0; i < all.length; i++) all[i] *= spreads[i];
    scaleColumns(this.states, this.regression.walks, drifts, means);
    this.followStates();
  }

  /**
   * Redraws each drift with the centred path b held fixed (Bitto and Frühwirth-Schnatter 2019). The path alone
   * makes e² inverse gamma. That is the proposal, and e's own normal prior seldom turns it down.
   */
  interweave(rng: Rng): void {
    const { e, logVariance } = this.members;
    const { rows: periods, cols: k } = this.states;
    for (let j = 0; j < k; j++) {
      if (logVariance[k + j] === -Infinity) continue;
      const square = e[k + j] ** 2;
      const proposal = (square * this.regression.squaredSteps[j]) / drawChiSquare(rng, periods);
      if (!(proposal > 0 && proposal < Infinity)) this.fail('paths');
      if (proposal - square < 2 * rng.exponential()) e[k + j] = Math.sqrt(proposal);
    }
  }

  drawVolatility(turn: Turn): void {
    if (!this.volatility.draw(turn, this.shocks)) this.fail('volatility');
  }

  save(): EquationState {
    return { ...this.state, states: this.states.toArray() };
  }

  private followStates(): void {
    rowDots(this.fitted, this.coefficients, this.x);
    transpose(this.loadingsBy.shock, this.loadingsBy.period);
  }

  private fail(step: string): never {
    throw new InputError(
      `Sampling stopped: the ${step} of the equation for "${this.name}" could not be drawn as finite numbers. ` +
        'The usual causes are a series that the others fit exactly, and very large values with prior.standardize off.',
    );
  }
}
