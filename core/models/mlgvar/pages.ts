import { extent, quantiles } from '#core/diagnostics/statistics.ts';
import { counted } from '#core/diagnostics/wording.ts';
import type { Simulation } from '#core/models/generator.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { intervalsPanel, positions, toValues } from '#core/views/panels.ts';
import { quantitiesIn, quantityTable } from '#core/views/quantity-table.ts';
import type { ChartView, Mark, Network, NetworkView, TableColumn, TextView, View } from '#core/views/view.ts';
import type { MlgvarDetail } from './generator.ts';
import { directedCorrelations, isEdge, partialCorrelations, precisionOf, rowsOf } from './networks.ts';
import { averageOf } from './population.ts';
import type { Truth } from './replicate.ts';
import type { MlgvarSpec } from './spec.ts';

type Source = Simulation<MlgvarDetail> & { spec: MlgvarSpec };

const FIGURES = {
  radius: 'Largest root of any unit',
  shrinkRounds: 'Times that the slopes were shrunk',
  'edges.temporal': 'Temporal edges',
  'edges.contemporaneous': 'Contemporaneous edges',
  'edges.between': 'Edges between units',
};

const UNITS_OFFERED = 500;

function ofFirstReplicate({ paths }: MlgvarSpec): string {
  return paths > 1 ? ` This is the first of ${counted(paths, 'replicate')}.` : '';
}

function chooseLag({ lags }: MlgvarSpec, controls: Controls): number {
  return lags > 1 ? Number(controls.select('lag', 'Lag', countFrom(1, lags).map(String))) : 1;
}

function undirected(title: string, covariance: Float64Array, n: number): Network {
  const weights = rowsOf(partialCorrelations(precisionOf(covariance, n), n), n);
  const edges = weights.flatMap((row, to) => row.slice(0, to).map((weight, from) => ({ from, to, weight })));
  return { title, directed: false, edges: edges.filter(({ weight }) => isEdge(weight)) };
}

function networksView(
  { spec, detail }: Source,
  { means, sigmas, slopes }: Truth,
  controls: Controls,
): NetworkView {
  const n = spec.series.length;
  const units = countFrom(1, spec.units > 1 ? Math.min(spec.units, UNITS_OFFERED) : 0).map((u) => ({
    value: String(u),
    label: `Unit ${u}`,
  }));
  const unit = Number(controls.select('unit', 'Networks of', [{ value: '0', label: 'All units' }, ...units]));
  const lag = chooseLag(spec, controls);
  const [coef, sigma] = [slopes, sigmas].map((shared) => (unit > 0 ? shared.units[unit - 1] : shared.common));
  const moderated = lag === 1 ? detail.effects?.[0].interaction : undefined;
  const edges = rowsOf(directedCorrelations(coef, sigma, precisionOf(sigma, n), n), n)
    .flatMap((row, to) =>
      row
        .slice((lag - 1) * n, lag * n)
        .map((weight, from) => ({ from, to, weight, marked: isEdge(moderated?.[to * n + from] ?? 0) })),
    )
    .filter(({ weight, marked }) => marked || isEdge(weight));
  return {
    kind: 'network',
    id: 'networks',
    title: unit > 0 ? `True networks of unit ${unit}` : 'True networks',
    note: `An arrow is a partial directed correlation, and a plain edge a partial correlation.${ofFirstReplicate(spec)}`,
    nodes: spec.series,
    marks: spec.moderator ? `Moderated by ${spec.moderator.name}` : undefined,
    networks: [
      ...(spec.lags > 0
        ? [{ title: spec.lags > 1 ? `Temporal, lag ${lag}` : 'Temporal', directed: true, edges }]
        : []),
      undirected('Contemporaneous', sigma, n),
      ...(means.betweenCov ? [undirected('Between units', means.betweenCov, n)] : []),
    ],
  };
}

/** The fields that make the common networks given ones. The units still scatter around them about as they did. */
function keptFields(
  { spec, detail: { effects } }: Source,
  { means, sigmas, slopes }: Truth,
): Record<string, unknown> {
  const n = spec.series.length;
  const scattersMeans = means.betweenCov && means.betweenCov[0] > 0;
  const parameters = {
    mean: [...means.common],
    ...(spec.lags > 0 && { coef: rowsOf(slopes.common, n) }),
    ...(spec.contemporaneous !== 'random' && { sigma: rowsOf(sigmas.common, n) }),
    ...(scattersMeans && means.betweenCov && { betweenCov: rowsOf(means.betweenCov, n) }),
    ...(effects && {
      main: [...averageOf(effects.map(({ main }) => main))],
      interaction: rowsOf(averageOf(effects.map(({ interaction }) => interaction)), n),
    }),
  };
  return {
    parameters,
    ...(slopes.sd.some(Boolean) && !spec.parameters.coef && { unitSlopeSd: extent(slopes.sd) }),
  };
}

