import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import { gridField } from '#core/analyses/grid/study.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Family, Model } from '#core/models/family.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { grid } from './analyses/grid.ts';
import { residualsAnalysis } from './analyses/residuals.ts';
import { responsesAnalysis } from './analyses/responses.ts';
import { dynamics, forecastFields } from './dynamics.ts';
import { methods } from './methods.ts';
import { coefficientsPage, fitPage } from './pages/estimates.ts';
import { regimesPage } from './pages/regimes.ts';
import { thresholdsPage } from './pages/thresholds.ts';
import { prepare, type TarProblem } from './problem.ts';
import { estimate, sampler, type TarEstimate, type TarState } from './sampler/index.ts';
import { generator } from './simulator/index.ts';
import { tarSchema, type TarSpec } from './spec.ts';
import { summarise } from './summary.ts';

const model: Model<TarSpec, TarProblem, TarEstimate, TarState, { plugIn: Draw }> = {
  schema: tarSchema.extend({ grid: gridField(grid) }),
  prepare,
  estimate,
  sampler,
  summarise,
  figures: { delay: 'Delay of the threshold series, in periods', nu: 'Shape of the noise’s tails, ν' },
  dynamics,
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  analyses: [
    forecastAnalysis({ fields: forecastFields }),
    responsesAnalysis,
    residualsAnalysis,
    backtestAnalysis(),
  ],
  search: grid,
  pages: [regimesPage, thresholdsPage, coefficientsPage, fitPage],
  methods,
};

export const tar: Family = {
  name: 'tar',
  title: 'Threshold autoregression',
  question: 'Do the dynamics change past a threshold?',
  model,
  generator,
  starter: { analyses: [{ kind: 'forecast', inputs: 'model' }] },
  propose: ({ series, rows, counts }) => {
    if (counts || series.length > 6) return [];
    const spec = { lags: 2, noise: 'student-t' };
    const threshold = { title: 'Threshold autoregression', spec: { ...spec, threshold: series[0] } };
    return [
      { title: 'Autoregression with heavy tails', spec },
      ...(rows >= 60 + 20 * series.length ? [threshold] : []),
    ];
  },
  examples: [
    {
      id: 'us-inflation-regimes',
      title: 'US inflation regimes',
      description:
        'Do inflation and the Treasury bill rate behave differently once inflation has been high? Fifty years of quarterly data.',
      data: 'us-macro.csv',
      spec: {
        model: 'tar',
        series: ['infl', 'tbilrate'],
        threshold: 'infl',
        lags: 2,
        noise: 'student-t',
        analyses: [
          { kind: 'forecast', horizon: 8 },
          { kind: 'irf', horizon: 12 },
        ],
      },
    },
  ],
};
