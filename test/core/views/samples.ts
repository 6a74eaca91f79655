import { bandsPanel, fanPanel, histogramPanel, intervalsPanel, positions } from '#core/views/panels.ts';
import type { ChartView, DrawnView, Panel } from '#core/views/view.ts';

/** Names that must come out of every format as the same text. */
export const AWKWARD_NAMES = ['=cmd()', '<script>', 'Jökulsá', 'ВВП'];

export const quarters = (count: number, year = 1995) =>
  positions(count).map((i) => `${year + Math.floor(i / 4)}-Q${(i % 4) + 1}`);

export const days = (count: number) =>
  positions(count).map((i) => new Date(Date.UTC(1990, 0, 10 + i)).toISOString().slice(0, 10));

const noise = (i: number) => ((Math.sin(i * 12.9898) * 43758.5453) % 1) * 0.8;

const wave = (count: number, phase = 0, scale = 1) =>
  positions(count).map((i) => scale * (Math.sin(i / 7 + phase) + noise(i + 100 * phase)));

export const spread = (centre: number, sd: number) => ({
  mean: centre,
  sd,
  q05: centre - 1.64 * sd,
  q16: centre - sd,
  q50: centre,
  q84: centre + sd,
  q95: centre + 1.64 * sd,
});

export const chart = (id: string, panels: Panel[], rest: Partial<ChartView> = {}): ChartView => ({
  kind: 'chart',
  id,
  title: id,
  panels,
  ...rest,
});

export function fans(names: string[], id = 'Forecast') {
  const periods = quarters(52);
  const panels = names.map((title, k) => {
    const scale = 30 ** (k - 1);
    return fanPanel({
      title,
      yTitle: 'Per cent a year',
      history: { periods: periods.slice(0, 40), values: wave(40, k, scale) },
      periods: periods.slice(40),
      summaries: positions(12).map((h) => spread(0.1 * h * scale, 0.4 * Math.sqrt(h + 1) * scale)),
      outcomes: wave(5, k + 1, scale),
    });
  });
  return chart(id, panels);
}

export function responses(size: number, id = 'Responses') {
  const panels = positions(size * size).map((k) =>
    bandsPanel({
      title: `Series ${Math.floor(k / size) + 1} to shock ${(k % size) + 1}`,
      xTitle: 'Quarters',
      x: positions(21),
      zero: true,
      summaries: positions(21).map((h) => spread(Math.cos(k + h / 4) * 0.85 ** h, 0.05 + 0.01 * h)),
    }),
  );
  return chart(id, panels, { columns: size });
}

const regressors = [
  'const',
  'GDP.l1',
  'Consumer prices, all items less food and energy.l1',
  'RATE.l1',
  'RATE.l2',
];
const x = positions(40);
const byPeriod = { periods: quarters(40) };

/** Every kind of mark and of picture. */
export const samples: DrawnView[] = [
  fans(AWKWARD_NAMES),
  responses(3),
  chart('Intervals', [
    intervalsPanel({
      categories: regressors,
      zero: true,
      yTitle: 'Coefficient',
      groups: [1, 2].map((r) => ({ name: `Regime ${r}`, summaries: wave(5, r).map((c) => spread(c, 0.2)) })),
    }),
  ]),
  chart('Stacks', [
    {
      title: 'Decomposition',
      x: byPeriod,
      y: { title: 'Points' },
      marks: [
        ...[0, 1, 2].map((k) => ({
          kind: 'bars' as const,
          name: `Shock ${k + 1}`,
          stacked: true,
          x,
          y: wave(40, 2 * k),
        })),
        { kind: 'line', name: 'Data', colour: 'data', x, y: wave(40, 9) },
      ],
    },
    {
      title: 'Shares',
      x: byPeriod,
      y: { min: 0, max: 1 },
      marks: [0, 1].map((k) => ({
        kind: 'area',
        name: `Shock ${k + 1}`,
        x,
        y: x.map((i) => Math.abs(k - 0.9 ** i)),
      })),
    },
    {
      title: 'Side by side',
      x: { categories: regressors },
      y: {},
      marks: [0, 1].map((k) => ({
        kind: 'bars',
        name: `Shock ${k + 1}`,
        x: positions(5),
        y: wave(5, k, 1e-6),
      })),
    },
    histogramPanel({
      title: 'Histogram',
      values: wave(900),
      marks: [{ kind: 'rule', name: 'Threshold', x: 0.5, colour: 'warning' }],
    }),
  ]),
  chart('Lines', [
    {
      title: 'Ten thousand days',
      x: { periods: days(10_000) },
      y: {},
      marks: [
        {
          kind: 'shade',
          name: 'Recession',
          spans: [
            [500, 1200],
            [6000, 6800],
          ],
        },
        {
          kind: 'line',
          colour: 'data',
          x: positions(10_000),
          y: wave(10_000).map((v, i) => v * (1.2 + Math.sin(i / 500))),
        },
      ],
    },
    {
      title: 'Logarithms, steps and gaps',
      x: { periods: days(40) },
      y: { log: true },
      marks: [
        { kind: 'line', name: 'Steps', style: 'steps', x, y: wave(40).map((v) => 100 * 10 ** v) },
        {
          kind: 'line',
          name: 'Dashed',
          style: 'dashed',
          x,
          y: x.map((i) => (i === 20 || i === 22 ? null : 1.2 ** i)),
        },
      ],
    },
    {
      title: 'Cloud',
      x: { title: 'Fitted' },
      y: { title: 'Observed' },
      marks: [{ kind: 'points', colour: 'accent', x: wave(2000, 1, 5e4), y: wave(2000, 2) }],
    },
    {
      title: 'Constant',
      x: { integer: true },
      y: {},
      marks: [{ kind: 'line', colour: 'accent', x: [1, 2, 3], y: [7, 7, 7] }],
    },
  ]),
  {
    kind: 'heatmap',
    id: 'Heatmap',
    title: 'Heatmap',
    rows: AWKWARD_NAMES,
    columns: regressors,
    rowTitle: 'Equation',
    columnTitle: 'Regressor',
    cells: positions(4).map((k) => wave(5, k * 2).map((v, j) => (j === k ? null : v))),
    stressed: positions(4).map((k) => positions(5).map((j) => j === k + 1)),
    scale: 'diverging',
  },
  {
    kind: 'heatmap',
    id: 'Coverage',
    title: 'Coverage',
    rows: positions(12).map((k) => `Unit ${k}`),
    columns: quarters(120),
    cells: positions(12).map((k) => positions(120).map((t) => (t < 3 * k ? 1 : t < 3 * k + 4 ? 2 : 0))),
    scale: { classes: ['Observed', 'Empty', 'Starting rows'] },
  },
  {
    kind: 'network',
    id: 'Network',
    title: 'Network',
    nodes: [...AWKWARD_NAMES, 'Rate', 'Oil'],
    networks: [
      {
        directed: true,
        edges: wave(12, 3).map((weight, k) => ({ from: k % 6, to: (k * k + 1) % 6, weight })),
      },
    ],
  },
];
