import type { Family, Model } from '#core/models/family.ts';
import { analyses } from './analyses.ts';
import { dynamics } from './dynamics.ts';
import { relabel } from './labels.ts';
import { generator } from './generator.ts';
import { methods } from './methods.ts';
import { coefficientViews } from './pages/coefficients.ts';
import { coverageView } from './pages/coverage.ts';
import { groupViews } from './pages/groups.ts';
import { poolingViews, priorTable } from './pages/pooling.ts';
import { rankingViews } from './pages/ranking.ts';
import { prepare, type PanelProblem } from './problem.ts';
import { replicate } from './replicate.ts';
import { sampler, type PanelState } from './sampler/chain.ts';
import { panelSchema, type PanelSpec } from './spec.ts';
import { summarise, type PanelDetail } from './summary.ts';

const model: Model<PanelSpec, PanelProblem, null, PanelState, PanelDetail> = {
  schema: panelSchema,
  prepare,
  preview: (problem, controls) => [coverageView(problem, controls), priorTable(problem)],
  estimate: () => null,
  sampler,
  relabel,
  summarise,
  dynamics,
  replicate,
  analyses,
  pages: [
    { id: 'units', title: 'Units', build: rankingViews },
    {
      id: 'groups',
      title: 'Groups',
      applies: ({ problem }) => problem.grouping.titles.length > 1,
      build: groupViews,
    },
    { id: 'coefficients', title: 'Coefficients', build: coefficientViews },
    { id: 'pooling', title: 'Pooling', build: poolingViews },
    {
      id: 'coverage',
      title: 'Coverage',
      build: ({ problem }, controls) => [coverageView(problem, controls)],
    },
  ],
  methods,
};

export const panel: Family = {
  name: 'panel',
  title: 'Panel VAR',
  question: 'Do many countries or firms report the same series, each over too short a span to go alone?',
  model,
  generator,
  starter: { analyses: [{ kind: 'forecast' }] },
  examples: [
    {
      id: 'firms-investment',
      title: 'Investment at eleven firms',
      description:
        'Forecasts the investment and market value of Grunfeld’s firms from twenty years each, and sorts them into two groups.',
      data: 'grunfeld.csv',
      spec: {
        model: 'panel',
        series: ['lworth', 'linvest'],
        groups: { count: 2 },
        sampler: { draws: 2000 },
        analyses: [
          { kind: 'forecast', horizon: 5 },
          { kind: 'irf', horizon: 10 },
        ],
      },
    },
  ],
};
