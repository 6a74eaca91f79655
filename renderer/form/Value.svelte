<!-- The input that suits a shape. -->
<script lang="ts">
  import Picker from '#renderer/ui/Picker.svelte';
  import { formContext, optionsFor, type InputProps } from './context.ts';
  import Fields from './Fields.svelte';
  import JsonInput from './JsonInput.svelte';
  import ListInput from './ListInput.svelte';
  import NumberBox from './NumberBox.svelte';
  import RecordInput from './RecordInput.svelte';
  import TupleInput from './TupleInput.svelte';
  import UnionInput from './UnionInput.svelte';
  import { entriesOf } from './values.ts';

  let { shape, ...input }: InputProps = $props();
  const form = formContext();
  const { label, path, value, fallback, placeholder, onchange } = $derived(input);
  const current = $derived(value === undefined ? fallback : value);
</script>

{#if shape.kind === 'number'}
  <NumberBox
    {label}
    {value}
    {placeholder}
    integer={shape.integer}
    min={shape.min}
    max={shape.max}
    start={fallback}
    onchange={(cell) => onchange(cell ?? undefined)}
  />
{:else if shape.kind === 'text'}
  {@const options = optionsFor(shape.input, form)}
  {@const text = value === undefined || value === '' ? undefined : String(value)}
  {#if options}
    <Picker {label} {options} {placeholder} value={text} {onchange} />
  {:else}
    <input
      aria-label={label}
      {placeholder}
      value={text ?? ''}
      oninput={(event) => onchange(event.currentTarget.value || undefined)}
    />
  {/if}
{:else if shape.kind === 'toggle' && (current !== undefined || placeholder === 'none')}
  <input
    type="checkbox"
    aria-label={label}
    checked={current === true}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
{:else if shape.kind === 'choice' || shape.kind === 'toggle'}
  {@const options =
    shape.kind === 'choice'
      ? shape.options
      : [
          { value: true, label: 'On' },
          { value: false, label: 'Off' },
        ]}
  <select
    aria-label={label}
    value={options.findIndex((option) => option.value === current)}
    onchange={(event) => onchange(options[Number(event.currentTarget.value)]?.value)}
  >
    {#if fallback === undefined && (placeholder || value === undefined)}<option value={-1}>
        {placeholder ?? 'Choose…'}
      </option>{/if}
    {#each options as option, i (i)}<option value={i}>{option.label}</option>{/each}
  </select>
{:else if shape.kind === 'group'}
  <Fields fields={shape.fields} {path} value={entriesOf(current)} {onchange} />
{:else if shape.kind === 'list'}
  <ListInput {shape} {...input} />
{:else if shape.kind === 'tuple'}
  <TupleInput {shape} {...input} />
{:else if shape.kind === 'record'}
  <RecordInput {shape} {...input} />
{:else if shape.kind === 'union'}
  <UnionInput {shape} {...input} />
{:else}
  <JsonInput {label} value={current} {onchange} />
{/if}
