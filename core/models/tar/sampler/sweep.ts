import { skewness } from '#core/diagnostics/shape.ts';
import { standardDeviation } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { isHeavyTailed } from '../noise/laws.ts';
import type { Ordering } from '../ordering.ts';
import type { TarProblem } from '../problem.ts';
import { CollapsedMove } from './collapsed.ts';
import { RowDensities } from './densities.ts';
import { Halves } from './halves.ts';
import { PartitionDraw } from './partition.ts';
import { Regressions } from './regressions.ts';
import { ShapeMove } from './shape.ts';
import { ChainState, type Partition } from './state.ts';

export interface SweepPlan {
  /** The delays that the partition may take. With none it is held. */
  orderings: readonly Ordering[];
  /** Take the collapsed move in every so many sweeps. */
  collapseEvery: number;
}

/** Whether there is more than one partition to choose from. */
export function hasPartitions({ search, orderings }: TarProblem): boolean {
  return search !== undefined || orderings.length > 1;
}

/** The Gibbs sampler. A step that integrates something out is followed by a draw of it before anything uses it. */
export class Sweep {
  readonly state: ChainState;
  readonly densities: RowDensities;
  readonly partitions: PartitionDraw;
  readonly shape: ShapeMove;
  readonly collapsed: CollapsedMove;
  readonly regressions: Regressions;
  private readonly halves?: Halves;

  constructor(problem: TarProblem) {
    const state = (this.state = new ChainState(problem));
    this.densities = new RowDensities(state);
    this.partitions = new PartitionDraw(problem);
    this.shape = new ShapeMove(state, this.densities);
    this.collapsed = new CollapsedMove(state);
    this.regressions = new Regressions(state);
    this.halves = state.law.skewed ? new Halves(state) : undefined;
  }

  run(index: number, { orderings, collapseEvery }: SweepPlan, rng: Rng): void {
    const { state, densities, halves } = this;
    const moving = orderings.length > 0;
    const heavyTailed = isHeavyTailed(state.law);
    if (moving || heavyTailed || halves) densities.measure();
    if (moving) this.drawPartition(densities.evaluate(), orderings, rng);
    if (heavyTailed) {
      this.shape.draw(rng);
      state.law.mixing.drawWeights(state.weights, densities.own, densities.size, state.parameters.shape, rng);
    }
    halves?.draw(rng);
    if (halves && moving && index % 2 === 1) {
      this.drawPartition(halves.offer(densities.logs, rng), orderings, rng);
      halves.takeOffers();
    }
    const collapsing = moving && (index + 1) % collapseEvery === 0;
    if (collapsing) this.collapsed.draw(rng, orderings);
    this.regressions.draw(rng, { relax: heavyTailed && !collapsing });
  }

  /** Starts from a Gaussian fit to a partition. Each λ takes the sign of its residuals' skewness, or a random one. */
  start(partition: Partition, rng: Rng, randomSigns = false): void {
    const { state, halves } = this;
    const { parameters, residuals, regimes } = state;
    state.setPartition(partition);
    state.weights.fill(1);
    state.groups.forEach((_, group) => state.setIncluded(group, true));
    parameters.shape.set(state.problem.prior.shapes.map(({ start }) => start));
    parameters.skew.fill(0);
    this.regressions.draw(rng, { holdSkew: true });
    if (!halves) return;
    residuals.update(parameters);
    parameters.skew.forEach((_, a) => {
      const errors = Float64Array.from(regimes, (regime, t) => residuals.byRegime[regime].get(a, t));
      const negative = randomSigns ? rng.uniform() < 0.5 : skewness(errors) < 0;
      parameters.skew[a] = (negative ? -0.5 : 0.5) * standardDeviation(errors);
    });
    halves.draw(rng);
    this.regressions.draw(rng, { holdSkew: true });
  }

  private drawPartition(logs: Float64Array[], orderings: readonly Ordering[], rng: Rng): void {
    this.partitions.weigh(logs, orderings);
    this.state.setPartition(this.partitions.draw(rng));
  }
}
