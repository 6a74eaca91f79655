import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { linearAnalyses } from '#core/analyses/linear-analyses.ts';
import type { Root } from '#core/linalg/decompositions.ts';
import type { Family, Model } from '#core/models/family.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { dynamics } from './dynamics.ts';
import { generator } from './generator.ts';
import { prepare, type CalibratedProblem } from './problem.ts';
import { calibratedSchema, type CalibratedSpec } from './spec.ts';
import { methods, modelPage, summarise } from './summary.ts';

/** Nothing is estimated, and a rolling window must not move the period from which the trends count. */
const backtest = backtestAnalysis({
  refit: (spec, periods, whole) => ({
    ...spec,
    sample: { from: whole.spec.sample?.from, to: periods.at(-1) },
  }),
});

const model: Model<CalibratedSpec, CalibratedProblem, null, unknown, Root[]> = {
  schema: calibratedSchema,
  prepare,
  estimate: () => null,
  summarise,
  verdict: () => ({
    kind: 'text',
    id: 'verdict',
    title: 'Nothing estimated',
    paragraphs: ['The coefficients were given, so the results carry no uncertainty about them.'],
  }),
  dynamics,
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  analyses: [...linearAnalyses, backtest],
  pages: [modelPage],
  methods,
};

export const calibratedVar: Family = {
  name: 'calibrated-var',
  title: 'Calibrated VAR',
  question: 'What follows from coefficients that I already have?',
  model,
  generator,
  starter: { analyses: [{ kind: 'irf' }] },
  examples: [
    {
      id: 'textbook-economy',
      title: 'A textbook economy',
      description:
        'Demand, a Phillips curve and a rate rule with round, made-up coefficients: their responses, and US history read through them.',
      data: 'us-macro.csv',
      spec: {
        model: 'calibrated-var',
        series: ['growth', 'infl', 'tbilrate'],
        coef: [
          [3.7, 0.3, 0, -0.3],
          [1.4, 0.02, 0.65, -0.02],
          [0.15, 0.02, 0.1, 0.88],
        ],
        sigma: [
          [11, 0.5, 0.6],
          [0.5, 6, 0.9],
          [0.6, 0.9, 0.8],
        ],
        analyses: [{ kind: 'irf' }, { kind: 'fevd' }, { kind: 'hd', from: '2000-Q1' }],
      },
    },
  ],
};
