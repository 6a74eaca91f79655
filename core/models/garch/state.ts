import { mean } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { formatNumber } from '#core/views/format.ts';
import type { Filter } from './filter.ts';
import type { Drivers, Process } from './process.ts';
import { MeanRecursion, VarianceRecursion } from './recursion.ts';
import type { GarchGeneratorSpec } from './spec.ts';
import type { Structure } from './structure.ts';

type Presample = GarchGeneratorSpec['presample'];
type Recent = ArrayLike<number>;

/** The periods before a path. Each array is oldest first; its first value also stands for any earlier period. */
export interface History extends Partial<Record<keyof Presample, Recent>> {
  volatility: Recent;
  /** The drivers' `level` and `scale`. */
  level: Recent;
  scale: Recent;
}

/** The queues of the two recursions. */
export interface State {
  mean: Float64Array;
  variance: Float64Array;
}

/** The history up to the sample's row `end`, exclusive. */
export function sampleHistory(filter: Filter, end: number): History {
  const recent = (values: Float64Array): Float64Array =>
    values.slice(Math.max(0, end - filter.structure.reach), end);
  const { y, logMeasure } = filter.problem;
  return {
    values: recent(y),
    residuals: recent(filter.residuals),
    volatility: recent(filter.volatility),
    permanent: recent(filter.permanent),
    realized: logMeasure && recent(logMeasure).map(Math.exp),
    level: recent(filter.drivers.level),
    scale: recent(filter.drivers.scale),
  };
}

/** A history at the long-run level, with the drivers at their averages over the path. */
export function restingHistory(process: Process, drivers: Drivers, presample: Presample): History {
  const longRun = process.longRunLevel(mean(drivers.intercept));
  const volatility = process.form.volatility(longRun);
  if (!presample.volatility && !(volatility > 0 && volatility < Infinity)) {
    const cause = Number.isNaN(longRun)
      ? `with a persistence of ${formatNumber(process.persistence)} there is no long-run level`
      : 'the long-run variance is not a positive number, so it is no level';
    refuse('presample.volatility', `is needed: ${cause} to start from.`);
  }
  return {
    volatility: [volatility * drivers.scale[0]],
    permanent: Number.isFinite(longRun) ? [longRun] : undefined,
    level: [mean(drivers.level)],
    scale: [drivers.scale[0]],
  };
}

/** Refuses starting values that the model has no use for, or fewer than it reads. */
export function checkPresample({ spec }: Structure, presample: Presample, fromSample: boolean): void {
  const { variance, arch, garch, lags, maLags, inMean } = spec;
  const known = (key: keyof Presample): boolean => fromSample || presample[key] !== undefined;
  const newsKnown = known(variance === 'realized' ? 'realized' : 'residuals');
  const newsReadsLevel = variance === 'exponential' ? newsKnown : !newsKnown;
  const needed = {
    volatility: Math.max(garch, newsReadsLevel ? arch : 0, inMean !== 'none' && known('values') ? lags : 0),
    values: lags,
    residuals: Math.max(maLags, variance === 'realized' ? 0 : arch),
    realized: variance === 'realized' ? arch : undefined,
    permanent: variance === 'component' ? Math.max(arch, garch) : undefined,
  };
  for (const [key, count] of Object.entries(needed)) {
    const given = presample[key as keyof Presample];
    if (!given) continue;
    if (count === undefined) refuse(`presample.${key}`, `is not part of the ${variance} model.`);
    if (given.length < count) refuse(`presample.${key}`, `needs ${count} values, but has ${given.length}.`);
  }
}

/** Takes a history in. News that it does not determine is the expected news, and a value that it lacks is the mean. */
export function stateAfter(process: Process, history: History): State {
  const arma = new MeanRecursion(process);
  const variance = new VarianceRecursion(process);
  const newsKnown = process.structure.spec.variance === 'realized' ? history.realized : history.residuals;
  for (let back = process.structure.reach; back > 0; back--) {
    const at = (values: Recent): number => values[Math.max(0, values.length - back)];
    const [sigma, scale] = [at(history.volatility), at(history.scale)];
    const level = process.form.level(sigma / scale);
    const permanent = history.permanent ? at(history.permanent) : level;
    const e = at(history.residuals ?? [0]);
    arma.take(history.values ? at(history.values) - at(history.level) - process.premium(sigma) : 0, e);
    if (newsKnown)
      variance.take(level, permanent, e / scale, e / sigma, Math.log(at(history.realized ?? [1])));
    else variance.takeNews(level, permanent);
  }
  return { mean: arma.queue, variance: variance.queue };
}
