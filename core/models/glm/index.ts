import { likelihoodVerdict } from '#core/likelihood/estimates-page.ts';
import { pathForecast } from '#core/likelihood/forecast.ts';
import type { Family, Model } from '#core/models/family.ts';
import { glmBacktest } from './backtest.ts';
import { dynamics, replicate } from './dynamics.ts';
import { estimate, type GlmEstimate } from './estimate.ts';
import { families } from './families.ts';
import { glmGenerator } from './generator.ts';
import { methods } from './methods.ts';
import { pages } from './pages.ts';
import { prepare, type GlmProblem } from './problem.ts';
import { glmSchema, type GlmSpec } from './spec.ts';
import { summarise, type GlmDetail } from './summary.ts';

const model: Model<GlmSpec, GlmProblem, GlmEstimate, unknown, GlmDetail> = {
  schema: glmSchema,
  prepare,
  estimate,
  summarise,
  verdict: likelihoodVerdict,
  figures: { deviance: 'Deviance', dispersion: 'Dispersion' },
  density: ({ spec }) =>
    spec.weights !== undefined && families[spec.family].weights === 'repeats'
      ? `probabilities weighted by ${spec.weights}`
      : undefined,
  dynamics,
  replicate,
  analyses: [pathForecast(8), glmBacktest],
  pages,
  methods,
};

export const glm: Family = {
  name: 'glm',
  title: 'Generalised linear model',
  question: 'How does an amount, a count or a yes or no depend on other columns?',
  model,
  generator: glmGenerator,
  examples: [
    {
      id: 'glm-wildlife-strikes',
      title: 'Bird strikes by season',
      description:
        'A negative binomial regression of monthly strikes by large animals on the season and a trend.',
      data: 'us-wildlife-strikes.csv',
      spec: {
        model: 'glm',
        series: ['large'],
        family: 'negative-binomial',
        exogenous: ['winter', 'migration', 'years'],
      },
    },
  ],
};
