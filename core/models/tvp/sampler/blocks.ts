import type { Block, Draw } from '#core/mcmc/draws.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { remembered } from '#core/remembered.ts';
import { crossLabels, triangleLabels, type Label } from '#core/results/quantities.ts';
import { groupKinds, isHierarchical, type Group } from '../prior.ts';
import type { TvpProblem } from '../problem.ts';
import type { Report } from './report.ts';
import { AUTOREGRESSION, HYPERPARAMETERS } from './state.ts';

/** The block of every period's snapshot, for some of the draws. */
export const PATHS = 'paths:all';

/** The block of one period's snapshot, for every draw. */
export function snapshotBlock(row: number): string {
  return `paths:${row}`;
}

/** One recorded number: its labels, and where it is found. */
interface Entry {
  labels: Label[];
  among(report: Report): Float64Array;
  at: number;
}

interface Listed {
  name: string;
  entries: Entry[];
}

function atDates({ spec, observations, regressors, layout }: TvpProblem): Listed[] {
  const { series, dates } = spec;
  const starts = dates.map((date) => observations.indexOf(date) * layout.size);
  const listed = (
    name: string,
    all: Label[][],
    place: (j: number, date: number) => Omit<Entry, 'labels'>,
  ): Listed => ({
    name,
    entries: all.flatMap((labels, j) =>
      dates.map((date, n) => ({ labels: [...labels, date], ...place(j, n) })),
    ),
  });
  const copied = (
    name: 'coef' | 'loading' | 'logVariance' | 'volatility' | 'fitted',
    all: Label[][],
  ): Listed =>
    listed(name, all, (j, date) => ({
      among: ({ snapshots }) => snapshots,
      at: starts[date] + layout[name] + j,
    }));
  return [
    copied('coef', crossLabels(series, namesOf(regressors))),
    listed('sigma', triangleLabels(series), (at, date) => ({
      among: ({ covariances }) => covariances[date],
      at,
    })),
    copied('volatility', crossLabels(series)),
    copied('loading', triangleLabels(series, false)),
    copied('logVariance', crossLabels(series)),
    copied('fitted', crossLabels(series)),
  ];
}

function ofGroups({ spec, priors, regressors }: TvpProblem): Listed[] {
  return groupKinds.flatMap(({ name, part }, g) => {
    const names = part === 'coef' ? namesOf(regressors) : spec.series;
    const groups = priors.map(({ groups }, i) => ({ ...groups[g], i })).filter(({ count }) => count > 0);
    const byMember = (own: typeof groups, among: (report: Report, i: number) => Float64Array): Entry[] =>
      own.flatMap(({ first, count, i }) =>
        names.slice(0, count).map((label, j) => ({
          labels: [spec.series[i], label],
          among: (report) => among(report, i),
          at: first + j,
        })),
      );
    const learned = (key: (typeof HYPERPARAMETERS)[number], setting: (group: Group) => unknown): Entry[] =>
      groups
        .filter((group) => typeof setting(group) === 'object')
        .map(({ i }) => ({
          labels: [spec.series[i]],
          among: ({ equations }) => equations[i].state.hyperparameters,
          at: HYPERPARAMETERS.length * g + HYPERPARAMETERS.indexOf(key),
        }));
    return [
      { name, entries: byMember(groups, ({ members }, i) => members[i]) },
      { name: `${name}Pole`, entries: learned('pole', ({ pole }) => pole) },
      { name: `${name}Tail`, entries: learned('tail', ({ pole, tail }) => (tail === 'pole' ? pole : tail)) },
      { name: `${name}LogGlobal`, entries: learned('logGlobal', ({ global }) => global) },
      {
        name: `${name}LogVariance`,
        entries: byMember(
          groups.filter(isHierarchical),
          ({ equations }, i) => equations[i].state.logVariance,
        ),
      },
    ];
  });
}

function ofVolatility({ spec: { series } }: TvpProblem): Listed[] {
  const bySeries = (key: (typeof AUTOREGRESSION)[number]): Entry[] =>
    series.map((name, i) => ({
      labels: [name],
      among: ({ equations }) => equations[i].state.autoregression,
      at: AUTOREGRESSION.indexOf(key),
    }));
  return [
    {
      name: 'svLevel',
      entries: series.map((name, at) => ({ labels: [name], among: ({ levels }) => levels, at })),
    },
    { name: 'svPersistence', entries: bySeries('persistence') },
    { name: 'svShock', entries: bySeries('shock') },
  ];
}

const listedBlocks = remembered((problem: TvpProblem): Listed[] =>
  [atDates, ofGroups, ofVolatility]
    .flatMap((list) => list(problem))
    .filter(({ entries }) => entries.length > 0),
);

export function blocksOf(problem: TvpProblem): Block[] {
  const { layout, keptRows, observations, pathEvery } = problem;
  const unlabelled = (rows: number): Label[][] => new Array<Label[]>(rows * layout.size).fill([]);
  return [
    ...listedBlocks(problem).map(({ name, entries }): Block => ({
      name,
      labels: entries.map(({ labels }) => labels),
      role: name === 'fitted' ? 'derived' : 'parameter',
    })),
    ...keptRows.map((row): Block => ({ name: snapshotBlock(row), labels: unlabelled(1), role: 'internal' })),
    {
      name: PATHS,
      labels: unlabelled(observations.length),
      role: 'internal',
      float32: true,
      every: pathEvery,
    },
  ];
}

/** Fills a draw from a chain's report. */
export class DrawWriter {
  private readonly gathered: { name: string; sources: Float64Array[]; places: number[] }[];
  /** The snapshots are too many to copy, so a draw is given views of them. */
  private readonly views: Draw;

  constructor(problem: TvpProblem, report: Report) {
    const { size } = problem.layout;
    this.gathered = listedBlocks(problem).map(({ name, entries }) => ({
      name,
      sources: entries.map(({ among }) => among(report)),
      places: entries.map(({ at }) => at),
    }));
    this.views = { [PATHS]: report.snapshots };
    for (const row of problem.keptRows)
      this.views[snapshotBlock(row)] = report.snapshots.subarray(row * size, (row + 1) * size);
  }

  write(draw: Draw): void {
    if (draw[PATHS] !== this.views[PATHS]) Object.assign(draw, this.views);
    for (const { name, sources, places } of this.gathered) {
      const out = draw[name];
      for (let at = 0; at < out.length; at++) out[at] = sources[at][places[at]];
    }
  }
}
