import { app } from '#renderer/app/state.svelte.ts';
import { api, byId, call } from '#renderer/service.ts';
import { resource } from '#renderer/ui/resource.svelte.ts';
import { noFormData, type FormData } from './context.ts';

/** What a data set offers a form's pickers. It follows the data set's newest version. */
export function formData(dataset: () => number | null): { readonly current: FormData } {
  const id = $derived(dataset());
  const version = $derived(app.project?.datasets.find((candidate) => candidate.id === id)?.version);
  const outline = resource(() =>
    id === null || version === undefined ? undefined : call(api.datasets[':id'].outline.$get(byId(id))),
  );
  return {
    get current() {
      return outline.value ?? noFormData;
    },
  };
}
