import type { RandomWalkRegression } from '#core/linalg/random-walks.ts';
import { accepts, type AdaptiveStep, type StepTuning, type Turn } from '#core/mcmc/adaptive-step.ts';
import { drawCategorical } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Likeness } from './likeness.ts';
import type { Members } from './members.ts';
import { MoveOdds, type MoveCounts } from './move-odds.ts';
import { LARGEST_LOG_VARIANCE } from './shrinkage.ts';

/** Tries in each iteration. Each may cost one pass of the filter, but most are passed over. */
const EXCHANGES = 4;
const SWITCHES = 8;
/** The chances that an iteration rescales all drifts, and that it switches a mean. */
const RESCALE_CHANCE = 0.5;
const MEAN_CHANCE = 0.25;
/** A drift whose effect is below this, in typical errors, is left to the cheaper steps. */
const FAINT_EFFECT = 0.3;
/** A drift whose effect is above this is hardly ever switched on or off in one move. */
const STRONG_EFFECT = 8;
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
  private readonly odds: MoveOdds;
  private logLikelihood = NaN;

  constructor(
    regression: RandomWalkRegression,
    members: Members,
    likeness: Likeness,
    tuning: StepTuning,
    step: AdaptiveStep,
    counts: MoveCounts,
  ) {
    this.regression = regression;
    this.members = members;
    this.likeness = likeness;
    this.tuning = driftTuning(tuning);
    this.step = step;
    this.k = regression.z.cols;
    this.odds = new MoveOdds(this.k, counts);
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
    if (turn.rng.uniform() < RESCALE_CHANCE) this.rescaleAll(turn);
    for (let n = 0; n < EXCHANGES && k > 1; n++) this.exchangeTwo(turn);
    for (let n = Math.min(k, SWITCHES); n > 0; n--) this.switchDrift(turn);
    if (turn.rng.uniform() < MEAN_CHANCE) this.switchMean(turn.rng);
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
  private exchangeTwo(turn: Turn): void {
    const { drift, proposed, k } = this;
    const { e, logVariance, shrinkage } = this.members;
    const { sizes, partners } = this.likeness;
    const j = this.pickMover(turn.rng);
    if (j === undefined) return;
    const l = drawCategorical(turn.rng, partners[j]);
    if (!this.odds.isWorthTrying(turn, j, l)) return;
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
    if (!this.odds.accepts(turn, j, l, logRatio)) return;
    [e[k + j], e[k + l]] = [e[k + l], e[k + j]];
    logVariance[k + j] = forJ;
    logVariance[k + l] = forL;
    this.adopt(logLikelihood);
  }

  /** Proposes one drift afresh from its prior. Unlike `Switching`, it needs no walk that happens to suit the data. */
  private switchDrift(turn: Turn): void {
    const { drift, proposed, members, k } = this;
    const j = Math.floor(k * turn.rng.uniform());
    const prior = members.shrinkage[k + j];
    if (!prior || !this.odds.isWorthTrying(turn, j, j)) return;
    const logVariance = prior.drawFromPrior(turn.rng);
    const e = turn.rng.normal();
    const proposal = e * Math.exp(logVariance / 2);
    const effect = Math.max(Math.abs(proposal), Math.abs(drift[j])) * this.likeness.sizes[j];
    if (effect < FAINT_EFFECT || effect > STRONG_EFFECT || logVariance > LARGEST_LOG_VARIANCE) return;
    proposed.set(drift);
    proposed[j] = proposal;
    const logLikelihood = this.regression.filter(proposed);
    if (!this.odds.accepts(turn, j, j, logLikelihood - this.logLikelihood)) return;
    members.e[k + j] = e;
    members.logVariance[k + j] = logVariance;
    this.adopt(logLikelihood);
  }

  /** A walk's level can stand in for its mean, so with w held a moving state's mean is slow to switch on or off. */
  private switchMean(rng: Rng): void {
    const { regression, members } = this;
    const j = this.pickMover(rng);
    const prior = j === undefined ? undefined : members.shrinkage[j];
    if (j === undefined || !prior) return;
    const proposal = prior.drawFromPrior(rng);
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
