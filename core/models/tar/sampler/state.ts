import { gatherRows } from '#core/linalg/gather.ts';
import { fromArray, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import { laws, type NoiseLaw } from '../noise/laws.ts';
import { cutsAt, type Ordering } from '../ordering.ts';
import { Parameters, type SavedParameters } from '../parameters.ts';
import { orderingAt, type TarProblem } from '../problem.ts';
import { Residuals } from '../residuals.ts';
import { lagGroups, type LagGroup } from '../structure.ts';

/** A delay with its thresholds. */
export type Partition = Pick<Parameters, 'delay' | 'thresholds'>;

/** All that one sweep hands to the next. The weights are not: each sweep draws them before it uses them. */
export interface SavedState {
  parameters: SavedParameters;
  halves: Float64Array;
  included: Uint8Array;
}

/** Places `from` up to `to` of an ordering; or, if `to` is the smaller, from `from` − 1 down to it. */
export interface Stretch {
  ordering: Ordering;
  from: number;
  to: number;
}

/** Where a chain stands. The steps of a sweep read and change it. */
export class ChainState {
  readonly problem: TarProblem;
  readonly law: NoiseLaw;
  readonly parameters: Parameters;
  readonly residuals: Residuals;
  /** w. */
  readonly weights: Float64Array;
  /** v, a column for each observation. It has no rows under a symmetric law. */
  readonly halves: Matrix;
  /** With lag selection, its groups and which are in. */
  readonly groups: LagGroup[];
  readonly included: Uint8Array;
  /** For each regime, the regressors that are in. */
  readonly active: number[][];
  /** Each observation's regime. */
  readonly regimes: Uint8Array;
  ordering: Ordering;
  cuts: number[] = [];
  /** [r y], row after row. */
  private readonly data: Matrix;
  private readonly room: Matrix;
  private readonly picked: Float64Array;
  private readonly rootWeights: Float64Array;
  private readonly whitened: Float64Array;

  constructor(problem: TarProblem) {
    const { structure, observations, regressors, responses, spec } = problem;
    this.problem = problem;
    this.law = laws[structure.noise];
    this.parameters = new Parameters(structure);
    this.residuals = new Residuals(problem);
    this.weights = vector(observations.length).fill(1);
    this.halves = matrix(this.law.skewed ? responses.length : 0, observations.length);
    this.groups = spec.ssvs ? lagGroups(structure) : [];
    this.included = new Uint8Array(this.groups.length).fill(1);
    this.active = [...structure.regimes];
    this.regimes = new Uint8Array(observations.length);
    this.ordering = problem.orderings[0];
    this.data = fromArray(
      observations.length,
      regressors.length + responses.length,
      rowMajor([...regressors, ...responses]),
    );
    this.room = matrix(observations.length, this.data.cols + this.halves.rows);
    this.picked = vector(observations.length);
    this.rootWeights = vector(observations.length);
    this.whitened = vector(responses.length);
  }

  setPartition({ delay, thresholds }: Partition): void {
    const { parameters } = this;
    const ordering = orderingAt(this.problem, delay);
    const cuts = cutsAt(ordering, thresholds);
    parameters.delay = delay;
    parameters.thresholds.set(thresholds);
    if (ordering === this.ordering && cuts.every((cut, i) => cut === this.cuts[i])) return;
    this.ordering = ordering;
    this.cuts = cuts;
    for (let j = 0; j + 1 < cuts.length; j++) {
      for (let place = cuts[j]; place < cuts[j + 1]; place++) this.regimes[ordering.order[place]] = j;
    }
  }

  setIncluded(group: number, included: boolean): void {
    const { regime } = this.groups[group];
    this.included[group] = Number(included);
    const out = this.groups.flatMap((each, g) =>
      each.regime === regime && !this.included[g] ? each.regressors : [],
    );
    this.active[regime] = this.problem.structure.regimes[regime].filter(
      (regressor) => !out.includes(regressor),
    );
  }

  /**
   * The rows √w (r, y − Λv) of a stretch of observations or, with `apart`, √w (r, v, y). They last until the next call.
   */
  gather(regressors: readonly number[], { ordering: { order }, from, to }: Stretch, apart = false): Matrix {
    const { halves, weights, picked, rootWeights } = this;
    const { skew, coef } = this.parameters;
    const [m, k, count] = [regressors.length, skew.length, Math.abs(to - from)];
    for (let row = 0; row < count; row++) {
      picked[row] = order[to > from ? from + row : from - 1 - row];
      rootWeights[row] = Math.sqrt(weights[picked[row]]);
    }
    const between = apart ? halves.rows : 0;
    const out = this.room.block(0, 0, count, m + between + k);
    gatherRows(out.block(0, 0, count, m), this.data, picked, regressors, rootWeights);
    gatherRows(
      out.block(0, m + between, count, k),
      this.data,
      picked,
      countFrom(coef.cols, coef.cols + k - 1),
      rootWeights,
    );
    for (let a = 0; a < halves.rows; a++) {
      for (let row = 0; row < count; row++) {
        const half = rootWeights[row] * halves.get(a, picked[row]);
        out.set(row, m + a, apart ? half : out.get(row, m + a) - skew[a] * half);
      }
    }
    return out;
  }

  /** tr((Ω + Q_j) Σ_j⁻¹), with Q_j = Σ_i (b_i − μ₀)(b_i − μ₀)' / V_i: −2 × the exponent of a regime's prior. */
  priorSquares(regime: number): number {
    const { whitened } = this;
    const { prior } = this.problem;
    const { coef, roots } = this.parameters;
    const k = whitened.length;
    const squares = (): number => {
      solveL(whitened, roots[regime], whitened);
      return whitened.reduce((sum, entry) => sum + entry * entry, 0);
    };
    let total = 0;
    for (let a = 0; a < k; a++) {
      whitened.fill(0)[a] = 1;
      total += prior.scales[a] * squares();
    }
    for (const i of this.active[regime]) {
      for (let a = 0; a < k; a++) whitened[a] = coef.get(regime * k + a, i) - prior.mean;
      total += squares() / prior.variances[i];
    }
    return total;
  }

  save(): SavedState {
    return {
      parameters: this.parameters.save(),
      halves: this.halves.toArray(),
      included: this.included.slice(),
    };
  }

  restore({ parameters, halves, included }: SavedState): void {
    this.parameters.restore(parameters);
    this.halves.load(halves);
    included.forEach((on, group) => this.setIncluded(group, on === 1));
    this.setPartition(parameters);
  }
}
