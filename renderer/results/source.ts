import type { Choices, Page } from '#core/views/page.ts';
import { openDialog } from '#renderer/ui/dialogs.svelte.ts';
import ParameterDialog from './ParameterDialog.svelte';

/** Where pages come from: a run, imported draws, a simulation. */
export interface PageSource {
  /** Is called again when any state that it reads changes. */
  load(page: string, choices: Choices): Promise<Page>;
  /** The run, where the pages are a run's. */
  run?: number;
}

export function showParameter(source: PageSource, name: string): Promise<unknown> {
  return openDialog(ParameterDialog, { source, name });
}
