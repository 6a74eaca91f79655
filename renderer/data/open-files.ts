import { app } from '#renderer/app/state.svelte.ts';
import { api, byId, call } from '#renderer/service.ts';
import { chooseFiles } from '#renderer/ui/choose-files.ts';
import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
import { whileShowing } from '#renderer/ui/toasts.svelte.ts';
import type { Dataset } from '#renderer/app/section.ts';
import { Draft } from './draft.svelte.ts';
import ImportDialog from './ImportDialog.svelte';
import { matchFiles } from './match-files.ts';
import { releaseStaged, stage } from './staging.ts';

/** Previews files that were chosen, dropped or pasted. Several are joined, unless the user parts them. */
export async function openDataFiles(files: File[]): Promise<void> {
  const [first, ...others] = await stage(files);
  if (!first) return;
  const draft = new Draft([first]);
  for (const file of others) draft.join(file);
  if ((await openDialog(ImportDialog, { draft })) === 'separately') {
    for (const file of draft.files) await openDialog(ImportDialog, { draft: new Draft([file]) });
  }
  await releaseStaged();
}

/** Previews a new version of a data set: its files read another way, or newer downloads read the same way. */
export async function reviseDataset(dataset: Dataset, downloads: File[] = []): Promise<void> {
  const newer = await stage(downloads);
  const versions = await call(api.datasets[':id'].versions.$get(byId(dataset.id)));
  const { files, reading } = versions[versions.length - 1];
  const draft = new Draft(files, reading);
  const names = (list: { name: string }[]): string[] => list.map(({ name }) => name);
  matchFiles(names(draft.files), names(newer)).forEach((position, i) =>
    position === undefined ? draft.join(newer[i]) : draft.replace(position, newer[i]),
  );
  await openDialog(ImportDialog, { draft, dataset, replacing: newer.length > 0 });
  await releaseStaged();
}

export async function replaceDataset(dataset: Dataset): Promise<void> {
  const downloads = await chooseFiles();
  if (downloads.length > 0) await reviseDataset(dataset, downloads);
}

export async function chooseDataFiles(): Promise<void> {
  await openDataFiles(await chooseFiles());
}

/** One file with every chain, or one for each. */
export async function chooseDrawsFiles(): Promise<void> {
  const files = await chooseFiles();
  if (files.length === 0) return;
  const { id } = await whileShowing(
    'Diagnosing the draws…',
    app.change(api.draws.$post({ form: { files } })),
  );
  app.go('data', id);
}
