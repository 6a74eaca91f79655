import { api } from '#renderer/service.ts';
import { askName } from '#renderer/ui/dialogs.svelte.ts';
import type { ItemKind, SectionItem } from './section.ts';
import { app } from './state.svelte.ts';
import { undoableChange } from './undo.ts';

const items = api.items[':kind'][':id'];

export async function renameItem(kind: ItemKind, { id, name }: SectionItem): Promise<void> {
  const rename = (to: string): Promise<unknown> =>
    app.change(items.name.$put({ param: { kind, id: String(id) }, json: { name: to } }));
  const typed = await askName(`Rename “${name}”`, name);
  if (typed === undefined || typed === name) return;
  await undoableChange(
    rename(typed),
    () => `Renamed to “${typed}”.`,
    () => rename(name),
  );
}

/** Deletes at once, without asking: it can be undone until the project is closed. */
export async function deleteItem(kind: ItemKind | 'runs', { id, name }: SectionItem): Promise<void> {
  const param = { kind, id: String(id) };
  const { place } = app;
  const modelsBefore = app.project?.models.length ?? 0;
  const withModels = (): boolean => kind !== 'models' && (app.project?.models.length ?? 0) < modelsBefore;
  await undoableChange(
    app.change(items.$delete({ param })),
    () => `Deleted “${name}”${withModels() ? ' and its models' : ''}.`,
    async () => {
      await app.change(items.restore.$post({ param }));
      app.place = place;
    },
  );
}
