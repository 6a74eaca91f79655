import type { Rng } from '#core/random/rng.ts';
import type { Drivers, Process } from './process.ts';
import { MeanRecursion, VarianceRecursion } from './recursion.ts';
import type { State } from './state.ts';

/** One path. `extra` is the permanent variance of the component model, or the measure of the realized one. */
export type GarchPath = [
  y: Float64Array,
  volatility: Float64Array,
  residuals: Float64Array,
  extra?: Float64Array,
];

/** Makes paths of so many periods from the shocks in `z` and `u`. */
export class Simulator {
  readonly z: Float64Array;
  /** The noise of the realized measure; empty in the other models. */
  readonly u: Float64Array;
  private readonly process: Process;
  private readonly arma: MeanRecursion;
  private readonly variance: VarianceRecursion;
  /** A first-order model of σ², with nothing but regressors in its mean. */
  private readonly plain: boolean;

  constructor(process: Process, periods: number) {
    const { spec, reach } = process.structure;
    const squared = ['standard', 'integrated', 'gjr'].includes(spec.variance);
    this.plain = squared && reach === 1 && spec.lags + spec.maLags === 0 && spec.inMean === 'none';
    this.process = process;
    this.arma = new MeanRecursion(process);
    this.variance = new VarianceRecursion(process);
    this.z = new Float64Array(periods);
    this.u = new Float64Array(spec.variance === 'realized' ? periods : 0);
  }

  drawShocks(rng: Rng): void {
    const { z } = this;
    const { shock } = this.process;
    for (let t = 0; t < z.length; t++) z[t] = shock.draw(rng);
  }

  /** Returns the first period (from 0) whose variance is negative or whose values overflow, or −1. */
  run(state: State, drivers: Drivers, path: GarchPath): number {
    return this.plain ? this.runPlain(state, drivers, path) : this.runGeneral(state, drivers, path);
  }

  /** The same recursion with its whole state in one number, which takes a third of the time. */
  private runPlain(state: State, drivers: Drivers, [y, volatility, residuals]: GarchPath): number {
    const { z } = this;
    const { level: meanLevel, intercept } = drivers;
    const {
      alpha: [alpha],
      gamma: [gamma = 0],
      beta: [beta = 0],
    } = this.process.parameters;
    let carried = state.variance[0];
    for (let t = 0; t < z.length; t++) {
      const shock = z[t];
      const level = intercept[t] + carried;
      const sigma = (volatility[t] = Math.sqrt(level));
      const e = (residuals[t] = sigma * shock);
      if (!Number.isFinite((y[t] = meanLevel[t] + e))) return t;
      const fall = 0.5 * (Math.abs(shock) - shock);
      carried = level * (beta + alpha * shock * shock + gamma * fall * fall);
    }
    return -1;
  }

  private runGeneral(state: State, drivers: Drivers, [y, volatility, residuals, extra]: GarchPath): number {
    const { process, arma, variance, z, u } = this;
    const { form, parameters } = process;
    const { level: meanLevel, intercept, scale } = drivers;
    const measured = u.length > 0;
    arma.queue.set(state.mean);
    variance.queue.set(state.variance);
    for (let t = 0; t < z.length; t++) {
      const q = variance.permanent(intercept[t]);
      const level = variance.level(q);
      const own = form.volatility(level);
      const sigma = (volatility[t] = own * scale[t]);
      const e = (residuals[t] = sigma * z[t]);
      const d = arma.expected() + e;
      y[t] = meanLevel[t] + process.premium(sigma) + d;
      const logMeasure = measured
        ? process.expectedLogMeasure(level, z[t]) + parameters.measurementSd * u[t]
        : 0;
      if (extra) extra[t] = measured ? Math.exp(logMeasure) : q;
      if (!Number.isFinite(extra ? y[t] + extra[t] : y[t])) return t;
      arma.take(d, e);
      variance.take(level, q, own * z[t], z[t], logMeasure);
    }
    return -1;
  }

  /** The path with every future shock at its expectation: the mean, and the volatility of the expected level. */
  expect(
    state: State,
    { level: meanLevel, intercept, scale }: Drivers,
  ): Record<'mean' | 'volatility', Float64Array> {
    const { process, arma, variance } = this;
    const [mean, volatility] = [new Float64Array(scale.length), new Float64Array(scale.length)];
    arma.queue.set(state.mean);
    variance.queue.set(state.variance);
    for (let t = 0; t < scale.length; t++) {
      const q = variance.permanent(intercept[t]);
      const level = variance.level(q);
      volatility[t] = process.form.volatility(level) * scale[t];
      mean[t] = meanLevel[t] + process.premium(volatility[t]) + arma.expected();
      arma.take(arma.expected(), 0);
      variance.takeNews(level, q);
    }
    return { mean, volatility };
  }
}

export function emptyPath(periods: number): GarchPath {
  return [new Float64Array(periods), new Float64Array(periods), new Float64Array(periods)];
}
