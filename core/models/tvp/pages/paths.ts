import type { Controls, PageDefinition } from '#core/views/page.ts';
import { toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Panel, TableView, View } from '#core/views/view.ts';
import { covarianceOf, impactOf } from '../layout.ts';
import { pooledMoments } from '../sampler/moments.ts';
import type { TvpFit, TvpRun } from '../stored.ts';
import {
  bandMarks,
  bandsNote,
  bandsOf,
  drawsOverTime,
  placesReader,
  type Bands,
  type Reader,
} from './bands.ts';
import { chooseGrid, MOST_COLUMNS, partsOf, type Part } from './grid.ts';

function overTime(fit: TvpFit, titles: string[], read: Reader): { bands: Bands[]; panels: Panel[] } {
  const bands = drawsOverTime(fit, titles.length, read).map(bandsOf);
  const x = { periods: fit.problem.observations };
  return {
    bands,
    panels: titles.map((title, k) => ({ title, x, y: {}, marks: [ZERO_LINE, ...bandMarks(bands[k])] })),
  };
}

/** One number of the snapshots, period by period. */
export function pathTable(
  { problem, states }: TvpFit,
  title: string,
  place: number,
  bands: Bands,
): TableView {
  const chains = states.map(({ moments }) => moments);
  return {
    kind: 'table',
    id: 'path-numbers',
    title: `${title}, in numbers`,
    note: 'The mean and the standard deviation are those of all the draws.',
    columns: ['Period', 'Mean', 'SD', '2.5%', '25%', 'Median', '75%', '97.5%'].map((title) => ({ title })),
    rows: problem.observations.map((period, t) => {
      const { mean, sd } = pooledMoments(chains, t * problem.layout.size + place);
      return { cells: [period, ...toValues([mean, sd, ...bands.map((band) => band[t])])] };
    }),
  };
}

function stateViews(fit: TvpFit, part: Part, controls: Controls): [ChartView, ...View[]] {
  const grid = chooseGrid(fit.problem, part, controls);
  const picked = controls.some(
    'path',
    'Path',
    grid.states.map(({ title }) => title),
    true,
  );
  const states = picked.map((k) => grid.states[k]);
  const { bands, panels } = overTime(
    fit,
    states.map(({ title }) => title),
    placesReader(states.map(({ place }) => place)),
  );
  const chart: ChartView = {
    kind: 'chart',
    id: 'paths',
    title: `Coefficients over time: ${part.label.toLowerCase()}`,
    note: `A flat band is a constant coefficient, and a thin one at zero an absent one. ${bandsNote(fit)}`,
    columns: states.length > 1 ? grid.columns : undefined,
    panels,
  };
  return states.length > 1 ? [chart] : [chart, pathTable(fit, states[0].title, states[0].place, bands[0])];
}

function covarianceView(fit: TvpFit, correlations: boolean, controls: Controls): ChartView {
  const { layout, spec } = fit.problem;
  const { m } = layout;
  const { series } = spec;
  const chosen = controls.some('equation', 'Series', series, m <= MOST_COLUMNS);
  const pairs = series
    .flatMap((_, i) => series.slice(0, correlations ? i : i + 1).map((_, j) => [i, j]))
    .filter((pair) => pair.some((i) => chosen.includes(i)));
  const impact = new Float64Array(m * m);
  const read: Reader = (out, path, offset) => {
    impactOf(impact, layout, path, offset);
    const sd = offset + layout.volatility;
    pairs.forEach(
      ([i, j], k) =>
        (out[k] = covarianceOf(impact, m, i, j) / (correlations ? path[sd + i] * path[sd + j] : 1)),
    );
  };
  const titles = pairs.map(([i, j]) =>
    i === j ? `Variance of ${series[i]}` : `${series[i]} with ${series[j]}`,
  );
  return {
    kind: 'chart',
    id: 'paths',
    title: `${correlations ? 'Correlations' : 'Covariances'} of the errors over time`,
    note: bandsNote(fit),
    panels: overTime(fit, titles, read).panels,
  };
}

export const pathsPage: PageDefinition<TvpRun> = {
  id: 'paths',
  title: 'Paths',
  build(fit, controls) {
    const parts = partsOf(fit.problem);
    const shown = controls.select('show', 'Show', [
      ...parts.map(({ value, label }) => ({ value, label })),
      { value: 'covariances', label: 'Error covariances' },
      ...(fit.problem.layout.m > 1 ? [{ value: 'correlations', label: 'Error correlations' }] : []),
    ]);
    const part = parts.find(({ value }) => value === shown);
    const [chart, ...tables] = part
      ? stateViews(fit, part, controls)
      : [covarianceView(fit, shown === 'correlations', controls)];
    return [{ ...chart, sharedY: controls.toggle('shared', 'Same scale') }, ...tables];
  },
};
