import { uniform } from '../../../../linalg/kernels/assembly/random';
import { Vector } from '../../../../linalg/kernels/assembly/workspace';
import { warmingUp } from './step';

/** A move that succeeds this often is always tried. */
const GOOD_RATE: f64 = 0.5;
/** Rare successes may be the only way between modes, so no move is given up. */
const LEAST_SHARE: f64 = 0.05;

/**
 * Learns in warm-up which pairs of states are worth a pass of the filter, and passes over the others in proportion.
 * A move and its reverse share their chance, so the posterior is untouched.
 */
export class MoveOdds {
  private readonly k: i32;
  /** For each pair of states j ≤ l, at j k + l: its tries in warm-up, and their summed chances of acceptance. */
  private readonly tries: Vector;
  private readonly accepted: Vector;

  constructor(k: i32, counts: i32) {
    this.k = k;
    this.tries = new Vector(counts, k * k);
    this.accepted = new Vector(counts + 8 * k * k, k * k);
  }

  isWorthTrying(j: i32, l: i32): bool {
    const at = this.placeOf(j, l);
    const rate = (this.accepted[at] + 0.5) / (this.tries[at] + 2);
    return uniform() < max(LEAST_SHARE, rate / GOOD_RATE);
  }

  /** A NaN ratio is never accepted. */
  accepts(j: i32, l: i32, logRatio: f64): bool {
    const chance = isNaN(logRatio) ? 0 : Math.exp(min<f64>(0, logRatio));
    if (warmingUp) {
      this.tries[this.placeOf(j, l)] += 1;
      this.accepted[this.placeOf(j, l)] += chance;
    }
    return uniform() < chance;
  }

  private placeOf(j: i32, l: i32): i32 {
    return min(j, l) * this.k + max(j, l);
  }
}
