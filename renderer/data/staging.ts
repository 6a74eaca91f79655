import { requireWithin } from '#core/data/limits.ts';
import { InputError } from '#core/errors.ts';
import { api, call } from '#renderer/service.ts';
import { whileShowing } from '#renderer/ui/toasts.svelte.ts';
import type { FileRef } from './draft.svelte.ts';

/** Sends files to the service, where they wait for their preview. */
export async function stage(files: File[]): Promise<FileRef[]> {
  if (files.length === 0) return [];
  for (const { name, size } of files) {
    if (name.endsWith('.lagwise'))
      throw new InputError('That is a project, not a data file. Use “Open project…” for it.');
    requireWithin('bytes', size);
  }
  return whileShowing(`Opening ${files[0].name}…`, call(api.imports.files.$post({ form: { files } })));
}

export function releaseStaged(): Promise<unknown> {
  return call(api.imports.files.$delete());
}
