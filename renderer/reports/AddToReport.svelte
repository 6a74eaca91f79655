<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { app } from '#renderer/app/state.svelte.ts';
  import type { ViewActionProps } from '#renderer/results/view-actions.ts';
  import { askName } from '#renderer/ui/dialogs.svelte.ts';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { MenuItem } from '#renderer/ui/menu.ts';
  import { toast } from '#renderer/ui/toasts.svelte.ts';
  import { changeItems, createReport, itemFor } from './actions.svelte.ts';

  let shown: ViewActionProps = $props();
  const reports = $derived(app.project?.reports ?? []);

  function announce({ id, name }: (typeof reports)[number]): void {
    toast(`Added to “${name}”.`, { action: { label: 'Open', run: () => app.go('reports', id) } });
  }

  async function addTo(report: (typeof reports)[number]): Promise<void> {
    const item = itemFor(shown);
    await changeItems(report.id, (items) => [...items, item]);
    announce(report);
  }

  async function addToNew(): Promise<void> {
    const item = itemFor(shown);
    const name = await askName('New report', 'Report', 'Create');
    if (name !== undefined) announce(await createReport(name, [item]));
  }

  const items = $derived<MenuItem[]>([
    ...reports.map((report) => ({ label: report.name, run: () => addTo(report) })),
    ...(reports.length > 0 ? ['separator' as const] : []),
    { label: 'New report…', run: addToNew },
  ]);
</script>

<Menu icon={FilePlus} label="Add to report" {items} />
