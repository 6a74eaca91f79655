import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { laws, type NoiseLaw } from '../noise/laws.ts';
import { cutsAt, type Ordering } from '../ordering.ts';
import { Parameters, type SavedParameters } from '../parameters.ts';
import { orderingAt, type TarProblem } from '../problem.ts';
import { assignRegimes, Residuals } from '../residuals.ts';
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
  private readonly data: Float64Array;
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
    this.data = rowMajor([...regressors, ...responses]);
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
    assignRegimes(this.regimes, this.problem, parameters);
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

  /** Fills the rows of `out` with √w (r, y − Λv) for a stretch of observations, or with √w (r, v, y) if it has room. */
  gather(out: Matrix, regressors: readonly number[], { ordering: { order }, from, to }: Stretch): void {
    const { data, weights, halves } = this;
    const { skew, coef } = this.parameters;
    const [m, k] = [regressors.length, skew.length];
    const apart = out.cols > m + k;
    const into = out.data;
    for (let row = 0; row < out.rows; row++) {
      const t = order[to > from ? from + row : from - 1 - row];
      const root = Math.sqrt(weights[t]);
      const source = t * (coef.cols + k);
      const start = row * out.stride;
      const responses = start + out.cols - k;
      for (let i = 0; i < m; i++) into[start + i] = root * data[source + regressors[i]];
      for (let a = 0; a < k; a++) into[responses + a] = root * data[source + coef.cols + a];
      for (let a = 0; a < halves.rows; a++) {
        if (apart) into[start + m + a] = root * halves.get(a, t);
        else into[responses + a] -= root * skew[a] * halves.get(a, t);
      }
    }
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
