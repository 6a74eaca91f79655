import { counted } from '#core/diagnostics/wording.ts';
import { countFrom } from '#core/results/quantities.ts';
import { formatFixed, formatPercent } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Mark, TableRow } from '#core/views/view.ts';
import {
  isClear,
  lossDifferences,
  measures,
  type Contest,
  type Measure,
  type Pair,
  type Score,
} from './scores.ts';

// What the pages of a backtest, a comparison and a search for a model share.

export function chooseStep(scores: readonly Score[], controls: Controls): number {
  const horizon = scores.reduce((most, { step }) => Math.max(most, step), 1);
  return Number(controls.select('step', 'Steps ahead', countFrom(1, horizon).map(String)));
}

export function chooseMeasure(controls: Controls, withLogScore: boolean): Measure {
  const options = Object.entries(measures)
    .filter(([value]) => withLogScore || value !== 'logScore')
    .map(([value, { title }]) => ({ value, label: title }));
  return controls.select('measure', 'Score', options) as Measure;
}

export function toneOf(contest: Contest): Pick<TableRow, 'tone'> {
  return isClear(contest) ? { tone: contest.better ? 'good' : 'bad' } : {};
}

export function describeOrigins(origins: readonly string[], window?: number): string {
  const rows = window === undefined ? 'the rows up to each' : `the ${window} rows up to each`;
  return `Refitted at ${counted(origins.length, 'origin')} from ${origins[0]} to ${origins.at(-1)}, on ${rows}.`;
}

/** For an overall contest. Empty if there was none. */
export function describeContest(contest: Contest, rival: string, whose = 'Its'): string {
  const { figure, better, p } = contest;
  if (!Number.isFinite(figure)) return '';
  const size = p < 0.001 ? 'p < 0.001' : `p = ${formatFixed(p, 3)}`;
  const test = Number.isNaN(p)
    ? 'with too few origins for a test'
    : `${isClear(contest) ? 'a clear difference' : 'which may be chance'} (${size})`;
  return `${whose} CRPS is ${formatPercent(Math.abs(1 - figure))} ${better ? 'below' : 'above'} that of ${rival}, ${test}.`;
}

/** For each series, a line for each rivalry: the first forecaster's gains, added up over the origins. */
export function runningGains(
  rivalries: { name: string; pairs: Pair[] }[],
  { series, origins }: { series: string[]; origins: string[] },
  measure: Measure,
  step: number,
): ChartView {
  const { title, loss } = measures[measure];
  const line = (name: string, pairs: Pair[]): Mark => {
    const differences = [...lossDifferences(pairs, loss)];
    let total = 0;
    const y = toValues(differences.map(([, difference]) => (total -= difference)));
    return { kind: 'line', name, x: differences.map(([origin]) => origins.indexOf(origin)), y };
  };
  return {
    kind: 'chart',
    id: 'running',
    title: `${title}: running gain, ${counted(step, 'step')} ahead`,
    note: 'A line rises while the model forecasts better than its rival. A jump shows a gain or loss that rests on a few periods.',
    panels: series.map((own) => ({
      title: own,
      x: { periods: origins, title: 'Origin' },
      y: { title: 'Gain so far' },
      marks: [
        ZERO_LINE,
        ...rivalries.map(({ name, pairs }) =>
          line(
            name,
            pairs.filter(([score]) => score.series === own),
          ),
        ),
      ],
    })),
  };
}
