import { z } from 'zod';
import type { Analysis, AnalysisRequest } from '#core/analyses/analysis.ts';
import { fanOf } from '#core/analyses/fans/fan.ts';
import { horizonField } from '#core/analyses/fields.ts';
import { normalPredictive } from '#core/analyses/forecast/marginals.ts';
import { forecastPage } from '#core/analyses/forecast/page.ts';
import type { ForecastDetail } from '#core/analyses/forecast/run.ts';
import { reportScores, scoreForecast, type Scores } from '#core/analyses/forecast/scores.ts';
import { normalSpread } from '#core/analyses/fans/spread.ts';
import { seriesNamed } from '#core/analyses/outside.ts';
import { Report } from '#core/analyses/report.ts';
import { refuseOverflow } from '#core/analyses/setting.ts';
import { InputError } from '#core/errors.ts';
import type { Summarised } from '#core/models/family.ts';
import { countFrom, quantityName, type Findings, type Quantities } from '#core/results/quantities.ts';
import { normalLogDensity } from '#core/special/normal.ts';
import { bandsPanel } from '#core/views/panels.ts';
import type { Controls } from '#core/views/page.ts';
import type { ChartView, TableView, View } from '#core/views/view.ts';
import { lastObserved, readData, type MixedData } from './data.ts';
import type { MidasFit } from './estimate.ts';
import {
  forecast,
  forecastTargets,
  nowcast,
  nowcastTarget,
  rowName,
  type NowcastTarget,
  type Prediction,
  type Target,
} from './predictions.ts';
import type { MidasProblem } from './problem.ts';

interface Options {
  horizon: number;
}

interface Detail {
  forecast: ForecastDetail;
  /** For each step: its period, its figures, and the newest row that it reads of each column. */
  steps: (Prediction & { period: string; newest: [column: string, row: string][] })[];
  /** Step 1 as it stood when each of the last rows came in. */
  vintages?: (Prediction & { row: string })[];
}

/** The nowcast is followed back over two periods, in at most so many refits. */
const MOST_VINTAGES = 26;

const schema = z.strictObject({ horizon: horizonField(1) });

/** The problem's data, on a calendar that reaches the horizon. */
function settingOf({
  problem,
  table,
  options,
}: AnalysisRequest<Options>): Pick<MidasProblem, 'data' | 'equation'> {
  const { spec, equation } = problem as MidasProblem;
  return { data: readData(table, spec, { ahead: options.horizon }), equation };
}

/** The scores of consecutive steps from period `first`, against the outcomes that the data hold. */
function scorePredictions(slow: Float64Array, first: number, predictions: Prediction[]): Scores {
  const outcomes = Float64Array.from(predictions, (_, h) => slow[first + h] ?? NaN);
  const means = Float64Array.from(predictions, ({ value }) => value);
  const covariances = Float64Array.from(predictions, ({ se }) => se * se);
  const logScores = Float64Array.from(
    predictions,
    ({ value, se }, h) => normalLogDensity((outcomes[h] - value) / se) - Math.log(se),
  );
  return scoreForecast(
    { outcomes, logScores, jointLogScores: logScores },
    normalPredictive({ means, covariances }, 1),
    1,
  );
}

function newestRows(data: MixedData, { period, regressors }: Target, origin: number): [string, string][] {
  const newest = new Map<string, number>();
  for (const { source, row } of regressors.filter(({ name }) => name !== 'const')) {
    if (!newest.has(source)) newest.set(source, row(period));
  }
  const { slow, calendar } = data;
  return [...newest].map(([source, row]) => [
    source,
    source === slow.name ? calendar.periods[origin] : rowName(data, row),
  ]);
}

function findingsOf(
  name: string,
  data: MixedData,
  targets: Target[],
  predictions: Prediction[],
  note: string,
): Findings<Detail> {
  if (!predictions.every(({ value, se }) => Number.isFinite(value + se * se))) refuseOverflow();
  const { slow, calendar, table } = data;
  const origin = targets[0].period - 1;
  const quantities: Quantities = new Map(
    predictions.map(({ value, se }, h) => [quantityName(name, [slow.name, h + 1]), { value, se }]),
  );
  const scores = scorePredictions(slow.values, origin + 1, predictions);
  reportScores(new Report(quantities, name, []), scores, [slow.name]);
  const spreads = predictions.map(({ value, se }) => normalSpread(value, se));
  const fan = fanOf({ ...seriesNamed(table, slow.name), values: slow.values }, origin, spreads);
  const periods = targets.map(({ period }) => calendar.periods[period]);
  const forecast: ForecastDetail = {
    past: calendar.periods.slice(origin + 1 - fan.history.length, origin + 1),
    periods,
    parts: [{ labels: [], fans: [fan], levels: [], tallies: [], scores }],
    notes: [note, 'The bands leave out the uncertainty of the parameters.'],
    counts: false,
  };
  const steps = predictions.map(({ value, se }, h) => ({
    value,
    se,
    period: periods[h],
    newest: newestRows(data, targets[h], origin),
  }));
  return { quantities, warnings: [], detail: { forecast, steps } };
}

