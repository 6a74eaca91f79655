import {
  accepts,
  firstStep,
  type AdaptiveStep,
  type StepTuning,
  type Turn,
} from '#core/mcmc/adaptive-step.ts';
import { addLogGammas, drawLogGamma } from '#core/random/gamma.ts';
import { drawLogGig } from '#core/random/gig.ts';
import type { Rng } from '#core/random/rng.ts';
import { logBeta, logGamma } from '#core/special/gamma.ts';
import { logistic, logit, softplus } from '#core/special/logistic.ts';
import type { Group, Learned } from '../prior.ts';

/** A log variance above this is never taken: the filter would lose all its digits. */
export const LARGEST_LOG_VARIANCE = 25;

/** In each iteration, for the double gamma, whose target costs the same for any number of members. */
const POLE_TRIES = 2;

/** A group's pole a, tail c and log g. */
export interface Hyperparameters {
  pole: number;
  tail: number;
  logGlobal: number;
  steps: Record<'pole' | 'tail' | 'logGlobal', AdaptiveStep>;
}

export function startingHyperparameters(group: Group, tuning: StepTuning): Hyperparameters {
  const { pole, tail, global } = group;
  const a = typeof pole === 'number' ? pole : 0.1;
  const stepOf = (setting: Group['tail']): AdaptiveStep =>
    firstStep(typeof setting === 'object' ? setting.tuning : tuning);
  return {
    pole: a,
    tail: tail === 'pole' ? a : typeof tail === 'number' ? tail : 0.3,
    logGlobal: Math.log(typeof global === 'number' ? global : 20),
    steps: { pole: stepOf(pole), tail: stepOf(tail), logGlobal: firstStep(tuning) },
  };
}

/** The law of a group's variances v_j, given its hyperparameters, which it also draws. All is in logs. */
export interface Shrinkage {
  readonly group: Group;
  drawFromPrior(rng: Rng): number;
  /** The same in bulk. `scratch` is as long as `out`. */
  fillFromPrior(rng: Rng, out: Float64Array, scratch: Float64Array): void;
  /** Of log v, less a constant. */
  logDensity(logVariance: number): number;
  /** log v_j given log γ_j². */
  drawGiven(rng: Rng, logSquare: number, logVariance: number): number;
  drawHyperparameters(turn: Turn, logVariances: Float64Array): void;
}

/** v ~ G(a, a g / 2). */
class DoubleGamma implements Shrinkage {
  readonly group: Group;
  private readonly now: Hyperparameters;

  constructor(group: Group, now: Hyperparameters) {
    this.group = group;
    this.now = now;
  }

  drawFromPrior(rng: Rng): number {
    return drawLogGamma(rng, this.now.pole) - this.logRate(this.now.pole);
  }

  fillFromPrior(rng: Rng, out: Float64Array, scratch: Float64Array): void {
    addLogGammas(rng, out.fill(-this.logRate(this.now.pole)), this.now.pole, 1, scratch);
  }

  logDensity(logVariance: number): number {
    return this.now.pole * logVariance - Math.exp(logVariance + this.logRate(this.now.pole));
  }

  drawGiven(rng: Rng, logSquare: number): number {
    return drawLogGig(rng, this.now.pole - 0.5, logSquare, Math.LN2 + this.logRate(this.now.pole));
  }

  drawHyperparameters(turn: Turn, logVariances: Float64Array): void {
    const { now } = this;
    const { pole, global, count } = this.group;
    let sum = 0;
    let sumOfLogs = 0;
    for (let j = 0; j < count; j++) {
      sum += Math.exp(logVariances[j]);
      sumOfLogs += logVariances[j];
    }
    if (typeof pole === 'object') {
      let current = this.poleTarget(now.pole, pole, sum, sumOfLogs);
      for (let tries = 0; tries < POLE_TRIES; tries++) {
        const proposal = now.pole * Math.exp(now.steps.pole.size * turn.rng.normal());
        const proposed = this.poleTarget(proposal, pole, sum, sumOfLogs);
        if (!accepts(turn, now.steps.pole, pole.tuning, proposed - current)) continue;
        now.pole = proposal;
        current = proposed;
      }
    }
    if (typeof global === 'object') {
      now.logGlobal =
        drawLogGamma(turn.rng, global.shape + count * now.pole) -
        Math.log(global.rate + (now.pole * sum) / 2);
    }
  }

  private logRate(a: number): number {
    return Math.log(a / 2) + this.now.logGlobal;
  }

  /** The log density of log a, with a learned g integrated out. */
  private poleTarget(a: number, { alpha, beta }: Learned, sum: number, sumOfLogs: number): number {
    const { global, count } = this.group;
    const logA = Math.log(a);
    const ofGlobal =
      typeof global === 'number'
        ? a * (count * this.now.logGlobal - (global * sum) / 2)
        : logGamma(global.shape + count * a) -
          (global.shape + count * a) * Math.log(global.rate + (a * sum) / 2);
    return (
      alpha * (logA - beta * a) + count * (a * (logA - Math.LN2) - logGamma(a)) + a * sumOfLogs + ofGlobal
    );
  }
}

