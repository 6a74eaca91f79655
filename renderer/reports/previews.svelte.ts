import { untrack } from 'svelte';
import type { ReportItem } from '#core/report/items.ts';
import type { Found } from '#core/report/run-views.ts';
import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
import { api, call } from '#renderer/service.ts';
import { resource, type Resource } from '#renderer/ui/resource.svelte.ts';

export type Preview = Found & { run?: number };

/** Today's view for each item, by key. They are asked for again when a source or a run changes, not on other edits. */
export function previews(
  items: () => ReportItem[],
  runs: () => ProjectOverview['runs'],
): Resource<Record<string, Preview>> {
  const linked = $derived(
    items()
      .filter((item) => item.kind === 'view')
      .toSorted((a, b) => a.key.localeCompare(b.key)),
  );
  const asked = $derived(JSON.stringify([linked.map(({ key, source }) => [key, source]), runs()]));

  async function load(): Promise<Record<string, Preview>> {
    const wanted = linked;
    const found = await call(
      api.reports.preview.$post({ json: { sources: wanted.map(({ source }) => source) } }),
    );
    return Object.fromEntries(wanted.map(({ key }, i) => [key, found[i] as Preview]));
  }

  return resource(() => (asked ? untrack(load) : undefined));
}

/** What an item is called in the outline and in messages. */
export function nameOf(item: ReportItem, preview?: Preview): string {
  if (item.kind === 'section') return item.title || 'Untitled section';
  return (
    item.title ||
    (item.kind === 'copy' ? item.view.title || 'Untitled' : (preview?.view?.title ?? item.label))
  );
}
