import { cholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { drawChiSquare } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import { logGamma } from '#core/special/gamma.ts';
import {
  addToMoments,
  blend,
  emptyMoments,
  type Approximation,
  type RunningMoments,
} from './approximation.ts';
import { addWeight, emptyWeights, type ImportanceWeights } from './importance.ts';

/** A point of the target. It may keep whatever it worked out there, for use while the chain stays. */
export interface TargetPoint {
  /** Returns the log density at u, which depends on u alone. */
  moveTo(u: Float64Array): number;
}

export interface MetropolisState {
  u: Float64Array;
  proposal: Approximation;
  /** log κ, and the number of random-walk steps that have tuned it. */
  logStep: number;
  walks: number;
  walkEvery: number;
  /** Independence steps accepted in this half of warm-up. */
  accepted: number;
  /** The last three quarters of the first half of warm-up, and of all of it. */
  stretches: RunningMoments[];
  /** Target over proposal, for each independence proposal after warm-up. Their mean is the target's integral. */
  weights: ImportanceWeights;
}

const df = 5;
const usualWalkEvery = 4;
/** Below this acceptance rate of the independence step, every iteration walks too. */
const poorAcceptance = 0.2;
const startTries = 100;

/**
 * The points that the first approximation counts for when the proposal is refitted. It grows with the entries of the
 * covariance: in twenty dimensions a short chain's own estimate is noisy enough to halve the acceptance rate.
 */
function firstWeight(size: number): number {
  return 20 * size * Math.max(1, size / 4);
}

/**
 * Metropolis-Hastings for a few parameters on an unbounded scale, with nothing to tune by hand. Each iteration
 * proposes afresh from a Student t fitted to the target (Tierney 1994). Every fourth adds a random-walk step,
 * which rescues the chain where the t fits badly. Both adapt during warm-up only.
 */
export class TailoredMetropolis<Point extends TargetPoint> {
  /** The target at the chain's position. */
  current: Point;
  readonly state: MetropolisState;
  private spare: Point;
  private logTarget = -Infinity;
  private logNormaliser = 0;
  private readonly candidate: Float64Array;
  private readonly scratch: Float64Array;
  private readonly factor: Matrix;
  private readonly first: Approximation;
  private readonly rng: Rng;
  private readonly warmup: number;

  constructor(
    makePoint: () => Point,
    first: Approximation,
    { rng, warmup }: { rng: Rng; warmup: number },
    saved?: MetropolisState,
  ) {
    const size = first.centre.length;
    [this.current, this.spare] = [makePoint(), makePoint()];
    [this.first, this.rng, this.warmup] = [first, rng, warmup];
    this.candidate = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.factor = matrix(size, size);
    this.state = saved ?? {
      u: Float64Array.from(first.centre),
      proposal: first,
      logStep: Math.log(2.38 / Math.sqrt(size)),
      walks: 0,
      walkEvery: usualWalkEvery,
      accepted: 0,
      stretches: [emptyMoments(size), emptyMoments(size)],
      weights: emptyWeights(),
    };
    this.useProposal(this.state.proposal);
    if (!saved) this.disperse();
    this.logTarget = this.current.moveTo(this.state.u);
  }

  /** Returns whether the chain moved. */
  step(iteration: number): boolean {
    const warming = iteration < this.warmup;
    const jumped = this.jump(warming);
    const walked = (iteration + 1) % this.state.walkEvery === 0 && this.walk(warming);
    if (warming) this.adapt(iteration + 1, jumped);
    return jumped || walked;
  }

  private disperse(): void {
    for (let tries = 0; tries < startTries; tries++) {
      this.proposeFromStudent();
      if (Number.isFinite(this.current.moveTo(this.candidate))) return this.state.u.set(this.candidate);
    }
  }

  private jump(warming: boolean): boolean {
    this.proposeFromStudent();
    const logTarget = this.spare.moveTo(this.candidate);
    const logWeight = logTarget - this.logProposal(this.candidate);
    if (!warming) addWeight(this.state.weights, logWeight);
    return this.decide(logWeight - (this.logTarget - this.logProposal(this.state.u)), logTarget);
  }

  private walk(warming: boolean): boolean {
    const { state } = this;
    this.propose(state.u, Math.exp(state.logStep));
    const logTarget = this.spare.moveTo(this.candidate);
    const logRatio = logTarget - this.logTarget;
    if (warming) {
      const chance = Math.min(1, Math.exp(logRatio)) || 0;
      state.logStep += (chance - (state.u.length === 1 ? 0.44 : 0.3)) / (++state.walks) ** 0.6;
    }
    return this.decide(logRatio, logTarget);
  }

  private decide(logRatio: number, logTarget: number): boolean {
    if (!(-this.rng.exponential() < logRatio)) return false;
    const left = this.current;
    this.current = this.spare;
    this.spare = left;
    this.logTarget = logTarget;
    this.state.u.set(this.candidate);
    return true;
  }

  /** Refits the proposal to the chain half-way through warm-up, and at its end. */
  private adapt(done: number, jumped: boolean): void {
    const { state, warmup } = this;
    const half = Math.floor(warmup / 2);
    if (jumped) state.accepted++;
    if (done > half / 4 && done <= half) addToMoments(state.stretches[0], state.u);
    if (done > warmup / 4) addToMoments(state.stretches[1], state.u);
    if (done !== half && done !== warmup) return;
    this.useProposal(blend(this.first, firstWeight(state.u.length), state.stretches[done === half ? 0 : 1]));
    state.walkEvery = state.accepted < (poorAcceptance * warmup) / 2 ? 1 : usualWalkEvery;
    state.accepted = 0;
  }

  private useProposal(proposal: Approximation): void {
    const size = proposal.centre.length;
    this.state.proposal = proposal;
    cholesky(this.factor, this.factor.load(proposal.covariance.flat()));
    this.logNormaliser =
      logGamma((df + size) / 2) -
      logGamma(df / 2) -
      (size * Math.log(df * Math.PI) + logDetCholesky(this.factor)) / 2;
  }

  private proposeFromStudent(): void {
    this.propose(this.state.proposal.centre, Math.sqrt(df / drawChiSquare(this.rng, df)));
  }

  /** candidate ~ N(centre, scale² V). */
  private propose(centre: ArrayLike<number>, scale: number): void {
    const { candidate, scratch, factor } = this;
    for (let i = 0; i < candidate.length; i++) {
      scratch[i] = scale * this.rng.normal();
      let entry = centre[i];
      for (let j = 0; j <= i; j++) entry += factor.get(i, j) * scratch[j];
      candidate[i] = entry;
    }
  }

  private logProposal(u: Float64Array): number {
    const { scratch, factor } = this;
    const { centre } = this.state.proposal;
    let distance = 0;
    for (let i = 0; i < u.length; i++) {
      let entry = u[i] - centre[i];
      for (let j = 0; j < i; j++) entry -= factor.get(i, j) * scratch[j];
      scratch[i] = entry / factor.get(i, i);
      distance += scratch[i] * scratch[i];
    }
    return this.logNormaliser - ((df + u.length) / 2) * Math.log1p(distance / df);
  }
}
