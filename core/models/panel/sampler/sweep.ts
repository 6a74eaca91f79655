import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { PanelProblem } from '../problem.ts';
import { GroupMeans } from './group-means.ts';
import { Hierarchy, type HierarchyState } from './hierarchy.ts';
import { Interweaving } from './interweave.ts';
import { Members } from './members.ts';
import { UnitRows } from './rows.ts';
import { ScalarDraws, type StepState } from './scalars.ts';
import { drawHead, Split } from './split.ts';
import { Spread } from './spread.ts';
import { tiltSpread } from './tilt.ts';

/** Until the groups' parameters have found their first members, those stay where they are. */
const MEMBERSHIP_HELD = 20;
/** Few units are ever in doubt, so after warm-up they choose their groups in only some sweeps. */
const REGROUPING_CHANCE = 0.5;

/** A sweep draws every A_c and Σ_c afresh before it uses them, so they need no saving. */
export interface SweepState {
  hierarchy: HierarchyState;
  step: StepState;
  /** Each unit's empty cells, on the sampler's scale. Absent at the start. */
  filled?: Float64Array[];
}

/** A partially collapsed Gibbs sampler (van Dyk and Park 2008). */
export class Sweep {
  readonly hierarchy: Hierarchy;
  readonly members: Members;
  private readonly estimatesGroups: boolean;
  private readonly means: GroupMeans;
  private readonly spread: Spread;
  private readonly interweaving: Interweaving;
  private readonly scalars: ScalarDraws;

  constructor(problem: PanelProblem, { hierarchy, step, filled }: SweepState) {
    const rows = problem.units.map((_, c) => new UnitRows(problem, c, filled?.[c]));
    this.estimatesGroups = !problem.grouping.given;
    this.hierarchy = new Hierarchy(problem, hierarchy);
    this.members = new Members(rows, this.hierarchy);
    this.means = new GroupMeans(this.hierarchy);
    this.spread = new Spread(this.hierarchy);
    this.interweaving = new Interweaving(this.hierarchy, this.members);
    this.scalars = new ScalarDraws(this.hierarchy, problem.spec.metropolis, step);
  }

  /**
   * The order matters: what one step integrates out is drawn afresh before another conditions on it.
   * `warmingUp` is the iteration's number from 1, during warm-up only.
   */
  run(rng: Rng, warmingUp?: number): void {
    const { members, means, spread, scalars } = this;
    const regroup =
      this.estimatesGroups && (warmingUp ? warmingUp > MEMBERSHIP_HELD : rng.uniform() < REGROUPING_CHANCE);
    members.drawCovariances(regroup, means.sums, rng);
    means.draw(rng);
    members.drawCoefficients(rng);
    this.tilt(rng);
    spread.draw(members.departures, rng);
    members.findGradients();
    this.interweaving.move(spread.aboveUnits, rng);
    scalars.drawMeanScale(rng);
    scalars.drawLikeness(members.logDet, warmingUp, rng);
    scalars.drawGroupCovariances(rng);
    this.drawEmptyCells(rng);
    members.factor();
  }

  save(): Required<SweepState> {
    return {
      hierarchy: this.hierarchy.save(),
      step: { ...this.scalars.step },
      filled: this.members.all.map(({ rows }) => rows.filled.slice()),
    };
  }

  private tilt(rng: Rng): void {
    const { hierarchy, members } = this;
    const head = drawHead(hierarchy.sizes, rng);
    if (head === hierarchy.sizes.k) return;
    withWorkspace(() => tiltSpread(hierarchy, members, new Split(hierarchy, head), rng));
  }

  private drawEmptyCells(rng: Rng): void {
    this.members.all.forEach(({ rows, whitener }, c) => {
      if (rows.cells.length === 0) return;
      rows.drawEmptyCells(this.members.coefficientsOf(c), whitener, rng);
      this.interweaving.rowsChanged(c);
    });
  }
}
