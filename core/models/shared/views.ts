import type { Root } from '#core/linalg/decompositions.ts';
import {
  countFrom,
  quantityName,
  type Label,
  type Quantities,
  type Summary,
} from '#core/results/quantities.ts';
import { formatNumber } from '#core/views/format.ts';
import { positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { ChartView, HeatmapView, Mark, TableView } from '#core/views/view.ts';
import type { Column } from './columns.ts';

// Views that most autoregressions have. Spread one to change its id, title or note.

export interface Coefficients {
  quantities: Quantities;
  equations: readonly string[];
  regressors: readonly string[];
  /** By default `coef`. */
  block?: string;
  /** The labels before the equation's: a regime or a unit. */
  prefix?: readonly Label[];
}

function coefficientName(
  { block = 'coef', prefix = [] }: Coefficients,
  equation: string,
  regressor: string,
): string {
  return quantityName(block, [...prefix, equation, regressor]);
}

/** Whether the 90% interval lies on one side of 0. */
export function excludesZero(summary: Summary | undefined): boolean {
  return (summary?.q05 ?? 0) > 0 || (summary?.q95 ?? 0) < 0;
}

/** Posterior means, each times `scale(equation, regressor)`, as by a ratio of standard deviations. */
export function coefficientHeatmap(
  source: Coefficients,
  scale: (equation: number, regressor: number) => number = () => 1,
): HeatmapView {
  const { quantities, equations, regressors } = source;
  const names = equations.map((equation) =>
    regressors.map((regressor) => coefficientName(source, equation, regressor)),
  );
  return {
    kind: 'heatmap',
    id: 'coefficient-map',
    title: 'Coefficients at a glance',
    note: 'Posterior means. A cell is stressed where the 90% interval excludes 0.',
    rows: [...equations],
    columns: [...regressors],
    rowTitle: 'Equation',
    columnTitle: 'Regressor',
    scale: 'diverging',
    cells: names.map((row, i) =>
      toValues(row.map((name, j) => (quantities.get(name)?.mean ?? NaN) * scale(i, j))),
    ),
    stressed: names.map((row) => row.map((name) => excludesZero(quantities.get(name)))),
    links: names.map((row) => row.map((parameter) => ({ parameter }))),
  };
}

/** A row for each coefficient, which opens its density. */
export function coefficientTable(source: Coefficients): TableView {
  const { quantities, equations, regressors } = source;
  const entries = equations
    .flatMap((equation) =>
      regressors.map((regressor) => ({
        equation,
        regressor,
        name: coefficientName(source, equation, regressor),
      })),
    )
    .filter(({ name }) => quantities.has(name));
  const table = quantityTable({
    id: 'coefficients',
    title: 'Coefficients',
    note: 'A row is marked where the 90% interval excludes 0.',
    heading: 'Regressor',
    rows: entries.map(({ regressor, name }) => [regressor, quantities.get(name)]),
    figures: ['mean', 'sd', 'q05', 'q50', 'q95'],
  });
  return {
    ...table,
    columns: [{ title: 'Equation' }, ...table.columns],
    rows: entries.map(({ equation, name }, i) => ({
      cells: [equation, ...table.rows[i].cells],
      tone: excludesZero(quantities.get(name)) ? 'good' : undefined,
      link: { parameter: name },
    })),
  };
}

export function fittedView(
  periods: string[],
  observed: readonly Column[],
  fitted: readonly Column[],
): ChartView {
  const x = positions(periods.length);
  return {
    kind: 'chart',
    id: 'fitted',
    title: 'Observed and fitted',
    note: 'A fitted value is what the model expects of a period, given all that came before it.',
    panels: observed.map(({ name, values }, i) => ({
      title: name,
      x: { periods },
      y: {},
      marks: [
        { kind: 'line', name: 'Observed', colour: 'data', x, y: toValues(values) },
        { kind: 'line', name: 'Fitted', colour: 'accent', x, y: toValues(fitted[i].values) },
      ],
    })),
  };
}

/** Residuals over time. With `deviation`, the model's standard deviation of each, inside a band of two of them. */
export function residualsView(
  periods: string[],
  residuals: readonly Column[],
  deviation?: (series: number, row: number) => number,
): ChartView {
  const x = positions(periods.length);
  const band = (i: number): Mark[] => {
    if (!deviation) return [];
    const edge = (sign: number): number[] => x.map((t) => 2 * sign * deviation(i, t));
    return [
      {
        kind: 'band',
        name: '± 2 standard deviations',
        colour: 'accent',
        strength: 'light',
        x,
        low: toValues(edge(-1)),
        high: toValues(edge(1)),
      },
    ];
  };
  return {
    kind: 'chart',
    id: 'residuals',
    title: 'Residuals',
    note: 'Observed less fitted. Runs on one side of zero, or calm and stormy spells, are what the model misses.',
    panels: residuals.map(({ name, values }, i) => ({
      title: name,
      x: { periods },
      y: {},
      marks: [
        ...band(i),
        ZERO_LINE,
        { kind: 'line', name: 'Residual', colour: 'data', x, y: toValues(values) },
      ],
    })),
  };
}

export function correlationHeatmap(
  series: readonly string[],
  correlation: (i: number, j: number) => number,
): HeatmapView {
  return {
    kind: 'heatmap',
    id: 'correlations',
    title: 'Residual correlations',
    note: 'How surprises in the same period go together. The larger these are, the more a Cholesky order matters.',
    rows: [...series],
    columns: [...series],
    scale: 'diverging',
    max: 1,
    cells: series.map((_, i) => toValues(series.map((_, j) => correlation(i, j)))),
  };
}

function rootMeaning(largest: number): string {
  if (largest < 0.98) return 'All lie inside the unit circle, so shocks die away.';
  return largest <= 1.02
    ? 'That is about 1, so some shocks last, as they do in trending series.'
    : 'That is outside the unit circle, so some shocks grow.';
}

/** The companion matrix's roots, largest first, against the unit circle. Several sets (regimes) need names. */
export function rootsView(sets: readonly { name?: string; roots: readonly Root[] }[]): ChartView {
  const angles = countFrom(0, 120).map((step) => (step * Math.PI) / 60);
  const largest = Math.max(0, ...sets.map(({ roots }) => roots[0]?.modulus ?? 0));
  const reach = Math.ceil(5 * Math.max(1.1, largest)) / 5;
  return {
    kind: 'chart',
    id: 'roots',
    title: 'Roots of the companion matrix',
    note: `The largest has modulus ${formatNumber(largest)}. ${rootMeaning(largest)}`,
    panels: [
      {
        x: { title: 'Real part', min: -reach, max: reach },
        y: { title: 'Imaginary part', min: -reach, max: reach },
        square: true,
        marks: [
          {
            kind: 'line',
            name: 'Unit circle',
            colour: 'muted',
            style: 'thin',
            x: angles.map(Math.cos),
            y: angles.map(Math.sin),
          },
          ...sets.map(({ name = 'Root', roots }): Mark => ({
            kind: 'points',
            name,
            x: roots.map(({ real }) => real),
            y: roots.map(({ imaginary }) => imaginary),
          })),
        ],
      },
    ],
  };
}
