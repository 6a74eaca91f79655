import { drawLogGig } from '../../../../linalg/kernels/assembly/gig';
import { drawLogGamma, fillLogGamma } from '../../../../linalg/kernels/assembly/random';
import { logGamma, softplus } from '../../../../linalg/kernels/assembly/special';
import { affine, axpy } from '../../../../linalg/kernels/assembly/vectors';
import { Vector } from '../../../../linalg/kernels/assembly/workspace';
import { Group, Learned, LOG_GLOBAL, POLE, TAIL } from './group';
import { Spike } from './spike';
import { Step } from './step';

/** log f, where f = 2c / (a g). */
function logScale(a: f64, c: f64, logGlobal: f64): f64 {
  return Math.log((2 * c) / a) - logGlobal;
}

/** The density of x = log(G(a, 1) / G(c, 1)), in logs and without its constant, −log B(a, c). */
function logRatioKernel(x: f64, a: f64, c: f64): f64 {
  return a * x - (a + c) * softplus(x);
}

/** The log density of logit 2a, where 2a has this beta prior; 0 if a is not learned. */
function halfBeta(a: f64, prior: Learned | null): f64 {
  return prior ? prior.alpha * Math.log(2 * a) + prior.beta * Math.log1p(-2 * a) : 0;
}

/** a, after a jump in logit 2a. */
function jumped(a: f64, step: Step): f64 {
  return a / (2 * a + (1 - 2 * a) * Math.exp(-step.jump()));
}

/** v ~ f G(a, 1) / G(c, 1). The horseshoe is a = c = ½. */
export class TripleGamma extends Group {
  /** Null where fixed, and the tail also where it is tied to the pole. The global's prior follows from a and c. */
  private readonly pole: Learned | null;
  private readonly tail: Learned | null;
  private readonly global: Step | null;
  private readonly isTied: bool;
  private current: f64 = 0;

  // prettier-ignore
  constructor(
    logVariances: Vector, first: i32, count: i32, state: i32,
    pole: Learned | null, tail: Learned | null, isTied: bool, global: Step | null,
  ) {
    super(logVariances, first, count, state);
    this.pole = pole;
    this.tail = tail;
    this.isTied = isTied;
    this.global = global;
  }

  drawFromPrior(): f64 {
    return this.logF() + drawLogGamma(this.now[POLE]) - drawLogGamma(this.now[TAIL]);
  }

  fillFromPrior(out: i32, scratch: i32, count: i32): void {
    fillLogGamma(out, count, this.now[POLE]);
    fillLogGamma(scratch, count, this.now[TAIL]);
    axpy(out, scratch, count, -1);
    affine(out, out, count, 1, this.logF());
  }

  logDensity(logVariance: f64): f64 {
    return logRatioKernel(logVariance - this.logF(), this.now[POLE], this.now[TAIL]);
  }

  drawGiven(logSquare: f64, logVariance: f64): f64 {
    const logF = this.logF();
    const logKappa = drawLogGamma(this.now[POLE] + this.now[TAIL]) - softplus(logVariance - logF);
    return drawLogGig(this.now[POLE] - 0.5, logSquare, Math.LN2 + logKappa - logF);
  }

  drawHyperparameters(_spike: Spike): void {
    const now = this.now;
    const pole = this.pole;
    const tail = this.tail;
    const global = this.global;
    this.current = this.target(now[POLE], now[TAIL], now[LOG_GLOBAL]);
    for (let round = 0; round < 2; round++) {
      if (pole) {
        const a = jumped(now[POLE], pole.step);
        this.attempt(pole.step, a, this.isTied ? a : now[TAIL], now[LOG_GLOBAL]);
      }
      if (tail) this.attempt(tail.step, now[POLE], jumped(now[TAIL], tail.step), now[LOG_GLOBAL]);
      if (global) this.attempt(global, now[POLE], now[TAIL], now[LOG_GLOBAL] + global.jump());
    }
  }

  private logF(): f64 {
    return logScale(this.now[POLE], this.now[TAIL], this.now[LOG_GLOBAL]);
  }

  private attempt(step: Step, a: f64, c: f64, logGlobal: f64): void {
    const proposed = this.target(a, c, logGlobal);
    if (!step.accepts(proposed - this.current)) return;
    this.current = proposed;
    this.now[POLE] = a;
    this.now[TAIL] = c;
    this.now[LOG_GLOBAL] = logGlobal;
  }

  /** The log density of (logit 2a, logit 2c, log g). A learned 1 / f has the same law as each v_j / f. */
  private target(a: f64, c: f64, logGlobal: f64): f64 {
    const logVariances = this.logVariances;
    const logF = logScale(a, c, logGlobal);
    const constant = logGamma(a) + logGamma(c) - logGamma(a + c);
    let sum = halfBeta(a, this.pole) + halfBeta(c, this.tail) - logVariances.length * constant;
    for (let j = 0; j < logVariances.length; j++) sum += logRatioKernel(logVariances[j] - logF, a, c);
    return this.global ? sum + logRatioKernel(-logF, a, c) - constant : sum;
  }
}
