import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import type { LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { likelihoodVerdict } from '#core/likelihood/estimates-page.ts';
import { pathForecast } from '#core/likelihood/forecast.ts';
import type { Family, Model } from '#core/models/family.ts';
import { parameterTable, suitableTable } from './choices.ts';
import { dynamics, replicate } from './dynamics.ts';
import { estimate } from './estimate.ts';
import { gasGenerator } from './generator.ts';
import { methods } from './methods.ts';
import { pages } from './pages.ts';
import { prepare, type GasProblem } from './problem.ts';
import { gasSchema, type GasSpec } from './spec.ts';
import { summarise } from './summary.ts';

const model: Model<GasSpec, GasProblem, LikelihoodEstimate, unknown, undefined> = {
  schema: gasSchema,
  prepare,
  preview: (problem) => [parameterTable(problem), suitableTable(problem)],
  estimate,
  summarise,
  verdict: likelihoodVerdict,
  dynamics,
  replicate,
  analyses: [pathForecast(8), backtestAnalysis()],
  pages,
  methods,
};

export const gas: Family = {
  name: 'gas',
  title: 'Score-driven model',
  question: 'How do the level and spread of counts, shares or returns drift over time?',
  model,
  generator: gasGenerator,
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, rows, counts }) => {
    if (series.length > 1 || rows < 60) return [];
    const law = counts
      ? { distribution: 'negative-binomial' }
      : { distribution: 'student-t', dynamic: ['mean', 'scale2'] };
    return [{ title: 'Score-driven model', spec: { ...law, scaling: 'fisher-inverse' } }];
  },
  examples: [
    {
      id: 'gas-moderation',
      title: 'The Great Moderation',
      description:
        'The mean and spread of US growth, tracked by a Student t model that outliers hardly disturb.',
      data: 'us-macro.csv',
      spec: {
        model: 'gas',
        series: ['growth'],
        distribution: 'student-t',
        dynamic: ['mean', 'scale2'],
        scaling: 'fisher-inverse',
        analyses: [{ kind: 'forecast' }],
      },
    },
  ],
};
