import { sum } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { isHeavyTailed } from '../noise/laws.ts';
import { admitsPartition, type Ordering } from '../ordering.ts';
import type { TarProblem } from '../problem.ts';
import { RowLikelihood } from '../residuals.ts';
import { measureAnchor, rowsApart, type Anchor } from './jump.ts';
import type { Partition, SavedState } from './state.ts';
import { Sweep, type SweepPlan } from './sweep.ts';

/** A delay and thresholds at which short runs settled. */
export interface Mode {
  /** The mean log-likelihood there. */
  score: number;
  state: SavedState;
  regimes: Uint8Array;
}

const settling = { sweeps: 80, scored: 0 };
const pilot = { sweeps: 20, scored: 5, within: 60, kept: 5, collapseEvery: 5 };
const rescoring = { sweeps: 50, scored: 25, within: 30 };
/** Jumps to a mode that scores further behind than this would all be refused. */
const jumpWithin = 20;
/** Two modes at one delay are the same if fewer than this share of the rows differ in regime. */
const sameBelow = 0.02;

/** The posterior of the thresholds often has several modes, and a chain may never leave a poor one. This finds them. */
export function searchModes(problem: TarProblem, rng: Rng): { modes: Mode[]; anchors: Anchor[] } {
  const { search, spec, structure } = problem;
  const explorer = new Explorer(problem, rng);
  const possible = problem.orderings.filter(
    (ordering) => !search || admitsPartition(ordering, search.leastSizes),
  );
  const thresholds = search ? structure.regimes.length - 1 : 1;
  explorer.settleTails(possible[0]);
  const pilots = possible.flatMap((ordering) => explorer.pilots(ordering, 2 * thresholds));
  const { delay } = bestOf(pilots, Infinity)[0].state.parameters;
  pilots.push(
    ...possible.flatMap((ordering) =>
      ordering.delay === delay ? explorer.pilots(ordering, 6 * thresholds ** 2) : [],
    ),
  );

  const found = bestOf(pilots, pilot.within).slice(0, pilot.kept);
  const modes = bestOf(
    found.map((mode) => explorer.rescore(mode)),
    rescoring.within,
  );
  const { law } = explorer.sweep.state;
  const rivals = bestOf(modes, jumpWithin);
  const jumps = rivals.length > 1 && isHeavyTailed(law) && !law.skewed && !spec.ssvs;
  return { modes, anchors: jumps ? rivals.map((mode) => explorer.anchor(mode)) : [] };
}

/** The distinct modes within so much of the best, the best first. */
function bestOf(modes: Mode[], within: number): Mode[] {
  const distinct: Mode[] = [];
  const isSame = (a: Mode, b: Mode): boolean =>
    a.state.parameters.delay === b.state.parameters.delay &&
    rowsApart(a.regimes, b.regimes) < sameBelow * a.regimes.length;
  for (const mode of modes.toSorted((a, b) => b.score - a.score)) {
    if (!distinct.some((other) => isSame(mode, other))) distinct.push(mode);
  }
  return distinct.filter(({ score }, i) => i === 0 || score >= distinct[0].score - within);
}

class Explorer {
  readonly sweep: Sweep;
  private readonly likelihood: RowLikelihood;
  private readonly terms: Float64Array;
  private readonly rng: Rng;
  private shape: Float64Array = new Float64Array(0);

  constructor(problem: TarProblem, rng: Rng) {
    this.sweep = new Sweep(problem);
    this.likelihood = new RowLikelihood(problem, this.sweep.state.residuals);
    this.terms = new Float64Array(problem.observations.length);
    this.rng = rng;
  }

  /**
   * The shape needs more sweeps than a pilot has to reach very heavy tails, and a score would then tell how far it
   * had come, not how good the partition is. So it is found once, and the pilots start from it.
   */
  settleTails(ordering: Ordering): void {
    const { state } = this.sweep;
    if (state.parameters.shape.length === 0) return;
    this.sweep.start(this.randomPartition(ordering), this.rng);
    this.run(settling, { orderings: [ordering], collapseEvery: Infinity });
    this.shape = state.parameters.shape.slice();
  }

  /** Short runs at one delay. Every second takes the collapsed move too; the others stay near their starts. */
  pilots(ordering: Ordering, count: number): Mode[] {
    return Array.from({ length: count }, (_, i) => {
      this.sweep.start(this.randomPartition(ordering), this.rng, i % 3 > 0);
      this.sweep.state.parameters.shape.set(this.shape);
      return this.run(pilot, {
        orderings: [ordering],
        collapseEvery: i % 2 === 1 ? pilot.collapseEvery : Infinity,
      });
    });
  }

  rescore(mode: Mode): Mode {
    this.sweep.state.restore(mode.state);
    return this.run(rescoring, { orderings: [], collapseEvery: Infinity });
  }

  anchor(mode: Mode): Anchor {
    this.sweep.state.restore(mode.state);
    return measureAnchor(this.sweep, this.rng);
  }

  private run({ sweeps, scored }: { sweeps: number; scored: number }, plan: SweepPlan): Mode {
    const { state } = this.sweep;
    let score = 0;
    for (let index = 0; index < sweeps; index++) {
      this.sweep.run(index, plan, this.rng);
      if (index >= sweeps - scored)
        score += sum(this.likelihood.logDensities(this.terms, state.parameters)) / scored;
    }
    return { score, state: state.save(), regimes: state.regimes.slice() };
  }

  /** Thresholds at random quantiles: every admissible set of cuts is as likely as any other. */
  private randomPartition(ordering: Ordering): Partition {
    const { partitions, densities } = this.sweep;
    const even = {
      ...ordering,
      logLengths: ordering.logLengths.map((length) => (length > -Infinity ? 0 : length)),
    };
    partitions.weigh(
      densities.logs.map((logs) => logs.fill(0)),
      [even],
    );
    return partitions.draw(this.rng);
  }
}
