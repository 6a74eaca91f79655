import { crossLabels, type Findings } from '#core/results/quantities.ts';
import { formatFixed } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { bandsPanel, positions, summariesOf, toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel } from '#core/views/view.ts';
import type { PathsDetail } from './simulation.ts';

type Source = Findings<PathsDetail>;

function trackPanel({ quantities, detail }: Source, track: PathsDetail['tracks'][number]): Panel {
  const { title, block, labels, first } = track;
  const { dates } = detail;
  const periods = positions(first.length, 1);
  const path: Mark = { kind: 'line', x: dates ? positions(first.length) : periods, y: toValues(first) };
  if (detail.paths === 1) {
    const integer = first.every(Number.isInteger);
    const marks: Mark[] = [
      { ...path, name: 'Simulated', colour: 'accent', style: integer ? 'steps' : 'solid' },
    ];
    return {
      title,
      x: dates ? { periods: dates } : { title: 'Period', integer: true },
      y: { integer },
      marks,
    };
  }
  return bandsPanel({
    title,
    xTitle: dates ? undefined : 'Period',
    x: dates ?? periods,
    summaries: summariesOf(quantities, block, crossLabels(...labels.map((label) => [label]), periods)),
    marks: [{ ...path, name: 'First path', colour: 'data', style: 'thin' }],
  });
}

/** A panel for each track: the path itself, or the fan of all paths with the first of them. */
export function pathsView(source: Source): ChartView {
  const { length, paths, seed, tracks } = source.detail;
  const shown = tracks[0].first.length;
  const made = paths === 1 ? 'One path' : `${formatFixed(paths, 0)} paths`;
  const cut = shown < length ? ` The first ${formatFixed(shown, 0)} periods are shown.` : '';
  return {
    kind: 'chart',
    id: 'paths',
    title: paths === 1 ? 'Simulated path' : 'Simulated paths',
    note: `${made} of length ${formatFixed(length, 0)}, from seed ${seed}.${cut}`,
    columns: tracks.length <= 3 ? 1 : undefined,
    panels: tracks.map((track) => trackPanel(source, track)),
  };
}

/** The first page of any generator whose result comes from `simulationOf`. */
export const pathsPage: PageDefinition<Source> = {
  id: 'paths',
  title: 'Paths',
  build: (source) => [pathsView(source)],
};
