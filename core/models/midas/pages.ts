import { isPresent } from '#core/data/coverage.ts';
import { estimatesPage } from '#core/likelihood/estimates-page.ts';
import { bandedPanel, correlogramPanel, lineOver, quantilePanel } from '#core/likelihood/panels.ts';
import type { Summarised } from '#core/models/family.ts';
import { leastSquares } from '#core/models/shared/least-squares.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { bandsPanel, summariesOf, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, HeatmapView, Mark, View } from '#core/views/view.ts';
import { byWindow } from './design.ts';
import type { MidasEstimate } from './estimate.ts';
import type { MidasProblem } from './problem.ts';

type Source = Summarised<MidasProblem, MidasEstimate>;

export const LAG_AXIS = 'Lag, in rows';

/** Free lags are fitted only if there are at most so many, and this many periods for each. */
const FREE_LAGS = { most: 300, periodsEach: 1.5 };
const EDGE_ROWS = 30;

function weightsView({ problem: { spec, design }, results }: Source): ChartView {
  const { y, columns, windows } = design;
  const affordable = columns.length <= Math.min(FREE_LAGS.most, y.length / FREE_LAGS.periodsEach);
  const wanted = affordable && windows.some(({ weights }) => weights !== 'unrestricted');
  const free = wanted
    ? byWindow(design, leastSquares([{ name: '', values: y }], columns)[0].coefficients)
    : [];
  const panels = windows.map(({ series, from, to }, k) => {
    const x = countFrom(from, to);
    const marks: Mark[] = wanted
      ? [{ kind: 'points', name: 'Unrestricted', colour: 'data', x, y: toValues(free[k]) }]
      : [];
    const summaries = summariesOf(
      results.quantities,
      'coef',
      x.map((lag) => [spec.series[0], `${series}.l${lag}`]),
    );
    return bandsPanel({
      title: series,
      xTitle: LAG_AXIS,
      yTitle: 'Coefficient',
      x,
      summaries,
      zero: true,
      marks,
    });
  });
  const points = wanted
    ? ' The points come from a fit that leaves every lag free; a pattern off the curve suggests other weights.'
    : '';
  return {
    kind: 'chart',
    id: 'weights',
    title: `Effect on ${spec.series[0]}, lag by lag`,
    note: `Lag 0 is the last row of the period.${points}`,
    panels,
  };
}

function fitViews({ problem, estimate: { residuals, residualSd } }: Source): View[] {
  const { spec, design, data } = problem;
  const { used } = design;
  const places = new Map(used.map((t, i) => [t, i]));
  const span = countFrom(used[0], used[used.length - 1]);
  const periods = span.map((t) => data.calendar.periods[t]);
  const withGaps = (values: Float64Array): Float64Array =>
    Float64Array.from(span, (t) => values[places.get(t) ?? -1] ?? NaN);
  const centre = { name: 'Fitted', values: withGaps(design.y.map((value, i) => value - residuals[i])) };
  const errors = withGaps(residuals);
  return [
    {
      kind: 'chart',
      id: 'fitted',
      title: `${spec.series[0]}, actual and fitted`,
      panels: [bandedPanel({ periods, observed: withGaps(design.y), centre })],
    },
    {
      kind: 'chart',
      id: 'residuals',
      title: 'Residuals',
      note: 'Bars outside the range suggest more own lags, or Newey-West standard errors.',
      panels: [
        {
          title: 'Over time',
          x: { periods },
          y: {},
          marks: [ZERO_LINE, lineOver('Residual', errors, { style: 'thin' })],
        },
        correlogramPanel('Autocorrelations', errors),
        quantilePanel(
          'Normal quantile plot',
          residuals.map((residual) => residual / residualSd),
        ),
      ],
    },
  ];
}

/** Which of the last rows each column has. */
export function raggedEdgeView({ data }: MidasProblem): HeatmapView {
  const { table, sample, calendar, slow, exogenous, predictors } = data;
  const { ratio } = calendar;
  const end = Math.min(table.periods.length, sample.end + Math.min(ratio, EDGE_ROWS / 3));
  const rows = countFrom(Math.max(0, end - Math.min(EDGE_ROWS, 4 * ratio)), end - 1);
  const periodAt = new Map(calendar.ends.map((row, t) => [row, t]));
  const classOf = (value: number, row: number): number => (!isPresent(value) ? 1 : row < sample.end ? 0 : 2);
  const atEnds = (read: (row: number, t: number) => number): (number | null)[] =>
    rows.map((row) => {
      const t = periodAt.get(row);
      return t === undefined ? null : classOf(read(row, t), row);
    });
  return {
    kind: 'heatmap',
    id: 'ragged-edge',
    title: 'The ragged edge',
    note: 'The last rows of the data. A slow series is read only in the last row of each period.',
    rows: [slow, ...exogenous, ...predictors].map(({ name }) => name),
    columns: rows.map((row) => table.periods[row]),
    cells: [
      atEnds((_, t) => slow.values[t]),
      ...exogenous.map(({ values }) => atEnds((row) => values[row])),
      ...predictors.map(({ values }) => rows.map((row) => classOf(values[row], row))),
    ],
    scale: { classes: ['In the sample', 'Missing', 'After the sample'] },
  };
}

export const pages: PageDefinition<Source>[] = [
  { id: 'weights', title: 'Weights', build: (source) => [weightsView(source)] },
  estimatesPage,
  { id: 'fit', title: 'Fit', build: fitViews },
  { id: 'edge', title: 'Ragged edge', build: ({ problem }) => [raggedEdgeView(problem)] },
];
