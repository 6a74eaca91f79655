import { counted, listNames } from '#core/diagnostics/wording.ts';
import { errorSources } from '#core/likelihood/wording.ts';
import type { Methods } from '#core/models/family.ts';
import type { MidasProblem } from './problem.ts';
import type { LagWindow } from './weights.ts';

function describeWindow({ series, from, to, weights, degree }: LagWindow): string {
  const ofDegree = weights === 'almon' || weights === 'exp-almon' ? ` of degree ${degree}` : '';
  return `${series} at lags ${from} to ${to} (${weights} weights${ofDegree})`;
}

export function methods({ spec, observations, data, equation }: MidasProblem): Methods {
  const { ratio, regular } = data.calendar;
  const terms = [
    ...(spec.intercept ? ['a constant'] : []),
    ...(spec.lags > 0 ? [counted(spec.lags, 'own lag')] : []),
    ...spec.exogenous,
    ...equation.windows.map(describeWindow),
  ];
  const robust = spec.standardErrors === 'newey-west';
  return {
    paragraphs: [
      `${spec.series[0]} is regressed on ${listNames(terms, 20)}. Its periods have ${regular ? '' : 'about '}${ratio} ` +
        'rows, and a predictor’s lags count rows back from the period’s last.',
      `The fit minimises the sum of squares over ${counted(observations.length, 'period')} from ${observations[0]} to ` +
        `${observations.at(-1)}. The linear parameters are solved for exactly, and any shapes are searched from a grid by ` +
        `the Levenberg-Marquardt method. Standard errors ${errorSources[spec.standardErrors]}` +
        `${robust ? ` (${counted(spec.hacLags ?? 0, 'lag')}, no prewhitening)` : ''}; those of the lags’ coefficients follow by the delta method.`,
    ],
    references: [
      'Ghysels, Sinko and Valkanov (2007). MIDAS regressions: further results and new directions. Econometric Reviews 26.',
      'Golub and Pereyra (1973). SIAM Journal on Numerical Analysis 10.',
      ...(robust ? ['Newey and West (1987). Econometrica 55.'] : []),
    ],
  };
}
