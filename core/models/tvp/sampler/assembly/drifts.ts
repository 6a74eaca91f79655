import { drawCategorical, normal, uniform } from '../../../../linalg/kernels/assembly/random';
import { Matrix, Vector, vector } from '../../../../linalg/kernels/assembly/workspace';
import { LARGEST_LOG_VARIANCE } from './group';
import { Members } from './members';
import { MoveOdds } from './move-odds';
import { Regression } from './regression';
import { accepts, Step } from './step';

/** Tries in each iteration. Each may cost one pass of the filter, but most are passed over. */
const EXCHANGES = 4;
const SWITCHES = 8;
/** The chances that an iteration rescales all drifts, and that it switches a mean. */
const RESCALE_CHANCE: f64 = 0.25;
const MEAN_CHANCE: f64 = 0.25;
/** A drift whose effect is below this, in typical errors, is left to the cheaper steps. */
const FAINT_EFFECT: f64 = 0.3;
/** A drift whose effect is above this is hardly ever switched on or off in one move. */
const STRONG_EFFECT: f64 = 8;
/** Keeps the chances positive where every drift has underflowed. */
const LEAST_EFFECT: f64 = 1e-100;

/** Metropolis moves of the drifts, with the means and the paths integrated out by the Kalman filter. */
export class DriftMoves {
  private readonly regression: Regression;
  private readonly members: Members;
  private readonly step: Step;
  private readonly odds: MoveOdds;
  private readonly k: i32;
  /** The two parts of a `Likeness`. */
  private readonly sizes: Vector;
  private readonly partners: Matrix;
  private readonly drift: Vector;
  private readonly proposed: Vector;
  private readonly factors: Vector;
  private readonly effects: Vector;
  private logLikelihood: f64 = NaN;

  constructor(regression: Regression, members: Members, step: Step, counts: i32, sizes: i32, partners: i32) {
    const k = (this.k = regression.z.cols);
    this.regression = regression;
    this.members = members;
    this.step = step;
    this.odds = new MoveOdds(k, counts);
    this.sizes = new Vector(sizes, k);
    this.partners = new Matrix(partners, k, k, 8 * k);
    this.drift = vector(k);
    this.proposed = vector(k);
    this.factors = vector(k);
    this.effects = vector(k);
  }

  /** Leaves the regression filtered at the new drifts. False if the present ones have no finite likelihood. */
  run(): bool {
    const k = this.k;
    const members = this.members;
    for (let j = 0; j < k; j++) {
      this.regression.spread[j] = members.spread(j);
      this.proposed[j] = members.e[k + j] * members.spread(k + j);
    }
    this.adopt(this.regression.filter(this.proposed));
    if (!isFinite(this.logLikelihood)) return false;
    if (uniform() < RESCALE_CHANCE) this.rescaleAll();
    for (let n = 0; n < EXCHANGES && k > 1; n++) this.exchangeTwo();
    for (let n = min(k, SWITCHES); n > 0; n--) this.switchDrift();
    if (uniform() < MEAN_CHANCE) this.switchMean();
    return true;
  }

  private rescaleAll(): void {
    const k = this.k;
    const e = this.members.e;
    const factors = this.factors;
    let logRatio: f64 = 0;
    for (let j = 0; j < k; j++) {
      const jump = this.drift[j] === 0 ? 0 : this.step.jump();
      factors[j] = Math.exp(jump);
      this.proposed[j] = this.drift[j] * factors[j];
      logRatio += jump - (e[k + j] * e[k + j] * (factors[j] * factors[j] - 1)) / 2;
    }
    const logLikelihood = this.regression.filter(this.proposed);
    if (!this.step.accepts(logRatio + logLikelihood - this.logLikelihood)) return;
    for (let j = 0; j < k; j++) e[k + j] *= factors[j];
    this.adopt(logLikelihood);
  }

