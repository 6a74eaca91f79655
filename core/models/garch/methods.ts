import { counted, listNames } from '#core/diagnostics/wording.ts';
import { errorSources, heldSentence } from '#core/likelihood/wording.ts';
import type { Methods } from '#core/models/family.ts';
import type { GarchProblem } from './problem.ts';
import type { Ordered, VarianceKind } from './spec.ts';
import { Structure } from './structure.ts';

const VARIANCE_MODELS: Record<VarianceKind, { text: string; source: string }> = {
  standard: {
    text: 'The variance is linear in past squared shocks and past variances (GARCH)',
    source:
      'Bollerslev (1986). Generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 31.',
  },
  integrated: {
    text: 'The variance is linear in past squared shocks and past variances, whose weights sum to 1 (integrated GARCH)',
    source:
      'Engle and Bollerslev (1986). Modelling the persistence of conditional variances. Econometric Reviews 5.',
  },
  gjr: {
    text: 'The variance is linear in past squared shocks, with an extra weight on falls, and in past variances (GJR GARCH)',
    source:
      'Glosten, Jagannathan and Runkle (1993). On the relation between the expected value and the volatility of the nominal excess return on stocks. Journal of Finance 48.',
  },
  exponential: {
    text: 'The log variance is linear in the sign (α) and size (γ) of past shocks and in its own past (exponential GARCH)',
    source:
      'Nelson (1991). Conditional heteroskedasticity in asset returns: a new approach. Econometrica 59.',
  },
  power: {
    text: 'A power δ of the volatility is linear in that power of past shocks, tilted by their sign, and in its own past (asymmetric power ARCH)',
    source:
      'Ding, Granger and Engle (1993). A long memory property of stock market returns and a new model. Journal of Empirical Finance 1.',
  },
  component: {
    text: 'The variance moves as a GARCH process about a permanent variance, which itself moves slowly (component GARCH)',
    source:
      'Engle and Lee (1999). A long-run and short-run component model of stock return volatility. In Cointegration, Causality, and Forecasting. Oxford University Press.',
  },
  realized: {
    text: 'The log variance is linear in past log realized measures and in its own past, and a second equation ties each measure to its period’s variance (realized GARCH)',
    source:
      'Hansen, Huang and Shek (2012). Realized GARCH: a joint model for returns and realized measures of volatility. Journal of Applied Econometrics 27.',
  },
  multiplicative: {
    text: 'The variance is the product of the day’s variance, a factor for the slot in the day and a GARCH process (multiplicative component GARCH)',
    source:
      'Engle and Sokalska (2012). Forecasting intraday volatility in the US equity market. Journal of Financial Econometrics 10.',
  },
};

function meanSentence({ series, intercept, exogenous, inMean, lags, maLags }: Ordered): string {
  const terms = [
    ...(intercept ? ['a constant'] : []),
    ...exogenous,
    ...(inMean === 'none' ? [] : [`its own ${inMean}`]),
  ];
  const errors = lags + maLags > 0 ? `, with ARMA(${lags}, ${maLags}) deviations` : '';
  return `The mean of ${series[0]} is ${terms.length > 0 ? `made of ${listNames(terms, 20)}` : 'zero'}${errors}.`;
}

export function methods({ spec, observations }: GarchProblem): Methods {
  const { variance, arch, garch, varianceRegressors, distribution, recursionStart, standardErrors } = spec;
  const { text, source } = VARIANCE_MODELS[variance];
  const skewed = distribution.startsWith('skew');
  const drivers =
    varianceRegressors.length > 0 ? ` It also depends on ${listNames(varianceRegressors, 20)}.` : '';
  const start = recursionStart === 'presample' ? 'before the first row' : 'in the first rows';
  const measure =
    variance === 'realized'
      ? ' It includes the measure’s density: only logLikReturns compares with other variance models.'
      : '';
  return {
    paragraphs: [
      `${meanSentence(spec)} ${text}, with ${counted(arch, 'lag')} of news and ${garch} of the variance.${drivers} The shocks ` +
        `follow the ${distribution} distribution${skewed ? ', in the form of Fernández and Steel' : ''}, with mean 0 and variance 1.`,
      `The parameters maximise the likelihood of all ${observations.length} rows from ${observations[0]} to ` +
        `${observations.at(-1)}.${measure} The recursion starts from the sample’s average level, placed ${start}. ` +
        `Standard errors ${errorSources[standardErrors]}.${heldSentence(new Structure(spec).entries)}`,
    ],
    references: [
      source,
      ...(skewed
        ? [
            'Fernández and Steel (1998). On Bayesian modeling of fat tails and skewness. Journal of the American Statistical Association 93.',
          ]
        : []),
      ...(standardErrors === 'robust'
        ? [
            'Bollerslev and Wooldridge (1992). Quasi-maximum likelihood estimation and inference in dynamic models with time-varying covariances. Econometric Reviews 11.',
          ]
        : []),
    ],
  };
}
