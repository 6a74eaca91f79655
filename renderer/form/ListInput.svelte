<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '#renderer/ui/Button.svelte';
  import MultiPicker from '#renderer/ui/MultiPicker.svelte';
  import type { GridCell } from './cells.ts';
  import { formContext, optionsFor, type InputProps } from './context.ts';
  import Grid from './Grid.svelte';
  import Item from './Item.svelte';
  import NumberList from './NumberList.svelte';
  import Value from './Value.svelte';
  import { blank, itemsOf } from './values.ts';

  let { shape, label, path, value, fallback, placeholder, onchange }: InputProps<'list'> = $props();
  const form = formContext();
  const { item, input, min, max = Infinity } = $derived(shape);
  const items = $derived(itemsOf(value ?? fallback));
  /** One of the “Predictors” is a “Predictor”. */
  const itemName = $derived(label.replace(/^(\w+)(?<!erie|s)s$/, '$1'));
  const series = $derived(
    form.series.length > 0 && (input === 'per-series' || input === 'series-matrix') ? form.series : undefined,
  );
</script>

{#if item.kind === 'text'}
  {@const options = optionsFor(item.input, form)}
  <MultiPicker
    {label}
    {placeholder}
    options={options ?? []}
    creatable={!options}
    values={items.map(String)}
    onchange={(names) => onchange(names.slice(-max))}
  />
{:else if item.kind === 'choice'}
  <MultiPicker
    {label}
    {placeholder}
    options={item.options.map((option) => ({ value: String(option.value), label: option.label }))}
    values={items.map(String)}
    onchange={(names) =>
      onchange(names.map((name) => item.options.find((option) => String(option.value) === name)?.value))}
  />
{:else if item.kind === 'number' && series}
  <Grid
    {label}
    rowLabels={series}
    columnLabels={['']}
    rows={items.map((cell) => [cell as GridCell])}
    onchange={(rows) => onchange(rows.flat())}
  />
{:else if item.kind === 'number'}
  <NumberList {label} {min} {max} cells={items as GridCell[]} {onchange} />
{:else if item.kind === 'list' && item.item.kind === 'number'}
  <Grid
    {label}
    rowLabels={form.grids[path]?.rows ?? series}
    columnLabels={form.grids[path]?.columns ?? (input === 'series-matrix' ? series : undefined)}
    rows={items.map(itemsOf) as GridCell[][]}
    {onchange}
  />
{:else}
  <div class="stack">
    {#each items as entry, i (i)}
      {@const title = `${itemName} ${i + 1}`}
      <Item
        title={form.grids[`${path}[${i}]`]?.title ?? title}
        onremove={() => onchange(items.toSpliced(i, 1))}
      >
        <Value
          shape={item}
          label={title}
          path="{path}[{i}]"
          value={entry}
          onchange={(next) => onchange(items.with(i, next ?? blank(item)))}
        />
      </Item>
    {/each}
    {#if items.length < max}
      <div>
        <Button icon={Plus} aria-label="Add to {label}" onclick={() => onchange([...items, blank(item)])}>
          Add
        </Button>
      </div>
    {/if}
  </div>
{/if}
