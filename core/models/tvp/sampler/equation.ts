import { InputError } from '#core/errors.ts';
import { asMatrix, fromRows, matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { expEach } from '#core/linalg/vectors.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';
import { isHierarchical, type Group } from '../prior.ts';
import type { TvpProblem } from '../problem.ts';
import { equationKernels, type Learned, type Members, type Step, type Volatility } from './kernels.ts';
import type { Likeness } from './likeness.ts';
import { inWorkspace, STEPS, stepTunings, type EquationState } from './state.ts';

/** Keeps the log of an exact zero finite, in units of the typical error's square. */
const OFFSET = 1e-8;

/** What all the equations have in common. */
export interface Shared {
  x: Matrix;
  /** η, with a row for each equation. */
  shocks: Matrix;
  /** From `tabulateMixture`. */
  mixture: Float64Array;
}

function openSteps(problem: TvpProblem, i: number, { steps }: EquationState): Step[] {
  return stepTunings(problem, i).map(({ adapt, target, batch, maxChange }, n) =>
    equationKernels().openStep(steps.subarray(3 * n).byteOffset, target, batch, adapt ? maxChange : 0),
  );
}

function openMembers(
  groups: Group[],
  { e, logVariance, hyperparameters }: EquationState,
  steps: Step[],
): Members {
  const { addDoubleGamma, addTripleGamma, openLearned, openMembers } = equationKernels();
  const members = openMembers(e.length, e.byteOffset, logVariance.byteOffset);
  groups.forEach((group, g) => {
    if (!isHierarchical(group) || group.count === 0) return;
    const { first, count, family, pole, tail, global } = group;
    const [ofPole, ofTail, ofGlobal] = steps.slice(STEPS.groups + 3 * g);
    const learned = (setting: Group['tail'], step: Step): Learned =>
      typeof setting === 'object' ? openLearned(setting.alpha, setting.beta, step) : 0;
    const place = [members, first, count, hyperparameters.subarray(3 * g).byteOffset] as const;
    if (family === 'double-gamma') {
      const prior = typeof global === 'object' ? openLearned(global.shape, global.rate, ofGlobal) : 0;
      addDoubleGamma(...place, learned(pole, ofPole), prior);
    } else {
      const step = typeof global === 'object' ? ofGlobal : 0;
      addTripleGamma(...place, learned(pole, ofPole), learned(tail, ofTail), Number(tail === 'pole'), step);
    }
  });
  return members;
}

/**
 * Equation i, whose steps are in assembly/ and described there. They draw on the kernels' stream, which the caller seeds.
 */
export class Equation {
  /** Kept up to date, in the workspace. */
  readonly state: EquationState;
  /** T × k, and its columns after the first d, each as a run over time. */
  readonly states: Matrix;
  readonly loadings: Float64Array[];
  readonly x: Matrix;
  /** B_t x_t; η_t, which the system fills in; and exp(−h_t). */
  readonly fitted: Float64Array;
  readonly shocks: Float64Array;
  readonly precision: Float64Array;

  private readonly name: string;
  private readonly allShocks: Matrix;
  private readonly offset: number;
  private readonly regression: number;
  private readonly volatility: Volatility;

  constructor(problem: TvpProblem, i: number, shared: Shared, likeness: Likeness, saved: EquationState) {
    const { addDrifts, openEquation, openVolatility } = equationKernels();
    const { groups, volatility } = problem.priors[i];
    const { x } = shared;
    const [periods, k] = [x.rows, x.cols + i];
    const state = inWorkspace(problem, i, saved);
    const loadings = matrix(i, periods);
    this.name = problem.responses[i].name;
    this.state = state;
    this.states = asMatrix(state.states, k);
    this.loadings = rowsOf(loadings);
    this.x = x;
    this.fitted = vector(periods);
    this.allShocks = shared.shocks;
    this.shocks = shared.shocks.row(i);
    this.precision = vector(periods);
    expEach(this.precision, state.h, -1);
    this.offset = OFFSET * problem.typicalErrors[i] ** 2;

    const steps = openSteps(problem, i, state);
    const members = openMembers(groups, state, steps);
    const outputs = [this.states.address, loadings.address, this.fitted.byteOffset] as const;
    this.regression = openEquation(members, x.address, periods, x.cols, ...outputs);
    if (state.logVariance.subarray(k).some(Number.isFinite)) {
      const [sizes, partners] = [vectorOf(likeness.sizes).byteOffset, fromRows(likeness.partners).address];
      addDrifts(this.regression, steps[STEPS.drifts], state.moveCounts.byteOffset, sizes, partners);
    }
    const [persistence, ridge, shock] = steps.slice(STEPS.volatility);
    // prettier-ignore
    this.volatility = openVolatility(
      state.autoregression.byteOffset, state.h.byteOffset, periods, shared.mixture.byteOffset, persistence, ridge, shock,
      volatility.levelMean, volatility.levelVariance, ...volatility.persistence, volatility.shockVariance,
    );
  }

  /** γ_j. */
  member(j: number): number {
    return this.state.e[j] * Math.exp(this.state.logVariance[j] / 2);
  }

  /** Takes its regression's response and that one's variance, both in the workspace, and the earlier shocks. */
  observe(y: Float64Array, noise: Float64Array): void {
    equationKernels().observe(this.regression, y.byteOffset, noise.byteOffset, this.allShocks.address);
  }

  drawDriftsAndWalks(): void {
    if (!equationKernels().drawDriftsAndWalks(this.regression)) this.fail('drifts');
  }

  drawMembers(switches: boolean): void {
    if (!equationKernels().drawMembers(this.regression, Number(switches))) this.fail('means and drifts');
  }

  interweave(): void {
    if (!equationKernels().interweave(this.regression)) this.fail('paths');
  }

  drawVariances(): void {
    equationKernels().drawVariances(this.regression);
  }

  /** Adds `changes`, in the workspace, to the e of its coefficients' means. The states and the fit follow. */
  shiftMeans(changes: Float64Array): void {
    equationKernels().shiftMeans(this.regression, changes.byteOffset);
  }

  drawVolatility(): void {
    const { volatility, precision, shocks, offset } = this;
    if (!equationKernels().drawVolatility(volatility, precision.byteOffset, shocks.byteOffset, offset))
      this.fail('volatility');
  }

  private fail(step: string): never {
    throw new InputError(
      `Sampling stopped: the ${step} of the equation for "${this.name}" could not be drawn as finite numbers. ` +
        'The usual causes are a series that the others fit exactly, and very large values with prior.standardize off.',
    );
  }
}
