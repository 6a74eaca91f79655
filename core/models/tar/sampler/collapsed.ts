import { sum } from '#core/diagnostics/statistics.ts';
import { growFactor } from '#core/linalg/growth.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { logEach } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { drawCategoricalFromLogs } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import { logMultivariateGamma } from '#core/special/gamma.ts';
import { cutsAt, type Ordering } from '../ordering.ts';
import { drawWithinCut } from './partition.ts';
import type { ChainState, Stretch } from './state.ts';

/**
 * Moves one threshold anywhere, and perhaps the delay, with B and Σ integrated out. The exact draw given B and Σ moves
 * freely within a mode of the posterior; this one crosses between modes. B and Σ must be drawn afresh after it.
 */
export class CollapsedMove {
  private readonly state: ChainState;
  /** log Γ_k((τ + rows)/2), by the number of rows. */
  private readonly logGammas: Float64Array;

  constructor(state: ChainState) {
    const { prior, observations, responses } = state.problem;
    this.state = state;
    this.logGammas = Float64Array.from({ length: observations.length + 1 }, (_, rows) =>
      logMultivariateGamma(responses.length, (prior.df + rows) / 2),
    );
  }

  /** Chooses between the present delay and one other of `allowed`. */
  draw(rng: Rng, allowed: readonly Ordering[]): void {
    const { state } = this;
    const { thresholds } = state.parameters;
    const others = allowed.filter((ordering) => ordering !== state.ordering);
    const orderings =
      others.length > 0 ? [state.ordering, others[rng.integer(others.length)]] : [state.ordering];
    if (state.problem.search) {
      const kept = Array.from(thresholds).toSpliced(rng.integer(thresholds.length), 1);
      this.insert(orderings, drawCategoricalFromLogs(rng, this.weighCuts(orderings, kept)), kept, rng);
    } else if (others.length > 0) {
      const logWeights = Float64Array.from(orderings, (ordering) => this.weighDelay(ordering));
      state.setPartition({ delay: orderings[drawCategoricalFromLogs(rng, logWeights)].delay, thresholds });
    }
  }

  /** The log weight of adding a threshold to those `kept` at each cut from 0 to n, ordering after ordering. */
  weighCuts(orderings: readonly Ordering[], kept: number[]): Float64Array {
    const width = this.logGammas.length;
    const logWeights = new Float64Array(orderings.length * width).fill(-Infinity);
    orderings.forEach((ordering, i) =>
      this.weighOrdering(logWeights.subarray(i * width), ordering, cutsAt(ordering, kept)),
    );
    return logWeights;
  }

  /** Makes the partition that stands at `place` among the weights of `weighCuts`. */
  insert(orderings: readonly Ordering[], place: number, kept: number[], rng: Rng): void {
    const { state } = this;
    const width = this.logGammas.length;
    const ordering = orderings[Math.floor(place / width)];
    const added = drawWithinCut(rng, ordering, place % width, state.problem.search?.bounds ?? [NaN, NaN]);
    state.setPartition({ delay: ordering.delay, thresholds: Float64Array.of(...kept, added).sort() });
  }

  /** A cut in segment s makes regimes s and s + 1 of it. The segments below keep their numbers, and those above gain 1. */
  private weighOrdering(out: Float64Array, ordering: Ordering, ends: number[]): void {
    const segments = ends.slice(1).map((to, s) => ({
      from: ends[s],
      size: to - ends[s],
      upwards: this.evidence(s, { ordering, from: ends[s], to }),
      downwards: this.evidence(s + 1, { ordering, from: to, to: ends[s] }),
    }));
    segments.forEach(({ from, size, upwards, downwards }, s) => {
      const rest = sum(
        segments.map((other, i) => (i === s ? 0 : (i < s ? other.upwards : other.downwards)[other.size])),
      );
      for (let below = 1; below < size; below++) {
        out[from + below] =
          rest + ordering.logLengths[from + below] + upwards[below] + downwards[size - below];
      }
    });
  }

  private weighDelay(ordering: Ordering): number {
    const cuts = cutsAt(ordering, this.state.parameters.thresholds);
    return sum(cuts.slice(1).map((to, j) => this.evidence(j, { ordering, from: cuts[j], to })[to - cuts[j]]));
  }

  /**
   * For each number of a stretch's first rows, their log evidence as a regime: −Infinity below its least size, and
   * otherwise −(k/2) log|V A| − ((τ + rows)/2) log|S| + log Γ_k((τ + rows)/2), up to a constant.
   */
  private evidence(regime: number, stretch: Stretch): Float64Array {
    const { state, logGammas } = this;
    const { prior, search } = state.problem;
    const active = state.active[regime];
    const [count, k] = [Math.abs(stretch.to - stretch.from), prior.scales.length];
    const evidence = new Float64Array(count + 1);
    withWorkspace(() => {
      const gains = matrix(2, count);
      growFactor(gains, this.priorFactor(active), state.gather(active, stretch), active.length);
      logEach(gains.data, gains.data);
      let logA = 0;
      let logS = sum(prior.scales.map(Math.log));
      for (let taken = 0; taken <= count; taken++) {
        evidence[taken] = logGammas[taken] - (k * logA + (prior.df + taken) * logS) / 2;
        if (taken === count) break;
        logA += gains.get(0, taken);
        logS += gains.get(1, taken) - gains.get(0, taken);
      }
    });
    return evidence.fill(-Infinity, 0, search?.leastSizes[regime] ?? 0);
  }

  /** The prior's share of the cross-product of (r, y), as U'DU: D = (V⁻¹, Ω), and U = [I M₀; 0 I]. */
  private priorFactor(active: readonly number[]): Matrix {
    const { variances, scales, mean } = this.state.problem.prior;
    const m = active.length;
    const factor = matrix(m + scales.length, m + scales.length);
    factor.block(0, m, m, scales.length).fill(mean);
    active.forEach((regressor, i) => factor.set(i, i, 1 / variances[regressor]));
    scales.forEach((scale, a) => factor.set(m + a, m + a, scale));
    return factor;
  }
}
