import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import type { Family, Model } from '#core/models/family.ts';
import { continuingGenerator } from '#core/models/shared/continuing-generator.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { coefficientViews } from './coefficients-page.ts';
import { compare } from './compare.ts';
import { dynamics } from './dynamics.ts';
import { fitViews } from './fit-page.ts';
import { methods } from './methods.ts';
import { multiplier } from './multiplier.ts';
import { prepare, type PoissonVarProblem } from './problem.ts';
import { responses, varianceShares } from './responses.ts';
import { sampler, type PoissonVarState } from './sampler.ts';
import { poissonVarSchema, type PoissonVarSpec } from './spec.ts';
import { summarise } from './summary.ts';

const model: Model<PoissonVarSpec, PoissonVarProblem, null, PoissonVarState, undefined> = {
  schema: poissonVarSchema,
  prepare,
  estimate: () => null,
  sampler,
  summarise,
  figures: { stable: 'Probability that the dynamics are stable' },
  dynamics,
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  analyses: [forecastAnalysis(), responses, varianceShares, multiplier, compare, backtestAnalysis()],
  pages: [
    { id: 'fit', title: 'Fit', build: fitViews },
    { id: 'coefficients', title: 'Coefficients', build: coefficientViews },
  ],
  methods,
};

export const poissonVar: Family = {
  name: 'poisson-var',
  title: 'Poisson VAR',
  question: 'Do events of one kind set off events of another? For series that are counts.',
  model,
  generator: continuingGenerator({
    name: 'poisson-var',
    makes: 'Counts of events that set each other off',
    schema: poissonVarSchema,
    dynamics,
  }),
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, counts }) => (counts && series.length <= 6 ? [{ title: 'Poisson VAR', spec: {} }] : []),
  examples: [
    {
      id: 'us-wildlife-strikes',
      title: 'Bird strikes on aircraft',
      description:
        'Monthly counts of US aircraft striking small, medium and large wildlife, with the effect of the seasons and a forecast for the last year.',
      data: 'us-wildlife-strikes.csv',
      spec: {
        model: 'poisson-var',
        series: ['small', 'medium', 'large'],
        exogenous: ['winter', 'migration', 'years'],
        sample: { to: '2001-06' },
        analyses: [{ kind: 'forecast', horizon: 12 }, { kind: 'irf' }, { kind: 'multiplier' }],
      },
    },
  ],
};
