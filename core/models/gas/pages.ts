import { quantileResidual, valueAtScore } from '#core/distributions/normal-scores.ts';
import { valuesOf } from '#core/likelihood/estimate.ts';
import { estimatesPage } from '#core/likelihood/estimates-page.ts';
import {
  BAND_NOTE,
  BAND_SCORE,
  bandedPanel,
  correlogramPanel,
  lineOver,
  quantileResidualViews,
} from '#core/likelihood/panels.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { Rng } from '#core/random/rng.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel, TableView, View } from '#core/views/view.ts';
import { catalogue } from './catalogue.ts';
import { suitableTable } from './choices.ts';
import type { GasFit } from './dynamics.ts';
import { columnOf, filterAt, type Filtered } from './filter.ts';
import { groupOf } from './settings.ts';
import { Structure } from './structure.ts';

const SCALE_NOTE = ' scale2 is not the variance, which is larger by df / (df − 2).';

const filtered = ({ problem, estimate }: GasFit): Filtered => filterAt(problem, valuesOf(estimate));

function fittedPanel({ problem }: GasFit, { filter, thetas }: Filtered, i: number): Panel {
  const { law, spec } = filter.structure;
  const margins = thetas.flatMap((theta) => law.margin?.(theta, i) ?? []);
  const [low, high] = [-BAND_SCORE, BAND_SCORE].map((z) =>
    margins.map(({ distribution, theta }) => valueAtScore(distribution, theta, z)),
  );
  return bandedPanel({
    title: spec.series.length > 1 ? spec.series[i] : undefined,
    periods: problem.periods,
    observed: problem.y[i].map((y) => (y === law.censored ? NaN : y)),
    centre: { name: 'Fitted mean', values: thetas.map((theta) => law.moments(theta, i)[0]) },
    band: law.margin && { name: '90% band', low, high },
  });
}

function parametersView({ problem }: GasFit, { filter, thetas }: Filtered): ChartView {
  const { moving } = filter.structure;
  const resting = filter.recursion.restingValues();
  const scaled = moving.some(({ name }) => groupOf(name) === 'scale2');
  const panels = moving.map(({ name, index }, m): Panel => {
    const rule: Mark = { kind: 'rule', name: 'Unconditional value', colour: 'muted', y: resting[m] };
    const marks = [
      lineOver('Parameter', columnOf(thetas, index)),
      ...(Number.isFinite(resting[m]) ? [rule] : []),
    ];
    return { title: name, x: { periods: problem.periods }, y: {}, marks };
  });
  return {
    kind: 'chart',
    id: 'parameters',
    title: 'Moving parameters',
    note: `On their natural scales.${scaled ? SCALE_NOTE : ''}`,
    panels,
  };
}

/** The next period's distribution, where no regressor is needed to know it. */
function nextPeriodViews({ filter: { structure, recursion } }: Filtered): TableView[] {
  const { law, theta } = recursion;
  if (structure.regressors.length > 0 || !recursion.advance(new Float64Array(0), 0)) return [];
  const rows = structure.spec.series.map((name, i) => {
    const [mean, variance] = law.moments(theta, i);
    const margin = law.margin?.(theta, i);
    const points = [-BAND_SCORE, 0, BAND_SCORE].map(
      (z) => margin && valueAtScore(margin.distribution, margin.theta, z),
    );
    return { cells: [name, ...toValues([mean, Math.sqrt(variance), ...points])] };
  });
  const columns = ['Series', 'Mean', 'SD', '5%', 'Median', '95%'].map((title) => ({ title }));
  return [{ kind: 'table', id: 'next', title: 'The period after the sample', columns, rows }];
}

function fitViews(fit: GasFit): View[] {
  const run = filtered(fit);
  const { series, distribution } = fit.problem.spec;
  const fitted: ChartView = {
    kind: 'chart',
    id: 'fitted',
    title: `${series.length > 1 ? 'The series' : series[0]} under the ${catalogue[distribution].title} distribution`,
    note: BAND_NOTE,
    panels: series.map((_, i) => fittedPanel(fit, run, i)),
  };
  return [
    fitted,
    ...(run.filter.structure.moving.length > 0 ? [parametersView(fit, run)] : []),
    ...nextPeriodViews(run),
  ];
}

function scoreViews(fit: GasFit): ChartView[] {
  const { filter, scores } = filtered(fit);
  const { periods, roles } = fit.problem;
  const columns = filter.structure.moving.map(({ name }, m) => ({
    name,
    values: columnOf(scores, m).map((score, t) => (roles[t] === 'gap' ? NaN : score)),
  }));
  return [
    {
      kind: 'chart',
      id: 'scores',
      title: 'Scaled scores',
      note: 'How each observation pulled on a moving parameter.',
      panels: columns.map(({ name, values }) => ({
        title: name,
        x: { periods },
        y: {},
        marks: [ZERO_LINE, lineOver('Score', values, { style: 'thin' })],
      })),
    },
    {
      kind: 'chart',
      id: 'score-autocorrelations',
      title: 'Autocorrelations of the scores',
      note: 'None should remain. Bars outside the range suggest more lags.',
      panels: columns.map(({ name, values }) => correlogramPanel(name, values)),
    },
  ];
}

function residualViews(fit: GasFit, controls: Controls): View[] {
  const { filter, thetas } = filtered(fit);
  const { spec, y, periods } = fit.problem;
  const name = controls.select('series', 'Series', spec.series);
  const i = spec.series.indexOf(name);
  const rng = Rng.from(spec.seed, 'residuals', name);
  const residuals = y[i].map((value, t) => {
    const margin = filter.structure.law.margin?.(thetas[t], i);
    return margin && !Number.isNaN(value)
      ? quantileResidual(margin.distribution, margin.theta, value, rng)
      : NaN;
  });
  return quantileResidualViews(name, periods, residuals);
}

/** Each period's fitted figures, to copy. */
function valuesTable(fit: GasFit): TableView {
  const { filter, thetas } = filtered(fit);
  const { law, moving } = filter.structure;
  const { spec, periods, y } = fit.problem;
  const titles = [
    ...spec.series.flatMap((name) => [name, `${name}, fitted`, `${name}, SD`]),
    ...moving.map(({ name }) => name),
  ];
  const figures = (t: number): number[] => [
    ...y.flatMap((column, i) => {
      const [mean, variance] = law.moments(thetas[t], i);
      return [column[t], mean, Math.sqrt(variance)];
    }),
    ...moving.map(({ index }) => thetas[t][index]),
  ];
  return {
    kind: 'table',
    id: 'values',
    title: 'Fitted values',
    columns: ['Period', ...titles].map((title) => ({ title })),
    rows: periods.map((period, t) => ({ cells: [period, ...toValues(figures(t))] })),
  };
}

export const pages: PageDefinition<GasFit>[] = [
  { id: 'fit', title: 'Fit', build: fitViews },
  estimatesPage,
  {
    id: 'scores',
    title: 'Scores',
    applies: ({ problem }) => problem.spec.dynamic?.length !== 0,
    build: scoreViews,
  },
  {
    id: 'residuals',
    title: 'Residuals',
    applies: ({ problem }) => withWorkspace(() => new Structure(problem.spec).law.margin !== undefined),
    build: residualViews,
  },
  { id: 'values', title: 'Fitted values', inReport: false, build: (fit) => [valuesTable(fit)] },
  {
    id: 'distributions',
    title: 'Distributions',
    inReport: false,
    build: ({ problem }) => [suitableTable(problem)],
  },
];
