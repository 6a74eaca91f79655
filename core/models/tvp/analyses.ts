import type { Analysis, AnalysisRequest, Study } from '#core/analyses/analysis.ts';
import { backtestAnalysis } from '#core/analyses/backtest/study.ts';
import { fevdAnalysis } from '#core/analyses/fevd/analysis.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import { irfAnalysis } from '#core/analyses/irf/analysis.ts';
import { scenarioAnalysis } from '#core/analyses/scenario/analysis.ts';
import { scenarioSchema } from '#core/analyses/scenario/options.ts';
import { dateField } from '#core/analyses/systems.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { period } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import type { View } from '#core/views/view.ts';
import { rowOfDate } from './problem.ts';
import { snapshotsAt, type TvpRun } from './stored.ts';

function dateOf({ options }: AnalysisRequest): string | undefined {
  return (options as { date?: string }).date;
}

/** Says under the first chart which period's VAR was frozen, and on how many draws the results rest. */
function atDate(analysis: Analysis): Analysis {
  return {
    ...analysis,
    page(findings, request, controls, fit) {
      const run = fit as TvpRun;
      const { problem } = run;
      const { observations } = problem;
      const date = dateOf(request) ?? observations[observations.length - 1];
      const draws = snapshotsAt(problem, rowOfDate(observations, date, 'date')).count(run);
      const frozen = `Coefficients and volatilities are held as they were in ${date}, for which ${counted(draws, 'draw')} were kept.`;
      const views = analysis.page(findings, request, controls, fit);
      const chart = views.find(({ kind }) => kind === 'chart');
      return views.map((view): View =>
        view === chart ? { ...view, note: `${frozen} ${view.note ?? ''}`.trim() } : view,
      );
    },
  };
}

/** Conditioning is exact only in a linear model, so the user must choose to freeze this one. */
const frozenScenario: Analysis = {
  ...(scenarioAnalysis as Analysis),
  schema: scenarioSchema.extend({
    date: field(period.optional(), {
      label: 'Date',
      help: 'The coefficients and volatilities stay as they were in this period.',
      basic: true,
      input: 'period',
    }),
  }),
  check(request) {
    if (dateOf(request) === undefined) {
      refuse(
        'date',
        'a scenario cannot let the coefficients go on drifting. Give the period at which to hold them.',
      );
    }
    (scenarioAnalysis as Analysis).check?.(request);
  },
};

export const analyses: readonly (Analysis | Study)[] = [
  forecastAnalysis(),
  atDate(irfAnalysis({ fields: { date: dateField }, unstableShare: true })),
  atDate(fevdAnalysis({ fields: { date: dateField } })),
  atDate(frozenScenario),
  backtestAnalysis({
    refit: ({ analysisDates, ...spec }, periods) => ({ ...spec, dates: periods.slice(-1) }),
  }),
];
