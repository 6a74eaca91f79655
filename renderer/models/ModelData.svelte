<!-- Which data a model is fitted to, or a simulation draws on. -->
<script lang="ts">
  import type { Dataset } from '#renderer/app/section.ts';
  import Notice from '#renderer/ui/Notice.svelte';
  import type { Draft } from './draft.svelte.ts';
  import { readingIn, without } from './reading.ts';

  let {
    draft,
    datasets,
    optional = false,
  }: { draft: Draft; datasets: Dataset[]; optional?: boolean } = $props();
  const ownReading = $derived(readingIn(draft.spec));
</script>

<div class="stack">
  <label>
    Data
    <select
      value={draft.model.dataset ?? 0}
      onchange={(event) => draft.edit({ dataset: Number(event.currentTarget.value) || null })}
    >
      {#if optional}<option value={0}>None</option>{/if}
      {#each datasets.filter(({ kind }) => kind === 'table') as { id, name } (id)}
        <option value={id}>{name}</option>
      {/each}
    </select>
  </label>
  {#if Object.keys(ownReading).length > 0}
    <Notice>
      This model’s spec has its own {Object.keys(ownReading)
        .map((key) => `“${key}”`)
        .join(' and ')}, in place of the data set’s.
      <button class="link" onclick={() => draft.edit({ spec: without(draft.spec, ownReading) })}>
        Use the data set’s
      </button>
    </Notice>
  {/if}
</div>

<style>
  div {
    margin-bottom: var(--space-3);
  }
  label {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    align-items: center;
    gap: var(--space-2);
    font-weight: 500;
  }
</style>
