import { namesOf } from '#core/models/shared/columns.ts';
import { coefficientHeatmap, coefficientTable, correlationHeatmap } from '#core/models/shared/views.ts';
import { quantityName, triangleLabels } from '#core/results/quantities.ts';
import { intervalsPanel, summariesOf } from '#core/views/panels.ts';
import type { View } from '#core/views/view.ts';
import type { PoissonVarRun } from './summary.ts';

function correlationViews({ problem, results: { quantities } }: PoissonVarRun): View[] {
  const { series } = problem.spec;
  const pairs = triangleLabels(series, false);
  if (pairs.length === 0) return [];
  const correlation = (i: number, j: number): number =>
    i === j
      ? 1
      : (quantities.get(quantityName('correlation', [series[Math.max(i, j)], series[Math.min(i, j)]]))
          ?.mean ?? NaN);
  const categories = pairs.map((pair) => pair.join(', '));
  return [
    {
      ...correlationHeatmap(series, correlation),
      title: 'Latent correlations',
      note: 'How the unexplained parts of the log means go together within a period, as posterior means.',
    },
    {
      kind: 'chart',
      id: 'correlation-intervals',
      title: 'Latent correlations, with their intervals',
      panels: [
        intervalsPanel({
          categories,
          groups: [{ summaries: summariesOf(quantities, 'correlation', pairs) }],
          zero: true,
        }),
      ],
    },
  ];
}

export function coefficientViews(run: PoissonVarRun): View[] {
  const { spec, regressors, constant } = run.problem;
  const { quantities } = run.results;
  const source = { quantities, equations: spec.series, regressors: namesOf(regressors) };
  const lags = source.regressors.slice(0, constant);
  const heatmap = coefficientHeatmap({ ...source, regressors: lags });
  const meaning =
    spec.form === 'additive'
      ? 'Events set off by each earlier event.'
      : 'The change in the log mean for each unit of log(1 + earlier count).';
  const intervals = spec.series.map((title) =>
    intervalsPanel({
      title,
      categories: lags,
      groups: [
        {
          summaries: summariesOf(
            quantities,
            'coef',
            lags.map((lag) => [title, lag]),
          ),
        },
      ],
      zero: true,
    }),
  );
  return [
    { ...heatmap, title: 'Lag matrices', note: `${meaning} ${heatmap.note}` },
    { kind: 'chart', id: 'lags', title: 'Lag coefficients, by equation', panels: intervals },
    ...correlationViews(run),
    coefficientTable(source),
  ];
}
