import { finiteOrNull } from '#core/diagnostics/statistics.ts';
import { shareBacktests, type SharedBacktests } from './backtests.ts';
import { criterionNames, hasCriteria, rankBy, type Criterion, type Placing } from './criteria.ts';
import type { Entrant } from './entrant.ts';
import { comparableGroups, obstacleBetween } from './obstacles.ts';
import { standingsOf } from './standings.ts';

export interface Comparison {
  entrants: Entrant[];
  /** Each is ranked by itself. */
  groups: Entrant[][];
  /** Why there is more than one group, or a run is in none. */
  obstacles: string[];
  /** The runs that a refit on the common sample would bring into one group, if it would help. */
  refit: number[];
  backtests: SharedBacktests;
}

export function compareRuns(entrants: Entrant[]): Comparison {
  const groups = comparableGroups(entrants.filter(hasCriteria));
  const alike = (group: Entrant[]): Entrant[][] =>
    groups.filter((other) => obstacleBetween(other[0], group[0])?.refit ?? true);
  const obstacles = groups.slice(1).flatMap((group) => {
    // The nearest miss is the most useful to hear of.
    const [nearest] = alike(group);
    const [other] = nearest === group ? groups[0] : nearest;
    return group.flatMap((run) => obstacleBetween(run, other)?.reason ?? []);
  });
  const without = entrants
    .filter((run) => !hasCriteria(run))
    .map(({ title }) => `“${title}” has no criteria.`);
  const mendable = groups.map(alike).find((several) => several.length > 1) ?? [];
  return {
    entrants,
    groups,
    obstacles: [...obstacles, ...without],
    refit: mendable.flat().map(({ id }) => id),
    backtests: shareBacktests(entrants),
  };
}

/** What `compare --json` prints. */
export interface ComparisonOutput {
  runs: { id: number; name: string }[];
  groups: { runs: number[]; criteria: Partial<Record<Criterion, Placing[]>> }[];
  backtests: {
    run: number | null;
    name: string;
    crpsRatio: number | null;
    rmseRatio: number | null;
    p: number | null;
  }[];
  warnings: string[];
}

export function comparisonOutput({ entrants, groups, obstacles, backtests }: Comparison): ComparisonOutput {
  return {
    runs: entrants.map(({ id, title }) => ({ id, name: title })),
    groups: groups.map((group) => {
      const rankings = criterionNames.map((criterion) => [criterion, rankBy(group, criterion)] as const);
      return {
        runs: group.map(({ id }) => id),
        criteria: Object.fromEntries(rankings.filter(([, placings]) => placings.length > 0)),
      };
    }),
    backtests: (backtests.field ? standingsOf(backtests.field) : []).map(({ entry, contest, rmse }) => ({
      run: entry.run ?? null,
      name: entry.title,
      crpsRatio: finiteOrNull(contest.figure),
      rmseRatio: finiteOrNull(rmse),
      p: finiteOrNull(contest.p),
    })),
    warnings: [...obstacles, ...backtests.notes],
  };
}
