<!-- A group of two periods, such as a sample, on one line. -->
<script lang="ts">
  import type { InputProps } from './context.ts';
  import Value from './Value.svelte';
  import { entriesOf, pathTo, withEntry } from './values.ts';

  let { shape, label, path, value, onchange }: InputProps = $props();
  const ends = $derived(shape.kind === 'group' ? shape.fields : []);
  const entries = $derived(entriesOf(value));
</script>

<div>
  {#each ends as end, i (end.key)}
    {#if i > 0}<span class="muted">to</span>{/if}
    <div class="stack" title={end.help} data-field={pathTo(path, end.key)}>
      <Value
        shape={end.shape}
        label="{label}, {end.label.toLowerCase()}"
        path={pathTo(path, end.key)}
        value={entries[end.key]}
        placeholder={end.automatic}
        onchange={(period) => onchange(withEntry(entries, end.key, period))}
      />
    </div>
  {/each}
</div>

<style>
  div:not(.stack) {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
    align-items: center;
    gap: var(--space-2);
  }
</style>
