<!-- A fixed number of values side by side, such as the two ends of a range. -->
<script lang="ts">
  import type { InputProps } from './context.ts';
  import Value from './Value.svelte';
  import { itemsOf } from './values.ts';

  let { shape, label, path, value, fallback, onchange }: InputProps<'tuple'> = $props();
  const usual = $derived(itemsOf(fallback));
  const items = $derived(shape.items.map((_, i) => itemsOf(value)[i] ?? usual[i] ?? ''));

  function set(position: number, item: unknown): void {
    const next = items.with(position, item ?? '');
    onchange(next.every((one) => one === '') ? undefined : next);
  }
</script>

<div>
  {#each shape.items as item, i (i)}
    <Value
      shape={item.shape}
      label="{label}, {item.label || i + 1}"
      path="{path}[{i}]"
      value={items[i]}
      placeholder={item.label}
      onchange={(next) => set(i, next)}
    />
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-1);
  }
</style>
