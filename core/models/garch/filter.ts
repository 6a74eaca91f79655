import { mean } from '#core/diagnostics/statistics.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import type { GarchProblem, Intraday } from './problem.ts';
import { emptyDrivers, Process, type Drivers } from './process.ts';
import { MeanRecursion, VarianceRecursion } from './recursion.ts';
import { Structure } from './structure.ts';

/** Writes √(D_t S_t) into `scale`. */
export function writeScale(
  scale: Float64Array,
  { dailyVariance, slots }: Intraday,
  diurnal: Float64Array,
): void {
  for (let t = 0; t < scale.length; t++) scale[t] = Math.sqrt(dailyVariance[t] * diurnal[slots[t] - 1]);
}

/** The mean of |e / scale|^power. */
function meanPower(residuals: Float64Array, scale: Float64Array, power: number): number {
  let total = 0;
  for (let t = 0; t < residuals.length; t++) {
    const size = Math.abs(residuals[t] / scale[t]);
    total += power === 2 ? size * size : size ** power;
  }
  return total / residuals.length;
}

/** Runs the recursions over the sample. Its arrays hold the last run's values, one for each row. */
export class Filter {
  readonly problem: GarchProblem;
  readonly structure: Structure;
  readonly drivers: Drivers;
  readonly residuals: Float64Array;
  readonly volatility: Float64Array;
  readonly permanent: Float64Array;
  /** Each row's term of the log-likelihood. */
  readonly terms: Float64Array;
  /** S_s, in the multiplicative model. */
  readonly diurnal: Float64Array;
  /** The last run's log-likelihood of the series alone, without that of a realized measure. */
  logLikReturns = NaN;
  /** The row at which the last run's variance was not a positive number, or −1. */
  failedAt = -1;

  constructor(problem: GarchProblem) {
    const rows = (): Float64Array => new Float64Array(problem.y.length);
    this.problem = problem;
    this.structure = new Structure(problem.spec);
    this.drivers = emptyDrivers(problem.y.length);
    [this.residuals, this.volatility, this.permanent, this.terms] = [rows(), rows(), rows(), rows()];
    this.diurnal = Float64Array.from(
      problem.spec.parameters.diurnal ?? new Array(problem.intraday?.slotCount ?? 0),
    );
  }

  /** The log-likelihood, or −∞. */
  run(process: Process): number {
    process.drive(this.drivers, this.problem);
    this.findResiduals(process);
    if (this.problem.intraday) this.findScale(this.problem.intraday);
    return this.recurse(process);
  }

  /** The residuals without any in-mean term, from which the starting level comes. */
  private findResiduals(process: Process): void {
    const { y, spec } = this.problem;
    const { residuals } = this;
    const { level } = this.drivers;
    const arma = new MeanRecursion(process);
    for (let t = 0; t < y.length; t++) {
      const d = y[t] - level[t];
      arma.take(d, (residuals[t] = t < spec.lags ? d : d - arma.expected()));
    }
  }

  private findScale(intraday: Intraday): void {
    const { diurnal, residuals } = this;
    if (!this.problem.spec.parameters.diurnal) {
      const counts = new Float64Array(diurnal.fill(0).length);
      for (let t = 0; t < residuals.length; t++) {
        diurnal[intraday.slots[t] - 1] += residuals[t] ** 2 / intraday.dailyVariance[t];
        counts[intraday.slots[t] - 1]++;
      }
      counts.forEach((count, slot) => (diurnal[slot] /= count));
    }
    writeScale(this.drivers.scale, intraday, diurnal);
  }

  /** L_0: the sample's average level. */
  private startingLevel({ parameters }: Process): number {
    const average = meanPower(this.residuals, this.drivers.scale, parameters.delta);
    return this.structure.logarithmic ? Math.log(average) : average;
  }

  /** The sample's average news for each lag; 0 in the exponential model. */
  private averageNews({ form }: Process): Float64Array {
    const { residuals } = this;
    const { logMeasure, spec } = this.problem;
    const { scale } = this.drivers;
    const news = new Float64Array(spec.arch);
    for (let i = 0; i < news.length && spec.variance !== 'exponential'; i++) {
      let total = 0;
      for (let t = 0; t < residuals.length; t++) {
        total += form.news(i, residuals[t] / scale[t], 0, logMeasure ? logMeasure[t] : 0);
      }
      news[i] = total / residuals.length;
    }
    return news;
  }

  private recurse(process: Process): number {
    const { residuals, volatility, permanent, terms, structure } = this;
    const { y, logMeasure, spec } = this.problem;
    const { level: meanLevel, intercept, scale } = this.drivers;
    const { form, shock, parameters } = process;
    const arma = new MeanRecursion(process);
    const variance = new VarianceRecursion(process);
    const firstLevel = this.startingLevel(process);
    const longRun = process.longRunLevel(mean(intercept));
    const firstPermanent = Number.isFinite(longRun) ? longRun : firstLevel;
    const heldRows = spec.recursionStart === 'first-rows' ? structure.reach : 0;
    if (heldRows === 0) {
      const news = this.averageNews(process);
      for (let k = 0; k < structure.reach; k++) variance.takeNews(firstLevel, firstPermanent, news);
    }
    const { lags } = spec;
    const measureConstant = -0.5 * LOG_TWO_PI - Math.log(parameters.measurementSd);
    let returns = 0;
    let measures = 0;
    for (let t = 0; t < y.length; t++) {
      const q = (permanent[t] = t < heldRows ? firstPermanent : variance.permanent(intercept[t]));
      const level = t < heldRows ? firstLevel : variance.level(q);
      const own = form.volatility(level);
      const sigma = (volatility[t] = own * scale[t]);
      if (!(sigma > 0 && sigma < Infinity)) {
        this.failedAt = t;
        return -Infinity;
      }
      const d = y[t] - meanLevel[t] - process.premium(sigma);
      const e = (residuals[t] = t < lags ? d : d - arma.expected());
      const z = e / sigma;
      returns += terms[t] = shock.logDensity(z) - Math.log(sigma);
      if (logMeasure) {
        const u = (logMeasure[t] - process.expectedLogMeasure(level, z)) / parameters.measurementSd;
        measures += measureConstant - 0.5 * u * u;
        terms[t] += measureConstant - 0.5 * u * u;
      }
      arma.take(d, e);
      variance.take(level, q, e / scale[t], z, logMeasure ? logMeasure[t] : 0);
    }
    this.failedAt = -1;
    this.logLikReturns = returns;
    return returns + measures;
  }
}

/** The sample, filtered at one set of values. */
export interface Filtered {
  filter: Filter;
  process: Process;
}

export function filterAt(problem: GarchProblem, values: Float64Array): Filtered {
  const filter = new Filter(problem);
  const process = new Process(filter.structure, values);
  filter.run(process);
  return { filter, process };
}

/** e_t / σ_t. */
export function standardisedResiduals({ residuals, volatility }: Filter): Float64Array {
  return residuals.map((e, t) => e / volatility[t]);
}
