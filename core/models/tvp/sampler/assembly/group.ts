import { Vector } from '../../../../linalg/kernels/assembly/workspace';
import { Spike } from './spike';
import { Step } from './step';

/** A log variance above this is never taken: the filter would lose all its digits. */
export const LARGEST_LOG_VARIANCE: f64 = 25;

/** The entries of a group's state: its pole a, its tail c and log g. */
export const POLE = 0;
export const TAIL = 1;
export const LOG_GLOBAL = 2;

/** A learned hyperparameter: the two numbers of its prior, and its Metropolis step. */
export class Learned {
  readonly alpha: f64;
  readonly beta: f64;
  readonly step: Step;

  constructor(alpha: f64, beta: f64, step: Step) {
    this.alpha = alpha;
    this.beta = beta;
    this.step = step;
  }
}

/** Members that share a law for their variances v_j, whose hyperparameters it also draws. All is in logs. */
export abstract class Group {
  /** Its place among the equation's members, and their log v. */
  readonly first: i32;
  readonly logVariances: Vector;
  protected readonly now: Vector;

  constructor(logVariances: Vector, first: i32, count: i32, state: i32) {
    this.first = first;
    this.logVariances = logVariances.part(first, count);
    this.now = new Vector(state, 3);
  }

  abstract drawFromPrior(): f64;
  /** The same in bulk. `scratch` is as long as `out`. */
  abstract fillFromPrior(out: i32, scratch: i32, count: i32): void;
  /** Of log v, less a constant. */
  abstract logDensity(logVariance: f64): f64;
  /** log v_j given log γ_j². */
  abstract drawGiven(logSquare: f64, logVariance: f64): f64;
  /** It may move the variances and members in the `spike` too. */
  abstract drawHyperparameters(spike: Spike): void;
}
