import { sum } from '#core/diagnostics/statistics.ts';
import { drawCategoricalFromLogs } from '#core/random/categorical.ts';
import type { Rng } from '#core/random/rng.ts';
import { logSumExp } from '#core/special/log-sum-exp.ts';
import { cutsAt, spanOfCut, type Bounds, type Ordering } from '../ordering.ts';
import type { TarProblem } from '../problem.ts';
import type { Partition } from './state.ts';

/** A term this far below a sum, on the log scale, is lost to rounding. */
const negligible = 37;

/** Sums up to each cut, each as its largest term's log and a multiple of that term. So held, they need no logarithms. */
interface RunningSums {
  peaks: Float64Array;
  multiples: Float64Array;
}

function logSumAt({ peaks, multiples }: RunningSums, cut: number): number {
  return peaks[cut] + Math.log(multiples[cut]);
}

function isSameSum({ peaks, multiples }: RunningSums, a: number, b: number): boolean {
  return peaks[a] === peaks[b] && multiples[a] === multiples[b];
}

/** The likelihood is flat within a cut, so a threshold is uniform over the cut's span. */
export function drawWithinCut(rng: Rng, { sorted }: Ordering, cut: number, bounds: Bounds): number {
  const [low, high] = spanOfCut(sorted, cut, bounds);
  const threshold = low + (high - low) * rng.uniform();
  return threshold < high ? threshold : low;
}

/**
 * Draws the delay and all the thresholds at once, exactly, given each observation's log density under each regime.
 * With C_j the cumulative sums of those in sorted order, ℓ_i a cut's length and n_j a regime's least size, the weight
 * of all ways to end regime j at cut i is A_j(i) = ℓ_i exp(C_j(i) − C_{j+1}(i)) Σ_{i′ ≤ i − n_j} A_{j−1}(i′)
 * (Fearnhead 2006), which costs O(n) for each threshold.
 */
export class PartitionDraw {
  private readonly problem: TarProblem;
  /** For each threshold, Σ A_j up to each cut, at the delay last summed. */
  private readonly running: RunningSums[];
  /** How far below the largest a term can lie and still count, given all the partitions that it may stand for. */
  private readonly reach: number;
  private summed?: Ordering;
  private logs: Float64Array[] = [];
  private orderings: readonly Ordering[] = [];
  private logWeights: Float64Array = new Float64Array(0);

  constructor(problem: TarProblem) {
    this.problem = problem;
    this.reach = negligible + (problem.structure.regimes.length - 2) * Math.log(problem.observations.length);
    const cuts = (): Float64Array => new Float64Array(problem.observations.length + 1);
    this.running = problem.structure.regimes.slice(1).map(() => ({ peaks: cuts(), multiples: cuts() }));
  }

  /** Weighs the delays of `orderings`, and returns the log of the likelihood summed over them and all thresholds. */
  weigh(logs: Float64Array[], orderings: readonly Ordering[]): number {
    const { thresholds } = this.problem.spec;
    this.logs = logs;
    this.orderings = orderings;
    this.logWeights = thresholds
      ? Float64Array.from(orderings, (ordering) => this.givenCuts(ordering, cutsAt(ordering, thresholds)))
      : this.weighDelays();
    return logSumExp(this.logWeights) + (thresholds ? 0 : sum(logs[logs.length - 1]));
  }

  /** One draw for each call of `weigh`. */
  draw(rng: Rng): Partition {
    const { search, spec, observations } = this.problem;
    const ordering = this.orderings[drawCategoricalFromLogs(rng, this.logWeights)];
    if (!search) return { delay: ordering.delay, thresholds: Float64Array.from(spec.thresholds ?? []) };
    if (this.summed !== ordering) this.forward(ordering, true);
    const thresholds = new Float64Array(this.running.length);
    for (let j = thresholds.length - 1, cut = observations.length; j >= 0; j--) {
      const running = this.running[j];
      cut -= search.leastSizes[j + 1];
      const level = logSumAt(running, cut) - rng.exponential();
      while (isSameSum(running, cut - 1, cut) || logSumAt(running, cut - 1) >= level) cut--;
      thresholds[j] = drawWithinCut(rng, ordering, cut, search.bounds);
    }
    return { delay: ordering.delay, thresholds };
  }

  /** The best partition at a delay bounds its sum, and needs no logarithms. Usually that rules out all delays but one. */
  private weighDelays(): Float64Array {
    const { orderings } = this;
    if (orderings.length === 1) return Float64Array.of(this.forward(orderings[0], true));
    const best = Float64Array.from(orderings, (ordering) => this.forward(ordering, false));
    const floor = Math.max(...best) - this.reach - Math.log(this.logs[0].length);
    return best.map((bound, i) => (bound > floor ? this.forward(orderings[i], true) : -Infinity));
  }

  /** Returns the log of the sum of all partitions' weights or, if not `summing`, of the largest. */
  private forward(ordering: Ordering, summing: boolean): number {
    const { running } = this;
    const leastSizes = this.problem.search?.leastSizes ?? [];
    this.summed = summing ? ordering : undefined;
    for (let j = 0; j < running.length; j++) this.addRegime(ordering, j, leastSizes[j], summing);
    const last = ordering.order.length - leastSizes[running.length];
    return summing ? logSumAt(running[running.length - 1], last) : running[running.length - 1].peaks[last];
  }

  private addRegime({ order, logLengths }: Ordering, j: number, least: number, summing: boolean): void {
    const { peaks, multiples } = this.running[j];
    const before = this.running[Math.max(0, j - 1)];
    const below = this.logs[j];
    const above = this.logs[j + 1];
    let gap = 0;
    let peak = (peaks[0] = -Infinity);
    let multiple = 0;
    for (let cut = 1; cut <= order.length; cut++) {
      gap += below[order[cut - 1]] - above[order[cut - 1]];
      const term = cut < least ? -Infinity : logLengths[cut] + gap + (j > 0 ? before.peaks[cut - least] : 0);
      if (summing && term > peak - this.reach) {
        const weight = j > 0 ? before.multiples[cut - least] : 1;
        multiple =
          term > peak ? multiple * Math.exp(peak - term) + weight : multiple + weight * Math.exp(term - peak);
      }
      if (term > peak) peak = term;
      peaks[cut] = peak;
      multiples[cut] = multiple;
    }
  }

  private givenCuts({ order }: Ordering, cuts: number[]): number {
    let total = 0;
    this.logs.forEach((logs, j) => {
      for (let place = cuts[j]; place < cuts[j + 1]; place++) total += logs[order[place]];
    });
    return total;
  }
}