/** log f, where f = 2c / (a g). */
function logScale(a: number, c: number, logGlobal: number): number {
  return Math.log((2 * c) / a) - logGlobal;
}

/** The density of x = log(G(a, 1) / G(c, 1)), in logs and without its constant, −log B(a, c). */
function logRatioKernel(x: number, a: number, c: number): number {
  return a * x - (a + c) * softplus(x);
}

/** The log density of logit 2a, where 2a has this beta prior; 0 if a is not learned. */
function halfBeta(a: number, prior: Group['tail']): number {
  return typeof prior === 'object' ? prior.alpha * Math.log(2 * a) + prior.beta * Math.log1p(-2 * a) : 0;
}

/** v ~ f G(a, 1) / G(c, 1). The horseshoe is a = c = ½. */
class TripleGamma implements Shrinkage {
  readonly group: Group;
  private readonly now: Hyperparameters;
  private readonly tuning: StepTuning;

  constructor(group: Group, now: Hyperparameters, tuning: StepTuning) {
    this.group = group;
    this.now = now;
    this.tuning = tuning;
  }

  drawFromPrior(rng: Rng): number {
    const { pole, tail, logGlobal } = this.now;
    return logScale(pole, tail, logGlobal) + drawLogGamma(rng, pole) - drawLogGamma(rng, tail);
  }

  fillFromPrior(rng: Rng, out: Float64Array, scratch: Float64Array): void {
    const { pole, tail, logGlobal } = this.now;
    addLogGammas(rng, out.fill(logScale(pole, tail, logGlobal)), pole, 1, scratch);
    addLogGammas(rng, out, tail, -1, scratch);
  }

  logDensity(logVariance: number): number {
    const { pole, tail, logGlobal } = this.now;
    return logRatioKernel(logVariance - logScale(pole, tail, logGlobal), pole, tail);
  }

  drawGiven(rng: Rng, logSquare: number, logVariance: number): number {
    const { pole, tail, logGlobal } = this.now;
    const logF = logScale(pole, tail, logGlobal);
    const logKappa = drawLogGamma(rng, pole + tail) - softplus(logVariance - logF);
    return drawLogGig(rng, pole - 0.5, logSquare, Math.LN2 + logKappa - logF);
  }

  drawHyperparameters(turn: Turn, logVariances: Float64Array): void {
    const { now } = this;
    const { pole, tail, global } = this.group;
    let current = this.target(now.pole, now.tail, now.logGlobal, logVariances);
    const attempt = (
      step: AdaptiveStep,
      tuning: StepTuning,
      a: number,
      c: number,
      logGlobal: number,
    ): void => {
      const proposed = this.target(a, c, logGlobal, logVariances);
      if (!accepts(turn, step, tuning, proposed - current)) return;
      current = proposed;
      now.pole = a;
      now.tail = c;
      now.logGlobal = logGlobal;
    };
    const jump = (step: AdaptiveStep): number => step.size * turn.rng.normal();
    for (let round = 0; round < 2; round++) {
      if (typeof pole === 'object') {
        const a = logistic(logit(2 * now.pole) + jump(now.steps.pole)) / 2;
        attempt(now.steps.pole, pole.tuning, a, tail === 'pole' ? a : now.tail, now.logGlobal);
      }
      if (typeof tail === 'object') {
        const c = logistic(logit(2 * now.tail) + jump(now.steps.tail)) / 2;
        attempt(now.steps.tail, tail.tuning, now.pole, c, now.logGlobal);
      }
      if (typeof global === 'object') {
        attempt(
          now.steps.logGlobal,
          this.tuning,
          now.pole,
          now.tail,
          now.logGlobal + jump(now.steps.logGlobal),
        );
      }
    }
  }

  /** The log density of (logit 2a, logit 2c, log g). A learned 1 / f has the same law as each v_j / f. */
  private target(a: number, c: number, logGlobal: number, logVariances: Float64Array): number {
    const { pole, tail, global, count } = this.group;
    const logF = logScale(a, c, logGlobal);
    const constant = logBeta(a, c);
    let sum = halfBeta(a, pole) + halfBeta(c, tail) - count * constant;
    for (let j = 0; j < count; j++) sum += logRatioKernel(logVariances[j] - logF, a, c);
    return typeof global === 'object' ? sum + logRatioKernel(-logF, a, c) - constant : sum;
  }
}

/** For a hierarchical group. `now` is updated in place. */
export function shrinkageOf(group: Group, now: Hyperparameters, tuning: StepTuning): Shrinkage {
  return group.family === 'double-gamma' ? new DoubleGamma(group, now) : new TripleGamma(group, now, tuning);
}
