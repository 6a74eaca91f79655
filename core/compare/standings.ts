import {
  bySeriesAndStep,
  contest,
  overallContest,
  pairScores,
  type Contest,
  type Forecaster,
  type Pair,
} from '#core/analyses/backtest/scores.ts';
import { chooseMeasure, chooseStep, runningGains } from '#core/analyses/backtest/views.ts';
import { averageScores } from '#core/analyses/forecast/scores.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { counted } from '#core/diagnostics/wording.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { TableRow, TableView, View } from '#core/views/view.ts';

/** A running chart has a line for so many of the best. */
const MOST_LINES = 6;

/** Forecasters that have all scored the same targets. */
export interface Field<Entry extends Forecaster = Forecaster> {
  entries: Entry[];
  /** The random walk: every score is measured against it. */
  yardstick: Forecaster;
  series: string[];
  origins: string[];
  /** False if probabilities of counts and densities are mixed. */
  logScores: boolean;
}

export interface Standing<Entry extends Forecaster = Forecaster> {
  entry: Entry;
  /** With the yardstick. */
  pairs: Pair[];
  contest: Contest;
  /** The mean over series and steps of the RMSE relative to the yardstick's. */
  rmse: number;
}

/** Best first, by CRPS relative to the yardstick. */
export function standingsOf<Entry extends Forecaster>({
  entries,
  yardstick,
  series,
}: Field<Entry>): Standing<Entry>[] {
  return entries
    .map((entry) => {
      const pairs = pairScores(entry.scores, yardstick.scores);
      const groups = bySeriesAndStep(pairs, series, ([own]) => own);
      const rmse = mean(groups.map(({ items, step }) => contest(items, 'rmse', step).figure));
      return { entry, pairs, contest: overallContest(pairs, yardstick.scores), rmse };
    })
    .sort((a, b) => a.contest.figure - b.contest.figure);
}

const THREE = { decimals: 3 };

/** `finish` adds to each row. */
export function standingsTable<Entry extends Forecaster>(
  field: Field<Entry>,
  standings: Standing<Entry>[],
  finish: (entry: Entry) => Omit<TableRow, 'cells'> = () => ({}),
): TableView {
  const [best] = standings;
  const rows = standings.map(({ entry, contest: own, rmse }): TableRow => {
    const { logScore, coverage90 } = averageScores(entry.scores);
    const againstBest = overallContest(pairScores(entry.scores, best.entry.scores), field.yardstick.scores);
    const figures = [
      own.figure,
      own.p,
      againstBest.p,
      rmse,
      coverage90,
      ...(field.logScores ? [logScore] : []),
    ];
    return { cells: [entry.title, ...toValues(figures)], ...finish(entry) };
  });
  return {
    kind: 'table',
    id: 'standings',
    title: 'Ranking by forecasts',
    note:
      'Ratios are to the random walk, averaged over series and steps: below 1 is better. A p below 0.05, by the ' +
      'Diebold-Mariano test on the CRPS, means that the gap to the random walk or to the best is hardly chance.',
    columns: [
      { title: 'Model' },
      ...['CRPS ratio', 'p (walk)', 'p (best)', 'RMSE ratio'].map((title) => ({
        title,
        format: THREE,
      })),
      { title: 'In 90% band', format: 'percent' },
      ...(field.logScores ? [{ title: 'Log score', format: THREE }] : []),
    ],
    rows,
  };
}

/** One step and one score, which the user picks, series by series. */
export function closerLook(field: Field, standings: Standing[], controls: Controls): View[] {
  const step = chooseStep(field.yardstick.scores, controls);
  const measure = chooseMeasure(controls, field.logScores);
  const rivalries = standings
    .filter(({ entry }) => entry.scores !== field.yardstick.scores)
    .map(({ entry, pairs }) => ({ name: entry.title, pairs: pairs.filter(([own]) => own.step === step) }));
  const chart = runningGains(rivalries.slice(0, MOST_LINES), field, measure, step);
  const figure = measure === 'logScore' ? 'Gain in log score over' : `${measure.toUpperCase()} relative to`;
  return [
    {
      kind: 'table',
      id: 'by-series',
      title: `${figure} the random walk, ${counted(step, 'step')} ahead`,
      columns: [{ title: 'Model' }, ...field.series.map((title) => ({ title, format: THREE }))],
      rows: rivalries.map(({ name, pairs }) => {
        const ofSeries = (series: string): Pair[] => pairs.filter(([own]) => own.series === series);
        return {
          cells: [
            name,
            ...toValues(field.series.map((series) => contest(ofSeries(series), measure, step).figure)),
          ],
        };
      }),
    },
    { ...chart, note: `The rival is the random walk. ${chart.note}` },
  ];
}
