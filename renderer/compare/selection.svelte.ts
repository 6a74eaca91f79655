import { finder } from '#core/compare/find/identity.ts';
import { followedRun } from '#core/report/items.ts';
import type { ProjectOverview, RunOverview } from '#electron/service/use-cases/overview.ts';

/** What the user has ticked or cleared, by run, while this project is open. */
let ticks = $state.raw({ path: '', runs: new Map<number, boolean>() });

function ticksIn({ path }: ProjectOverview): Map<number, boolean> {
  return ticks.path === path ? ticks.runs : new Map();
}

/** A search for a model ranks its own candidates, and has nothing to set beside other runs. */
export function comparableRuns({ runs, models }: ProjectOverview): RunOverview[] {
  const searches = models.filter(({ spec }) => spec.model === finder.name).map(({ id }) => id);
  return runs.filter((run) => !searches.includes(run.model) && (run.hasResults || run.status !== 'failed'));
}

/** Until the user says otherwise, each model's latest finished run is. */
export function isChosen(project: ProjectOverview, run: RunOverview): boolean {
  return ticksIn(project).get(run.id) ?? followedRun(project.runs, run.model)?.id === run.id;
}

export function choose(project: ProjectOverview, ids: number[], chosen: boolean): void {
  ticks = {
    path: project.path,
    runs: new Map([...ticksIn(project), ...ids.map((id) => [id, chosen] as const)]),
  };
}
