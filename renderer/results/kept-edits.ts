import { SvelteMap } from 'svelte/reactivity';
import type { ViewEdits } from '#core/views/edits.ts';
import type { View } from '#core/views/view.ts';
import { app } from '#renderer/app/state.svelte.ts';
import type { ViewActionProps } from './view-actions.ts';

/** A chart keeps its edits while the user looks elsewhere, and from one run to the next. A report stores its own. */
export const keptEdits = new SvelteMap<string, ViewEdits>();

/** A view that has another title, as after another shock is chosen, starts afresh. */
export function editsKey({ run, page }: Pick<ViewActionProps, 'run' | 'page'>, { id, title }: View): string {
  const owner = app.project?.runs.find((candidate) => candidate.id === run)?.model ?? app.place;
  return JSON.stringify([app.project?.path, owner, page, id, title]);
}
