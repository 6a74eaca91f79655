import { linearAnalyses } from '#core/analyses/linear-analyses.ts';
import type { Root } from '#core/linalg/decompositions.ts';
import type { Family, Model } from '#core/models/family.ts';
import { dynamics } from './dynamics.ts';
import { generator } from './generator.ts';
import { prepare, type CalibratedProblem } from './problem.ts';
import { calibratedSchema, type CalibratedSpec } from './spec.ts';
import { methods, modelPage, summarise } from './summary.ts';

const model: Model<CalibratedSpec, CalibratedProblem, null, unknown, Root[]> = {
  schema: calibratedSchema,
  prepare,
  estimate: () => null,
  summarise,
  dynamics,
  analyses: linearAnalyses,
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
        a0: [
          [0.3, 0, 0],
          [-0.02, 0.4, 0],
          [-0.06, -0.18, 1.2],
        ],
        aPlus: [
          [1.1, 0.09, 0, -0.09],
          [0.5, 0, 0.26, 0],
          [-0.3, 0, 0, 1.08],
        ],
        analyses: [{ kind: 'irf' }, { kind: 'fevd' }, { kind: 'hd', from: '2000-Q1' }],
      },
    },
  ],
};
