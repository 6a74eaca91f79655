import { drawLogGig } from '../../../../linalg/kernels/assembly/gig';
import { drawLogGamma, fillLogGamma } from '../../../../linalg/kernels/assembly/random';
import { logGamma } from '../../../../linalg/kernels/assembly/special';
import { affine } from '../../../../linalg/kernels/assembly/vectors';
import { Vector, vector } from '../../../../linalg/kernels/assembly/workspace';
import { Group, Learned, LOG_GLOBAL, POLE } from './group';
import { Spike } from './spike';

/** In each iteration. */
const POLE_TRIES = 3;

function sumOfExponentials(logs: Vector): f64 {
  let sum: f64 = 0;
  for (let j = 0; j < logs.length; j++) sum += Math.exp(logs[j]);
  return sum;
}

/** v ~ G(a, a g / 2). */
export class DoubleGamma extends Group {
  /** Null where fixed. The global's two numbers are its shape and rate. */
  private readonly pole: Learned | null;
  private readonly global: Learned | null;
  private readonly proposed: Vector;

  // prettier-ignore
  constructor(logVariances: Vector, first: i32, count: i32, state: i32, pole: Learned | null, global: Learned | null) {
    super(logVariances, first, count, state);
    this.pole = pole;
    this.global = global;
    this.proposed = vector(count);
  }

  drawFromPrior(): f64 {
    return drawLogGamma(this.now[POLE]) - this.logRate();
  }

  fillFromPrior(out: i32, _scratch: i32, count: i32): void {
    fillLogGamma(out, count, this.now[POLE]);
    affine(out, out, count, 1, -this.logRate());
  }

  logDensity(logVariance: f64): f64 {
    return this.now[POLE] * logVariance - Math.exp(logVariance + this.logRate());
  }

  drawGiven(logSquare: f64, _logVariance: f64): f64 {
    return drawLogGig(this.now[POLE] - 0.5, logSquare, Math.LN2 + this.logRate());
  }

  drawHyperparameters(spike: Spike): void {
    const pole = this.pole;
    if (pole) this.drawPole(pole, spike);
    const global = this.global;
    if (!global) return;
    const a = this.now[POLE];
    const rate = global.beta + (a * sumOfExponentials(this.logVariances)) / 2;
    this.now[LOG_GLOBAL] = drawLogGamma(global.alpha + this.logVariances.length * a) - Math.log(rate);
  }

  private logRate(): f64 {
    return Math.log(this.now[POLE] / 2) + this.now[LOG_GLOBAL];
  }

  /**
   * Deep in the spike, a × a log variance's depth is about exponential whatever a is, so that product is held. The
   * steps look at the prior alone, and the likelihood then accepts or refuses them together.
   */
  private drawPole(prior: Learned, spike: Spike): void {
    const start = this.now[POLE];
    let a = start;
    let current = this.poleTarget(a, prior, this.logVariances);
    for (let tries = 0; tries < POLE_TRIES; tries++) {
      const proposal = a * Math.exp(prior.step.jump());
      const moved = spike.deepen(this.proposed, this, start / proposal);
      const target = this.poleTarget(proposal, prior, this.proposed) + moved * Math.log(start / proposal);
      if (!prior.step.accepts(target - current)) continue;
      a = proposal;
      current = target;
    }
    if (a === start) return;
    spike.deepen(this.proposed, this, start / a);
    if (spike.adopts(this.proposed, this)) this.now[POLE] = a;
  }

  /** The log density of log a and the log variances, with a learned g integrated out. */
  private poleTarget(a: f64, prior: Learned, logVariances: Vector): f64 {
    const count = f64(logVariances.length);
    const halfSum = sumOfExponentials(logVariances) / 2;
    const logA = Math.log(a);
    let total = prior.alpha * (logA - prior.beta * a) + count * (a * (logA - Math.LN2) - logGamma(a));
    for (let j = 0; j < logVariances.length; j++) total += a * logVariances[j];
    const global = this.global;
    if (!global) return total + a * (count * this.now[LOG_GLOBAL] - Math.exp(this.now[LOG_GLOBAL]) * halfSum);
    const shape = global.alpha + count * a;
    return total + logGamma(shape) - shape * Math.log(global.beta + a * halfSum);
  }
}
