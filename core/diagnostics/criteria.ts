import { emptyDraw, type Draw, type Draws } from '#core/mcmc/draws.ts';
import { quantityName, type Quantities, type Summary } from '#core/results/quantities.ts';
import type { PointwiseCriteria } from '#core/results/results.ts';
import { leaveOneOut, paretoLimit, type LeaveOneOut } from './psis.ts';
import { allFinite, finiteOrNull, mean, sum, variance } from './statistics.ts';
import { listNames } from './wording.ts';

/** The most log densities held at once: 128 MB. A larger table is built in stretches of observations. */
const tableSize = 2 ** 24;
/** Above this posterior variance of an observation's log density, WAIC's approximation is poor. */
const varianceLimit = 0.4;

/** For each observation, figures of its log density over the draws. */
export interface PointwiseTerms {
  mean: Float64Array;
  variance: Float64Array;
  /** The log of the mean density. */
  lppd: Float64Array;
}

export interface Criteria {
  /** `dic`, `waic` and `looic`, each with its `.p`, and `looic.k[i]` with i counted from 1. */
  quantities: Quantities;
  warnings: string[];
  pointwise: PointwiseCriteria;
  terms: PointwiseTerms;
}

export interface CriteriaSource {
  observations: string[];
  /** The whole sample's log-likelihood at the posterior mean. Without it there is no DIC. */
  logLikelihoodAtMean?: number;
}

export interface PointwiseLikelihood extends CriteriaSource {
  draws: Draws;
  /** The blocks that `logLikelihood` reads. */
  blocks: readonly string[];
  /**
   * Writes the log density of observation i to `out[i]`, at least for i from `from` to `to` (exclusive). `out`
   * has room for all observations, and the range is all of them unless the table is very large.
   */
  logLikelihood(draw: Draw, out: Float64Array, from: number, to: number): void;
  /** Use about so many evenly spaced draws, where the likelihood is dear. */
  limit?: number;
}

/** DIC, WAIC and PSIS-LOO, from a likelihood that is worked out for each stored draw. */
export function informationCriteria(source: PointwiseLikelihood): Criteria {
  const { draws, blocks, limit } = source;
  const count = draws.count(blocks, limit);
  const out = new Float64Array(source.observations.length);
  return criteriaFromColumns(source, draws.chains, count, (from, to) => {
    const table = new Float64Array((to - from) * count);
    const visit = (draw: Draw, index: number): void => {
      source.logLikelihood(draw, out, from, to);
      for (let i = from; i < to; i++) table[(i - from) * count + index] = out[i];
    };
    draws.forEach(blocks, visit, limit);
    return Array.from({ length: to - from }, (_, i) => table.subarray(i * count, (i + 1) * count));
  });
}

/** The same, where `columns` gives each observation's `count` log densities, chain after chain. */
export function criteriaFromColumns(
  source: CriteriaSource,
  chains: number,
  count: number,
  columns: (from: number, to: number) => Float64Array[],
): Criteria {
  const total = source.observations.length;
  const unknown = (): Float64Array => new Float64Array(total).fill(NaN);
  const terms = { mean: unknown(), variance: unknown(), lppd: unknown() };
  const leftOut: LeaveOneOut[] = [];
  const stretch = Math.max(1, Math.floor(tableSize / count));
  for (let from = 0; from < total; from += stretch) {
    for (const [offset, column] of columns(from, Math.min(total, from + stretch)).entries()) {
      if (!allFinite(column)) continue;
      const i = from + offset;
      leftOut[i] = leaveOneOut(column, chains);
      terms.lppd[i] = leftOut[i].lppd;
      terms.mean[i] = mean(column);
      terms.variance[i] = variance(column, terms.mean[i]);
    }
  }
  const criteria = criteriaFromTerms(source, terms);
  if (allFinite(terms.lppd)) addLeaveOneOut(criteria, leftOut);
  else for (const name of ['looic', 'looic.p']) criteria.quantities.set(name, { value: null, se: null });
  return criteria;
}

/** A sum over observations, with its standard error. */
function summed(terms: Float64Array): Summary {
  return { value: finiteOrNull(sum(terms)), se: finiteOrNull(Math.sqrt(terms.length * variance(terms))) };
}

