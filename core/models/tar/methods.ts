import { counted, listNames } from '#core/diagnostics/wording.ts';
import { describeRun } from '#core/mcmc/describe.ts';
import type { Methods } from '#core/models/family.ts';
import { formatNumber } from '#core/views/format.ts';
import { isHeavyTailed, laws } from './noise/laws.ts';
import type { TarProblem } from './problem.ts';
import { hasIndependentDraws } from './sampler/index.ts';
import { hasPartitions } from './sampler/sweep.ts';
import { isSelfExciting } from './structure.ts';

const papers = {
  tar: 'Tong (1990), Non-linear Time Series: A Dynamical System Approach.',
  multivariate: 'Tsay (1998), Journal of the American Statistical Association 93.',
  noise: 'Vanegas, Calderón and Rondón (2025), International Journal of Forecasting.',
  skew: 'Sahu, Dey and Branco (2003), Canadian Journal of Statistics 31.',
  selection: 'Kuo and Mallick (1998), Sankhyā B 60.',
  recursion: 'Fearnhead (2006), Statistics and Computing 16.',
  collapsing: 'van Dyk and Park (2008), Journal of the American Statistical Association 103.',
};

export function methods(problem: TarProblem): Methods {
  const { structure, spec } = problem;
  const law = laws[spec.noise];
  const cited = [
    structure.regimes.length > 1 && [papers.tar, papers.multivariate],
    isHeavyTailed(law) && papers.noise,
    law.skewed && papers.skew,
    spec.ssvs && papers.selection,
    !hasIndependentDraws(problem) && [papers.collapsing, problem.search && papers.recursion],
  ];
  return {
    paragraphs: [model(problem), ...regimes(problem), prior(problem), computation(problem)],
    references: cited
      .flat()
      .filter((paper) => typeof paper === 'string')
      .sort(),
  };
}

function all(items: readonly (string | number)[]): string {
  return listNames(items.map(String), Infinity);
}

/** "2 lags of X", "1, 1 and 2 lags of X by regime", or nothing. */
function lagsOf(orders: number | number[] = 0, subject: string): string[] {
  const distinct = [...new Set([orders].flat())];
  if (distinct.length > 1) return [`${all([orders].flat())} lags of ${subject} by regime`];
  return distinct[0] > 0 ? [`${counted(distinct[0], 'lag')} of ${subject}`] : [];
}

function model({ spec, structure, observations }: TarProblem): string {
  const several = structure.regimes.length > 1;
  const kind = several
    ? `${isSelfExciting(spec) ? 'self-exciting ' : ''}threshold autoregression`
    : 'one-regime autoregression';
  const terms = [
    ...(spec.intercept ? ['a constant'] : []),
    ...(spec.trend === 'none' ? [] : [`a ${spec.trend} trend`]),
    ...(spec.seasons ? [`indicators of ${spec.seasons} seasons`] : []),
    ...lagsOf(spec.lags, 'the series'),
    ...lagsOf(spec.exogenousLags, all(spec.exogenous)),
    ...(several ? lagsOf(spec.thresholdLags, `${spec.threshold}`) : []),
  ];
  return (
    `The model is a ${kind} of ${all(spec.series)}, fitted to ${counted(observations.length, 'period')} from ${observations[0]} to ${observations.at(-1)}. ` +
    `Each equation has ${all(terms)}. The noise is ${laws[spec.noise].title}${several ? ', with a scale matrix for each regime' : ''}.`
  );
}

function regimes({ spec, structure: { regimes, delays }, search }: TarProblem): string[] {
  if (regimes.length === 1) return [];
  const delay =
    delays.length > 1
      ? `a delay of ${delays[0]} to ${delays.at(-1)} periods, which is estimated`
      : `a delay of ${counted(delays[0], 'period')}`;
  const thresholds = search
    ? `The prior is flat over thresholds from ${formatNumber(search.bounds[0])} to ${formatNumber(search.bounds[1])} that leave the regimes at least ${all(search.leastSizes)} periods.`
    : `The thresholds are fixed at ${all(spec.thresholds ?? [])}.`;
  return [
    `The level of ${spec.threshold} chooses among ${regimes.length} regimes, with ${delay}. ${thresholds}`,
  ];
}

function prior({ spec, prior: { df, shapes } }: TarProblem): string {
  const { coefMean, coefScale, coefVariance, sigmaScale, skewVariance, inclusion } = spec.prior;
  const spread =
    coefVariance === undefined
      ? `a spread of ${coefScale} in units that follow the data`
      : `variance ${coefVariance} times Σ`;
  const names = {
    nu: 'tail parameter ν',
    outlierShare: 'share of outliers',
    outlierPrecision: 'outliers’ relative precision',
  };
  return [
    `The scale matrix Σ has an inverse Wishart prior with ${df} degrees of freedom and ${sigmaScale === undefined ? 'a scale that follows the data’s units' : `scale ${sigmaScale} times the identity`}.`,
    `Given Σ, the coefficients are normal with mean ${coefMean} and ${spread}.`,
    ...shapes.map(
      ({ name, a, b, min, max }) =>
        `The ${names[name]} has a ${name === 'outlierShare' ? `Beta(${a}, ${b})` : `Gamma(${a}, rate ${b})`} prior between ${min} and ${max}.`,
    ),
    ...(laws[spec.noise].skewed
      ? [
          `Each skewness is normal about 0, with ${skewVariance === undefined ? 'a variance that follows its series’ units' : `variance ${skewVariance}`}.`,
        ]
      : []),
    ...(spec.ssvs
      ? [`Each lag is in a regime with prior probability ${inclusion}, and is otherwise exactly 0.`]
      : []),
  ].join(' ');
}

function computation(problem: TarProblem): string {
  const { chains, draws, seed } = problem.spec.sampler;
  if (hasIndependentDraws(problem))
    return `The results rest on ${counted(chains * draws, 'independent draw')} from the exact posterior, with seed ${seed}.`;
  const partitions = hasPartitions(problem)
    ? ' The delay and thresholds are drawn jointly and exactly in each sweep, and now and then they also move with the coefficients and Σ integrated out. The chains start from the best modes that short trial runs found.'
    : '';
  return `The posterior is sampled by a partially collapsed Gibbs sampler.${partitions} ${describeRun(problem.spec.sampler)}`;
}
