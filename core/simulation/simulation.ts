import type { Timeline } from '#core/data/periods.ts';
import type { Series, Table } from '#core/data/table.ts';
import type { Simulation } from '#core/models/generator.ts';
import { countFrom, quantityName, type Quantities } from '#core/results/quantities.ts';
import { firstSeed } from './fields.ts';
import { pathOf, summarisePeriods, type Paths, type Track } from './paths.ts';

/** A chart shows no more periods than this. */
const PERIODS_SHOWN = 5000;

/** What the preview page needs beside the quantities. */
export interface PathsDetail {
  length: number;
  paths: number;
  seed: number;
  /** The dates of the periods shown, where they have dates. */
  dates?: string[];
  /** `first` is the first path, as far as it is shown. */
  tracks: (Track & { first: Float64Array })[];
}

interface Extras {
  warnings?: string[];
  /** Dates for the kept periods. By default they are numbered from 1. */
  timeline?: Timeline;
  /** Further columns of the data set, over the kept periods: the regressors, so that it can be fitted. */
  beside?(): Series[];
  /** Names a track's column for a path (from 1), where there are several. By default `Y_1`, `Y_2`, … */
  pathColumn?(column: string, path: number): string;
}

/** A generator's result from its paths: every track's quantities, the `seed`, and the data set. */
export function simulationOf(paths: Paths, extras: Extras = {}): Simulation<PathsDetail> {
  const { plan, tracks, values } = paths;
  const seed = firstSeed(plan.seed);
  const quantities: Quantities = new Map([['seed', { value: seed }]]);
  const shown = tracks.map((track, k) => {
    const all = values[k].length === 0 && paths.replay ? paths.replay(k) : values[k];
    summarisePeriods(all, plan.length).forEach((summary, t) => {
      quantities.set(quantityName(track.block, [...track.labels, t + 1]), summary);
    });
    return { ...track, first: all.slice(0, Math.min(plan.length, PERIODS_SHOWN)) };
  });
  const { timeline } = extras;
  const dates =
    timeline && timeline.frequency !== 'none' ? timeline.periods.slice(0, PERIODS_SHOWN) : undefined;
  return {
    quantities,
    warnings: extras.warnings ?? [],
    detail: { length: plan.length, paths: plan.paths, seed, dates, tracks: shown },
    table: () => tableOf(paths, extras),
  };
}

function tableOf(paths: Paths, extras: Extras): Table {
  const { plan, tracks } = paths;
  const { pathColumn = (column, path) => `${column}_${path}` } = extras;
  const simulated = tracks.flatMap(({ column }, k) =>
    column === undefined
      ? []
      : countFrom(1, plan.paths).map((path) => ({
          name: plan.paths === 1 ? column : pathColumn(column, path),
          values: pathOf(paths, k, path - 1).slice(),
        })),
  );
  const series = new Map<string, Series>();
  for (const column of [...simulated, ...(extras.beside?.() ?? [])]) {
    if (!series.has(column.name)) series.set(column.name, column);
  }
  const { frequency, periods } = extras.timeline ?? {
    frequency: 'none',
    periods: countFrom(1, plan.length).map(String),
  };
  return { frequency, periods, series: [...series.values()], text: [] };
}
