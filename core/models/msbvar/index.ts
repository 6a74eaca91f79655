import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { fevdAnalysis } from '#core/analyses/fevd/analysis.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import { irfAnalysis } from '#core/analyses/irf/analysis.ts';
import type { Family, Model } from '#core/models/family.ts';
import { continuingGenerator } from '#core/models/shared/continuing-generator.ts';
import { replicateSample } from '#core/models/shared/paths.ts';
import { coefficientViews } from './coefficients-page.ts';
import { dynamics } from './dynamics.ts';
import { estimate, type MsbvarEstimate } from './estimate.ts';
import { methods } from './methods.ts';
import { numberingViews } from './numbering-page.ts';
import { prepare, type MsbvarProblem } from './problem.ts';
import { regimeViews } from './regimes-page.ts';
import { sampler, type MsbvarState } from './sampler.ts';
import { msbvarSchema, type MsbvarSpec } from './spec.ts';
import { startViews } from './start-page.ts';
import { summarise, type MsbvarDetail, type MsbvarRun } from './summary.ts';

const switches = ({ problem }: MsbvarRun): boolean => problem.spec.regimes > 1;

const model: Model<MsbvarSpec, MsbvarProblem, MsbvarEstimate, MsbvarState, MsbvarDetail> = {
  schema: msbvarSchema,
  prepare,
  estimate,
  sampler,
  summarise,
  figures: { 'mode.starts': 'Starts that reached the highest mode' },
  dynamics,
  replicate: (fit, count, rng) => replicateSample(dynamics(fit.problem, fit.table), fit, count, rng),
  analyses: [
    forecastAnalysis(),
    irfAnalysis({ bands: 'percentile', unstableShare: true }),
    fevdAnalysis(),
    backtestAnalysis(),
  ],
  pages: [
    { id: 'regimes', title: 'Regimes', applies: switches, build: regimeViews },
    { id: 'coefficients', title: 'Coefficients', build: coefficientViews },
    { id: 'numbering', title: 'Numbering', applies: switches, inReport: false, build: numberingViews },
    { id: 'start', title: 'Start', applies: switches, inReport: false, build: startViews },
  ],
  methods,
};

export const msbvar: Family = {
  name: 'msbvar',
  title: 'Markov-switching VAR',
  question: 'Do the series switch between hidden regimes, such as calm and crisis?',
  model,
  generator: continuingGenerator({
    name: 'msbvar',
    makes: 'Paths that switch between hidden regimes',
    schema: msbvarSchema,
    dynamics,
  }),
  starter: { analyses: [{ kind: 'forecast' }] },
  propose: ({ series, rows, counts }) =>
    counts || series.length > 6 || rows < 80 ? [] : [{ title: 'Markov-switching VAR', spec: { lags: 2 } }],
  examples: [
    {
      id: 'us-calm-and-turbulence',
      title: 'Calm and turbulent times',
      description:
        'Dates the calm and the turbulent spells of US growth, inflation and the Treasury bill rate since 1959.',
      data: 'us-macro.csv',
      spec: {
        model: 'msbvar',
        series: ['growth', 'infl', 'tbilrate'],
        lags: 2,
        order: { by: 'variance', series: 'tbilrate' },
        analyses: [{ kind: 'forecast' }, { kind: 'irf' }],
      },
    },
  ],
};
