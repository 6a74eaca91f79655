<!-- A switch between a field's alternatives, and the input of the chosen one. -->
<script lang="ts">
  import Fold from '#renderer/ui/Fold.svelte';
  import { formContext, type InputProps } from './context.ts';
  import Value from './Value.svelte';
  import { alternativeOf, blank, changesIn, entriesOf, isConstant, isWithin } from './values.ts';

  let { shape, label, path, value, fallback, placeholder, onchange }: InputProps<'union'> = $props();
  const form = formContext();
  const UNSET = -1;

  let chose = $state<number>();
  /** What each alternative held when it was left, for whoever switches back. */
  const earlier: unknown[] = [];

  const current = $derived(value === undefined ? fallback : value);
  const position = $derived(
    current === undefined ? UNSET : alternativeOf(shape.alternatives, current, chose),
  );
  const chosen = $derived(position === UNSET ? undefined : shape.alternatives[position]);

  function switchTo(next: number): void {
    if (chosen) earlier[position] = current;
    chose = next === UNSET ? undefined : next;
    if (next === UNSET) return onchange(undefined);
    const { initial, shape: held } = shape.alternatives[next];
    onchange(earlier[next] ?? initial ?? blank(held));
  }

  function edit(next: unknown, otherwise: unknown): void {
    chose = position;
    onchange(next ?? otherwise);
  }
</script>

{#snippet editor()}
  {#if chosen && !isConstant(chosen.shape)}
    {@const held = chosen.shape}
    <Value shape={held} {label} {path} value={current} onchange={(next) => edit(next, blank(held))} />
  {/if}
{/snippet}

<div class="switch">
  <select
    aria-label="{label}, kind"
    value={position}
    onchange={(event) => switchTo(Number(event.currentTarget.value))}
  >
    {#if fallback === undefined && (placeholder || !chosen)}<option value={UNSET}>
        {placeholder ?? 'Choose…'}
      </option>{/if}
    {#each shape.alternatives as alternative, i (i)}<option value={i}>{alternative.label}</option>{/each}
  </select>
  {#if chosen?.shape.kind === 'number'}{@render editor()}{/if}
</div>
{#if chosen && chosen.shape.kind !== 'number' && !isConstant(chosen.shape)}
  <div class="detail stack">
    {#if chosen.shape.kind === 'group' && chosen.shape.fields.every((field) => !field.required && !field.basic)}
      <Fold
        title="Details"
        quiet
        summary={changesIn(Object.keys(entriesOf(value)).length)}
        reveal={isWithin(form.refusal?.field, path)}
      >
        {@render editor()}
      </Fold>
    {:else}{@render editor()}{/if}
  </div>
{/if}

<style>
  .switch {
    display: grid;
    grid-auto-columns: minmax(0, 2fr);
    grid-auto-flow: column;
    grid-template-columns: minmax(0, 3fr);
    gap: var(--space-1);
  }
  .detail {
    margin: var(--space-1) 0 0 3px;
    padding-left: 10px;
    border-left: 1px solid var(--line);
  }
</style>