  /**
   * Hands one state's movement to another, and the reverse. Which of two nearly collinear regressors drifts is
   * the slowest direction of all the other steps. Each drift is rescaled to keep its effect on the fit, so
   * the first state, picked by that effect, is as likely to be picked for the move back.
   */
  private exchangeTwo(): void {
    const k = this.k;
    const e = this.members.e;
    const logVariance = this.members.logVariance;
    const partners = this.partners;
    const j = this.pickMover();
    if (j < 0) return;
    const l = drawCategorical(partners.address + j * partners.rowBytes, k);
    const priorJ = this.members.groups[k + j];
    const priorL = this.members.groups[k + l];
    if (!priorJ || !priorL || !this.odds.isWorthTrying(j, l)) return;
    const shift = 2 * Math.log(this.sizes[j] / this.sizes[l]);
    const forJ = logVariance[k + l] - shift;
    const forL = logVariance[k + j] + shift;
    if (max(forJ, forL) > LARGEST_LOG_VARIANCE) return;

    this.proposed.copyFrom(this.drift);
    this.proposed[j] = e[k + l] * Math.exp(forJ / 2);
    this.proposed[l] = e[k + j] * Math.exp(forL / 2);
    const logLikelihood = this.regression.filter(this.proposed);
    const logRatio =
      logLikelihood -
      this.logLikelihood +
      (priorJ.logDensity(forJ) - priorJ.logDensity(logVariance[k + j])) +
      (priorL.logDensity(forL) - priorL.logDensity(logVariance[k + l])) +
      Math.log(partners.get(l, j) / partners.get(j, l));
    if (!this.odds.accepts(j, l, logRatio)) return;
    const ofJ = e[k + j];
    e[k + j] = e[k + l];
    e[k + l] = ofJ;
    logVariance[k + j] = forJ;
    logVariance[k + l] = forL;
    this.adopt(logLikelihood);
  }

  /** Proposes one drift afresh from its prior. Unlike the members' switching, it needs no walk that suits the data. */
  private switchDrift(): void {
    const k = this.k;
    const j = min(k - 1, i32(k * uniform()));
    const prior = this.members.groups[k + j];
    if (!prior || !this.odds.isWorthTrying(j, j)) return;
    const logVariance = prior.drawFromPrior();
    const e = normal();
    const proposal = e * Math.exp(logVariance / 2);
    const effect = max(abs(proposal), abs(this.drift[j])) * this.sizes[j];
    if (effect < FAINT_EFFECT || effect > STRONG_EFFECT || logVariance > LARGEST_LOG_VARIANCE) return;
    this.proposed.copyFrom(this.drift);
    this.proposed[j] = proposal;
    const logLikelihood = this.regression.filter(this.proposed);
    if (!this.odds.accepts(j, j, logLikelihood - this.logLikelihood)) return;
    this.members.e[k + j] = e;
    this.members.logVariance[k + j] = logVariance;
    this.adopt(logLikelihood);
  }

  /** A walk's level can stand in for its mean, so with w held a moving state's mean is slow to switch on or off. */
  private switchMean(): void {
    const j = this.pickMover();
    if (j < 0) return;
    const prior = this.members.groups[j];
    if (!prior) return;
    const proposal = prior.drawFromPrior();
    if (proposal > LARGEST_LOG_VARIANCE) return;
    this.regression.spread[j] = Math.exp(proposal / 2);
    this.proposed.copyFrom(this.drift);
    const logLikelihood = this.regression.filter(this.proposed);
    if (accepts(logLikelihood - this.logLikelihood)) {
      this.members.logVariance[j] = proposal;
      this.adopt(logLikelihood);
    }
    this.regression.spread[j] = this.members.spread(j);
  }

  /** A state, with chances in proportion to its drift's effect on the fit; −1 if that is faint. */
  private pickMover(): i32 {
    const effects = this.effects;
    for (let j = 0; j < effects.length; j++) effects[j] = abs(this.drift[j]) * this.sizes[j] + LEAST_EFFECT;
    const picked = drawCategorical(effects.address, effects.length);
    return effects[picked] > FAINT_EFFECT ? picked : -1;
  }

  private adopt(logLikelihood: f64): void {
    this.drift.copyFrom(this.proposed);
    this.logLikelihood = logLikelihood;
    this.regression.keep();
  }
}