/** Whether a warning bears only on comparing models by these criteria, and not on the results themselves. */
export function isAboutCriteria(warning: string): boolean {
  return /^(DIC counts|WAIC may|LOO is|There are no information criteria)/.test(warning);
}

/** DIC and WAIC, which need no table of draws. */
export function criteriaFromTerms(
  { observations, logLikelihoodAtMean }: CriteriaSource,
  terms: PointwiseTerms,
): Criteria {
  const quantities: Quantities = new Map();
  const warnings: string[] = [];
  const broken = observations.filter((_, i) => !Number.isFinite(terms.mean[i]));
  if (broken.length > 0) {
    warnings.push(
      `There are no information criteria: some draws have no finite log-likelihood for ${listNames(broken)}.`,
    );
  }

  if (logLikelihoodAtMean !== undefined) {
    const meanDeviance = -2 * sum(terms.mean);
    const penalty = meanDeviance + 2 * logLikelihoodAtMean;
    quantities.set('dic', { value: finiteOrNull(meanDeviance + penalty) });
    quantities.set('dic.p', { value: finiteOrNull(penalty) });
    if (penalty < 0) {
      warnings.push(
        'DIC counts a negative number of parameters: the posterior mean is a poor summary here. Prefer WAIC or LOO.',
      );
    }
  }

  const waic = terms.lppd.map((lppd, i) => -2 * (lppd - terms.variance[i]));
  quantities.set('waic', summed(waic));
  quantities.set('waic.p', summed(terms.variance));
  const unsteady = worstFirst(observations, terms.variance, (i) => terms.variance[i] > varianceLimit);
  if (unsteady.length > 0) {
    warnings.push(
      `WAIC may be unreliable: the log density varies widely (variance above ${varianceLimit}) for ${listNames(unsteady)}.`,
    );
  }
  return {
    quantities,
    warnings,
    pointwise: { observations, waic: allFinite(waic) ? waic : undefined },
    terms,
  };
}

function addLeaveOneOut({ quantities, warnings, pointwise }: Criteria, leftOut: LeaveOneOut[]): void {
  pointwise.looic = Float64Array.from(leftOut, ({ elpd }) => -2 * elpd);
  quantities.set('looic', summed(pointwise.looic));
  quantities.set('looic.p', summed(Float64Array.from(leftOut, ({ lppd, elpd }) => lppd - elpd)));
  leftOut.forEach(({ k }, i) => quantities.set(quantityName('looic.k', [i + 1]), { value: k }));
  const shapes = leftOut.map(({ k }) => k ?? Number.MAX_VALUE);
  const unreliable = worstFirst(pointwise.observations, shapes, (i) => !leftOut[i].reliable);
  if (unreliable.length > 0) {
    warnings.push(
      `LOO is unreliable for ${listNames(unreliable)} (Pareto k above ${paretoLimit}): the fit leans heavily on ${unreliable.length > 1 ? 'each of them' : 'it'}.`,
    );
  }
}

function worstFirst(names: string[], badness: ArrayLike<number>, isBad: (i: number) => boolean): string[] {
  return [...names.keys()]
    .filter(isBad)
    .sort((a, b) => badness[b] - badness[a])
    .map((i) => names[i]);
}

/** The mean of each of `blocks`, for DIC. */
export function posteriorMean(draws: Draws, blocks: readonly string[]): Draw {
  const means = emptyDraw(draws.blocks.filter((block) => blocks.includes(block.name)));
  const count = draws.count(blocks);
  draws.forEach(blocks, (draw) => {
    for (const name of blocks) {
      const total = means[name];
      const values = draw[name];
      for (let i = 0; i < total.length; i++) total[i] += values[i] / count;
    }
  });
  return means;
}

/** The first run's criterion less the second's, with its error. Null unless both have it, on the same observations. */
export function criterionDifference(
  first: PointwiseCriteria,
  second: PointwiseCriteria,
  criterion: 'waic' | 'looic',
): Summary | null {
  const a = first[criterion];
  const b = second[criterion];
  if (!a || !b || a.length !== b.length) return null;
  if (first.observations.some((name, i) => name !== second.observations[i])) return null;
  return summed(a.map((term, i) => term - b[i]));
}
