import { criteriaFromTerms } from '#core/diagnostics/criteria.ts';
import { termsFromSums } from '#core/diagnostics/running-criteria.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import {
  countFrom,
  crossLabels,
  quantityName,
  triangleLabels,
  type Label,
  type Summary,
} from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import { formatFixed, formatPercent } from '#core/views/format.ts';
import type { Located, MsbvarEstimate } from './estimate.ts';
import { findOverlap, overlapWarning, type Overlap } from './keys.ts';
import { flatten, parameterBlocks } from './order.ts';
import type { MsbvarProblem } from './problem.ts';
import { parameterLabels, type MsbvarState } from './sampler.ts';

export interface MsbvarDetail {
  overlap?: Overlap;
}

export type MsbvarFit = Fit<MsbvarProblem, MsbvarEstimate, MsbvarState>;
export type MsbvarRun = Summarised<MsbvarProblem, MsbvarEstimate, MsbvarState, MsbvarDetail>;

type Entry = [string, Summary];

/** Starts that end within this of each other have found the same mode. */
const sameMode = 0.01;
/** A second mode within this of the highest may hold much of the posterior. */
const rivalMode = 3;

function values(block: string, labels: Label[][], numbers: ArrayLike<number>): Entry[] {
  return labels.map((label, i) => [quantityName(block, label), { value: numbers[i] }]);
}

function baselineQuantities({ problem, estimate: { baseline } }: MsbvarFit): Entry[] {
  const { series, regimes } = problem.spec;
  const { coef, sigma } = flatten({ coef: [baseline.coef], sigma: [baseline.sigma], transition: [] });
  const { logMarginalLikelihood } = baseline;
  return [
    ...(regimes === 1 && logMarginalLikelihood !== undefined
      ? values('logMarginalLikelihood', [[]], [logMarginalLikelihood])
      : []),
    ...values('baseline.coef', crossLabels(series, namesOf(problem.regressors)), coef),
    ...values('baseline.sigma', triangleLabels(series), sigma),
  ];
}

function locatedQuantities(problem: MsbvarProblem, name: string, located?: Located): Entry[] {
  if (!located) return [];
  const labels = parameterLabels(problem);
  const draw = flatten(located.point);
  const blocks = parameterBlocks.filter((block) => block !== 'transition' || problem.spec.regimes > 1);
  return [
    ...blocks.flatMap((block) => values(`${name}.${block}`, labels[block], draw[block])),
    [`${name}.logLik`, { value: located.logLik }],
  ];
}

function regimeChances({ problem, states, draws }: MsbvarFit): Entry[] {
  const labels = crossLabels(countFrom(1, problem.spec.regimes), problem.observations);
  const averaged = (sums: 'occupied' | 'filtered'): number[] =>
    labels.map((_, at) => sum(states.map((state) => state.sums[sums][at])) / (draws.chains * draws.perChain));
  return [
    ...values('probability', labels, averaged('occupied')),
    ...values('filtered', labels, averaged('filtered')),
  ];
}

/** How far below the highest mode each start ended, 0 for those that reached it. Null for one that was dropped. */
export function shortfalls({ heights }: MsbvarEstimate): (number | null)[] {
  const highest = Math.max(...heights.filter((height) => height !== null));
  return heights.map((height) =>
    height === null ? null : highest - height < sameMode ? 0 : highest - height,
  );
}

export function startsAtMode(estimate: MsbvarEstimate): number {
  return shortfalls(estimate).filter((shortfall) => shortfall === 0).length;
}

function modeWarnings({ problem, estimate }: MsbvarFit): string[] {
  const { coef, sigma, transition, maxIterations } = problem.spec.start;
  const gap = Math.min(...shortfalls(estimate).map((shortfall) => shortfall || Infinity));
  const warnings: string[] = [];
  if (gap < rivalMode && maxIterations > 0) {
    warnings.push(
      `Another mode lies only ${formatFixed(gap, 2)} below the highest, in log density. The chains all begin at the highest and may miss the other: the data allow more than one division into regimes.`,
    );
  }
  if (estimate.heights[0] === null && (coef ?? sigma ?? transition)) {
    warnings.push(
      'The starting values that were given led to a regime with too few periods, so another start was used.',
    );
  }
  return warnings;
}

function samplingWarnings({ problem, states, draws }: MsbvarFit): string[] {
  const { regimes, minPeriods, sampler } = problem.spec;
  const k = problem.regressors.length;
  const warnings = draws.columns('regimePeriods', 0, regimes).flatMap((sizes, r) => {
    const share = mean(sizes.map((size) => +(size < k)));
    return share > 0.1
      ? `Regime ${r + 1} holds fewer periods than its ${k} regressors in ${formatPercent(share, 0)} of the draws. The data support fewer regimes; read medians, not means.`
      : [];
  });
  const rejected =
    mean(states.map(({ gibbs }) => gibbs.rejected)) / (sampler.warmup + draws.perChain * sampler.thin);
  if (rejected > 0.5) {
    warnings.push(
      `${formatPercent(rejected, 0)} of the paths of regimes were turned down for leaving a regime under ${minPeriods} periods, so minPeriods shapes the results. Use fewer regimes.`,
    );
  }
  return warnings;
}

export function summarise(fit: MsbvarFit): FitResults<MsbvarDetail> {
  const { problem, estimate, states, draws } = fit;
  const switching = problem.spec.regimes > 1;
  const terms = termsFromSums(states.map(({ sums }) => sums.criteria));
  // DIC plugs in the mean density, not the mean parameters, so the numbering cannot affect it (Celeux et al. 2006).
  const criteria = criteriaFromTerms(
    { observations: problem.observations, logLikelihoodAtMean: sum(terms.lppd) },
    terms,
  );
  const overlap = switching ? findOverlap(problem, draws) : undefined;
  return {
    quantities: new Map([
      ...criteria.quantities,
      ...baselineQuantities(fit),
      ...locatedQuantities(problem, 'start', estimate.start),
      ...locatedQuantities(problem, 'mode', estimate.mode),
      ...(switching ? values('mode.starts', [[]], [startsAtMode(estimate)]) : []),
      ...regimeChances(fit),
    ]),
    warnings: [
      ...(overlap ? [overlapWarning(problem, overlap)] : []),
      ...(switching ? [...samplingWarnings(fit), ...modeWarnings(fit)] : []),
      ...criteria.warnings,
    ],
    pointwise: criteria.pointwise,
    detail: { overlap },
  };
}
