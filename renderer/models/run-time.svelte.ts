import type { RawSpec } from '#core/models/family.ts';
import { api, call } from '#renderer/service.ts';
import { resource, type Resource } from '#renderer/ui/resource.svelte.ts';

/** A pilot takes a thread, so it waits until the typing has paused. */
const PAUSE_MS = 700;

/** About how many seconds a spec's run would take. `asked` gives nothing while no estimate is wanted. */
export function runTime(
  asked: () => { dataset: number | null; spec: RawSpec } | undefined,
): Resource<{ seconds: number | null } | undefined> {
  let settled = $state.raw<ReturnType<typeof asked>>();
  $effect(() => {
    const draft = asked();
    settled = undefined;
    const timer = setTimeout(() => (settled = draft), PAUSE_MS);
    return () => clearTimeout(timer);
  });
  return resource(() => settled && call(api.models.time.$post({ json: settled })));
}
