import type { Family, Model } from '#core/models/family.ts';
import { analyses } from './analyses.ts';
import { dynamics } from './dynamics.ts';
import { methods } from './methods.ts';
import type { Movement } from './movement.ts';
import { densitiesPage } from './pages/densities.ts';
import { movementPage } from './pages/movement.ts';
import { pathsPage } from './pages/paths.ts';
import { responsesPage } from './pages/responses.ts';
import { fitPage, volatilityPage } from './pages/series.ts';
import { prepare, type TvpProblem } from './problem.ts';
import { replicate } from './replicate.ts';
import { sampler, type TvpState } from './sampler/sampler.ts';
import { generator } from './simulator/generator.ts';
import { tvpSchema, type TvpSpec } from './spec.ts';
import { summarise } from './summary.ts';

const model: Model<TvpSpec, TvpProblem, null, TvpState, Movement> = {
  schema: tvpSchema,
  prepare,
  estimate: () => null,
  sampler,
  summarise,
  density: () => 'densities given each period’s own coefficients and volatilities',
  dynamics,
  replicate,
  analyses,
  pages: [movementPage, pathsPage, volatilityPage, responsesPage, densitiesPage, fitPage],
  methods,
};

export const tvp: Family = {
  name: 'tvp',
  title: 'Time-varying VAR',
  question: 'Have the relationships, or the size of shocks, changed over time?',
  model,
  generator,
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, rows, counts }) =>
    counts || series.length > 5 || rows < 60 ? [] : [{ title: 'Time-varying VAR', spec: {} }],
  examples: [
    {
      id: 'us-drift',
      title: 'What changed in the US economy',
      description:
        'Growth, inflation and the Treasury bill rate over fifty years: which coefficients moved, and when shocks were large.',
      data: 'us-macro.csv',
      spec: {
        model: 'tvp',
        series: ['growth', 'infl', 'tbilrate'],
        lags: 2,
        dates: ['1975-Q1', '1981-Q3', '1996-Q1'],
        analyses: [
          { kind: 'forecast', horizon: 8 },
          { kind: 'irf', date: '1981-Q3' },
        ],
      },
    },
  ],
};
