import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { DataFormat } from '#core/report/formats.ts';
import type { ProjectOverview, RunOverview } from '#electron/service/use-cases/overview.ts';
import { flushEdits } from '#renderer/app/saving.ts';
import { app } from '#renderer/app/state.svelte.ts';
import { addModel, familyOf, LONGEST_NAME } from '#renderer/models/actions.ts';
import type { StoredModel } from '#renderer/models/draft.svelte.ts';
import { save } from '#renderer/reports/files.ts';
import { api, byId } from '#renderer/service.ts';
import { toast, whileShowing } from '#renderer/ui/toasts.svelte.ts';

export type Simulation = ProjectOverview['simulations'][number];

/** From the first screen: the lab needs no data, but it needs a project. */
export async function openLab(): Promise<void> {
  await app.change(api.project.new.$post({ json: { name: 'Simulations' } }));
  app.go('simulations');
}

export async function addSimulation({ name, dataset, spec }: Omit<StoredModel, 'id'>): Promise<number> {
  const { id } = await app.change(
    api.simulations.$post({ json: { name: name.slice(0, LONGEST_NAME), dataset, spec } }),
  );
  app.go('simulations', id);
  return id;
}

export function duplicateSimulation(id: number): Promise<number> {
  const simulation = app.project?.simulations.find((candidate) => candidate.id === id);
  if (!simulation) throw new InputError('That simulation has been deleted.');
  return addSimulation({ ...simulation, name: `${simulation.name} copy` });
}

export function canSimulateFrom({ hasResults, model }: RunOverview): boolean {
  const spec = app.project?.models.find(({ id }) => id === model)?.spec;
  return hasResults && spec !== undefined && familyOf(spec)?.generator?.takesFits === true;
}

export async function simulateFromRun(run: number): Promise<void> {
  await flushEdits();
  const { id } = await app.change(api.simulations['from-run'].$post({ json: { run } }));
  app.go('simulations', id);
}

async function fitData(dataset: number, spec: RawSpec): Promise<void> {
  const model = await addModel({ name: familyOf(spec)?.title ?? 'Model', dataset, spec });
  await app.change(api.models[':id'].run.$post(byId(model)));
}

export async function saveAsData(id: number): Promise<void> {
  await flushEdits();
  const { dataset, model } = await whileShowing(
    'Saving the data…',
    app.change(api.simulations[':id'].data.$post(byId(id))),
  );
  const action = model
    ? { label: 'Fit the model', run: () => fitData(dataset.id, model as RawSpec) }
    : { label: 'Open', run: () => app.go('data', dataset.id) };
  toast(`Saved the data set “${dataset.name}”.`, { action });
}

export async function saveAsFile({ id, name }: StoredModel, format: DataFormat): Promise<void> {
  await flushEdits();
  await save(name, format, api.simulations[':id'].export.$post({ ...byId(id), json: { format } }));
}

export async function startRecovery(id: number, replications: number): Promise<void> {
  await flushEdits();
  await app.change(api.simulations[':id'].recovery.$post({ ...byId(id), json: { replications } }));
}
