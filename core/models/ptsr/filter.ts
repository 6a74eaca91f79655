import { mean } from '#core/diagnostics/statistics.ts';
import { combineColumns } from '#core/likelihood/regressors.ts';
import type { PtsrProblem } from './problem.ts';
import { Recursion, restingMemory } from './recursion.ts';
import { Structure } from './structure.ts';

/** Runs the recursion over the sample. Its arrays hold the last run's values, one for each row. */
export class Filter {
  readonly structure: Structure;
  readonly recursion: Recursion;
  readonly eta: Float64Array;
  readonly mu: Float64Array;
  readonly logDensity: Float64Array;
  /** The row at which the last run's mean left its range, or −1. */
  failedAt = -1;
  private readonly problem: PtsrProblem;
  private readonly linked: Float64Array;
  private readonly effects: Float64Array;
  /** ∂ ln f / ∂η. */
  private readonly pulls: Float64Array;
  private varphiScore = 0;

  constructor(problem: PtsrProblem) {
    const rows = (): Float64Array => new Float64Array(problem.y.length);
    this.problem = problem;
    this.structure = new Structure(problem.spec);
    this.recursion = new Recursion(this.structure, problem.y.length);
    this.linked = problem.y.map(this.structure.arLink.apply);
    [this.eta, this.mu, this.logDensity, this.effects, this.pulls] = [rows(), rows(), rows(), rows(), rows()];
  }

  /** The log-likelihood, or −∞ if some mean is out of range. */
  run(values: Float64Array): number {
    const { structure, recursion, effects, linked } = this;
    const { law, link, arLink, inAr } = structure;
    const { y, regressors } = this.problem;
    const parameters = structure.unpack(values);
    const theta = Float64Array.of(NaN, parameters.varphi);
    const score = new Float64Array(2);
    combineColumns(effects, regressors, parameters.beta);
    recursion.begin(restingMemory(structure, arLink.apply(this.early(y)) - inAr * this.early(effects)));
    let total = 0;
    this.varphiScore = 0;
    for (let t = 0; t < y.length; t++) {
      this.eta[t] = recursion.eta(t, effects[t], parameters);
      const mu = (this.mu[t] = theta[0] = link.invert(this.eta[t]));
      this.logDensity[t] = structure.admitsMean(mu) ? law.distribution.logDensity(y[t], theta, score) : NaN;
      this.failedAt = Number.isFinite(this.logDensity[t]) ? -1 : t;
      if (this.failedAt >= 0) return -Infinity;
      total += this.logDensity[t];
      this.pulls[t] = score[0] * link.slope(mu);
      this.varphiScore += score[1];
      recursion.record(t, effects[t], linked[t], y[t] - mu);
    }
    return total;
  }

  /** The exact gradient. One pass backwards gives each η_t its whole effect, through the errors that follow it. */
  gradient(values: Float64Array, out: Float64Array): void {
    this.run(values);
    const { pulls, recursion, mu } = this;
    const { lags, maLags, p, q, inAr, at, link, spec, law } = this.structure;
    const { phi, theta } = this.structure.unpack(values);
    const rows = pulls.length;
    for (let t = rows - 1; t >= 0; t--) {
      for (let j = 0; j < maLags.length && t + maLags[j] < rows; j++) {
        pulls[t] -= theta[j] * link.slope(mu[t]) * pulls[t + maLags[j]];
      }
    }
    const along = (column: (t: number) => number): number => {
      let total = 0;
      for (let t = 0; t < rows; t++) total += pulls[t] * column(t);
      return total;
    };
    if (spec.intercept) out[0] = along(() => 1);
    this.problem.regressors.forEach((x, k) => {
      const before = this.early(x);
      const carried = lags.reduce(
        (total, lag, i) => total + phi[i] * along((t) => (t < lag ? before : x[t - lag])),
        0,
      );
      out[at.beta + k] = along((t) => x[t]) - inAr * carried;
    });
    lags.forEach((lag, i) => (out[at.phi + i] = along((t) => recursion.lagged[p + t - lag])));
    maLags.forEach((lag, j) => (out[at.theta + j] = along((t) => recursion.errors[q + t - lag])));
    if (law.varphi) out[at.varphi] = this.varphiScore;
  }

  /** What stands for a column before the sample: the mean of its first p rows. */
  private early(column: Float64Array): number {
    return mean(column.subarray(0, this.structure.p));
  }
}

export function filterAt(problem: PtsrProblem, values: Float64Array): Filter {
  const filter = new Filter(problem);
  filter.run(values);
  return filter;
}
