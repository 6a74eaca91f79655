import { standardDeviation } from '#core/diagnostics/statistics.ts';
import { companionRoots } from '#core/linalg/decompositions.ts';
import { namesOf, type Column } from '#core/models/shared/columns.ts';
import { packedCorrelation, packedEntry } from '#core/models/shared/covariance.ts';
import { fittedValues, residualsOf } from '#core/models/shared/fitted.ts';
import {
  coefficientHeatmap,
  coefficientTable,
  correlationHeatmap,
  fittedView,
  residualsView,
  rootsView,
} from '#core/models/shared/views.ts';
import { summariseIndependent } from '#core/diagnostics/summary.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { bandsPanel } from '#core/views/panels.ts';
import type { ChartView, View } from '#core/views/view.ts';
import { pandemicBlocks, pandemicScale, volatilityOf } from './pandemic.ts';
import { priorViews } from './prior-page.ts';
import { suggestions } from './suggestions.ts';
import type { BvarRun } from './summary.ts';

/** Above this size the eigenvalues take too long for a page. */
const mostRoots = 500;
const calmPeriodsShown = 4;
const scaleDraws = 2000;

export const pages: PageDefinition<BvarRun>[] = [
  { id: 'coefficients', title: 'Coefficients', build: coefficientViews },
  {
    id: 'fit',
    title: 'Fit',
    build: (run, controls) => [...suggestionViews(run, true), ...fitViews(run, controls)],
  },
  {
    id: 'prior',
    title: 'Prior',
    build: (run, controls) => [...suggestionViews(run, false), ...priorViews(run, controls)],
  },
];

function suggestionViews(run: BvarRun, urgent: boolean): View[] {
  return suggestions(run, run.results.detail)
    .filter((suggestion) => Boolean(suggestion.urgent) === urgent)
    .map(({ id, title, reason, action, variant }) => ({
      kind: 'text',
      id,
      title,
      paragraphs: [reason],
      tone: urgent ? 'warning' : undefined,
      actions: [{ label: action, link: { variant } }],
    }));
}

function coefficientViews({ problem, results }: BvarRun, controls: Controls): View[] {
  const { spec, regressors, responses } = problem;
  const source = { quantities: results.quantities, equations: spec.series, regressors: namesOf(regressors) };
  const standardised = controls.toggle('standardised', 'Colour in standard deviations', true);
  const slopes = regressors.slice(1);
  const [ofSlope, ofResponse] = [slopes, responses].map((columns) =>
    columns.map(({ values }) => standardDeviation(values)),
  );
  const heatmap = coefficientHeatmap({ ...source, regressors: namesOf(slopes) }, (i, j) =>
    standardised ? ofSlope[j] / ofResponse[i] : 1,
  );
  const units = standardised
    ? ' Each is scaled by the regressor’s standard deviation over the series’, so that cells compare.'
    : '';
  return [{ ...heatmap, note: `${heatmap.note}${units}` }, coefficientTable(source)];
}

function fitViews(run: BvarRun, controls: Controls): View[] {
  const { spec, observations, regressors, responses } = run.problem;
  const { coef, sigma } = run.results.detail;
  const fitted = fittedValues(coef, regressors, spec.series);
  const width = spec.series.length * spec.lags;
  const lagRows = spec.series.map((_, i) => coef.subarray(i * regressors.length + 1).subarray(0, width));
  return [
    fittedView(observations, responses, fitted),
    residualsChart(run, residualsOf(responses, fitted), controls),
    ...(spec.pandemic ? [volatilityView(run)] : []),
    ...(spec.series.length > 1
      ? [correlationHeatmap(spec.series, (i, j) => packedCorrelation(sigma, i, j))]
      : []),
    ...(width <= mostRoots
      ? [rootsView([{ name: 'At the posterior mean', roots: companionRoots(lagRows) }])]
      : []),
  ];
}

function residualsChart({ problem, results }: BvarRun, residuals: Column[], controls: Controls): ChartView {
  const { spec, observations, normalRows } = problem;
  const normal = (i: number): number => Math.sqrt(packedEntry(results.detail.sigma, i, i));
  const scale = (t: number): number => results.detail.scales[t - normalRows] ?? 1;
  if (!spec.pandemic || !controls.toggle('scaled', 'Divide residuals by the pandemic scale', true)) {
    return residualsView(observations, residuals, (i, t) => normal(i) * scale(t));
  }
  const scaled = residuals.map(({ name, values }) => ({
    name,
    values: values.map((value, t) => value / scale(t)),
  }));
  return {
    ...residualsView(observations, scaled, normal),
    title: 'Residuals, divided by the pandemic scale',
  };
}

function volatilityView({ problem, estimate, draws }: BvarRun): ChartView {
  const { observations, normalRows } = problem;
  const blocks = pandemicBlocks(problem);
  const elapsed = countFrom(-calmPeriodsShown, observations.length - normalRows - 1);
  const paths = elapsed.map((): number[] => []);
  if (blocks.length > 0) {
    draws.forEach(
      blocks,
      (draw) =>
        elapsed.forEach((t, i) => paths[i].push(pandemicScale(volatilityOf(draw, estimate.gamma), t))),
      scaleDraws,
    );
  }
  const summaries = elapsed.map((t, i) =>
    blocks.length > 0
      ? summariseIndependent(Float64Array.from(paths[i]))
      : { value: pandemicScale(estimate.gamma, t) },
  );
  const panel = bandsPanel({ x: observations.slice(normalRows - calmPeriodsShown), summaries });
  return {
    kind: 'chart',
    id: 'volatility',
    title: 'Size of the shocks',
    note: 'Their standard deviation as a multiple of that in normal times. The larger it is, the less a period counts.',
    panels: [{ ...panel, y: { title: 'Times normal', log: true } }],
  };
}
