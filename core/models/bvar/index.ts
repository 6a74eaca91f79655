import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { linearAnalyses } from '#core/analyses/linear-analyses.ts';
import type { Family, Model } from '#core/models/family.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { usualLags } from '#core/models/shared/regressors.ts';
import { dynamics } from './dynamics.ts';
import { estimate, type BvarEstimate } from './estimate.ts';
import { generator } from './generator.ts';
import { methods } from './methods.ts';
import { pages } from './pages.ts';
import { withoutUnseenPandemic } from './pandemic.ts';
import { prepare, type BvarProblem } from './problem.ts';
import { sampler, type BvarState } from './sampler.ts';
import { bvarSchema, type BvarSpec } from './spec.ts';
import { summarise, type PosteriorMeans } from './summary.ts';

const model: Model<BvarSpec, BvarProblem, BvarEstimate, BvarState, PosteriorMeans> = {
  schema: bvarSchema,
  prepare,
  estimate,
  sampler,
  summarise,
  figures: { lambda: 'Overall tightness of the prior, λ (smaller is tighter)' },
  dynamics,
  analyses: [...linearAnalyses, backtestAnalysis({ refit: withoutUnseenPandemic })],
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  pages,
  methods,
};

export const bvar: Family = {
  name: 'bvar',
  title: 'Bayesian VAR',
  question: 'How do these series move together, and where are they heading?',
  model,
  generator,
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, frequency }) => {
    const title = `Bayesian ${series.length > 1 ? 'VAR' : 'autoregression'}`;
    return [
      { title: `${title} (${usualLags(frequency)} lags)`, spec: {} },
      { title: `${title} (1 lag)`, spec: { lags: 1 } },
      { title: `${title} with unit-root priors`, spec: { prior: { mean: 1, soc: true, sur: true } } },
    ];
  },
  examples: [
    {
      id: 'us-outlook',
      title: 'US outlook',
      description:
        'A two-year forecast of US growth, inflation and the Treasury bill rate, from fifty years of quarterly data.',
      data: 'us-macro.csv',
      spec: {
        model: 'bvar',
        series: ['growth', 'infl', 'tbilrate'],
        analyses: [{ kind: 'forecast', horizon: 8 }],
      },
    },
  ],
};
