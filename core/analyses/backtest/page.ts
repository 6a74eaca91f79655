import { pitHistogram } from '#core/diagnostics/scores.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { Controls } from '#core/views/page.ts';
import { positions, toValues } from '#core/views/panels.ts';
import type { ChartView, Panel, TableView, TextView, View } from '#core/views/view.ts';
import { averageScores } from '../forecast/scores.ts';
import type { BacktestDetail } from './findings.ts';
import {
  bySeriesAndStep,
  contest,
  isClear,
  measures,
  overallContest,
  pairScores,
  type Measure,
  type Score,
} from './scores.ts';
import {
  chooseMeasure,
  chooseStep,
  describeContest,
  describeOrigins,
  runningGains,
  toneOf,
} from './views.ts';

const PIT_BINS = 10;
const ALL_UNITS = 'All units';

export function backtestPage(whole: BacktestDetail, controls: Controls): View[] {
  const units = [...new Set(whole.scores.map(({ unit }) => unit))].filter(Boolean);
  const unit = controls.select('unit', 'Unit', [{ value: '', label: ALL_UNITS }, ...units]);
  const inUnit = (score: { unit: string }): boolean => !unit || score.unit === unit;
  const detail = { ...whole, scores: whole.scores.filter(inUnit), joint: whole.joint.filter(inUnit) };
  const step = chooseStep(detail.scores, controls);
  const measure = chooseMeasure(controls, !detail.counts);
  const atStep = detail.scores.filter((score) => score.step === step);
  const rivalries = detail.benchmarks.map(({ title, scores }) => ({
    name: `Over the ${title.toLowerCase()}`,
    pairs: pairScores(atStep, scores),
  }));
  return [
    verdict(whole),
    ...(unit || units.length === 0 ? [trackRecord(detail, atStep, step)] : []),
    accuracyTable(detail),
    benchmarkTable(detail, measure),
    runningGains(rivalries, detail, measure, step),
    pitChart(detail.series, atStep, step),
    ...(units.length > 0 ? [unitsTable(whole, step)] : []),
    ...(whole.failures.length > 0 ? [failuresTable(whole)] : []),
  ];
}

function verdict({ scores, benchmarks, origins, window, known, held, searched }: BacktestDetail): TextView {
  const contests = benchmarks.map((rival) =>
    overallContest(pairScores(scores, rival.scores), benchmarks[0].scores),
  );
  const [walk, autoregression] = contests;
  const behind = isClear(autoregression) && !autoregression.better;
  const headline = walk.better
    ? `${isClear(walk) ? 'Clearly better' : 'Better, but not clearly,'} than a random walk${behind ? '; worse than a simple autoregression' : ''}`
    : 'No better than a random walk';
  const caveats = [
    held.length > 0 && `After each origin, ${listNames(held, 12)} kept the last value seen.`,
    known.length > 0 && `The future of ${listNames(known, 12)} was read from the data, as known in advance.`,
    searched && 'The model was chosen with hindsight, by a grid over the whole sample.',
  ];
  return {
    kind: 'text',
    id: 'standing',
    title: Number.isNaN(walk.figure) ? 'Too little history for a benchmark' : headline,
    tone: walk.better && isClear(walk) && !behind && !searched ? 'good' : 'warning',
    paragraphs: [
      contests.map((own, b) => describeContest(own, `the ${benchmarks[b].title.toLowerCase()}`)).join(' '),
      [describeOrigins(origins, window), ...caveats].filter(Boolean).join(' '),
    ].filter(Boolean),
  };
}

function trackRecord({ series, origins }: BacktestDetail, scores: Score[], step: number): ChartView {
  const panels = bySeriesAndStep(scores, series, (score) => score).map(({ series: title, items }): Panel => {
    const x = items.map(({ origin }) => origins.indexOf(origin));
    const band = (percent: 68 | 90): { name: string; x: number[]; low: number[]; high: number[] } => ({
      name: `${percent}% band`,
      x,
      low: items.map((score) => score[`band${percent}`][0]),
      high: items.map((score) => score[`band${percent}`][1]),
    });
    return {
      title,
      x: { periods: origins, title: 'Origin' },
      y: {},
      marks: [
        { kind: 'band', ...band(90), strength: 'light', colour: 'accent' },
        { kind: 'band', ...band(68), strength: 'strong', colour: 'accent' },
        { kind: 'line', name: 'Mean forecast', colour: 'accent', x, y: items.map((score) => score.mean) },
        { kind: 'points', name: 'Outcome', colour: 'data', x, y: items.map(({ outcome }) => outcome) },
      ],
    };
  });
  return {
    kind: 'chart',
    id: 'record',
    title: `Forecasts ${counted(step, 'step')} ahead, and their outcomes`,
    panels,
  };
}

