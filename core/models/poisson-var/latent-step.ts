import { multiplyLt, solveLt } from '#core/linalg/triangular.ts';
import { axpy, dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawNormalFromCovariance } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawStandardProposal, Period, proposalPenalty } from './period.ts';
import type { State } from './state.ts';

/** Each period's latent vector, given the parameters, by Metropolis steps. */
export class LatentStep {
  private readonly state: State;
  private readonly rng: Rng;
  private readonly period: Period;
  private readonly current: Float64Array;
  private readonly proposal: Float64Array;
  /** Of `current`. */
  private logLikelihood = NaN;

  constructor(state: State, rng: Rng) {
    this.state = state;
    this.rng = rng;
    this.period = new Period(state.precision);
    this.current = vector(state.counts.rows);
    this.proposal = vector(state.counts.rows);
  }

  /** At the `start` of a chain there is no latent vector yet, and the proposal is taken as it comes. */
  draw(start = false): void {
    const { state, period, current } = this;
    const { cols: periods, data: latent } = state.latent;
    for (let t = 0; t < periods; t++) {
      period.read(state, t);
      for (let i = 0; i < current.length; i++) current[i] = latent[i * periods + t];
      this.logLikelihood = start ? -Infinity : period.logLikelihood(current);
      if (period.approximate(1)) this.proposeNearMode();
      if (state.problem.added > 0) this.proposeFromPrior();
      for (let i = 0; i < current.length; i++) latent[i * periods + t] = current[i];
    }
  }

  private proposeNearMode(): void {
    const { period, current, proposal } = this;
    const m = current.length;
    for (let i = 0; i < m; i++) proposal[i] = current[i] - period.mode[i];
    multiplyLt(proposal, period.factor, proposal);
    const before = period.logPrior(current) + proposalPenalty(dot(proposal, proposal), m);
    const square = drawStandardProposal(this.rng, proposal);
    solveLt(proposal, period.factor, proposal);
    axpy(proposal, period.mode);
    this.decide(period.logPrior(proposal) + proposalPenalty(square, m) - before);
  }

  /** The likelihood levels off once the lags alone explain a count, and this move crosses that plateau. */
  private proposeFromPrior(): void {
    drawNormalFromCovariance(this.rng, this.proposal, this.state.root);
    axpy(this.proposal, this.period.linear);
    this.decide(0);
  }

  /** `gain` is the log of the acceptance ratio, but for the likelihood. */
  private decide(gain: number): void {
    const { current, proposal } = this;
    const proposed = this.period.logLikelihood(proposal);
    if (!(proposed - this.logLikelihood + gain > -this.rng.exponential())) return;
    for (let i = 0; i < current.length; i++) current[i] = proposal[i];
    this.logLikelihood = proposed;
  }
}
