import type { ItemKind } from '#db/items.ts';
import type { Workbench } from '../workbench.ts';

/** Hides an item until the project is closed, after stopping any job that rests on it. */
export async function deleteItem({ project, jobs }: Workbench, kind: ItemKind, id: number): Promise<void> {
  await jobs.stop((job) => {
    if (job.simulation !== undefined) {
      if (kind === 'datasets') return project.simulations.get(job.simulation).dataset === id;
      return kind === 'simulations' && job.simulation === id;
    }
    if (job.run === undefined) return false;
    const model = project.models.get(project.runs.get(job.run).model);
    const restsOn: Partial<Record<ItemKind, number | null>> = {
      runs: job.run,
      models: model.id,
      datasets: model.dataset,
    };
    return restsOn[kind] === id;
  });
  project.items.setDeleted(kind, id, true);
}