const ACCURACY_COLUMNS: TableView['columns'] = [
  { title: 'Forecasts', format: 'integer' },
  ...['RMSE', 'MAE', 'CRPS', 'Log score'].map((title) => ({ title })),
  { title: 'In 68% band', format: 'percent' },
  { title: 'In 90% band', format: 'percent' },
];

function accuracyCells(scores: Score[]): (number | null)[] {
  const { rmse, mae, crps, logScore, coverage68, coverage90 } = averageScores(scores);
  return toValues([scores.length, rmse, mae, crps, logScore, coverage68, coverage90]);
}

function accuracyTable({ series, scores, joint }: BacktestDetail): TableView {
  const bySeries = bySeriesAndStep(scores, series, (score) => score).map((group) => [
    group.series,
    group.step,
    ...accuracyCells(group.items),
  ]);
  const together = [...Map.groupBy(series.length > 1 ? joint : [], ({ step }) => step)].map(([step, own]) => [
    'All together',
    step,
    ...toValues([own.length, null, null, null, mean(own.map(({ logScore }) => logScore)), null, null]),
  ]);
  return {
    kind: 'table',
    id: 'accuracy',
    title: 'Accuracy out of sample',
    note: 'Averages over the origins. Lower is better, except for the log score. A band should hold about its stated share of the outcomes.',
    columns: [{ title: 'Series' }, { title: 'Step' }, ...ACCURACY_COLUMNS],
    rows: [...bySeries, ...together].map((cells) => ({ cells })),
  };
}

function benchmarkTable({ series, scores, benchmarks }: BacktestDetail, measure: Measure): TableView {
  const figure = { crps: 'CRPS ratio', rmse: 'RMSE ratio', mae: 'MAE ratio', logScore: 'Gain' }[measure];
  const rivals = benchmarks.map((benchmark) => Map.groupBy(benchmark.scores, ({ step }) => step));
  return {
    kind: 'table',
    id: 'benchmarks',
    title: `Against the benchmarks: ${measures[measure].title}`,
    note:
      `${measure === 'logScore' ? 'A gain above 0' : 'A ratio below 1'} favours the model. p is of the two-sided Diebold-Mariano test, ` +
      'which needs ten origins and twice the step. A marked row differs clearly from the random walk.',
    columns: [
      { title: 'Series' },
      { title: 'Step' },
      ...benchmarks.flatMap(({ title }) =>
        [`${title}: ${figure}`, `${title}: p`].map((heading) => ({
          title: heading,
          format: { decimals: 3 },
        })),
      ),
    ],
    rows: bySeriesAndStep(scores, series, (score) => score).map(({ series: name, step, items }) => {
      const contests = rivals.map((rival) =>
        contest(pairScores(items, rival.get(step) ?? []), measure, step),
      );
      return {
        cells: [name, step, ...toValues(contests.flatMap((own) => [own.figure, own.p]))],
        ...toneOf(contests[0]),
      };
    }),
  };
}

function pitChart(series: string[], scores: Score[], step: number): ChartView {
  const x = positions(PIT_BINS).map((bin) => (bin + 0.5) / PIT_BINS);
  return {
    kind: 'chart',
    id: 'pit',
    title: `Where the outcomes fell, ${counted(step, 'step')} ahead`,
    note: 'The PIT is the forecast’s chance of a value below the outcome. Level bars mean honest bands; a U means that they are too narrow, a hump too wide, and a slope a bias.',
    sharedY: true,
    panels: bySeriesAndStep(scores, series, (score) => score).map(({ series: title, items }) => ({
      title,
      x: { title: 'PIT', min: 0, max: 1 },
      y: { title: 'Share of outcomes', min: 0 },
      marks: [
        {
          kind: 'bars',
          name: 'Outcomes',
          x,
          y: pitHistogram(
            items.map(({ pit }) => pit),
            PIT_BINS,
          ),
          width: 1 / PIT_BINS,
        },
        { kind: 'rule', name: 'If calibrated', y: 1 / PIT_BINS },
      ],
    })),
  };
}

function unitsTable({ series, scores }: BacktestDetail, step: number): TableView {
  const byUnit = Map.groupBy(
    scores.filter((score) => score.step === step),
    ({ unit }) => unit,
  );
  return {
    kind: 'table',
    id: 'units',
    title: `Accuracy by unit, ${counted(step, 'step')} ahead`,
    columns: [{ title: 'Unit' }, { title: 'Series' }, ...ACCURACY_COLUMNS],
    rows: [...byUnit].flatMap(([unit, own]) =>
      bySeriesAndStep(own, series, (score) => score).map((group) => ({
        cells: [unit, group.series, ...accuracyCells(group.items)],
      })),
    ),
  };
}

function failuresTable({ failures }: BacktestDetail): TableView {
  return {
    kind: 'table',
    id: 'failures',
    title: 'Origins that could not be fitted',
    columns: [{ title: 'Origin' }, { title: 'Reason' }],
    rows: failures.map(({ origin, reason }) => ({ cells: [origin, reason] })),
  };
}
