import type { Matrix } from '#core/linalg/matrix.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Members } from './members.ts';
import { LARGEST_LOG_VARIANCE } from './shrinkage.ts';

const PROPOSALS = 2;

/** The log-likelihood of a member's variance, given its M and J once all the others are integrated out. */
function logLikelihood(logVariance: number, information: number, score: number): number {
  const variance = Math.exp(logVariance);
  const gain = 1 + variance * information;
  return 0.5 * ((score * score * variance) / gain - Math.log(gain));
}

/**
 * Switches members on and off: each variance is proposed from its prior, with every member integrated out, so
 * one move can leave the spike at zero. Halving the members visits them all in O(k³).
 */
export class Switching {
  private readonly members: Members;
  /** For each depth of halving, a lower triangle: J in column 0, and M of the members in play after it. */
  private readonly levels: Float64Array[] = [];
  private readonly stride: number;

  constructor(members: Members) {
    this.members = members;
    const count = members.e.length;
    this.stride = count + 1;
    for (let depth = 0; depth <= Math.ceil(Math.log2(count)); depth++) {
      this.levels.push(new Float64Array(this.stride ** 2));
    }
  }

  /** `moments` holds the weighted cross-products of the response and the members' regressors, in that order. */
  run(rng: Rng, moments: Matrix): void {
    this.levels[0].set(moments.data);
    this.visit(rng, 0, 0, this.stride - 1);
  }

  private visit(rng: Rng, depth: number, first: number, count: number): void {
    if (count === 1) return this.drawVariance(rng, first, this.levels[depth]);
    const half = count >> 1;
    this.keepOnly(depth, first, count, 0, half);
    this.visit(rng, depth + 1, first, half);
    this.keepOnly(depth, first, count, half, count - half);
    this.visit(rng, depth + 1, first + half, count - half);
  }

  /** Of the `count` members from `first`, integrates out all but `kept` from `offset`, into the next level. */
  private keepOnly(depth: number, first: number, count: number, offset: number, kept: number): void {
    const { stride } = this;
    const from = this.levels[depth];
    const to = this.levels[depth + 1];
    // The members are rotated so that those kept come first. `from` is symmetric, but only its lower half is held.
    for (let i = 1; i <= count; i++) {
      const row = i + offset > count ? i + offset - count : i + offset;
      to[i * stride] = from[row * stride];
      for (let j = 1; j <= i; j++) {
        const col = j + offset > count ? j + offset - count : j + offset;
        to[i * stride + j] = row > col ? from[row * stride + col] : from[col * stride + row];
      }
    }
    for (let last = count; last > kept; last--) {
      const pivot = last * stride;
      const variance = Math.exp(this.members.logVariance[first + ((last - 1 + offset) % count)]);
      const share = variance / (1 + variance * Math.max(0, to[pivot + last]));
      for (let i = 1; i < last; i++) {
        const weight = share * to[pivot + i];
        for (let j = 0, row = i * stride; j <= i; j++) to[row + j] -= weight * to[pivot + j];
      }
    }
  }

  private drawVariance(rng: Rng, member: number, level: Float64Array): void {
    const { logVariance, shrinkage } = this.members;
    const prior = shrinkage[member];
    if (!prior) return;
    const score = level[this.stride];
    const information = Math.max(0, level[this.stride + 1]);
    let current = logLikelihood(logVariance[member], information, score);
    for (let tries = 0; tries < PROPOSALS; tries++) {
      const proposal = prior.drawFromPrior(rng);
      if (proposal > LARGEST_LOG_VARIANCE) continue;
      const proposed = logLikelihood(proposal, information, score);
      if (!(proposed >= current || proposed - current > -rng.exponential())) continue;
      logVariance[member] = proposal;
      current = proposed;
    }
  }
}
