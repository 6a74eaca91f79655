import type { Turn } from '#core/mcmc/adaptive-step.ts';

/** For each pair of states j ≤ l, at j k + l: its tries in warm-up, and their summed chances of acceptance. */
export interface MoveCounts {
  tries: Float64Array;
  accepted: Float64Array;
}

export function noMoveCounts(k: number): MoveCounts {
  return { tries: new Float64Array(k * k), accepted: new Float64Array(k * k) };
}

/** A move that succeeds this often is always tried. */
const GOOD_RATE = 0.5;
/** Rare successes may be the only way between modes, so no move is given up. */
const LEAST_SHARE = 0.05;

/**
 * Learns in warm-up which pairs of states are worth a pass of the filter, and passes over the others in proportion.
 * A move and its reverse share their chance, so the posterior is untouched.
 */
export class MoveOdds {
  private readonly counts: MoveCounts;
  private readonly k: number;

  /** `counts` is updated in place. */
  constructor(k: number, counts: MoveCounts) {
    this.counts = counts;
    this.k = k;
  }

  isWorthTrying({ rng }: Turn, j: number, l: number): boolean {
    const at = this.placeOf(j, l);
    const rate = (this.counts.accepted[at] + 0.5) / (this.counts.tries[at] + 2);
    return rng.uniform() < Math.max(LEAST_SHARE, rate / GOOD_RATE);
  }

  /** A NaN ratio is never accepted. */
  accepts({ rng, warmingUp }: Turn, j: number, l: number, logRatio: number): boolean {
    const chance = Math.min(1, Math.exp(logRatio)) || 0;
    if (warmingUp) {
      this.counts.tries[this.placeOf(j, l)]++;
      this.counts.accepted[this.placeOf(j, l)] += chance;
    }
    return rng.uniform() < chance;
  }

  private placeOf(j: number, l: number): number {
    return Math.min(j, l) * this.k + Math.max(j, l);
  }
}
