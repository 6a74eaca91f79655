import type { RawSpec } from '#core/models/family.ts';
import type { Grids } from '#core/spec/field.ts';
import { api, call } from '#renderer/service.ts';
import { resource, type Resource } from '#renderer/ui/resource.svelte.ts';

/** The names for the rows and columns of a spec's matrices, kept up with the spec. */
export function gridNames(spec: () => RawSpec): Resource<Grids> {
  // As text, so that only a real change asks again.
  const text = $derived(JSON.stringify(spec()));
  return resource(() => call(api.simulations.grids.preview.$post({ json: { spec: JSON.parse(text) } })));
}
