import type { RandomWalkRegression } from '#core/linalg/random-walks.ts';
import { vector } from '#core/linalg/workspace.ts';
import { accepts, type AdaptiveStep, type StepTuning, type Turn } from '#core/mcmc/adaptive-step.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Likeness } from './likeness.ts';
import type { Members } from './members.ts';
import { LARGEST_LOG_VARIANCE } from './shrinkage.ts';

/** In each iteration. Each costs one pass of the filter. */
const EXCHANGES = 2;
/** A drift whose effect is below this, in typical errors, is left to the cheaper steps. */
const FAINT_EFFECT = 0.1;
/** Keeps the chances positive where every drift has underflowed. */
const LEAST_EFFECT = 1e-100;

/** The step that moves all of an equation's drifts at once. */
export function driftTuning(tuning: StepTuning): StepTuning {
  return { ...tuning, step: 0.3, target: 0.25 };
}

/** Metropolis moves of the drifts, with the means and the paths integrated out by the Kalman filter. */
export class DriftMoves {
  private readonly regression: RandomWalkRegression;
  private readonly members: Members;
  private readonly likeness: Likeness;
  private readonly tuning: StepTuning;
  private readonly step: AdaptiveStep;
  private readonly k: number;
  private readonly drift: Float64Array;
  private readonly proposed: Float64Array;
  private readonly factors: Float64Array;
  private readonly effects: Float64Array;
  private readonly drawn = vector(1);
  private readonly scratch = vector(1);
  private logLikelihood = NaN;

  constructor(
    regression: RandomWalkRegression,
    members: Members,
    likeness: Likeness,
    tuning: StepTuning,
    step: AdaptiveStep,
  ) {
    this.regression = regression;
    this.members = members;
    this.likeness = likeness;
    this.tuning = driftTuning(tuning);
    this.step = step;
    this.k = regression.z.cols;
    this.drift = new Float64Array(this.k);
    this.proposed = new Float64Array(this.k);
    this.factors = new Float64Array(this.k);
    this.effects = new Float64Array(this.k);
  }

  /** Leaves the regression filtered at the new drifts. False if the present ones have no finite likelihood. */
  run(turn: Turn): boolean {
    const { regression, members, drift, k } = this;
    for (let j = 0; j < k; j++) {
      regression.spread[j] = members.spread(j);
      drift[j] = members.value(k + j);
    }
    this.logLikelihood = regression.filter(drift);
    regression.keep();
    if (!Number.isFinite(this.logLikelihood)) return false;
    this.rescaleAll(turn);
    for (let n = 0; n < EXCHANGES && k > 1; n++) this.exchangeTwo(turn.rng);
    this.switchMean(turn.rng);
    return true;
  }

  private rescaleAll(turn: Turn): void {
    const { drift, proposed, factors, k } = this;
    const { e } = this.members;
    let logRatio = 0;
    for (let j = 0; j < k; j++) {
      const jump = drift[j] === 0 ? 0 : this.step.size * turn.rng.normal();
      factors[j] = Math.exp(jump);
      proposed[j] = drift[j] * factors[j];
      logRatio += jump - (e[k + j] ** 2 * (factors[j] ** 2 - 1)) / 2;
    }
    const logLikelihood = this.regression.filter(proposed);
    if (!accepts(turn, this.step, this.tuning, logRatio + logLikelihood - this.logLikelihood)) return;
    for (let j = 0; j < k; j++) e[k + j] *= factors[j];
    this.adopt(logLikelihood);
  }

  /**
   * Hands one state's movement to another, and the reverse. Which of two nearly collinear regressors drifts is
   * the slowest direction of all the other steps. Each drift is rescaled to keep its effect on the fit, so
   * the first state, picked by that effect, is as likely to be picked for the move back.
   */
  private exchangeTwo(rng: Rng): void {
    const { drift, proposed, k } = this;
    const { e, logVariance, shrinkage } = this.members;
    const { sizes, partners } = this.likeness;
    const j = this.pickMover(rng);
    if (j === undefined) return;
    const l = drawCategorical(rng, partners[j]);
    const priorJ = shrinkage[k + j];
    const priorL = shrinkage[k + l];
    const shift = 2 * Math.log(sizes[j] / sizes[l]);
    const forJ = logVariance[k + l] - shift;
    const forL = logVariance[k + j] + shift;
    if (!priorJ || !priorL || Math.max(forJ, forL) > LARGEST_LOG_VARIANCE) return;

    proposed.set(drift);
    proposed[j] = e[k + l] * Math.exp(forJ / 2);
    proposed[l] = e[k + j] * Math.exp(forL / 2);
    const logLikelihood = this.regression.filter(proposed);
    const logRatio =
      logLikelihood -
      this.logLikelihood +
      (priorJ.logDensity(forJ) - priorJ.logDensity(logVariance[k + j])) +
      (priorL.logDensity(forL) - priorL.logDensity(logVariance[k + l])) +
      Math.log(partners[l][j] / partners[j][l]);
    if (!(logRatio > -rng.exponential())) return;
    [e[k + j], e[k + l]] = [e[k + l], e[k + j]];
    logVariance[k + j] = forJ;
    logVariance[k + l] = forL;
    this.adopt(logLikelihood);
  }

  /** A walk's level can stand in for its mean, so with w held a moving state's mean is slow to switch on or off. */
  private switchMean(rng: Rng): void {
    const { regression, members } = this;
    const j = this.pickMover(rng);
    const prior = j === undefined ? undefined : members.shrinkage[j];
    if (j === undefined || !prior) return;
    prior.fillFromPrior(rng, this.drawn, this.scratch);
    const proposal = this.drawn[0];
    if (proposal > LARGEST_LOG_VARIANCE) return;
    regression.spread[j] = Math.exp(proposal / 2);
    this.proposed.set(this.drift);
    const logLikelihood = regression.filter(this.proposed);
    if (logLikelihood - this.logLikelihood > -rng.exponential()) {
      members.logVariance[j] = proposal;
      this.adopt(logLikelihood);
    }
    regression.spread[j] = members.spread(j);
  }

  /** A state, with chances in proportion to its drift's effect on the fit; none if that is faint. */
  private pickMover(rng: Rng): number | undefined {
    const { drift, effects, likeness } = this;
    for (let j = 0; j < effects.length; j++)
      effects[j] = Math.abs(drift[j]) * likeness.sizes[j] + LEAST_EFFECT;
    const picked = drawCategorical(rng, effects);
    return effects[picked] > FAINT_EFFECT ? picked : undefined;
  }

  private adopt(logLikelihood: number): void {
    this.drift.set(this.proposed);
    this.logLikelihood = logLikelihood;
    this.regression.keep();
  }
}
