import { InputError } from '#core/errors.ts';
import { app } from '#renderer/app/state.svelte.ts';
import { api } from '#renderer/service.ts';
import { chooseFiles } from '#renderer/ui/choose-files.ts';
import { whileShowing } from '#renderer/ui/toasts.svelte.ts';

/** Takes files that were chosen, dropped or pasted into the project, which is made if there is none. */
export async function openDataFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  if (files.some((file) => file.name.endsWith('.lagwise'))) {
    throw new InputError('That is a project, not a data file. Use “Open project…” for it.');
  }
  const { id } = await whileShowing(
    `Reading ${files[0].name}…`,
    app.change(api.datasets.$post({ form: { files } })),
  );
  app.go('data', id);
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
