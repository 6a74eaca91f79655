import { counted, listNames } from '#core/diagnostics/wording.ts';
import { describeRun } from '#core/mcmc/describe.ts';
import type { Methods } from '#core/models/family.ts';
import type { PanelProblem } from './problem.ts';
import { emptyCells } from './units.ts';

const hasGaps = ({ units }: PanelProblem): boolean => units.some((unit) => emptyCells(unit).length > 0);

function model(problem: PanelProblem): string {
  const { spec, units, leftOut } = problem;
  const outside =
    spec.exogenous.length > 0 ? `, the present value of ${listNames(spec.exogenous, Infinity)}` : '';
  return [
    `Each of ${counted(units.length, 'unit')} has its own vector autoregression of ${listNames(spec.series, Infinity)}, with a constant, ` +
      `${counted(spec.lags, 'lag')}${outside} and normal errors that are independent across units. The sample runs from ${spec.sample.from} to ${spec.sample.to}, ` +
      'and each unit’s first rows serve only as lags.',
    leftOut.length > 0 && `Too short to fit, and left out: ${listNames(leftOut, Infinity)}.`,
    hasGaps(problem) &&
      'Empty cells are taken as missing at random, and drawn with the parameters (Chan, Poon and Zhu 2023).',
    spec.rates.length > 0 &&
      `Forecasts of ${listNames(spec.rates, Infinity)} are restricted to lie within 0 and 100.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function pooling({ grouping: { titles, given }, spec }: PanelProblem): string {
  if (titles.length === 1) return 'those of the whole panel';
  if (!given)
    return `those of one of ${titles.length} groups, whose membership is estimated with equal prior chances`;
  const { column } = spec.groups;
  return `those of one of ${titles.length} groups, ${column === undefined ? 'as listed in the spec' : `given by the column ${column}`}`;
}

function prior(problem: PanelProblem): string {
  const { standardize, mean, stationary, lagDecay, constVariance, spreadDf, sigmaDf, nuMean, m, w, s } =
    problem.spec.prior;
  const exceptions = stationary.length > 0 ? `, or white noise for ${listNames(stationary, Infinity)}` : '';
  const centre =
    mean === 'pooled'
      ? 'the pooled least-squares estimate (Zellner and Hong 1989)'
      : `a random walk for each series${exceptions}`;
  return (
    `A unit’s coefficients and error covariance have a normal-inverse-Wishart prior centred on ${pooling(problem)} (Jarociński 2010). ` +
    `Those coefficients are in turn centred on m times ${centre}, with m ~ N(${m.mean}, ${m.variance}). ` +
    `The spread V of the coefficients is inverse Wishart with ${spreadDf} degrees of freedom; its scale is w times l^(${-lagDecay}) at lag l, and w times ${constVariance} for the other regressors, ` +
    `where w is gamma with shape ${w.shape} and scale ${w.scale}. The central covariances are Wishart with ${sigmaDf} degrees of freedom, and ν less the number of series less 1 is exponential with mean ${nuMean}. ` +
    `${s.shared ? 'The one scale s of the central coefficients and covariances is' : 'The scales s and r of the central coefficients and covariances are each'} ${s.scale} over a chi-square variate with ${s.df} degrees of freedom. ` +
    (standardize
      ? 'This prior holds for the series less their overall means, in units of their typical step; every draw is mapped back to the data’s units.'
      : 'This prior holds for the data in their own units.')
  );
}

function computation({ spec, grouping }: PanelProblem): string {
  return (
    'A partially collapsed Gibbs sampler (van Dyk and Park 2008) draws the central parameters with the units’ coefficients integrated out, and moves V together with those coefficients and the central ones (Yu and Meng 2011). ' +
    describeRun(spec.sampler) +
    (grouping.given
      ? ''
      : ' Each draw’s groups are renumbered to agree with the most typical grouping (Dahl 2006; Papastamoulis and Iliopoulos 2010).')
  );
}

export function methods(problem: PanelProblem): Methods {
  const references = [
    'Jarociński (2010), Journal of Applied Econometrics 25.',
    'van Dyk and Park (2008), Journal of the American Statistical Association 103.',
    'Yu and Meng (2011), Journal of Computational and Graphical Statistics 20.',
    ...(hasGaps(problem) ? ['Chan, Poon and Zhu (2023), Journal of Econometrics 236.'] : []),
    ...(problem.spec.prior.mean === 'pooled' ? ['Zellner and Hong (1989), Journal of Econometrics 40.'] : []),
    ...(problem.grouping.given
      ? []
      : [
          'Dahl (2006), in Bayesian Inference for Gene Expression and Proteomics.',
          'Papastamoulis and Iliopoulos (2010), Journal of Computational and Graphical Statistics 19.',
        ]),
  ];
  return {
    paragraphs: [model(problem), prior(problem), computation(problem)],
    references: references.sort((a, b) => a.localeCompare(b, 'en')),
  };
}
