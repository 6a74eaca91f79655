<!-- A report: its outline at the left, and its items as they will be printed. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileDown from '@lucide/svelte/icons/file-down';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Heading from '@lucide/svelte/icons/heading';
  import { tick } from 'svelte';
  import { reportFormats } from '#core/report/formats.ts';
  import { newKey, type ReportItem } from '#core/report/items.ts';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import { onCommand } from '#renderer/app/commands.svelte.ts';
  import Screen from '#renderer/app/Screen.svelte';
  import { undoable } from '#renderer/app/undo.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Loaded from '#renderer/ui/Loaded.svelte';
  import Menu from '#renderer/ui/Menu.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import State from '#renderer/ui/State.svelte';
  import { changeItems, loadItems, saveItemsSoon } from './actions.svelte.ts';
  import { exportReport, formatMenu } from './files.ts';
  import Outline from './Outline.svelte';
  import { nameOf, previews } from './previews.svelte.ts';
  import SectionItem from './SectionItem.svelte';
  import ViewItem from './ViewItem.svelte';

  let { report, project }: { report: ProjectOverview['reports'][number]; project: ProjectOverview } =
    $props();
  // svelte-ignore state_referenced_locally
  const { id } = report;

  const stored = resource(() => loadItems(id));
  let items = $derived(stored.value ?? []);
  const found = previews(
    () => items,
    () => project.runs,
  );
  /** The item that the user last went to or worked on. */
  let current = $state<string>();

  function edit(next: ReportItem[]): void {
    items = next;
    saveItemsSoon(id, next);
  }

  function replace(changed: ReportItem): void {
    edit(items.map((item) => (item.key === changed.key ? changed : item)));
  }

  function remove(index: number): void {
    const item = items[index];
    undoable(`Removed “${nameOf(item, found.value?.[item.key])}”.`, () =>
      changeItems(id, (now) => now.toSpliced(index, 0, item)),
    );
    edit(items.toSpliced(index, 1));
  }

  async function show(key: string): Promise<HTMLElement | null> {
    current = key;
    await tick();
    const element = document.getElementById(`item-${key}`);
    element?.scrollIntoView();
    return element;
  }

  /** Above the current item, or else at the end. */
  async function addSection(): Promise<void> {
    const key = newKey();
    const index = items.findIndex((item) => item.key === current);
    edit(items.toSpliced(index < 0 ? items.length : index, 0, { kind: 'section', key, title: '' }));
    (await show(key))?.querySelector('input')?.focus();
  }

  onCommand('export-report', () => exportReport(report, 'pdf'));
</script>

<Screen title={report.name}>
  {#snippet actions()}
    <Menu
      variant="primary"
      icon={FileDown}
      items={formatMenu('Export', reportFormats, (format) => exportReport(report, format))}
    >
      Export<ChevronDown size={14} />
    </Menu>
  {/snippet}

  {#snippet form()}
    <Outline {items} previews={found.value} {current} onshow={show} onchange={edit} onremove={remove} />
  {/snippet}

  {#snippet formFooter()}
    <Button icon={Heading} disabled={!stored.value} onclick={addSection}>Add a heading</Button>
  {/snippet}

  <Loaded from={stored}>
    <Loaded from={found}>
      {#snippet children(shown)}
        {#each items as item (item.key)}
          <div id="item-{item.key}" onfocusin={() => (current = item.key)}>
            {#if item.kind === 'section'}
              <SectionItem {item} onchange={replace} />
            {:else}
              <ViewItem {item} preview={shown[item.key]} {project} onchange={replace} />
            {/if}
          </div>
        {:else}
          <State
            icon={FilePlus}
            title="This report is empty"
            text="Open any results, and press “Add to report” above a chart or a table."
          />
        {/each}
      {/snippet}
    </Loaded>
  </Loaded>
</Screen>

<style>
  div {
    max-width: 960px;
    scroll-margin-top: var(--space-4);
  }
</style>
