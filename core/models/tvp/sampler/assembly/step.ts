import { exponential, normal } from '../../../../linalg/kernels/assembly/random';
import { Vector } from '../../../../linalg/kernels/assembly/workspace';

/** Steps adapt in warm-up only. */
export let warmingUp = false;

export function setWarmingUp(now: bool): void {
  warmingUp = now;
}

/** A NaN ratio is never accepted. */
export function accepts(logRatio: f64): bool {
  return logRatio >= 0 || logRatio > -exponential();
}

/** The entries of a step's state. */
const SIZE = 0;
const TRIES = 1;
const ACCEPTED = 2;

/** One random-walk Metropolis step, whose size grows or shrinks after each batch of tries (Roberts and Rosenthal 2009). */
export class Step {
  private readonly state: Vector;
  private readonly target: f64;
  private readonly batch: f64;
  /** 0 for a step that does not adapt. */
  private readonly maxChange: f64;

  constructor(state: i32, target: f64, batch: f64, maxChange: f64) {
    this.state = new Vector(state, 3);
    this.target = target;
    this.batch = batch;
    this.maxChange = maxChange;
  }

  jump(): f64 {
    return this.state[SIZE] * normal();
  }

  accepts(logRatio: f64): bool {
    const accepted = accepts(logRatio);
    if (warmingUp) this.adapt(accepted);
    return accepted;
  }

  private adapt(accepted: bool): void {
    const state = this.state;
    if (accepted) state[ACCEPTED] += 1;
    state[TRIES] += 1;
    if (i64(state[TRIES]) % i64(this.batch) !== 0) return;
    const change = min(this.maxChange, sqrt(this.batch / state[TRIES]));
    state[SIZE] *= Math.exp(state[ACCEPTED] > this.target * this.batch ? change : -change);
    state[ACCEPTED] = 0;
  }
}
