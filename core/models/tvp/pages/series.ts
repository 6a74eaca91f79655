import { criteriaViews } from '#core/diagnostics/criteria-views.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { positions, toValues } from '#core/views/panels.ts';
import { quantitiesIn, quantityTable } from '#core/views/quantity-table.ts';
import type { Panel, View } from '#core/views/view.ts';
import type { TvpRun } from '../stored.ts';
import { bandMarks, bandsNote, bandsOf, drawsOverTime, placesReader } from './bands.ts';
import { pathTable } from './paths.ts';

const MOST_PANELS = 12;

interface SeriesChart {
  id: 'volatility' | 'fitted';
  title: string;
  note: string;
  /** Completes series i's panel. */
  finish(panel: Panel, i: number): Panel;
}

/** Bands over time for the series that the user picks, with the numbers if that is one. */
function seriesViews(fit: TvpRun, controls: Controls, { id, title, note, finish }: SeriesChart): View[] {
  const { spec, layout, observations } = fit.problem;
  const chosen = controls.some('series', 'Series', spec.series, layout.m <= MOST_PANELS);
  const places = chosen.map((i) => layout[id] + i);
  const bands = drawsOverTime(fit, chosen.length, placesReader(places)).map(bandsOf);
  const panels = chosen.map((i, k) =>
    finish({ title: spec.series[i], x: { periods: observations }, y: {}, marks: bandMarks(bands[k]) }, i),
  );
  return [
    {
      kind: 'chart',
      id,
      title,
      note: `${note} ${bandsNote(fit)}`,
      columns: chosen.length <= 3 ? 1 : undefined,
      panels,
    },
    ...(chosen.length === 1
      ? [pathTable(fit, `${title}: ${spec.series[chosen[0]]}`, places[0], bands[0])]
      : []),
  ];
}

export const volatilityPage: PageDefinition<TvpRun> = {
  id: 'volatility',
  title: 'Volatility',
  build: (fit, controls) => [
    ...seriesViews(fit, controls, {
      id: 'volatility',
      title: 'Volatility over time',
      note: 'The standard deviation of each series’ one-step error, in its own units.',
      finish: (panel) => ({ ...panel, y: { title: 'Standard deviation', min: 0 } }),
    }),
    quantityTable({
      id: 'volatility-parameters',
      title: 'How volatility moves',
      note: 'The long-run level, the persistence and the shock size of each shock’s log variance.',
      rows: quantitiesIn(fit.results.quantities, 'svLevel', 'svPersistence', 'svShock'),
    }),
  ],
};

export const fitPage: PageDefinition<TvpRun> = {
  id: 'fit',
  title: 'Fit',
  build(fit, controls) {
    const { sample, spec, observations } = fit.problem;
    const x = positions(observations.length);
    const caution =
      'WAIC takes the drifting states as given, and so flatters drift. Compare models by their scores on held-out periods first.';
    return [
      ...seriesViews(fit, controls, {
        id: 'fitted',
        title: 'Observed and fitted',
        note: 'The band is that of the expected value, without the error. The coefficients have seen the whole sample.',
        finish: (panel, i) => ({
          ...panel,
          marks: [
            ...panel.marks,
            {
              kind: 'line',
              name: 'Observed',
              colour: 'data',
              style: 'thin',
              x,
              y: toValues(sample.series[i].values.subarray(spec.lags)),
            },
          ],
        }),
      }),
      ...criteriaViews(fit.results).map((view) => ({ ...view, note: caution })),
    ];
  },
};
