import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import type { LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { likelihoodVerdict } from '#core/likelihood/estimates-page.ts';
import type { Family, Model } from '#core/models/family.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { dynamics, intradaySlot } from './dynamics.ts';
import { estimate } from './estimate.ts';
import { garchForecast } from './forecast.ts';
import { garchGenerator } from './generator.ts';
import { methods } from './methods.ts';
import { pages } from './pages.ts';
import { extraName, prepare, type GarchProblem } from './problem.ts';
import { garchSchema, type GarchSpec } from './spec.ts';
import { summarise } from './summary.ts';

const model: Model<GarchSpec, GarchProblem, LikelihoodEstimate, unknown, undefined> = {
  schema: garchSchema,
  prepare,
  estimate,
  summarise,
  density: ({ spec }) =>
    spec.variance === 'realized'
      ? `densities of the series and of ${extraName(spec, 'realized')}`
      : undefined,
  figures: {
    persistence: 'Persistence of a shock to the variance',
    halfLife: 'Its half-life, in periods',
    longRunVolatility: 'Long-run volatility',
  },
  verdict: likelihoodVerdict,
  dynamics,
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  analyses: [garchForecast, backtestAnalysis({ calendar: intradaySlot })],
  pages,
  methods,
};

export const garch: Family = {
  name: 'garch',
  title: 'GARCH',
  question: 'How volatile is this series now, and how long will that last?',
  model,
  generator: garchGenerator,
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, rows, counts }) =>
    counts || series.length > 1 || rows < 100
      ? []
      : [{ title: 'GARCH', spec: { lags: 2, distribution: 'student-t' } }],
  examples: [
    {
      id: 'garch-inflation',
      title: 'The uncertainty of US inflation',
      description:
        'Calm and turbulent spells in quarterly inflation, and a forecast whose bands reflect them.',
      data: 'us-macro.csv',
      spec: {
        model: 'garch',
        series: ['infl'],
        lags: 3,
        variance: 'exponential',
        analyses: [{ kind: 'forecast', horizon: 12 }],
      },
    },
  ],
};
