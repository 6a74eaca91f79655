import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import type { LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { likelihoodVerdict } from '#core/likelihood/estimates-page.ts';
import type { Family, Model } from '#core/models/family.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { dynamics } from './dynamics.ts';
import { estimate } from './estimate.ts';
import { ptsrForecast } from './forecast.ts';
import { ptsrGenerator } from './generator.ts';
import { methods } from './methods.ts';
import { pages } from './pages.ts';
import { prepare, type PtsrProblem } from './problem.ts';
import { ptsrSchema, type PtsrSpec } from './spec.ts';
import { summarise, type PtsrDetail } from './summary.ts';

const model: Model<PtsrSpec, PtsrProblem, LikelihoodEstimate, unknown, PtsrDetail> = {
  schema: ptsrSchema,
  prepare,
  estimate,
  summarise,
  verdict: likelihoodVerdict,
  dynamics,
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  analyses: [ptsrForecast, backtestAnalysis()],
  pages,
  methods,
};

export const ptsr: Family = {
  name: 'ptsr',
  title: 'Positive time-series regression',
  question: 'Where is a series heading that cannot fall below zero?',
  model,
  generator: ptsrGenerator,
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, positive, counts }) =>
    positive && !counts && series.length === 1 ? [{ title: 'Gamma autoregression', spec: { lags: 2 } }] : [],
  examples: [
    {
      id: 'ptsr-unemployment',
      title: 'US unemployment, with skewed bands',
      description: 'A gamma model of the jobless rate, whose forecast bands stay positive and lean upwards.',
      data: 'us-macro.csv',
      spec: { model: 'ptsr', series: ['unemp'], lags: 2, analyses: [{ kind: 'forecast', horizon: 12 }] },
    },
  ],
};
