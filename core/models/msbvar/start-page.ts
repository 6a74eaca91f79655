import { counted } from '#core/diagnostics/wording.ts';
import type { View } from '#core/views/view.ts';
import { labelling } from './labellings.ts';
import { shadedSeries } from './regimes-page.ts';
import { shortfalls, startsAtMode, type MsbvarRun } from './summary.ts';

export function startViews(run: MsbvarRun): View[] {
  const { estimate } = run;
  const { start } = run.problem.spec;
  const gaps = shortfalls(estimate);
  const given = start.coef ?? start.sigma ?? start.transition;
  return [
    {
      kind: 'text',
      id: 'search',
      title: 'The search for the mode',
      paragraphs: [
        `${startsAtMode(estimate)} of ${counted(gaps.length, 'start')} reached the highest mode, where every chain begins.`,
      ],
      actions: [
        {
          label: 'Copy the mode into Start',
          link: { variant: { start: { ...start, ...estimate.mode.point } } },
        },
      ],
    },
    {
      kind: 'table',
      id: 'heights',
      title: 'The height that each start reached',
      note: 'A start is dropped if a regime shrinks to too few periods or to identical values.',
      columns: [
        { title: 'Start', format: 'integer' },
        { title: 'From' },
        { title: 'Log density', format: { decimals: 2 } },
        { title: 'Outcome' },
      ],
      rows: gaps.map((gap, i) => ({
        cells: [
          i + 1,
          i === 0 && given ? 'Given values' : labelling(i).name,
          estimate.heights[i],
          gap === null ? 'Dropped' : gap > 0 ? 'Lower' : 'Highest',
        ],
        tone: gap === 0 ? 'good' : undefined,
      })),
    },
    {
      kind: 'chart',
      id: 'clusters',
      title: 'The clusters of the first start',
      note: 'k-means on the residuals of one regime. Clusters are only a first guess, and are not numbered as the regimes are.',
      columns: 1,
      panels: shadedSeries(run, estimate.clusters, 'Cluster'),
    },
  ];
}
