// The views of one replication: its estimates against the truth.
import { counted } from '#core/diagnostics/wording.ts';
import { warningsView } from '#core/engine/contents.ts';
import type { RecoveredPath } from '#core/models/generator.ts';
import type { Controls } from '#core/views/page.ts';
import { bandsPanel, positions, toValues } from '#core/views/panels.ts';
import type { ChartView, Panel, TableView, TextView, View } from '#core/views/view.ts';
import { covers } from './performance.ts';
import type { Compared, Replication } from './replication.ts';

const MOST_DRAWN = 40;

function verdictView({ parameters, failure, isShort, seed }: Replication): TextView {
  const base = { kind: 'text', id: 'recovered' } as const;
  if (failure !== undefined) {
    const rest = parameters.length > 0 ? ['What is shown below cannot be relied on.'] : [];
    return { ...base, title: 'The fit failed', tone: 'bad', paragraphs: [failure, ...rest] };
  }
  const judged = parameters.map(covers).filter((holds) => holds !== undefined);
  const held = judged.filter(Boolean).length;
  // Three binomial standard errors below nine in ten. The intervals of one fit are not independent, so this is rough.
  const isUsual = judged.length > 0 && held >= 0.9 * (judged.length - Math.sqrt(judged.length));
  return {
    ...base,
    title: `The truth lies in ${held} of ${counted(judged.length, 'interval')}`,
    tone: isUsual && !isShort ? 'good' : 'warning',
    paragraphs: [
      `The model was fitted to the data of seed ${seed}. About nine in ten of its 90% intervals should hold the truth. ` +
        'One data set can be lucky or unlucky: many replications show the bias and the coverage.',
      ...(isShort ? ['The chains should have run longer, so the intervals are rough.'] : []),
    ],
  };
}

function truthPanel(parameters: Compared[]): Panel {
  const x = positions(parameters.length);
  const of = (read: (each: Compared) => number | undefined): (number | null)[] =>
    toValues(parameters.map(read));
  return {
    x: { categories: parameters.map(({ name }) => name) },
    y: {},
    horizontal: true,
    marks: [
      {
        kind: 'intervals',
        name: 'Estimate and 90% interval',
        colour: 'accent',
        x,
        y: of(({ estimate }) => estimate),
        low: of(({ interval, estimate }) => interval?.[0] ?? estimate),
        high: of(({ interval, estimate }) => interval?.[1] ?? estimate),
      },
      { kind: 'points', name: 'Truth', colour: 'warning', x, y: of(({ truth }) => truth) },
    ],
  };
}

/** Parameters of one block share a scale; others need not. */
function estimatesView(parameters: Compared[], controls: Controls): ChartView {
  const blocks = Map.groupBy(parameters, ({ name }) => name.split('[', 1)[0]);
  const shown =
    parameters.length > MOST_DRAWN
      ? [blocks.get(controls.select('block', 'Parameters', [...blocks.keys()])) ?? []]
      : [...blocks.values()];
  return {
    kind: 'chart',
    id: 'estimates',
    title: 'Estimates against the truth',
    note:
      shown[0].length > MOST_DRAWN ? `The first ${MOST_DRAWN} are drawn. The table has them all.` : undefined,
    panels: shown.map((own) => truthPanel(own.slice(0, MOST_DRAWN))),
  };
}

export function comparisonTable({ parameters }: Replication): TableView {
  return {
    kind: 'table',
    id: 'comparison',
    title: 'Truth and estimates',
    columns: ['Parameter', 'Truth', 'Estimate', '5%', '95%', 'Truth is'].map((title) => ({ title })),
    rows: parameters.map((each) => {
      const { name, truth, estimate, interval } = each;
      const place = interval ? (covers(each) ? 'inside' : 'outside') : null;
      return {
        cells: [name, ...toValues([truth, estimate, interval?.[0], interval?.[1]]), place],
        tone: place === 'outside' ? 'warning' : undefined,
      };
    }),
  };
}

function pathsView(paths: RecoveredPath[], controls: Controls): ChartView {
  const group = controls.select('paths', 'Paths', [...new Set(paths.map((path) => path.group))]);
  const panels = paths
    .filter((path) => path.group === group)
    .map(({ title, periods, truth, estimated }) =>
      bandsPanel({
        title,
        xTitle: 'Period',
        x: periods,
        summaries: estimated,
        marks: [{ kind: 'line', name: 'Truth', colour: 'warning', x: periods, y: toValues(truth) }],
      }),
    );
  return { kind: 'chart', id: 'paths', title: `True paths over the estimated bands: ${group}`, panels };
}

export function fitViews(replication: Replication, controls: Controls): View[] {
  const { parameters, paths = [], warnings } = replication;
  return [
    verdictView(replication),
    ...(paths.length > 0 ? [pathsView(paths, controls)] : []),
    ...(parameters.length > 0 ? [estimatesView(parameters, controls), comparisonTable(replication)] : []),
    ...warningsView(warnings),
  ];
}
