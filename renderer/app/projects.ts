import { tick } from 'svelte';
import { api } from '#renderer/service.ts';
import { askName, openDialog } from '#renderer/ui/dialogs.svelte.ts';
import { attempt } from '#renderer/ui/toasts.svelte.ts';
import PathDialog from './PathDialog.svelte';
import { flushEdits, holdEdits } from './saving.ts';
import { app } from './state.svelte.ts';

// An edit that cannot be saved is reported, but does not hold the user in a project whose disk has gone.

export async function newProject(): Promise<void> {
  const name = await askName('New project', 'Untitled', 'Create');
  if (name === undefined) return;
  await attempt(flushEdits);
  await app.change(api.project.new.$post({ json: { name } }));
}

export async function openProject(path?: string): Promise<void> {
  await attempt(flushEdits);
  await app.change(api.project.open.$post({ json: { path } }));
}

export async function chooseProject(): Promise<void> {
  if (app.overview?.hasDialogs) await openProject();
  else await openDialog(PathDialog, { title: 'Open project', action: 'Open', initial: '', use: openProject });
}

export async function saveProjectAs(): Promise<void> {
  const save = async (path?: string): Promise<void> => {
    const { place } = app;
    await flushEdits().catch(() => undefined);
    const saveInCopy = holdEdits();
    await app.change(api.project['save-as'].$post({ json: { path } }));
    app.place = place;
    // The old project's screen drops its edits as it goes.
    await tick();
    saveInCopy();
  };
  if (app.overview?.hasDialogs) await save();
  else
    await openDialog(PathDialog, {
      title: 'Save project as',
      action: 'Save',
      initial: `${app.project?.name} copy`,
      use: save,
    });
}

export async function closeProject(): Promise<void> {
  await attempt(flushEdits);
  await app.change(api.project.close.$post());
}

/** A project's name and folder, from its path on any system. */
export function splitPath(path: string): { name: string; folder: string } {
  const cut = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
  return { name: path.slice(cut + 1).replace(/\.lagwise$/, ''), folder: path.slice(0, Math.max(0, cut)) };
}