function keepView(source: Source, truth: Truth): TextView {
  const { shrinkRounds } = truth.slopes;
  const shrunk =
    `The slopes were shrunk ${counted(shrinkRounds, 'time')} before every unit was stable. More units need more ` +
    'rounds, so their true effects come out weaker. To study the number of units, keep one set of networks.';
  return {
    kind: 'text',
    id: 'keep',
    title: 'Keeping the networks',
    paragraphs: [
      ...(shrinkRounds > 0 ? [shrunk] : []),
      'Networks that are kept become given parameters: another seed then draws new units and data around them.',
    ],
    actions: [{ label: 'Keep these networks', link: { variant: keptFields(source, truth) } }],
  };
}

function seriesViews({ spec, detail: { data, columns, levelCounts } }: Source, controls: Controls): View[] {
  const shown = controls.some('series', 'Series', columns, columns.length <= 4);
  const panels = data.map((unit, u) => ({
    title: spec.units > 1 ? `Unit ${u + 1}` : undefined,
    x: { title: 'Period', integer: true },
    y: {},
    marks: shown.map((i): Mark => ({
      kind: 'line',
      name: columns[i],
      style: 'thin',
      x: positions(unit[i].length, 1),
      y: toValues(unit[i]),
    })),
  }));
  const cut =
    data.length < spec.units ||
    data.some(([values], u) => values.length < ([spec.length].flat()[u] ?? spec.length));
  const note =
    `${cut ? 'Only the first units and periods are shown.' : ''}${ofFirstReplicate(spec)}`.trim() ||
    undefined;
  const title = shown.length === 1 ? `Simulated ${columns[shown[0]]}` : 'Simulated series';
  return [
    { kind: 'chart', id: 'paths', title, note, sharedY: true, panels },
    ...(levelCounts ? [levelsView(spec, levelCounts)] : []),
  ];
}

function levelsView({ series }: MlgvarSpec, levelCounts: number[][]): ChartView {
  return {
    kind: 'chart',
    id: 'levels',
    title: 'How often each level occurs',
    sharedY: true,
    panels: levelCounts.map((y, i) => ({
      title: series[i],
      x: { title: 'Level', categories: countFrom(1, y.length).map(String) },
      y: { title: 'Count' },
      marks: [{ kind: 'bars', name: 'All units', colour: 'accent', x: positions(y.length), y }],
    })),
  };
}

function slopesView({ spec }: Source, { slopes }: Truth, controls: Controls): ChartView {
  const { series, lags } = spec;
  const lag = chooseLag(spec, controls);
  const panels = series.map((name, i) => {
    const cells = positions(series.length, series.length * (i * lags + lag - 1));
    const summaries = cells.map((cell) => {
      const [q05, q50, q95] = quantiles(
        slopes.units.map((unit) => unit[cell]),
        [0.05, 0.5, 0.95],
      );
      return { q05, q50, q95 };
    });
    return intervalsPanel({
      title: `Equation of ${name}`,
      categories: lagNames(series, lag, lag),
      groups: [{ name: 'Median and middle 90% of units', summaries }],
      zero: true,
      marks: [
        {
          kind: 'points',
          name: 'Common slope',
          colour: 'data',
          x: positions(cells.length),
          y: cells.map((cell) => slopes.common[cell] + 0),
        },
      ],
    });
  });
  const note = `A unit’s slope scatters even where the common one is zero.${ofFirstReplicate(spec)}`;
  return {
    kind: 'chart',
    id: 'slopes',
    title: `Slopes at lag ${lag}, over the units`,
    note,
    sharedY: true,
    panels,
  };
}

export const pages: PageDefinition<Source>[] = [
  {
    id: 'networks',
    title: 'Networks',
    applies: ({ detail }) => detail.truth !== undefined,
    build(source, controls) {
      const { truth } = source.detail;
      return truth ? [networksView(source, truth, controls), keepView(source, truth)] : [];
    },
  },
  { id: 'paths', title: 'Series', applies: ({ detail }) => detail.data.length > 0, build: seriesViews },
  {
    id: 'slopes',
    title: 'Slopes',
    applies: ({ detail }) => detail.truth?.slopes.sd.some(Boolean) ?? false,
    build: (source, controls) =>
      source.detail.truth ? [slopesView(source, source.detail.truth, controls)] : [],
  },
  {
    id: 'values',
    title: 'True values',
    build: ({ quantities }) => {
      const rows = Object.entries(FIGURES).flatMap(([name, words]) => {
        const value = quantities.get(name)?.value;
        return value === undefined ? [] : [{ cells: [words, value] }];
      });
      const columns: TableColumn[] = [{ title: 'Figure' }, { title: 'Value', format: 'by-row' }];
      const common = quantitiesIn(
        quantities,
        'mean',
        'coef',
        'slopeSd',
        'sigma',
        'betweenCov',
        'main',
        'interaction',
      );
      return [
        { kind: 'table', id: 'figures', title: 'Key figures', columns, rows },
        quantityTable({ id: 'values', title: 'Common parameters', rows: common }),
      ];
    },
  },
];
