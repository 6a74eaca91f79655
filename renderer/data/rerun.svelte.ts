import { SvelteMap } from 'svelte/reactivity';
import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
import type { Rerun } from '#electron/service/use-cases/versions.ts';
import { flushEdits } from '#renderer/app/saving.ts';
import type { Dataset } from '#renderer/app/section.ts';
import { app } from '#renderer/app/state.svelte.ts';
import { api, byId } from '#renderer/service.ts';

type Model = ProjectOverview['models'][number];

/** What came of each rerun in this session. */
const outcomes = new SvelteMap<string, Rerun[]>();
const keyOf = ({ version }: Dataset): string => `${version} ${app.project?.path}`;

/** The data set's models that have been run, each with the version that its latest run rests on. */
export function fittedModels({ id }: Dataset): (Model & { fittedOn: number | null })[] {
  const { models = [], runs = [] } = app.project ?? {};
  return models.flatMap((model) => {
    const last = runs.findLast((run) => run.model === model.id);
    return model.dataset === id && last ? [{ ...model, fittedOn: last.version }] : [];
  });
}

export async function rerunModels(dataset: Dataset, extendSamples: boolean): Promise<void> {
  await flushEdits();
  outcomes.set(
    keyOf(dataset),
    await app.change(api.datasets[':id'].rerun.$post({ ...byId(dataset.id), json: { extendSamples } })),
  );
}

export function lastRerun(dataset: Dataset): Rerun[] {
  return outcomes.get(keyOf(dataset)) ?? [];
}
