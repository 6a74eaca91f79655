import { sum } from '#core/diagnostics/statistics.ts';
import type { Findings } from '#core/results/quantities.ts';
import { formatNumber } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { bandsPanel, positions, toValues } from '#core/views/panels.ts';
import type { Mark, Panel, TableView, View } from '#core/views/view.ts';
import type { RotationReport } from '../identification/rotations.ts';
import { withOther } from '../identification/schema.ts';
import { causeColour, rotationViews } from '../identification/views.ts';
import { Report, stepsOf } from '../report.ts';
import type { MeanContributions } from './means.ts';

export interface HdDetail extends Omit<MeanContributions, 'warnings'> {
  series: string[];
  shocks: string[];
  periods: string[];
  /** One for each series, over `periods`. */
  data: Float64Array[];
  /** The identification, in a sentence. */
  scheme: string;
  rotations?: RotationReport;
}

/** One series' means over the periods shown. */
interface Means {
  name: string;
  data: Float64Array;
  baseline: number[];
  contributions: number[][];
}

const MOST_PANELS = 4;

export function hdPage({ quantities, detail }: Findings<HdDetail>, name: string, controls: Controls): View[] {
  const { series, shocks } = detail;
  const report = new Report(quantities, name);
  const causes = withOther(shocks, series.length);
  const chosen = series.length > MOST_PANELS ? controls.select('series', 'Series', series) : undefined;
  const first = detail.periods.indexOf(controls.select('from', 'From', detail.periods, { slider: true }));
  const periods = detail.periods.slice(first);
  const means = (chosen === undefined ? series : [chosen]).map((one) =>
    meansOf(detail, series.indexOf(one), first),
  );
  const trimming =
    detail.leftOut > 0 ? `, without the ${formatNumber(100 * detail.leftOut, 2)}% of draws that explode` : '';
  const subject = chosen === undefined ? '' : ` of ${chosen}`;
  return [
    {
      kind: 'chart',
      id: 'contributions',
      title: `Historical decomposition${subject}`,
      note: `${detail.scheme} The bars are mean contributions${trimming}. They add up to the line: the data less the path that they would have taken with no shocks.`,
      columns: 1,
      panels: means.map((one) => contributionsPanel(one, periods, causes, shocks)),
    },
    {
      kind: 'chart',
      id: 'shocks',
      title: 'The shocks',
      note: 'In standard deviations.',
      panels: shocks.map((shock) =>
        bandsPanel({
          title: shock,
          zero: true,
          x: periods,
          summaries: periods.map((period) => report.get('shock', [shock, period])),
        }),
      ),
    },
    ...rotationViews(detail.rotations),
    numbersTable(`Historical decomposition${subject} in numbers`, means, periods, causes),
  ];
}

function meansOf(detail: HdDetail, i: number, first: number): Means {
  const data = detail.data[i].subarray(first);
  const contributions = detail.contributions.map((path) =>
    stepsOf(path, i, detail.series.length).slice(first),
  );
  const baseline = Array.from(data, (value, t) => value - sum(contributions.map((y) => y[t])));
  return { name: detail.series[i], data, baseline, contributions };
}

function contributionsPanel(
  { name, data, baseline, contributions }: Means,
  periods: string[],
  causes: string[],
  shocks: string[],
): Panel {
  const x = positions(periods.length);
  const bars = contributions.map((y, j): Mark => ({
    kind: 'bars',
    stacked: true,
    name: causes[j],
    colour: causeColour(j, shocks),
    x,
    y: toValues(y),
  }));
  const gap = toValues(baseline.map((value, t) => data[t] - value));
  return {
    title: name,
    x: { periods },
    y: {},
    marks: [...bars, { kind: 'line', name: 'Data less baseline', colour: 'data', x, y: gap }],
  };
}

function numbersTable(title: string, means: Means[], periods: string[], causes: string[]): TableView {
  return {
    kind: 'table',
    id: 'numbers',
    title,
    columns: ['Series', 'Period', 'Data', 'Baseline', ...causes].map((heading) => ({ title: heading })),
    rows: means.flatMap(({ name, data, baseline, contributions }) =>
      periods.map((period, t) => ({
        cells: [name, period, ...toValues([data[t], baseline[t], ...contributions.map((y) => y[t])])],
      })),
    ),
  };
}
