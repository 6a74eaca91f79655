<script lang="ts">
  import { applyEdits, type ViewEdits } from '#core/views/edits.ts';
  import type { DrawnView } from '#core/views/view.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import Figure from '../Figure.svelte';
  import HeatmapFields from './HeatmapFields.svelte';
  import PanelFields from './PanelFields.svelte';
  import TitleBox from './TitleBox.svelte';

  let { view, initial, close }: Closable<ViewEdits> & { view: DrawnView; initial: ViewEdits } = $props();
  let edits = $derived(initial);
  const edited = $derived(applyEdits(view, edits));

  function change(changes: ViewEdits): void {
    edits = { ...edits, ...changes };
  }
</script>

<Dialog title="Edit chart" size="large" onclose={() => close()} onsubmit={() => close(edits)}>
  <div class="columns">
    <div class="stack fields">
      <TitleBox
        label="Title"
        usual={view.title}
        value={edits.title}
        onchange={(title) => change({ title })}
      />
      {#if view.kind === 'chart'}
        <PanelFields
          panels={view.panels}
          edits={edits.panels ?? []}
          onchange={(panels) => change({ panels })}
        />
      {:else if view.kind === 'heatmap'}
        <HeatmapFields {view} {edits} onchange={change} />
      {/if}
    </div>
    <div class="stack">
      <h3>{edited.title}</h3>
      <Figure view={edited} />
    </div>
  </div>
  {#snippet footer()}
    <Button onclick={() => (edits = {})}>Reset</Button>
    <span class="grow muted small">
      Edits go into saved pictures, and are stored when the chart is added to a report.
    </span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit">Apply</Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 260px minmax(0, 1fr);
    align-items: start;
    gap: var(--space-5);
  }
  .fields {
    position: sticky;
    top: 0;
    gap: var(--space-3);
  }
  .fields :global(.stack) {
    gap: var(--space-1);
  }
</style>
