<!-- A chart or a table, with its title, its note and what can be done with it. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Table from '@lucide/svelte/icons/table';
  import { viewToTable } from '#core/views/to-table.ts';
  import type { DrawnView, Link, TableView } from '#core/views/view.ts';
  import { saveViewMenu } from '#renderer/reports/files.ts';
  import Button from '#renderer/ui/Button.svelte';
  import DataTable from '#renderer/ui/DataTable.svelte';
  import Menu from '#renderer/ui/Menu.svelte';
  import type { Snippet } from 'svelte';
  import { attempt, toast } from '#renderer/ui/toasts.svelte.ts';
  import { copyView } from './copy-view.ts';
  import Figure from './Figure.svelte';

  interface Props {
    view: DrawnView | TableView;
    onlink?: (link: Link) => void;
    /** Further buttons. */
    children?: Snippet;
  }

  let { view, onlink, children }: Props = $props();
  let asTable = $state(false);

  async function copy(): Promise<void> {
    await copyView(view);
    toast('Copied. Paste it into a spreadsheet.');
  }
</script>

<section aria-label={view.title}>
  <header class="row">
    <h3 class="grow">{view.title}</h3>
    {#if view.kind !== 'table'}
      <Button
        icon={Table}
        label="Show the numbers"
        aria-pressed={asTable}
        onclick={() => (asTable = !asTable)}
      />
    {/if}
    <Button icon={Copy} label="Copy for a spreadsheet" onclick={() => attempt(copy)} />
    <Menu icon={Download} label="Save as a file" items={saveViewMenu(view)} />
    {@render children?.()}
  </header>
  {#if view.kind === 'table' || asTable}
    {@const { columns, rows } = viewToTable(view)}
    <DataTable label={view.title} {columns} {rows} {onlink} />
  {:else}
    <Figure {view} {onlink} />
  {/if}
  {#if view.note}<p class="muted small">{view.note}</p>{/if}
</section>

<style>
  header {
    gap: 0;
    margin-bottom: var(--space-1);
  }
  h3 {
    font-size: 14px;
  }
  p {
    max-width: 90ch;
    margin-top: var(--space-2);
  }
</style>
