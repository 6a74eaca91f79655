import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { FamilyEntry } from '#electron/service/tasks/catalogue.ts';
import { flushEdits } from '#renderer/app/saving.ts';
import { app } from '#renderer/app/state.svelte.ts';
import { api, byId, call } from '#renderer/service.ts';
import type { StoredModel } from './draft.svelte.ts';
import { inheritedReading, without } from './reading.ts';

export const LONGEST_NAME = 190;

let preferredData: number | undefined;

export function familyOf(spec: RawSpec): FamilyEntry | undefined {
  return app.families?.find((family) => family.name === spec.model);
}

/** Leads to the choice of a model for this data set. */
export function startModelOn(dataset: number): void {
  preferredData = dataset;
  app.go('models');
}

/** The data set that `startModelOn` asked for, once. */
export function takePreferredData(): number | undefined {
  const dataset = preferredData;
  preferredData = undefined;
  return dataset;
}

/** Adds a model and shows it. A name that is taken gets a number. */
export async function addModel({ name, dataset, spec }: Omit<StoredModel, 'id'>): Promise<number> {
  const { id } = await app.change(
    api.models.$post({ json: { name: name.slice(0, LONGEST_NAME), dataset, spec } }),
  );
  app.go('models', id);
  return id;
}

export function duplicateModel(id: number): Promise<number> {
  const model = app.project?.models.find((candidate) => candidate.id === id);
  if (!model) throw new InputError('That model has been deleted.');
  return addModel({ ...model, name: `${model.name} copy` });
}

export async function runExample(id: string): Promise<void> {
  await flushEdits();
  const { model } = await app.change(api.examples[':id'].$post(byId(id)));
  app.go('models', model);
}

/** The spec that a run was asked for, as its model would hold it: how the data are read stays with the data set. */
export async function specOfRun(run: number, model: RawSpec): Promise<RawSpec> {
  const { asked } = await call(api.runs[':id'].$get(byId(run)));
  return without(asked as RawSpec, inheritedReading(asked as RawSpec, model));
}

/** The spec with these fields replaced; null removes one. */
export function variantOf(spec: RawSpec, changes: RawSpec): RawSpec {
  return Object.fromEntries(Object.entries({ ...spec, ...changes }).filter(([key]) => changes[key] !== null));
}

/** Adds a model like a run's, with these fields replaced. */
export async function addVariant(model: StoredModel, run: number, changes: RawSpec): Promise<void> {
  const spec = variantOf(await specOfRun(run, model.spec), changes);
  await addModel({ name: `${model.name} variant`, dataset: model.dataset, spec });
}

export function resumeRun(run: number): Promise<unknown> {
  return app.change(api.runs[':id'].resume.$post(byId(run)));
}

export function runLonger(run: number, factor: number): Promise<unknown> {
  return app.change(api.runs[':id'].extend.$post({ ...byId(run), json: { factor } }));
}
