import { mean } from '#core/diagnostics/statistics.ts';
import type { Controls } from '#core/views/page.ts';
import { positions, toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel, TableView, View } from '#core/views/view.ts';
import type { Fan } from '../fans/fan.ts';
import { chooseStyle } from '../fans/style.ts';
import { distributionView, fanChartPanel, fanTable } from '../fans/views.ts';
import type { ForecastDetail, ForecastPart } from './run.ts';
import { averageScores } from './scores.ts';
import { acrossUnits, chooseForecastUnit } from './units.ts';

export function forecastPage(detail: ForecastDetail, controls: Controls): View[] {
  const { place, unit } = chooseForecastUnit(detail, controls);
  const part = detail.parts[place];
  const style = chooseStyle(controls, detail, part.fans);
  const inLevels = part.levels.length > 0 && controls.toggle('levels', 'In levels');
  const fansOf = ({ fans, levels }: ForecastPart): Fan[] =>
    fans.map((fan) => (inLevels && levels.find(({ series }) => series === fan.series)) || fan);
  const shown = { ...detail, parts: detail.parts.map((own) => ({ ...own, fans: fansOf(own) })) };
  const { fans } = shown.parts[place];
  const panelOf = (at: number, series: number): Panel =>
    fanChartPanel(shown.parts[at].fans[series], detail, style);
  const subject = `Forecast${inLevels ? ' in levels' : ''}`;
  const title = `${subject}${unit && `: ${unit}`}`;
  const reading = 'A band holds the outcome with the stated probability, given the model.';
  const undone = inLevels ? ['Transforms are undone path by path, from the last observed levels.'] : [];
  return [
    {
      kind: 'chart',
      id: 'fans',
      title,
      note: [reading, ...undone, ...detail.notes].join(' '),
      panels: fans.map((fan) => fanChartPanel(fan, detail, style)),
    },
    ...acrossUnits(shown, { title: subject, style, panelOf }, controls),
    ...part.tallies.map((tally) => tallyView(tally, detail.periods)),
    fanTable('numbers', `${title}, in numbers`, fans, detail, style),
    ...(!detail.counts && fans.some((fan) => fan.threshold)
      ? [distributionView('distribution', fans, detail, controls)]
      : []),
    ...(part.scores.bySeries.length > 0 ? [averagesTable(part), scoresTable(part, detail.periods)] : []),
  ];
}

function tallyView(
  { name, title, labels, shares, chances }: ForecastPart['tallies'][number],
  periods: string[],
): ChartView {
  const x = positions(periods.length);
  const marks = labels.map((label, j): Mark => {
    const mark = { name: typeof label === 'number' ? `Regime ${label}` : label, x, y: chances[j] };
    return shares ? { ...mark, kind: 'bars', stacked: true } : { ...mark, kind: 'line' };
  });
  return {
    kind: 'chart',
    id: name,
    title,
    panels: [{ x: { periods }, y: { title: 'Probability', min: 0, max: shares ? 1 : undefined }, marks }],
  };
}

function averagesTable({ fans, scores }: ForecastPart): TableView {
  return {
    kind: 'table',
    id: 'accuracy',
    title: 'Accuracy against the outcomes',
    note: 'Averages over the steps that have outcomes. A lower error or CRPS is better, and a higher log score. One forecast says little of a model.',
    columns: [
      ...['Series', 'MAE', 'RMSE', 'MAPE, %', 'CRPS', 'Log score'].map((title) => ({ title })),
      { title: 'In 68% band', format: 'percent' },
      { title: 'In 90% band', format: 'percent' },
    ],
    rows: [...Map.groupBy(scores.bySeries, (score) => score.series)].map(([series, own]) => {
      const { mae, rmse, mape, crps, logScore, coverage68, coverage90 } = averageScores(own);
      return {
        cells: [fans[series].series, ...toValues([mae, rmse, mape, crps, logScore, coverage68, coverage90])],
      };
    }),
  };
}

function scoresTable({ fans, scores }: ForecastPart, periods: string[]): TableView {
  const bySeries = scores.bySeries.map(({ series, step, outcome, mean: centre, crps, logScore, pit }) => [
    fans[series].series,
    periods[step - 1],
    ...toValues([outcome, outcome - centre, crps, logScore, mean(pit)]),
  ]);
  const joint = scores.joint.map(({ step, energyScore, logScore }) => [
    'All together',
    periods[step - 1],
    ...toValues([null, null, energyScore, logScore, null]),
  ]);
  return {
    kind: 'table',
    id: 'scores',
    title: 'Scores by step',
    note:
      'The error is the outcome less the mean, and the PIT is the forecast’s chance of a lower value. ' +
      'For all series together the CRPS is the energy score, which mixes their units.',
    columns: ['Series', 'Period', 'Outcome', 'Error', 'CRPS', 'Log score', 'PIT'].map((title) => ({ title })),
    rows: [...bySeries, ...(fans.length > 1 ? joint : [])].map((cells) => ({ cells })),
  };
}
