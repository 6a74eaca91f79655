import { counted, listNames } from '#core/diagnostics/wording.ts';
import { errorSources, heldSentence } from '#core/likelihood/wording.ts';
import type { Methods } from '#core/models/family.ts';
import { isKinked } from './estimate.ts';
import type { GasProblem } from './problem.ts';
import { scalings } from './scaling.ts';
import { Structure, type Part } from './structure.ts';

const INFORMATION_OF = {
  each: 'its own information',
  moving: 'the moving parameters’ information',
  all: 'all the parameters’ information',
};

function describePart({ name, link, scoreLags, lags, regressors }: Part): string {
  const terms = [`${counted(scoreLags, 'lag')} of its score`, `${lags} of itself`, ...regressors];
  return `${name} (${link} link; ${listNames(terms, 20)})`;
}

function dynamicsParagraph({ spec, moving, regressors }: Structure): string {
  const form = spec.parametrization ? `, in its ${spec.parametrization} parametrization` : '';
  const law = `Given the past, ${listNames(spec.series, 20)} follow${spec.series.length > 1 ? '' : 's'} the ${spec.distribution} distribution${form}.`;
  if (moving.length === 0) return `${law} None of its parameters moves.`;
  const { power, over } = scalings[spec.scaling];
  const scaling =
    power === 0
      ? 'not scaled'
      : `scaled by the inverse${power < 1 ? ' square root' : ''} of ${INFORMATION_OF[over]}`;
  return [
    law,
    `Each period, a moving parameter steps along its score, which is ${scaling}.`,
    `The moving parameters are ${listNames(moving.map(describePart), 12)}.`,
    ...(regressors.length > 0
      ? [
          `A regressor’s effect ${spec.regression === 'joint' ? 'carries over through the lags' : 'lasts for its own period only'}.`,
        ]
      : []),
    ...(spec.tie ? ['The members of a group share all their coefficients but the constant.'] : []),
  ].join(' ');
}

export function methods({ spec, periods, observations, roles }: GasProblem): Methods {
  const structure = new Structure(spec);
  const gaps = roles.filter((role) => role === 'gap').length;
  const atGaps = spec.missing === 'carry' ? 'carries on with a score of zero' : 'starts afresh';
  const fitting = [
    `The coefficients maximise the likelihood of ${counted(observations.length, 'row')} between ${periods[0]} and ${periods.at(-1)}.`,
    `The recursion starts from ${spec.initial === undefined ? 'the unconditional values' : 'the given values, or else the unconditional ones'}.`,
    ...(spec.skip > 0 ? [`The first ${counted(spec.skip, 'row')} after a start only move it.`] : []),
    ...(gaps > 0 ? [`In the ${counted(gaps, 'row')} with a missing value it ${atGaps}.`] : []),
    `Standard errors ${errorSources[isKinked(structure) ? 'outer-product' : 'hessian']}.`,
  ];
  return {
    paragraphs: [dynamicsParagraph(structure), fitting.join(' ') + heldSentence(structure.coefficients)],
    references: [
      'Creal, Koopman and Lucas (2013). Generalized autoregressive score models with applications. Journal of Applied Econometrics 28.',
      'Harvey (2013). Dynamic Models for Volatility and Heavy Tails. Cambridge University Press.',
    ],
  };
}
