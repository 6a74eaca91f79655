import { cholesky } from '../../../../linalg/kernels/assembly/cholesky';
import { exp } from '../../../../linalg/kernels/assembly/elementary';
import { switchVariances } from '../../../../linalg/kernels/assembly/elimination';
import { fillUniform, normal } from '../../../../linalg/kernels/assembly/random';
import { solveVector } from '../../../../linalg/kernels/assembly/triangular';
import { copy } from '../../../../linalg/kernels/assembly/vectors';
import { Matrix, matrix, Vector, vector } from '../../../../linalg/kernels/assembly/workspace';
import { Group, LARGEST_LOG_VARIANCE } from './group';
import { Spike } from './spike';

/** In switching, for each member. Most fall in the spike, and they cost little beside integrating the others out. */
const PROPOSALS = 4;
/** Below this log γ², a variance is left to switching, which moves it further for less. */
const IN_SPIKE: f64 = -12;

/**
 * An equation's means and drifts, each held as γ = e exp(log v / 2). Variances wander far below the smallest
 * double, and in this form nothing is ever divided by one.
 */
export class Members {
  readonly e: Vector;
  /** −Infinity in a `zero` group. */
  readonly logVariance: Vector;
  /** Each member's group; none where its variance is fixed. */
  readonly groups: StaticArray<Group | null>;
  /** The caller fills in the weighted cross-products of the response and the members' regressors, in that order. */
  readonly moments: Matrix;
  /** γ, after `draw`. */
  readonly values: Vector;
  private readonly spike: Spike;
  private readonly spreads: Vector;
  private readonly factor: Matrix;
  /** As `switchVariances` lays them out. */
  private readonly levels: Matrix;
  private readonly switched: Matrix;
  private readonly proposals: Matrix;

  constructor(count: i32, e: i32, logVariance: i32) {
    const moments = (this.moments = matrix(1 + count, 1 + count));
    const values = (this.values = vector(count));
    const normals = (this.e = new Vector(e, count));
    this.logVariance = new Vector(logVariance, count);
    this.groups = new StaticArray<Group | null>(count);
    this.spike = new Spike(moments, normals, values);
    this.spreads = vector(count);
    this.factor = matrix(count, count);
    this.levels = matrix(4 * (count + 1), count + 2);
    this.switched = matrix(4, count);
    const proposals = (this.proposals = matrix(3, count * PROPOSALS));
    // A fixed variance has no proposals.
    for (let at = 0; at < proposals.cols; at++) proposals.set(1, at, NaN);
  }

  add(group: Group): void {
    for (let j = 0; j < group.logVariances.length; j++) this.groups[group.first + j] = group;
  }

  /** √v. */
  spread(j: i32): f64 {
    return Math.exp(this.logVariance[j] / 2);
  }

  /** Each variance is proposed from its prior, with every member integrated out, so one move can leave the spike. */
  switchOnAndOff(): void {
    const count = this.e.length;
    const proposals = this.proposals;
    const logs = proposals.address + proposals.rowBytes;
    const uniforms = logs + proposals.rowBytes;
    let isAnyLearned = false;
    for (let j = 0; j < count; j++) {
      this.switched.set(1, j, this.logVariance[j]);
      const group = this.groups[j];
      if (!group || group.first !== j) continue;
      group.fillFromPrior(logs + 8 * PROPOSALS * j, uniforms, PROPOSALS * group.logVariances.length);
      isAnyLearned = true;
    }
    if (!isAnyLearned) return;
    for (let at = 0; at < proposals.cols; at++) {
      if (proposals.get(1, at) > LARGEST_LOG_VARIANCE) proposals.set(1, at, NaN);
    }
    exp(proposals.address, logs, proposals.cols, 1);
    exp(this.switched.address, this.logVariance.address, count, 1);
    fillUniform(uniforms, proposals.cols);
    const levels = this.levels;
    copy(
      levels.address,
      levels.rowBytes,
      this.moments.address,
      this.moments.rowBytes,
      1 + count,
      1 + count,
      1,
    );
    switchVariances(
      levels.address,
      levels.rowBytes,
      count,
      this.switched.address,
      proposals.address,
      PROPOSALS,
    );
    for (let j = 0; j < count; j++) this.logVariance[j] = this.switched.get(1, j);
  }

  /** e ~ N(Q⁻¹ S J, Q⁻¹), where Q = I + S M S and S = diag(√v). False if Q is not finite. */
  draw(): bool {
    const e = this.e;
    const spreads = this.spreads;
    const factor = this.factor;
    exp(spreads.address, this.logVariance.address, e.length, 0.5);
    for (let i = 0; i < e.length; i++) {
      e[i] = spreads[i] * this.moments.get(1 + i, 0);
      for (let j = 0; j <= i; j++) factor.set(i, j, spreads[i] * spreads[j] * this.moments.get(1 + i, 1 + j));
      factor.set(i, i, factor.get(i, i) + 1);
    }
    if (cholesky(factor.address, factor.rowBytes, e.length) >= 0) return false;
    solveVector(e.address, factor.address, factor.rowBytes, e.length, e.length, false);
    for (let i = 0; i < e.length; i++) e[i] += normal();
    solveVector(e.address, factor.address, factor.rowBytes, e.length, e.length, true);
    for (let i = 0; i < e.length; i++) this.values[i] = e[i] * spreads[i];
    return true;
  }

  /** Follows `draw`. */
  drawHyperparameters(): void {
    this.spike.findEdges();
    for (let j = 0; j < this.e.length; j++) {
      const group = this.groups[j];
      if (group && group.first === j) group.drawHyperparameters(this.spike);
    }
  }

  /** Each variance given its member, which stays as it is. */
  drawVariances(): void {
    const logVariance = this.logVariance;
    for (let j = 0; j < logVariance.length; j++) {
      const group = this.groups[j];
      const logSquare = logVariance[j] + 2 * Math.log(abs(this.e[j]));
      if (!group || logSquare < IN_SPIKE) continue;
      const drawn = group.drawGiven(logSquare, logVariance[j]);
      if (!(drawn <= LARGEST_LOG_VARIANCE)) continue;
      this.e[j] *= Math.exp((logVariance[j] - drawn) / 2);
      logVariance[j] = drawn;
    }
  }
}