function nowcastTargets(
  { data, equation }: Pick<MidasProblem, 'data' | 'equation'>,
  horizon: number,
): NowcastTarget[] {
  return countFrom(1, horizon).map((step) => nowcastTarget(data, equation, data.sample, step));
}

/** The nowcast of one period from the rows up to each earlier one. A vintage that cannot be fitted is left out. */
function vintagesOf(
  { data, equation }: Pick<MidasProblem, 'data' | 'equation'>,
  period: number,
): Detail['vintages'] {
  const { start, end } = data.sample;
  const reach = 2 * data.calendar.ratio;
  const stride = Math.ceil(reach / MOST_VINTAGES);
  const newest = Math.max(
    ...data.predictors.map(({ values }) => values.subarray(0, end).findLastIndex(Number.isFinite)),
  );
  return countFrom(0, Math.floor(reach / stride))
    .flatMap((back) => {
      const row = newest - back * stride;
      const known = { start, end: back === 0 ? end : row + 1 };
      try {
        const { value, se } = nowcast(
          nowcastTarget(data, equation, known, period - lastObserved(data, known)),
        );
        return [{ value, se, row: rowName(data, row) }];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    })
    .reverse();
}

function newestTable(steps: Detail['steps']): TableView {
  return {
    kind: 'table',
    id: 'newest',
    title: 'The newest values used',
    columns: [
      'Period',
      'Estimate',
      'Std. error',
      ...steps[0].newest.map(([column]) => `${column} up to`),
    ].map((title) => ({ title })),
    rows: steps.map(({ period, value, se, newest }) => ({
      cells: [period, value, se, ...newest.map(([, row]) => row)],
    })),
  };
}

function vintagesView(period: string, vintages: NonNullable<Detail['vintages']>): ChartView {
  return {
    kind: 'chart',
    id: 'vintages',
    title: `How the nowcast of ${period} moved`,
    note: 'Each point is a fresh fit to the rows up to its date. The data are today’s, with no allowance for revisions or late publication.',
    panels: [bandsPanel({ xTitle: 'Data up to', x: vintages.map(({ row }) => row), summaries: vintages })],
  };
}

function viewsOf({ forecast, steps, vintages }: Detail, controls: Controls, subject: string): View[] {
  const [fans, ...rest] = forecastPage(forecast, controls).map((view) => ({
    ...view,
    title: view.title.replace('Forecast', subject),
  }));
  return [fans, newestTable(steps), ...(vintages ? [vintagesView(steps[0].period, vintages)] : []), ...rest];
}

export const midasForecast: Analysis<Options, Detail> = {
  kind: 'forecast',
  title: 'Forecast',
  help: 'The coming periods, given the predictors’ values in the rows after the sample.',
  schema,
  check(request) {
    const { data, equation } = settingOf(request);
    forecastTargets(data, equation, request.options.horizon);
  },
  run(request, fit: Summarised & MidasFit) {
    const { data, equation } = settingOf(request);
    const targets = forecastTargets(data, equation, request.options.horizon);
    const note = 'The predictors are taken as known, also after the sample.';
    return findingsOf(request.name, data, targets, forecast(fit, targets), note);
  },
  page: ({ detail }, _request, controls) => viewsOf(detail, controls, 'Forecast'),
};

export const midasNowcast: Analysis<Options, Detail> = {
  kind: 'nowcast',
  title: 'Nowcast',
  help: 'The current and coming periods, from the rows that have come in so far.',
  schema,
  check: (request) => void nowcastTargets(settingOf(request), request.options.horizon),
  run(request) {
    const { name, options } = request;
    const setting = settingOf(request);
    const targets = nowcastTargets(setting, options.horizon);
    const predictions = targets.map(nowcast);
    const note = 'Each step has a fit of its own, on lags that the sample already holds.';
    const { quantities, detail } = findingsOf(name, setting.data, targets, predictions, note);
    targets.forEach(({ equation }, h) => {
      for (const { series, from } of equation.windows)
        quantities.set(quantityName(`${name}.firstLag`, [series, h + 1]), { value: from });
    });
    const warnings = detail.steps.flatMap(({ period }, h) =>
      predictions[h].converged ? [] : [`The fit behind the nowcast of ${period} did not converge.`],
    );
    return { quantities, warnings, detail: { ...detail, vintages: vintagesOf(setting, targets[0].period) } };
  },
  page: ({ detail }, _request, controls) => viewsOf(detail, controls, 'Nowcast'),
};
