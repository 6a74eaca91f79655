import { SvelteMap } from 'svelte/reactivity';
import { finder } from '#core/compare/find/identity.ts';
import { followedRun } from '#core/report/items.ts';
import type { ProjectOverview, RunOverview } from '#electron/service/use-cases/overview.ts';

/** What the user has ticked or cleared, by run and project. */
const ticks = new SvelteMap<string, boolean>();

function keyOf({ path }: ProjectOverview, run: number): string {
  return `${run} ${path}`;
}

/** A search for a model ranks its own candidates, and has nothing to set beside other runs. */
export function comparableRuns({ runs, models }: ProjectOverview): RunOverview[] {
  const searches = models.filter(({ spec }) => spec.model === finder.name).map(({ id }) => id);
  return runs.filter((run) => !searches.includes(run.model) && (run.hasResults || run.status !== 'failed'));
}

/** The models of the series that most models share, the newest deciding a tie. If none are shared, all. */
function rivals({ models }: ProjectOverview): number[] {
  const fitted = models.filter(({ spec }) => spec.model !== finder.name);
  const bySeries = Map.groupBy(fitted.toReversed(), ({ spec }) =>
    JSON.stringify([spec.series].flat().toSorted()),
  );
  const largest = [...bySeries.values()].reduce((a, b) => (b.length > a.length ? b : a), []);
  return (largest.length > 1 ? largest : fitted).map(({ id }) => id);
}

/** Until the user says otherwise, the latest finished run of each of the `rivals` is. */
export function isChosen(project: ProjectOverview, run: RunOverview): boolean {
  return (
    ticks.get(keyOf(project, run.id)) ??
    (followedRun(project.runs, run.model)?.id === run.id && rivals(project).includes(run.model))
  );
}

export function choose(project: ProjectOverview, ids: number[], chosen: boolean): void {
  for (const id of ids) ticks.set(keyOf(project, id), chosen);
}
