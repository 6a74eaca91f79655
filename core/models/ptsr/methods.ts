import { listNames } from '#core/diagnostics/wording.ts';
import { errorSources, heldSentence } from '#core/likelihood/wording.ts';
import type { Methods } from '#core/models/family.ts';
import type { PtsrProblem } from './problem.ts';
import { Structure } from './structure.ts';

export function methods({ spec, observations }: PtsrProblem): Methods {
  const { lags, maLags, coefficients } = new Structure(spec);
  const at = (listed: number[]): string =>
    `at lag${listed.length > 1 ? 's' : ''} ${listNames(listed.map(String), 12)}`;
  const terms = [
    ...(spec.intercept ? ['a constant'] : []),
    ...spec.exogenous,
    ...(lags.length > 0 ? [`the series ${at(lags)} (${spec.arLink} link)`] : []),
    ...(maLags.length > 0 ? [`its errors ${at(maLags)}, on the scale of the data`] : []),
  ];
  const effects = spec.exogenousInAr
    ? ' The regressors’ effect is taken out of the lagged values, so a coefficient is the whole effect.'
    : ' A regressor’s coefficient is its effect on impact, which the lags carry on.';
  return {
    paragraphs: [
      `Given its past, ${spec.series[0]} follows the ${spec.distribution} distribution. Through the ${spec.link} link, its ` +
        `mean is linear in ${listNames(terms, 20) || 'nothing'}.${spec.exogenous.length > 0 && lags.length > 0 ? effects : ''}`,
      `The coefficients maximise the likelihood of all ${observations.length} rows from ${observations[0]} to ` +
        `${observations.at(-1)}. Before the sample the errors are zero, and the series and regressors stand at the ` +
        `mean of their first rows. Standard errors ${errorSources.hessian}.${heldSentence(coefficients)}`,
    ],
    references: [
      'Benjamin, Rigby and Stasinopoulos (2003). Journal of the American Statistical Association 98.',
      'Dunn and Smyth (1996). Journal of Computational and Graphical Statistics 5.',
      'Prass, Pumi, Taufemback and Carlos (2025). Positive time series regression models: theoretical and computational aspects. Computational Statistics 40.',
    ],
  };
}
