import { likelihoodVerdict } from '#core/likelihood/estimates-page.ts';
import type { Family, Model } from '#core/models/family.ts';
import { midasForecast, midasNowcast } from './analyses.ts';
import { midasBacktest } from './backtest.ts';
import { estimate, type MidasEstimate } from './estimate.ts';
import { methods } from './methods.ts';
import { pages, raggedEdgeView } from './pages.ts';
import { prepare, type MidasProblem } from './problem.ts';
import { midasGenerator } from './simulator/generator.ts';
import { midasSchema, type MidasSpec } from './spec.ts';
import { replicate, summarise } from './summary.ts';

const model: Model<MidasSpec, MidasProblem, MidasEstimate> = {
  schema: midasSchema,
  prepare,
  preview: (problem) => [raggedEdgeView(problem)],
  estimate,
  summarise,
  verdict: likelihoodVerdict,
  figures: {
    rSquared: 'Share of the variance explained, R²',
    residualSd: 'Standard deviation of the residuals',
  },
  replicate,
  analyses: [midasNowcast, midasForecast, midasBacktest],
  pages,
  methods,
};

export const midas: Family = {
  name: 'midas',
  title: 'Mixed-frequency regression (MIDAS)',
  question: 'What do the latest monthly figures say about this quarter?',
  model,
  generator: midasGenerator,
  starter: { analyses: [{ kind: 'nowcast' }] },
  examples: [
    {
      id: 'midas-okun',
      title: 'US growth in 2009, before the year is out',
      description:
        'A nowcast of annual GDP growth from the quarterly changes in unemployment, with three quarters known.',
      data: 'us-annual-growth.csv',
      spec: {
        model: 'midas',
        series: ['growth'],
        predictors: [{ series: 'unempChange', to: 7 }],
        analyses: [{ kind: 'nowcast' }],
      },
    },
  ],
};
