<!-- A view in a report, with its title, where it comes from, and the author's note. -->
<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import type { ReportItem } from '#core/report/items.ts';
  import { applyEdits } from '#core/views/edits.ts';
  import type { ProjectOverview } from '#electron/service/use-cases/overview.ts';
  import EditChart from '#renderer/results/EditChart.svelte';
  import Figure from '#renderer/results/Figure.svelte';
  import Button from '#renderer/ui/Button.svelte';
  import DataTable from '#renderer/ui/DataTable.svelte';
  import Notice from '#renderer/ui/Notice.svelte';
  import { nameOf, type Preview } from './previews.svelte.ts';
  import Words from './Words.svelte';

  interface Props {
    item: Exclude<ReportItem, { kind: 'section' }>;
    preview: Preview | undefined;
    project: ProjectOverview;
    onchange: (item: ReportItem) => void;
  }

  let { item, preview, project, onchange }: Props = $props();
  const view = $derived(item.kind === 'copy' ? item.view : preview?.view);
  const run = $derived(project.runs.find(({ id }) => id === preview?.run));
  const pinned = $derived(item.kind === 'view' && item.source.run !== undefined);
  const origin = $derived(
    run && `${run.name}, run ${run.id}${run.outOfDate && !pinned ? ' (out of date)' : ''}`,
  );

  function togglePin(): void {
    if (item.kind === 'view')
      onchange({ ...item, source: { ...item.source, run: pinned ? undefined : run?.id } });
  }
</script>

<section class="stack" aria-label={nameOf(item, preview)}>
  <header class="row">
    <Words
      look="title"
      label="Title"
      placeholder={nameOf({ ...item, title: '' }, preview)}
      value={item.title}
      onchange={(title) => onchange({ ...item, title })}
    />
    <span class="clip muted small">{item.kind === 'copy' ? 'A copy, as it was added' : origin}</span>
    {#if view}
      <EditChart
        {view}
        edits={{ ...item.edits, title: item.title }}
        onchange={({ title, ...edits }) => onchange({ ...item, title, edits })}
      />
    {/if}
    {#if pinned || run}<Button
        icon={Pin}
        label="Stay with this run"
        aria-pressed={pinned}
        onclick={togglePin}
      />{/if}
  </header>
  {#if view?.kind === 'text'}
    {#each view.paragraphs as paragraph, i (i)}<p>{paragraph}</p>{/each}
  {:else if view?.kind === 'table'}
    <DataTable label={view.title} columns={view.columns} rows={view.rows} />
  {:else if view}
    <Figure view={applyEdits(view, item.edits)} />
  {:else if preview?.problem}
    <Notice tone="bad">This is missing. {preview.problem}</Notice>
  {:else if preview}
    <p class="muted">None in this run, so nothing is printed here.</p>
  {/if}
  {#if view?.note}<p class="muted small">{view.note}</p>{/if}
  <Words
    look="text"
    label="Note"
    placeholder="Add a note…"
    value={item.annotation}
    onchange={(annotation) => onchange({ ...item, annotation })}
  />
</section>

<style>
  section {
    gap: var(--space-1);
  }
  span {
    max-width: 40%;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
